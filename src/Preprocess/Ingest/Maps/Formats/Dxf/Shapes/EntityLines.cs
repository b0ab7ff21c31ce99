using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Dxf.Parsing;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Shapes;

/// <summary>Gives the lines that one entity draws, in the coordinates of the block that holds it.</summary>
internal static class EntityLines
{
    private const int Closed = 1;
    private const int Spatial = 8;
    private const int Meshes = 16 | 64;
    private const int SplineFrameVertex = 16;

    /// <summary>Returns null if the entity's shape cannot be read.</summary>
    public static List<List<Coordinate>>? Read(Entity entity) =>
        entity.Type switch
        {
            "LINE" =>
            [
                [entity.Point(10), entity.Point(11)],
            ],
            "LEADER" => [entity.Points(10)],
            "3DFACE" => [Corners(entity, 10, 11, 12, 13)],
            "ELLIPSE" => [Ellipse(entity)],
            "SPLINE" => Spline(entity) is { } spline ? [spline] : null,
            "MLINE" => Multiline(entity),
            "POLYLINE" when entity.HasFlag(Meshes) => null,
            "POLYLINE" when entity.HasFlag(Spatial) => [Polyline(entity, entity.Children)],
            "POLYLINE" => InPlane(entity, [Polyline(entity, entity.Children)]),
            "LWPOLYLINE" => InPlane(entity, [Polyline(entity, entity.SplitAt(10))]),
            "CIRCLE" or "ARC" => InPlane(entity, [Arc(entity)]),
            "SOLID" or "TRACE" => InPlane(entity, [Corners(entity, 10, 11, 13, 12)]),
            "HATCH" => HatchLoops.Read(entity) is { } loops ? InPlane(entity, loops) : null,
            _ => null,
        };

    /// <summary>Returns zero unless it is a polyline of one width throughout.</summary>
    public static double Width(Entity entity)
    {
        if (entity.Type is not ("LWPOLYLINE" or "POLYLINE"))
            return 0;
        var widths = entity.Numbers(40).Concat(entity.Numbers(41));
        return Math.Max(entity.Number(43), widths.DefaultIfEmpty().Min());
    }

    public static List<(Coordinate Point, double Bulge)> Vertices(IEnumerable<Entity> vertices) =>
        [.. vertices.Select(vertex => (vertex.Point(10), vertex.Number(42)))];

    private static List<List<Coordinate>> InPlane(Entity entity, List<List<Coordinate>> lines)
    {
        var elevation = new Vector(0, 0, entity.Number(38, absent: entity.Number(30)));
        var plane = Affine.PlaneOf(entity).After(Affine.Shift(elevation));
        return lines.ConvertAll(line => line.ConvertAll(plane.Apply));
    }

    private static List<Coordinate> Corners(Entity entity, params int[] codes) =>
        [.. codes.Where(entity.Has).Select(entity.Point), entity.Point(codes[0])];

    private static List<Coordinate> Polyline(Entity entity, IEnumerable<Entity> vertices)
    {
        var drawn = vertices.Where(vertex => vertex.Type != "VERTEX" || !vertex.HasFlag(SplineFrameVertex));
        return Curves.Polyline(Vertices(drawn), entity.HasFlag(Closed));
    }

    private static List<Coordinate> Arc(Entity entity)
    {
        double start = double.DegreesToRadians(entity.Number(50));
        double end = double.DegreesToRadians(entity.Number(51));

        // An arc whose ends are the same number has no length, whereas one from 0 to 360 is a circle.
        if (entity.Type == "ARC" && start == end)
            return [];
        return Curves.Arc(entity.Point(10), entity.Number(40), start, Curves.Sweep(start, end));
    }

    private static List<Coordinate> Ellipse(Entity entity)
    {
        var major = Vector.Read(entity, 11);
        var minor = Vector.Extrusion(entity).Cross(major) * entity.Number(40);
        double start = entity.Number(41);
        return Curves.Ellipse(entity.Point(10), major, minor, start, Curves.Sweep(start, entity.Number(42)));
    }

    private static List<Coordinate>? Spline(Entity entity)
    {
        if (entity.Has(10))
            return Curves.Spline(entity.Integer(71), entity.Points(10), entity.Numbers(40), entity.Numbers(41));
        var fit = entity.Points(11);
        return Curves.Through(entity.HasFlag(Closed) ? [.. fit, .. fit.Take(1)] : fit);
    }

    /// <summary>At each vertex, each of the parallel lines is at its own distance along the mitre.</summary>
    private static List<List<Coordinate>> Multiline(Entity entity)
    {
        const int ClosedMultiline = 2;
        var lines = new List<List<Coordinate>>();
        foreach (var vertex in entity.SplitAt(11))
        {
            var point = vertex.Point(11);
            var mitre = vertex.Point(13);
            foreach (var (index, element) in vertex.SplitAt(74).Index())
            {
                if (index == lines.Count)
                    lines.Add([]);
                double distance = element.Number(41);
                lines[index].Add(new Coordinate(point.X + (mitre.X * distance), point.Y + (mitre.Y * distance)));
            }
        }
        if ((entity.Integer(71) & ClosedMultiline) != 0)
            lines.ForEach(line => line.Add(line[0]));
        return lines;
    }
}
