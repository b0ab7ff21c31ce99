using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>A turn around one point, followed by a shift of that point to another.</summary>
internal sealed record PlanMotion(Point2D From, Point2D To, double Cos, double Sin)
{
    public static PlanMotion Along(Geometry line, double degrees)
    {
        var (sin, cos) = double.SinCosPi(degrees / 180);
        return new PlanMotion(Point2D.Of(line.Coordinates[0]), Point2D.Of(line.Coordinates[1]), cos, sin);
    }

    /// <summary>The result is in whole millimetres, like every position that is read from a map.</summary>
    public Point2D Apply(Point2D point)
    {
        var offset = point - From;
        var moved = To + (offset * Cos) + (offset.Left * Sin);
        return moved.InWholeMillimetres();
    }

    public Geometry Apply(Geometry shape) =>
        shape.Transformed(
            (x, y) =>
            {
                var moved = Apply(new Point2D(x, y));
                return (moved.X, moved.Y);
            }
        );

    public Finding Apply(Finding finding) =>
        finding.Location is { } location ? finding with { Location = Apply(location) } : finding;

    public Feature Apply(Feature feature) =>
        feature switch
        {
            Building building => building with { Outline = Apply(building.Outline) },
            Space space => space with { Shape = Apply(space.Shape) },
            Obstacle obstacle => obstacle with { Shape = Apply(obstacle.Shape) },
            Way way => way with { Points = Array.ConvertAll(way.Points, Apply) },
            Door door => door with { Position = Apply(door.Position) },
            ShaftPoint shaft => shaft with { Position = Apply(shaft.Position) },
            PointOfInterest point => point with { Position = Apply(point.Position) },
            _ => throw new ArgumentException($"{feature.GetType().Name} cannot be moved.", nameof(feature)),
        };
}
