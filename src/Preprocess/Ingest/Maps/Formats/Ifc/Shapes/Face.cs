using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Shapes;

/// <summary>A flat side of a solid. One of its rings is its outline, and any others are holes.</summary>
internal sealed record Face(Point3D[][] Rings)
{
    public IEnumerable<Point3D> Points => Rings.SelectMany(ring => ring);

    /// <summary>
    /// A unit vector at right angles to the face. Files differ in which of the two sides it points to.
    /// </summary>
    public Point3D Normal => Rings.Select(AreaVector).DefaultIfEmpty().MaxBy(vector => vector.Length).Unit;

    public Face Placed(Placement placement) => new(Array.ConvertAll(Rings, placement.Place));

    /// <summary>The face as seen from above.</summary>
    public Geometry Plan()
    {
        var areas = Rings.Select(ring => Outlines.Enclosed(ring.Select(point => point.Plan))).ToList();
        if (areas.Count == 1)
            return areas[0];
        var bySize = areas.OrderByDescending(area => area.Area).ToList();
        return bySize.Count == 0 ? Outlines.Empty : bySize[0].Minus(PlaneGeometry.Union(bySize.Skip(1)));
    }

    /// <summary>Gives the part of the face that lies between two heights.</summary>
    public Face Between(double low, double high) =>
        new([.. Rings.Select(ring => Clip(Clip(ring, p => p.Z - low), p => high - p.Z)).Where(r => r.Length > 0)]);

    /// <summary>Gives the ends of each line in which a level plane cuts the face.</summary>
    public IEnumerable<Point2D[]> CutsAt(double height)
    {
        var crossings = Rings
            .SelectMany(Edges)
            .Where(edge => (edge.From.Z > height) != (edge.To.Z > height))
            .Select(edge => Crossing(edge.From, edge.To, point => point.Z - height).Plan)
            .ToList();
        if (crossings.Count <= 2)
            return crossings.Chunk(2);
        var along = Normal.Plan.Left;
        return crossings.OrderBy(point => point.Dot(along)).Chunk(2);
    }

    public static IEnumerable<(Point3D From, Point3D To)> Edges(Point3D[] ring) =>
        ring.Select((point, i) => (point, ring[(i + 1) % ring.Length]));

    /// <summary>Keeps the part of a ring where a linear function is not negative (Sutherland and Hodgman).</summary>
    public static Point3D[] Clip(Point3D[] ring, Func<Point3D, double> inside)
    {
        var kept = new List<Point3D>();
        foreach (var (from, to) in Edges(ring))
        {
            if (inside(from) >= 0)
                kept.Add(from);
            if ((inside(from) >= 0) != (inside(to) >= 0))
                kept.Add(Crossing(from, to, inside));
        }
        return [.. kept];
    }

    /// <summary>The ends are put in order, so that both faces of an edge get exactly the same point.</summary>
    private static Point3D Crossing(Point3D a, Point3D b, Func<Point3D, double> side) =>
        side(a) > side(b) ? Crossing(b, a, side) : a + ((b - a) * (side(a) / (side(a) - side(b))));

    private static Point3D AreaVector(Point3D[] ring) =>
        Edges(ring).Aggregate(default(Point3D), (sum, edge) => sum + (edge.From - ring[0]).Cross(edge.To - ring[0]));
}
