using NetTopologySuite.Geometries;
using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Queries;

namespace Preprocess.Pipeline.Hours;

/// <summary>A part of a route that lies in one building, with its times counted from the start of the route.</summary>
internal readonly record struct IndoorStretch(string Building, Duration From, Duration To);

/// <summary>
/// Finds the buildings that a route runs through. The stored network does not say which building a node is in, so the
/// stored shapes are asked instead.
/// </summary>
internal sealed class IndoorStretches(List<MapShape> areas, BoxTree index)
{
    /// <summary>One edge may cross several buildings, so it is looked at about once in every metre.</summary>
    private const double SampleDegrees = 0.00001;

    /// <summary>The shapes are in longitude and latitude.</summary>
    public static IndoorStretches Of(IEnumerable<MapShape> shapes)
    {
        var areas = shapes
            .Where(shape => shape.Building is not null)
            .Where(shape => shape.Kind == ShapeKind.Building || (shape.IsSpace && shape.IsInFloorPlan))
            .ToList();
        return new IndoorStretches(areas, BoxTree.Of(areas, area => area.Shape.EnvelopeInternal));
    }

    /// <summary>Returns the stretches in the order in which they are driven.</summary>
    public List<IndoorStretch> Along(IEnumerable<Leg> legs)
    {
        var stretches = new List<IndoorStretch>();
        var legStart = Duration.Zero;
        foreach (var leg in legs)
        {
            // A door lies on a wall, so it belongs to neither side.
            if (leg.Kind is not (EdgeKind.Outdoor or EdgeKind.Door))
            {
                foreach (var piece in leg.Path.Zip(leg.Path.Skip(1), PiecesOf).SelectMany(pieces => pieces))
                    Append(stretches, new IndoorStretch(piece.Building, legStart + piece.From, legStart + piece.To));
            }

            legStart += leg.Time;
        }

        return stretches;
    }

    private static void Append(List<IndoorStretch> stretches, IndoorStretch piece)
    {
        if (stretches is [.., var last] && last.Building == piece.Building && last.To == piece.From)
            stretches[^1] = last with { To = piece.To };
        else
            stretches.Add(piece);
    }

    private IEnumerable<IndoorStretch> PiecesOf(LegPoint from, LegPoint to)
    {
        var level = from.Waypoint.Level.IsNone ? to.Waypoint.Level : from.Waypoint.Level;
        var time = to.Elapsed - from.Elapsed;
        if (level.IsNone || time == Duration.Zero)
            yield break;

        var start = new Point2D(from.Waypoint.Lon, from.Waypoint.Lat);
        var end = new Point2D(to.Waypoint.Lon, to.Waypoint.Lat);
        int count = 1 + (int)(start.DistanceTo(end) / SampleDegrees);

        Duration EndOf(int pieces) => from.Elapsed + new Duration(time.Milliseconds * pieces / count);

        for (int piece = 0; piece < count; piece++)
        {
            var middle = start + ((end - start) * ((piece + 0.5) / count));
            if (BuildingAt(middle, level) is { } building)
                yield return new IndoorStretch(building, EndOf(piece), EndOf(piece + 1));
        }
    }

    /// <summary>A floor plan may overhang its outline, so a space decides before the smallest outline does.</summary>
    private string? BuildingAt(Point2D point, Level level)
    {
        var covering = index
            .Near(new Envelope(point.Coordinate))
            .Select(hit => areas[hit])
            .Where(area => area.Kind == ShapeKind.Building || area.Level == level)
            .Where(area => area.Shape.CoversPoint(point));
        return covering.MinBy(area => (area.Kind == ShapeKind.Building, area.Shape.Area))?.Building;
    }
}
