using System.Numerics;
using System.Text.Json;
using NetTopologySuite.Geometries;

namespace Preprocess.Ingest.Maps.Formats.Esri;

/// <summary>
/// Replaces the curves of Esri JSON with straight segments. Positions are complex numbers here, so that a product turns
/// one about the origin.
/// </summary>
internal static class EsriCurves
{
    // With this many segments, an arc strays from its circle by a thousandth of the radius.
    private const int SegmentsPerTurn = 72;
    private const int SegmentsPerBezier = 16;

    // An arc through three points that bend by less than this many radians is straight.
    private const double LeastBend = 1e-6;

    /// <summary>Returns the positions after the start, or null if the curve cannot be read.</summary>
    public static List<Coordinate>? Densify(Coordinate start, JsonElement curve, string file)
    {
        var values = (curve.Member("c") ?? curve.Member("b") ?? curve.Member("a")).Items().ToList();
        var points = values.Select(value => value.Position()).OfType<Coordinate>().Select(ToComplex).ToList();
        var from = ToComplex(start);
        var between = points switch
        {
            [var end, var through] when curve.Member("c") is not null => ArcThrough(from, through, end),
            [var end, var first, var second] when curve.Member("b") is not null => Bezier(from, first, second, end),
            [var end, var centre] when curve.Member("a") is not null => ArcByCentre(from, end, centre, values, file),
            _ => null,
        };
        return between is null ? null : ToPositions(between.Append(points[0]));
    }

    /// <summary>Returns the positions after the start of a circular arc, or null if it has none.</summary>
    public static List<Coordinate>? DensifyArc(Coordinate start, Coordinate through, Coordinate end) =>
        ToPositions(ArcThrough(ToComplex(start), ToComplex(through), ToComplex(end)).Append(ToComplex(end)));

    private static List<Coordinate>? ToPositions(IEnumerable<Complex> curve)
    {
        var points = curve.ToList();
        return points.TrueForAll(Complex.IsFinite)
            ? points.ConvertAll(point => new Coordinate(point.Real, point.Imaginary))
            : null;
    }

    private static Complex ToComplex(Coordinate position) => new(position.X, position.Y);

    private static IEnumerable<Complex> ArcThrough(Complex start, Complex through, Complex end)
    {
        if (start == end)
            return Arc(start, end, centre: (start + through) / 2, isClockwise: true);
        // In a frame that puts the start at 0 and the end at 1, the centre lies on the line with the real part 1/2.
        var inner = (through - start) / (end - start);
        if (Math.Abs(inner.Imaginary) < LeastBend)
            return [];
        double height = ((inner.Magnitude * inner.Magnitude) - inner.Real) / (2 * inner.Imaginary);
        var centre = start + ((end - start) * new Complex(0.5, height));
        return Arc(start, end, centre, isClockwise: inner.Imaginary > 0);
    }

    /// <summary>The values are the end, the centre, two flags, and an ellipse's rotation, axis and ratio.</summary>
    private static IEnumerable<Complex>? ArcByCentre(
        Complex start,
        Complex end,
        Complex centre,
        List<JsonElement> values,
        string file
    )
    {
        if (values is [_, _, _, _, _, _, var ratio] && JsonValues.Number(ratio) != 1)
        {
            throw InputException.At(
                file,
                null,
                "it holds elliptic arcs, which cannot be read.",
                "Run ArcGIS's Densify tool on the layer, or query it with returnTrueCurves=false."
            );
        }
        if (values is not [_, _, var minor, var clockwise, ..])
            return null;
        bool hasNoLength = start == end && JsonValues.IsTrue(minor);
        return hasNoLength ? [] : Arc(start, end, centre, JsonValues.IsTrue(clockwise));
    }

    private static IEnumerable<Complex> Arc(Complex start, Complex end, Complex centre, bool isClockwise)
    {
        int direction = isClockwise ? -1 : 1;
        double sweep = start == end ? 0 : direction * ((end - centre) / (start - centre)).Phase;
        if (sweep <= 0)
            sweep += Math.Tau;
        int segments = (int)Math.Ceiling(SegmentsPerTurn * sweep / Math.Tau);
        return Fractions(segments)
            .Select(share => centre + ((start - centre) * Complex.FromPolarCoordinates(1, direction * sweep * share)));
    }

    private static IEnumerable<Complex> Bezier(Complex start, Complex first, Complex second, Complex end)
    {
        Complex At(double share)
        {
            Complex Mix(Complex from, Complex to) => from + ((to - from) * share);

            var middle = Mix(first, second);
            return Mix(Mix(Mix(start, first), middle), Mix(middle, Mix(second, end)));
        }

        return Fractions(SegmentsPerBezier).Select(At);
    }

    private static IEnumerable<double> Fractions(int segments) =>
        Enumerable.Range(0, segments).Skip(1).Select(step => (double)step / segments);
}
