using Preprocess.Ingest.Maps.Formats.Ifc.Step;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Shapes;

/// <summary>Turns curves into lists of points.</summary>
internal sealed class CurveReader(StepFile file, double radiansPerUnit)
{
    // With this step, a circle loses less than 0.3% of its area.
    private const double ArcStep = Math.PI / 24;

    public Point3D[] Read(StepEntity curve, int depth)
    {
        file.Spend(1, depth);
        Point3D[] points = curve.Type switch
        {
            "POLYLINE" or "POLYLOOP" => Array.ConvertAll(curve.Entities(0), Point3D.Of),
            "INDEXEDPOLYCURVE" => ReadIndexed(curve),
            "COMPOSITECURVE" or "2DCOMPOSITECURVE" => [.. curve.Entities(0).SelectMany(s => ReadSegment(s, depth))],
            "TRIMMEDCURVE" => ReadTrimmed(curve, depth),
            "CIRCLE" or "ELLIPSE" => Arc(AxesOf(curve), 0, Math.Tau),
            "EDGELOOP" => [.. curve.Entities(0).SelectMany(edge => Read(edge, depth + 1))],
            "ORIENTEDEDGE" => InSense(Read(curve.Entity(2), depth + 1), curve.Text(3)),
            "EDGECURVE" => ReadEdge(curve, depth),
            "BSPLINECURVEWITHKNOTS" or "RATIONALBSPLINECURVEWITHKNOTS" => Splines.Sample(curve),
            _ => throw curve.Unsupported(),
        };
        file.Spend(points.Length);
        return points;
    }

    public static Point3D[] Arc(Placement axes, double from, double sweep)
    {
        int steps = Math.Max(2, (int)Math.Ceiling(Math.Abs(sweep) / ArcStep));
        var angles = Enumerable.Range(0, steps + 1).Select(step => from + (sweep * step / steps));
        return axes.Place(angles.Select(angle => new Point3D(Math.Cos(angle), Math.Sin(angle), 0)));
    }

    public static Point3D[] PointList(StepEntity list) => Array.ConvertAll(list.List(0), row => Point3D.Of(list, row));

    /// <summary>Picks items by indices that count from 1.</summary>
    public static Point3D[] Pick(Point3D[] points, StepEntity owner, object? indices) =>
        Array.ConvertAll(owner.Numbers(indices), index =>
            index >= 1 && index <= points.Length ? points[(int)index - 1] : throw owner.Fault("has a wrong index")
        );

    private static Point3D[] InSense(Point3D[] points, string? sense) => sense == "F" ? [.. points.Reverse()] : points;

    private Point3D[] ReadSegment(StepEntity segment, int depth) =>
        InSense(Read(segment.Entity(2), depth + 1), segment.Text(1));

    private Point3D[] ReadIndexed(StepEntity curve)
    {
        var points = PointList(curve.Entity(0));
        file.Spend(points.Length);
        Point3D[] Segment(object? segment) =>
            Pick(points, curve, segment) switch
            {
                [var a, var b, var c] when segment is TypedValue { Type: "IFCARCINDEX" } => ArcThrough(a, b, c),
                var line => line,
            };
        return curve.List(1).Length == 0 ? points : [.. curve.List(1).SelectMany(Segment)];
    }

    private static Point3D[] ArcThrough(Point3D start, Point3D middle, Point3D end)
    {
        var u = middle - start;
        var v = end - start;
        var normal = u.Cross(v);
        if (normal.Length <= 1e-6 * u.Length * v.Length)
            return [start, middle, end];
        var toCentre = ((v * u.Dot(u)) - (u * v.Dot(v))).Cross(normal) * (0.5 / normal.Dot(normal));
        var axes = new Placement(start + toCentre, toCentre * -1, toCentre.Cross(normal.Unit), normal.Unit);
        return Arc(axes, 0, Sweep(0, AngleOf(axes, end), isForward: true));
    }

    private Point3D[] ReadTrimmed(StepEntity curve, int depth)
    {
        var basis = curve.Entity(0);
        Point3D? PointAt(int end) =>
            curve.List(end).OfType<StepEntity>().FirstOrDefault() is { } at ? Point3D.Of(at) : null;
        double ParameterAt(int end) =>
            curve.List(end).OfType<TypedValue>().FirstOrDefault()?.Value is double value && double.IsFinite(value)
                ? value
                : throw curve.Fault("lacks an end");
        if (basis.Type == "LINE")
        {
            var step = Point3D.Of(basis.Entity(1).Entity(0)).Unit * basis.Entity(1).Number(1);
            Point3D End(int end) => PointAt(end) ?? (Point3D.Of(basis.Entity(0)) + (step * ParameterAt(end)));
            return [End(1), End(2)];
        }
        if (basis.Type is not ("CIRCLE" or "ELLIPSE"))
        {
            var whole = Read(basis, depth + 1);
            return PointAt(1) is { } first && PointAt(2) is { } last
                ? Part(whole, first, last)
                : throw curve.Unsupported();
        }
        var axes = AxesOf(basis);
        double AngleAt(int end) => PointAt(end) is { } at ? AngleOf(axes, at) : ParameterAt(end) * radiansPerUnit;
        return Arc(axes, AngleAt(1), Sweep(AngleAt(1), AngleAt(2), curve.Text(3) != "F"));
    }

    private Point3D[] ReadEdge(StepEntity edge, int depth)
    {
        var start = Point3D.Of(edge.Entity(0).Entity(0));
        var end = Point3D.Of(edge.Entity(1).Entity(0));
        var curve = edge.Entity(2);
        bool isForward = edge.Text(3) != "F";
        if (curve.Type == "TRIMMEDCURVE")
        {
            isForward ^= curve.Text(3) == "F";
            curve = curve.Entity(0);
        }
        if (curve.Type == "LINE")
            return [start, end];
        if (curve.Type is not ("CIRCLE" or "ELLIPSE"))
            return Part(Read(curve, depth + 1), start, end);
        var axes = AxesOf(curve);
        double from = AngleOf(axes, start);
        return [start, .. Arc(axes, from, Sweep(from, AngleOf(axes, end), isForward))[1..^1], end];
    }

    private static Point3D[] Part(Point3D[] points, Point3D start, Point3D end)
    {
        if (start == end || points.Length == 0)
            return points;
        int Nearest(Point3D to) => points.Index().MinBy(point => (point.Item - to).Length).Index;
        int first = Nearest(start);
        int last = Nearest(end);
        var between = points.Take(Math.Max(first, last)).Skip(Math.Min(first, last) + 1);
        return [start, .. first < last ? between : between.Reverse(), end];
    }

    private static Placement AxesOf(StepEntity conic)
    {
        var axes = Placement.Of(conic.Entity(0));
        return axes with { X = axes.X * conic.Number(1), Y = axes.Y * (conic.OptionalNumber(2) ?? conic.Number(1)) };
    }

    private static double AngleOf(Placement axes, Point3D point)
    {
        var offset = point - axes.Origin;
        return Math.Atan2(offset.Dot(axes.Y) / axes.Y.Dot(axes.Y), offset.Dot(axes.X) / axes.X.Dot(axes.X));
    }

    private static double Sweep(double from, double to, bool isForward)
    {
        double sweep = (isForward ? to - from : from - to) % Math.Tau;
        if (sweep < 1e-9)
            sweep += Math.Tau;
        return isForward ? sweep : -sweep;
    }
}
