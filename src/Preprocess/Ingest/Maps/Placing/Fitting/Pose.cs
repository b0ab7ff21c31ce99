using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Fitting;

/// <summary>
/// Moves a drawing without distorting it: mirrors it, scales and turns it about the origin, and shifts it.
/// </summary>
/// <param name="Angle">The anticlockwise turn in radians.</param>
/// <param name="Shift">Where the origin lands.</param>
/// <param name="Scale">The factor on all lengths.</param>
/// <param name="IsMirrored">True if the y axis is reversed first.</param>
internal sealed record Pose(double Angle, Point2D Shift, double Scale = 1, bool IsMirrored = false)
{
    public static Pose Identity { get; } = new(0, default);

    /// <summary>The turn in whole degrees, from 0 to 359.</summary>
    public int Degrees => (((int)Math.Round(double.RadiansToDegrees(Angle)) % 360) + 360) % 360;

    public Point2D Apply(Point2D point)
    {
        var upright = IsMirrored ? point with { Y = -point.Y } : point;
        return (Turn(upright, Angle) * Scale) + Shift;
    }

    public Point2D Undo(Point2D point)
    {
        var upright = Turn(point - Shift, -Angle) * (1 / Scale);
        return IsMirrored ? upright with { Y = -upright.Y } : upright;
    }

    public Geometry Apply(Geometry shape) =>
        shape.Transformed(
            (x, y) =>
            {
                var moved = Apply(new Point2D(x, y));
                return (moved.X, moved.Y);
            }
        );

    public List<MapObject> Apply(IEnumerable<MapObject> objects) =>
        [.. objects.Select(item => item with { Shape = Apply(item.Shape) })];

    /// <summary>Changes the shift so that one point lands on another.</summary>
    public Pose Pinned(Point2D from, Point2D to) => this with { Shift = Shift + (to - Apply(from)) };

    /// <summary>The furthest apart that the two poses put any of the points.</summary>
    public double DistanceTo(Pose other, IEnumerable<Point2D> points) =>
        points.Max(point => Apply(point).DistanceTo(other.Apply(point)));

    /// <summary>How far its turn is from the given one, from 0 to 180 degrees.</summary>
    public double DegreesFrom(double degrees) =>
        Math.Abs(Math.IEEERemainder(double.RadiansToDegrees(Angle) - degrees, 360));

    public static double AngleBetween(Point2D from, Point2D to) => Math.Atan2(from.Cross(to), from.Dot(to));

    private static Point2D Turn(Point2D vector, double angle)
    {
        var (sin, cos) = Math.SinCos(angle);
        return (vector * cos) + (vector.Left * sin);
    }
}
