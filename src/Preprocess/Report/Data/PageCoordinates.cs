using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>A position on the page's map, in whole centimetres east and north.</summary>
internal readonly record struct PagePoint(long X, long Y)
{
    public JsonArray ToJson() => new(X, Y);
}

/// <summary>
/// Converts positions to the page's coordinates. The first point that is projected becomes the origin, which keeps the
/// numbers short. Heights are given as planes: each pair of a level and a height is numbered when it is first met.
/// </summary>
internal sealed class PageCoordinates
{
    private readonly OrderedDictionary<(Level Level, long HeightCm), int> planeNumbers = [];
    private LocalProjection? projection;
    private Point2D? origin;

    /// <summary>Lists the planes that have been numbered so far.</summary>
    public JsonArray Planes() =>
        planeNumbers.Keys.ToJsonArray(plane => new JsonObject
        {
            ["level"] = plane.Level.NumberOrNull,
            ["z"] = plane.HeightCm,
        });

    public PagePoint Project(double lon, double lat)
    {
        projection ??= LocalProjection.Near(lon, lat);
        var position = projection.Project(lon, lat);
        origin ??= position;
        var offset = position - origin.Value;
        return new(ToCentimetres(offset.X), ToCentimetres(offset.Y));
    }

    public PagePoint Project(Waypoint point) => Project(point.Lon, point.Lat);

    public int PlaneOf(Level level, double heightM)
    {
        var plane = (level, ToCentimetres(heightM));
        planeNumbers.TryAdd(plane, planeNumbers.Count);
        return planeNumbers[plane];
    }

    public int PlaneOf(Waypoint point) => PlaneOf(point.Level, point.HeightM);

    private static long ToCentimetres(double metres) => (long)Math.Round(metres * 100);
}
