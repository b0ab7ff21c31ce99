using System.Text.Json.Nodes;
using NetTopologySuite.Geometries;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>Gives the page the buildings, spaces, walls and doors, each with the stop that colours it.</summary>
internal static class ShapeData
{
    public static IEnumerable<JsonObject> Of(ReportContent content, PageCoordinates coordinates, PageFiles files)
    {
        // A building's outline is stored for each of its levels, but it is drawn only once, on the ground.
        var outlines = content
            .Shapes.Where(IsBuilding)
            .DistinctBy(shape => (shape.Source, shape.Building))
            .Select(shape => shape with { Level = Level.None, HeightM = 0 });
        // The links of the network already show the ways, so only the editor needs those.
        bool isEditable = content.Editor is not null;
        var shapes = outlines.Concat(
            content.Shapes.Where(shape => !IsBuilding(shape) && (isEditable || !IsWay(shape)))
        );
        var stopIndexes = StopIndexesByShape(content.Stops);
        return shapes.Select(shape =>
        {
            var json = Of(shape, StopIndexOf(shape, stopIndexes), coordinates);
            if (!isEditable)
                return json;
            json["object"] = ObjectOf(shape, files);
            // An edit marks its target with this point, and a corner would mark the neighbours too.
            if (shape.Shape.Dimension == Dimension.Surface)
                json["middle"] ??= InteriorPointOf(shape.Shape, coordinates);
            return json;
        });
    }

    private static JsonObject Of(MapShape shape, int? stopIndex, PageCoordinates coordinates) =>
        new JsonObject
        {
            ["kind"] = shape.Traits.Confirmed ? "confirmed-corridor" : shape.KindName,
            ["shut"] = shape.Traits.Verdict == Verdict.Closed,
            ["plane"] = coordinates.PlaneOf(shape.Level, shape.HeightM),
            ["stop"] = stopIndex,
            ["name"] = IsBuilding(shape) ? shape.Name : null,
            ["building"] = IsBuilding(shape) ? shape.Building : null,
            ["closed"] = shape.Shape.Dimension == Dimension.Surface,
            ["middle"] =
                stopIndex is null && shape.Kind != ShapeKind.GuessedCorridor
                    ? null
                    : InteriorPointOf(shape.Shape, coordinates),
            ["lines"] = LinesOf(shape.Shape).ToJsonArray(line => DeltaEncode(line, coordinates).ToJsonNumbers()),
        };

    private static JsonObject ObjectOf(MapShape shape, PageFiles files) =>
        new()
        {
            ["id"] = shape.Traits.Undrawn ? null : shape.Source,
            ["file"] = files.NumberOf(shape.Traits.File),
            ["name"] = shape.Name,
            ["building"] = shape.Building,
            ["doubtful"] = shape.Traits.Verdict == Verdict.Doubtful,
        };

    private static bool IsWay(MapShape shape) =>
        shape is { Kind: ShapeKind.Path or ShapeKind.LevelChange, Shape.Dimension: Dimension.Curve };

    private static bool IsBuilding(MapShape shape) => shape.Kind == ShapeKind.Building;

    /// <summary>A room takes the colour of its stop, and so does the outline of a building that has no rooms.</summary>
    private static ILookup<ShapeKey, int> StopIndexesByShape(IReadOnlyList<Stop> stops)
    {
        var buildingsWithRooms = stops
            .Where(stop => stop.Kind == StopKind.Room)
            .Select(stop => stop.Building)
            .ToHashSet();
        var entries = new List<(ShapeKey Key, int Index)>();
        foreach (var (index, stop) in stops.Index())
        {
            if (stop.Kind == StopKind.Room)
                entries.Add((new ShapeKey(stop.Source, stop.Building, stop.Level), index));
            else if (stop.Kind == StopKind.Building && !buildingsWithRooms.Contains(stop.Key))
                entries.Add((new ShapeKey(Source: null, stop.Key, Level.None), index));
        }
        return entries.ToLookup(entry => entry.Key, entry => entry.Index);
    }

    /// <summary>Returns null unless exactly one stop belongs to the shape.</summary>
    private static int? StopIndexOf(MapShape shape, ILookup<ShapeKey, int> stopIndexes)
    {
        if (!IsBuilding(shape) && !shape.IsSpace)
            return null;
        var key = new ShapeKey(IsBuilding(shape) ? null : shape.Source, shape.Building, shape.Level);
        return stopIndexes[key].ToList() is [var only] ? only : null;
    }

    private static JsonArray? InteriorPointOf(Geometry geometry, PageCoordinates coordinates) =>
        geometry.InteriorPoint is { IsEmpty: false } point ? coordinates.Project(point.X, point.Y).ToJson() : null;

    /// <summary>
    /// Shells and holes wind in opposite directions, so that shapes which overlap can be filled together.
    /// </summary>
    private static IEnumerable<Geometry> LinesOf(Geometry geometry) =>
        geometry switch
        {
            { IsEmpty: true } => [],
            GeometryCollection collection => collection.Geometries.SelectMany(LinesOf),
            Polygon polygon =>
            [
                Orient(polygon.Shell, anticlockwise: true),
                .. polygon.Holes.Select(hole => Orient(hole, anticlockwise: false)),
            ],
            _ => [geometry],
        };

    private static Geometry Orient(LinearRing ring, bool anticlockwise) =>
        ring.IsCCW == anticlockwise ? ring : ((Geometry)ring).Reverse();

    /// <summary>Gives the first point and then the difference to each next one, which keeps the page small.</summary>
    private static List<long> DeltaEncode(Geometry line, PageCoordinates coordinates)
    {
        var deltas = new List<long>();
        PagePoint previous = default;
        foreach (var coordinate in line.Coordinates)
        {
            var point = coordinates.Project(coordinate.X, coordinate.Y);
            deltas.Add(point.X - previous.X);
            deltas.Add(point.Y - previous.Y);
            previous = point;
        }
        return deltas;
    }

    /// <summary>
    /// Matches a shape with its stop. A building has no source here, as it may have several outlines.
    /// </summary>
    private readonly record struct ShapeKey(string? Source, string? Building, Level Level);
}
