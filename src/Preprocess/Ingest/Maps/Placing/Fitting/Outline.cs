using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing.Fitting;

/// <summary>A straight piece of an outline.</summary>
internal readonly record struct Side(Point2D Start, Point2D End)
{
    public Point2D Vector => End - Start;

    public Point2D NearestTo(Point2D point)
    {
        double fraction = (point - Start).Dot(Vector) / Vector.Dot(Vector);
        return Start.Interpolate(End, Math.Clamp(fraction, 0, 1));
    }
}

/// <summary>The outer edge of a building or a floor, in metres, prepared for fitting.</summary>
/// <param name="Area">The area inside it, with any courtyards filled.</param>
/// <param name="Sides">These run clockwise.</param>
/// <param name="Samples">Points at equal distances along the sides.</param>
internal sealed record Outline(Geometry Area, Side[] Sides, Point2D[] Samples)
{
    private const int SampleCount = 120;
    private const double DetailM = 0.15;
    private const double MinAreaM2 = 1;

    private readonly (double X, double Y, double AlongX, double AlongY)[] segments = Array.ConvertAll(Sides, side =>
        (side.Start.X, side.Start.Y, side.Vector.X, side.Vector.Y)
    );

    public Point2D Centre { get; } = Point2D.Of(Area.Centroid.Coordinate);

    /// <summary>Returns null if the shape encloses next to nothing.</summary>
    public static Outline? Of(Geometry shape)
    {
        var area = TopologyPreservingSimplifier.Simplify(Filled(shape), DetailM).Normalized();
        if (area.Area < MinAreaM2)
            return null;
        var sides = area.Lines().SelectMany(ring => ring.Zip(ring.Skip(1), (start, end) => new Side(start, end)));
        Side[] properSides = [.. sides.Where(side => side.Start != side.End)];
        return new Outline(area, properSides, [.. SamplesAlong(properSides, SampleCount)]);
    }

    public static Geometry Filled(Geometry shape) =>
        PlaneGeometry.Union(shape.Polygons().Select(part => PlaneGeometry.Factory.CreatePolygon(part.Shell)));

    public static IEnumerable<Point2D> SamplesAlong(Side[] sides, int count)
    {
        double step = sides.Sum(side => side.Vector.Length) / count;
        double along = step / 2;
        foreach (var side in sides)
        {
            double length = side.Vector.Length;
            for (; along < length; along += step)
                yield return side.Start.Interpolate(side.End, along / length);
            along -= length;
        }
    }

    /// <summary>
    /// Returns the nearest point of the outline and its side. A fit asks this a million times of a few dozen sides, for
    /// which a loop over plain numbers is quicker than an index.
    /// </summary>
    public (Point2D Point, Side Side) Nearest(Point2D point)
    {
        var (x, y) = point;
        int nearest = 0;
        double leastSquare = double.PositiveInfinity;
        for (int i = 0; i < segments.Length; i++)
        {
            var (startX, startY, alongX, alongY) = segments[i];
            double gapX = x - startX;
            double gapY = y - startY;
            double fraction = ((gapX * alongX) + (gapY * alongY)) / ((alongX * alongX) + (alongY * alongY));
            if (fraction > 1)
                fraction = 1;
            if (fraction > 0)
            {
                gapX -= fraction * alongX;
                gapY -= fraction * alongY;
            }
            double square = (gapX * gapX) + (gapY * gapY);
            if (square >= leastSquare)
                continue;
            leastSquare = square;
            nearest = i;
        }
        return (Sides[nearest].NearestTo(point), Sides[nearest]);
    }

    public double DistanceTo(Point2D point) => Nearest(point).Point.DistanceTo(point);

    /// <summary>The share of the given area that lies inside this outline.</summary>
    public double ShareInside(Geometry other) => Area.RobustIntersection(other).Area / other.Area;
}
