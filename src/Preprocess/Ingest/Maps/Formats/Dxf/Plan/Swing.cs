using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Dxf.Shapes;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Plan;

/// <summary>An arc that the edge of a door may sweep, from one of its ends to the other.</summary>
internal sealed record Swing(Coordinate Hinge, Coordinate Start, Coordinate Middle, Coordinate End)
{
    public const double MaxRadiusM = 1.6;

    private const double MinRadiusM = 0.4;
    private const double MaxTurn = Math.PI / 7;
    private const double MinTurn = 0.004;
    private const double MinSweep = Math.PI / 9;
    private const double MaxSweep = Math.PI * 1.05;

    public double Radius => Hinge.Distance(Start);

    /// <summary>This applies only once the drawing is in metres.</summary>
    public bool HasDoorSize => Radius is >= MinRadiusM and <= MaxRadiusM;

    /// <summary>
    /// Finds arcs by their shape, because tools write them as arcs, bulges, ellipses, splines or short lines.
    /// </summary>
    public static IEnumerable<Swing> FindAll(Stroke stroke)
    {
        var points = stroke.Points;
        int start = 0;
        for (int end = 1; end < points.Length; end++)
        {
            if (end + 1 < points.Length && BendsGently(points[end - 1], points[end], points[end + 1]))
                continue;
            if (end - start >= 3 && Fit(points[start..(end + 1)]) is { } swing)
                yield return swing;
            start = end;
        }
    }

    private static bool BendsGently(Coordinate before, Coordinate at, Coordinate after)
    {
        double turn = Math.PI - NetTopologySuite.Algorithm.AngleUtility.AngleBetween(before, at, after);
        return turn is > MinTurn and < MaxTurn && at.Distance(before) / at.Distance(after) is > 0.3 and < 3;
    }

    private static Swing? Fit(Coordinate[] points)
    {
        const double Tolerance = 0.04;
        var middle = points[points.Length / 2];
        var swing = new Swing(Triangle.Circumcentre(points[0], middle, points[^1]), points[0], middle, points[^1]);
        double sweep =
            NetTopologySuite.Algorithm.Length.OfLine(
                new NetTopologySuite.Geometries.Implementation.CoordinateArraySequence(points)
            ) / swing.Radius;
        bool isRound = points.All(point => Math.Abs((point.Distance(swing.Hinge) / swing.Radius) - 1) < Tolerance);
        return isRound && sweep is > MinSweep and < MaxSweep ? swing : null;
    }
}
