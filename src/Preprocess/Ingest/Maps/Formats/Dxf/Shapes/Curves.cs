using NetTopologySuite.Geometries;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Shapes;

/// <summary>Flattens arcs and splines. The steps are angles, because the drawing's unit is not known yet.</summary>
internal static class Curves
{
    private const double MaxStep = Math.PI / 48;
    private const int MaxDegree = 11;
    private const int StepsPerSpan = 8;

    /// <summary>Returns the angle from one direction anticlockwise to another. Equal ones give a full turn.</summary>
    public static double Sweep(double start, double end)
    {
        const double Tolerance = 1e-9;
        double sweep = (end - start) % Math.Tau;
        return sweep > Tolerance ? sweep : Math.Min(sweep + Math.Tau, Math.Tau);
    }

    public static List<Coordinate> Arc(Coordinate centre, double radius, double start, double sweep) =>
        Ellipse(centre, new Vector(radius, 0, 0), new Vector(0, radius, 0), start, sweep);

    public static List<Coordinate> Ellipse(Coordinate centre, Vector major, Vector minor, double start, double sweep)
    {
        const double Tolerance = 1e-6;
        int steps = Math.Max(2, (int)Math.Ceiling((Math.Abs(sweep) / MaxStep) - Tolerance));
        var points = new List<Coordinate>(steps + 1);
        for (int i = 0; i <= steps; i++)
        {
            var (sin, cos) = Math.SinCos(start + (sweep * i / steps));
            var offset = (major * cos) + (minor * sin);
            points.Add(new Coordinate(centre.X + offset.X, centre.Y + offset.Y));
        }
        if (Math.Abs(sweep) > Math.Tau - Tolerance)
            points[^1] = points[0];
        return points;
    }

    /// <summary>A vertex's bulge is the tangent of a quarter of the angle of the arc that leaves it.</summary>
    public static List<Coordinate> Polyline(List<(Coordinate Point, double Bulge)> vertices, bool isClosed)
    {
        const double MinBulge = 1e-6;
        if (isClosed && vertices.Count > 1)
            vertices = [.. vertices, vertices[0]];
        var points = new List<Coordinate>();
        for (int i = 0; i < vertices.Count; i++)
        {
            var (from, bulge) = vertices[i];
            points.Add(from);
            if (Math.Abs(bulge) > MinBulge && i + 1 < vertices.Count)
                points.AddRange(Bulge(from, vertices[i + 1].Point, bulge)[1..^1]);
        }
        return points;
    }

    /// <summary>Returns null if the knots do not fit the control points.</summary>
    public static List<Coordinate>? Spline(
        int degree,
        List<Coordinate> controls,
        List<double> knots,
        List<double> weights
    )
    {
        if (degree is < 1 or > MaxDegree || controls.Count <= degree || knots.Count != controls.Count + degree + 1)
            return null;
        if (!knots.SequenceEqual(knots.Order()))
            return null;
        bool isRational = weights.Count == controls.Count && weights.TrueForAll(weight => weight > 0);
        var weighted = controls
            .Select((point, i) => new Vector(point.X, point.Y, 1) * (isRational ? weights[i] : 1))
            .ToList();
        int steps = degree == 1 ? 1 : StepsPerSpan;
        var points = new List<Coordinate>();
        for (int span = degree; span < controls.Count; span++)
        {
            double length = knots[span + 1] - knots[span];
            for (int step = points.Count == 0 ? 0 : 1; step <= steps && length > 0; step++)
                points.Add(DeBoor(weighted, knots, degree, span, knots[span] + (length * step / steps)));
        }
        return points;
    }

    /// <summary>
    /// Draws a Catmull-Rom curve, which is close to the spline that CAD fits through the same points.
    /// </summary>
    public static List<Coordinate> Through(List<Coordinate> fit)
    {
        Vector At(int i) => fit[Math.Clamp(i, 0, fit.Count - 1)] is var point ? new(point.X, point.Y, 0) : default;

        Coordinate Handle(int at, int towards, int away)
        {
            // The handle is a third of its own span, so that the curve cannot overshoot between close points.
            var tangent = At(towards) + (At(away) * -1);
            double reach = fit[at].Distance(fit[towards]) / 3;
            var handle = At(at) + (tangent.Length > 0 ? tangent.Unit() * reach : default);
            return new Coordinate(handle.X, handle.Y);
        }

        var points = fit.Take(1).ToList();
        for (int i = 1; i < fit.Count; i++)
        {
            List<Coordinate> controls = [fit[i - 1], Handle(i - 1, i, i - 2), Handle(i, i - 1, i + 1), fit[i]];
            points.AddRange(Spline(3, controls, [0, 0, 0, 0, 1, 1, 1, 1], [])!.Skip(1));
        }
        return points;
    }

    private static List<Coordinate> Bulge(Coordinate from, Coordinate to, double bulge)
    {
        double offset = (1 - (bulge * bulge)) / (4 * bulge);
        double x = ((from.X + to.X) / 2) - ((to.Y - from.Y) * offset);
        double y = ((from.Y + to.Y) / 2) + ((to.X - from.X) * offset);
        var centre = new Coordinate(x, y);
        return Arc(centre, centre.Distance(from), Math.Atan2(from.Y - y, from.X - x), 4 * Math.Atan(bulge));
    }

    private static Coordinate DeBoor(List<Vector> weighted, List<double> knots, int degree, int span, double at)
    {
        var points = weighted.GetRange(span - degree, degree + 1);
        for (int round = 1; round <= degree; round++)
        {
            for (int j = degree; j >= round; j--)
            {
                double low = knots[span - degree + j];
                double share = (at - low) / (knots[span + 1 + j - round] - low);
                points[j] = (points[j - 1] * (1 - share)) + (points[j] * share);
            }
        }
        var result = points[degree];
        return new Coordinate(result.X / result.Z, result.Y / result.Z);
    }
}
