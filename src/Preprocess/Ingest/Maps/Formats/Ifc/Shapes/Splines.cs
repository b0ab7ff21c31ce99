using Preprocess.Ingest.Maps.Formats.Ifc.Step;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Shapes;

/// <summary>Samples B-spline curves with de Boor's algorithm.</summary>
internal static class Splines
{
    private const int HighestDegree = 16;
    private const int SamplesPerControlPoint = 3;

    public static Point3D[] Sample(StepEntity curve)
    {
        int degree = (int)curve.Number(0);
        var controls = Array.ConvertAll(curve.Entities(1), Point3D.Of);
        double[] weights = curve[8] is null ? [.. controls.Select(_ => 1.0)] : curve.Numbers(curve[8]);
        var repeats = curve.Numbers(curve[5]).Select(count => (int)Math.Clamp(count, 0, HighestDegree + 1));
        double[] knots = [.. curve.Numbers(curve[6]).Zip(repeats, Enumerable.Repeat).SelectMany(knot => knot)];
        bool hasValidDegree = degree is >= 1 and <= HighestDegree && degree < controls.Length;
        if (!hasValidDegree || knots.Length != controls.Length + degree + 1 || weights.Length != controls.Length)
            throw curve.Fault("has knots that do not fit its control points");

        int span = degree;
        int samples = controls.Length * SamplesPerControlPoint;
        var result = new Point3D[samples + 1];
        for (int sample = 0; sample <= samples; sample++)
        {
            double at = double.Lerp(knots[degree], knots[controls.Length], (double)sample / samples);
            while (span < controls.Length - 1 && knots[span + 1] <= at)
                span++;
            int first = span - degree;
            double[] shares = weights[first..(span + 1)];
            Point3D[] points = [.. shares.Select((weight, i) => controls[first + i] * weight)];
            for (int round = 1; round <= degree; round++)
            {
                for (int i = degree; i >= round; i--)
                {
                    double width = knots[span + 1 + i - round] - knots[first + i];
                    double share = width > 0 ? (at - knots[first + i]) / width : 0;
                    points[i] = (points[i - 1] * (1 - share)) + (points[i] * share);
                    shares[i] = double.Lerp(shares[i - 1], shares[i], share);
                }
            }
            result[sample] = points[degree] * (1 / shares[degree]);
        }
        return result;
    }
}
