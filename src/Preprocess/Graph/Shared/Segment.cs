using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Graph.Shared;

/// <summary>A straight piece of a line or a ring.</summary>
/// <param name="A">Its start.</param>
/// <param name="B">Its end.</param>
/// <param name="Owner">A number by which the caller recognises the shape that the segment came from.</param>
internal readonly record struct Segment(Point2D A, Point2D B, int Owner = 0)
{
    public double Length => A.DistanceTo(B);

    public Point2D Direction => (B - A).Unit;

    public Point2D Middle => A.Interpolate(B, 0.5);

    public Envelope Extent => new(A.X, B.X, A.Y, B.Y);

    /// <summary>Lists the segments of a shape's lines and rings, leaving out those of zero length.</summary>
    public static List<Segment> Of(Geometry shape, int owner = 0)
    {
        var segments = new List<Segment>(shape.NumPoints);
        foreach (var line in shape.LineStrings())
        {
            var vertices = line.Coordinates;
            for (int i = 1; i < vertices.Length; i++)
            {
                if (!vertices[i - 1].Equals2D(vertices[i]))
                    segments.Add(new Segment(Point2D.Of(vertices[i - 1]), Point2D.Of(vertices[i]), owner));
            }
        }
        return segments;
    }

    /// <summary>Returns how far along the segment, from 0 to 1, it comes nearest to the point.</summary>
    public double FractionNearest(Point2D point) =>
        A == B ? 0 : Math.Clamp((point - A).Dot(B - A) / (B - A).Dot(B - A), 0, 1);

    /// <summary>Cuts the segment into equal stretches of about this length, and gives the middle of each.</summary>
    public Point2D[] Samples(double spacingM)
    {
        var whole = this;
        int count = (int)Math.Ceiling(Length / spacingM);
        return [.. Enumerable.Range(0, count).Select(i => whole.A.Interpolate(whole.B, (i + 0.5) / count))];
    }

    public Point2D Nearest(Point2D point) => A.Interpolate(B, FractionNearest(point));

    public double DistanceTo(Point2D point) => Nearest(point).DistanceTo(point);

    /// <summary>
    /// Returns how far along this segment, from 0 to 1, the other crosses it, or null if it does not.
    /// </summary>
    public double? Crossing(in Segment other)
    {
        const double ParallelBelow = 1e-12;
        // The other segment is extended slightly, so that nothing slips through the joint between two pieces of wall.
        const double Slack = 1e-9;
        var ownVector = B - A;
        var otherVector = other.B - other.A;
        var offset = other.A - A;
        double determinant = ownVector.Cross(otherVector);
        if (Math.Abs(determinant) < ParallelBelow)
            return null;
        double fraction = offset.Cross(otherVector) / determinant;
        if (fraction is not (>= 0 and <= 1))
            return null;
        double otherFraction = offset.Cross(ownVector) / determinant;
        return otherFraction is >= -Slack and <= 1 + Slack ? fraction : null;
    }
}
