using NetTopologySuite.Geometries;

namespace Preprocess.Model;

/// <summary>
/// Quick answers for the plain polygons that make up most of a map. Each function returns null if the shape is not
/// plain, or if rounding could change the answer, and the caller then asks the library.
/// </summary>
internal static class SimpleShapes
{
    private const int QuadrilateralPoints = 5;

    // This is well above the relative error that rounding can cause in a cross product.
    private const double RoundingShare = 1e-14;

    /// <summary>Tells whether the point is inside, by counting the edges that a ray to the east crosses.</summary>
    public static bool? Contains(Geometry area, Point2D point)
    {
        if (area is not Polygon polygon)
            return null;
        bool? isInside = RingContains(polygon.Shell.Coordinates, point);
        for (int i = 0; isInside == true && i < polygon.Holes.Length; i++)
            isInside = !RingContains(polygon.Holes[i].Coordinates, point);
        return isInside;
    }

    /// <summary>Normalises a convex quadrilateral, which is always valid, as the library would.</summary>
    public static Polygon? NormalizedQuadrilateral(Geometry shape)
    {
        if (shape is not Polygon { NumInteriorRings: 0, Shell.Coordinates: { Length: QuadrilateralPoints } ring })
            return null;
        const int Corners = QuadrilateralPoints - 1;
        int turns = 0;
        int least = 0;
        for (int i = 0; i < Corners; i++)
        {
            turns += SideOf(Point2D.Of(ring[(i + 2) % Corners]), ring[i], ring[i + 1]);
            if (ring[i].CompareTo(ring[least]) < 0)
                least = i;
        }
        if (Math.Abs(turns) != Corners)
            return null;

        // A normalised ring runs clockwise from its least corner.
        int step = turns < 0 ? 1 : Corners - 1;
        var normalized = new Coordinate[QuadrilateralPoints];
        for (int i = 0; i < normalized.Length; i++)
            normalized[i] = ring[(least + (i * step)) % Corners].Copy();
        return shape.Factory.CreatePolygon(normalized);
    }

    private static bool? RingContains(Coordinate[] ring, Point2D point)
    {
        bool isInside = false;
        for (int i = 1; i < ring.Length; i++)
        {
            var start = ring[i - 1];
            var end = ring[i];
            if ((start.Y > point.Y && end.Y > point.Y) || (start.Y < point.Y && end.Y < point.Y))
                continue;
            int side = SideOf(point, start, end);
            if (side == 0)
                return null;
            // An edge includes its lower end and not its upper one, so a vertex on the ray counts once.
            bool crossesRay = side > 0 ? end.Y > point.Y : start.Y > point.Y;
            isInside ^= crossesRay;
        }
        return isInside;
    }

    /// <summary>Returns 1 for the left of a line, -1 for the right, and 0 if the point is too close to tell.</summary>
    private static int SideOf(Point2D point, Coordinate start, Coordinate end)
    {
        double left = (end.X - start.X) * (point.Y - start.Y);
        double right = (end.Y - start.Y) * (point.X - start.X);
        double error = RoundingShare * (Math.Abs(left) + Math.Abs(right));
        if (left - right > error)
            return 1;
        return right - left > error ? -1 : 0;
    }
}
