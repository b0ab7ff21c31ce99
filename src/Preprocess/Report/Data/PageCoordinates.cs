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
/// Converts positions to the page's coordinates. They are degrees times a constant, which is exact enough to draw a
/// campus and lets the page convert a click back. The origin is near the first point, which keeps the numbers short.
/// Heights are given as planes: each pair of a level and a height is numbered when it is first met.
/// </summary>
internal sealed class PageCoordinates
{
    private readonly OrderedDictionary<(Level Level, long HeightCm), int> planeNumbers = [];
    private Frame? frame;

    /// <summary>Gives the origin and the scale, or null if no point has been projected.</summary>
    public JsonObject? FrameJson() =>
        frame is null
            ? null
            : new JsonObject
            {
                ["lon"] = frame.Lon,
                ["lat"] = frame.Lat,
                ["cmPerLon"] = frame.CmPerLon,
                ["cmPerLat"] = frame.CmPerLat,
            };

    /// <summary>Lists the planes that have been numbered so far.</summary>
    public JsonArray Planes() =>
        planeNumbers.Keys.ToJsonArray(plane => new JsonObject
        {
            ["level"] = plane.Level.NumberOrNull,
            ["z"] = plane.HeightCm,
        });

    public PagePoint Project(double lon, double lat)
    {
        frame ??= Frame.Near(lon, lat);
        return new(
            (long)Math.Round((lon - frame.Lon) * frame.CmPerLon),
            (long)Math.Round((lat - frame.Lat) * frame.CmPerLat)
        );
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

    private sealed record Frame(double Lon, double Lat, double CmPerLon, double CmPerLat)
    {
        private const double StepDegrees = 0.01;

        public static Frame Near(double lon, double lat)
        {
            (lon, lat) = (Math.Round(lon, 2), Math.Round(lat, 2));
            var projection = LocalProjection.Near(lon, lat);
            double CmPerDegree(double east, double north) =>
                100
                * projection.Project(lon, lat).DistanceTo(projection.Project(lon + east, lat + north))
                / StepDegrees;

            return new Frame(lon, lat, CmPerDegree(StepDegrees, 0), CmPerDegree(0, StepDegrees));
        }
    }
}
