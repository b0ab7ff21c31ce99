using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Dxf.Parsing;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Shapes;

/// <summary>Reads the boundary of a hatch, in the hatch's own plane.</summary>
internal static class HatchLoops
{
    private const int PolylineLoop = 2;
    private const int TextBox = 8;

    /// <summary>Returns null if one of its edges cannot be read.</summary>
    public static List<List<Coordinate>>? Read(Entity hatch)
    {
        var loops = new List<List<Coordinate>>();

        // The pattern starts at code 75, and its seed points have the same codes as vertices.
        foreach (var loop in hatch.Before(75).SplitAt(92))
        {
            int kind = loop.Integer(92);
            if ((kind & TextBox) != 0)
                continue;
            if ((kind & PolylineLoop) != 0)
            {
                loops.Add(Curves.Polyline(EntityLines.Vertices(loop.SplitAt(10)), isClosed: true));
                continue;
            }
            var points = new List<Coordinate>();
            foreach (var edge in loop.SplitAt(72))
            {
                if (Edge(edge) is not { } line)
                    return null;
                points.AddRange(line);
            }
            loops.Add([.. points, .. points.Take(1)]);
        }
        return loops;
    }

    private static List<Coordinate>? Edge(Entity edge) =>
        edge.Integer(72) switch
        {
            1 => [edge.Point(10), edge.Point(11)],
            2 => Arc(edge, new Vector(edge.Number(40), 0, 0), ratio: 1),
            3 => Arc(edge, Vector.Read(edge, 11), ratio: edge.Number(40)),
            4 => Curves.Spline(edge.Integer(94), edge.Points(10), edge.Numbers(40), edge.Numbers(42)),
            _ => null,
        };

    /// <summary>The angles of a clockwise edge are also measured clockwise.</summary>
    private static List<Coordinate> Arc(Entity edge, Vector major, double ratio)
    {
        double Parameter(int code)
        {
            var (sin, cos) = double.SinCosPi(edge.Number(code) / 180);
            return Math.Atan2(sin, cos * ratio);
        }

        double side = edge.Number(73, absent: 1) == 0 ? -ratio : ratio;
        var minor = new Vector(-major.Y, major.X, 0) * side;
        return Curves.Ellipse(edge.Point(10), major, minor, Parameter(50), Curves.Sweep(Parameter(50), Parameter(51)));
    }
}
