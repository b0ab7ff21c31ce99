using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps;

/// <summary>A closed line of an area, and whether the file calls it a hole.</summary>
internal sealed record Ring(Coordinate[] Points, bool IsMarkedAsHole = false);

/// <summary>Makes valid areas from rings that are open or cross themselves.</summary>
internal static class ShapeRepair
{
    /// <summary>A ring needs three corners, and it repeats the first at its end.</summary>
    public const int MinRingPoints = MinCorners + 1;

    private const int MinCorners = 3;
    private const double MinAreaM2 = 1e-3;

    // A ring with less than this share of its inside in an area only touches that area.
    private const double LeastOverlap = 1e-3;

    public static Geometry MakeValid(Geometry area) =>
        area.IsValid ? area : PlaneGeometry.Factory.BuildGeometry(GeometryFixer.Fix(area).Polygons());

    /// <summary>
    /// Returns the valid area that rings enclose. A ring inside another is a hole whatever the file calls it, because
    /// such marks are often missing or wrong. They only keep a hole that overlaps another ring from adding floor.
    /// </summary>
    public static Geometry AreaOfRings(IEnumerable<Ring> rings)
    {
        var largestFirst = rings
            .Select(ring => (Inside: MakeValid(PlaneGeometry.Factory.CreatePolygon(ring.Points)), ring.IsMarkedAsHole))
            .Where(ring => !ring.Inside.IsEmpty)
            .DistinctBy(ring => ring.Inside.Normalized())
            .OrderByDescending(ring => ring.Inside.Area)
            .ToList();
        if (largestFirst is not [var largest, ..])
            return PlaneGeometry.Factory.CreatePolygon();

        bool marksAreCredible = !largest.IsMarkedAsHole;
        var area = largest.Inside;
        for (int i = 1; i < largestFirst.Count; i++)
        {
            var (inside, isMarkedAsHole) = largestFirst[i];
            var cut = area.RobustDifference(inside);
            bool isHole =
                area.Area - cut.Area > (1 - LeastOverlap) * inside.Area
                || (
                    marksAreCredible && isMarkedAsHole && largestFirst.Take(i).Any(ring => Overlap(ring.Inside, inside))
                );
            area = isHole ? cut : PlaneGeometry.Union([cut, inside.RobustDifference(area)]);
        }
        return area;
    }

    /// <summary>
    /// Returns the area that polygons or lines enclose, or null if they enclose nothing. The result is normalised, so
    /// it depends neither on the first vertex nor on the direction of drawing.
    /// </summary>
    public static Geometry? EnclosedArea(Geometry shape, out bool wasRepaired)
    {
        wasRepaired = false;
        if (SimpleShapes.NormalizedQuadrilateral(shape) is { Area: >= MinAreaM2 } plain)
            return plain;

        var polygons = shape.Polygons().ToList();
        bool hadOpenRing = false;
        if (polygons.Count == 0)
        {
            var rings = shape.Lines().Where(line => line.Distinct().Count() >= MinCorners).ToList();
            hadOpenRing = rings.Exists(IsOpen);
            polygons = rings.ConvertAll(ToPolygon);
        }
        var drawn = PlaneGeometry.Factory.BuildGeometry(polygons);
        // Lines cannot say which of them are holes, so a union would fill those.
        bool mayHoldHoles = shape.Dimension == Dimension.Curve && polygons.Count > 1 && !drawn.IsValid;
        var area = mayHoldHoles
            ? AreaOfRings(polygons.Select(polygon => new Ring(polygon.Coordinates)))
            : MakeValid(drawn);
        wasRepaired = hadOpenRing || !ReferenceEquals(area, drawn);
        return area.Area < MinAreaM2 ? null : area.Normalized();
    }

    private static bool Overlap(Geometry larger, Geometry smaller) =>
        larger.EnvelopeInternal.Intersects(smaller.EnvelopeInternal)
        && larger.RobustIntersection(smaller).Area > LeastOverlap * smaller.Area;

    private static bool IsOpen(Point2D[] line) => line[0] != line[^1];

    private static Polygon ToPolygon(Point2D[] line)
    {
        var ring = IsOpen(line) ? line.Append(line[0]) : line;
        return PlaneGeometry.Factory.CreatePolygon([.. ring.Select(point => point.Coordinate)]);
    }
}
