using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Dxf.Shapes;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Plan;

/// <summary>Finds the crossed boxes that stand for lifts, which many plans draw on the layer of the stairs.</summary>
internal static class LiftCrosses
{
    private const double MinDiagonalM = 1.6;
    private const double MaxDiagonalM = 4.5;
    private const double ToleranceM = 0.05;

    /// <summary>A flatter cross is the sign for a cut through a flight, or for a duct.</summary>
    private const double MinSine = 0.75;

    /// <summary>Returns the lifts, and the strokes that are no part of one.</summary>
    public static (List<(Stroke From, Geometry Area)> Lifts, List<Stroke> Others) Find(List<Stroke> strokes)
    {
        var diagonals = strokes.FindAll(stroke =>
            stroke.Points.Length == 2 && stroke.Extent.Diameter is > MinDiagonalM and < MaxDiagonalM
        );
        var middles = BoxTree.Of(diagonals, stroke => new Envelope(stroke.Extent.Centre));
        var all = BoxTree.Of(strokes, stroke => stroke.Extent);
        var lifts = new List<(Stroke From, Geometry Area)>();
        var used = new HashSet<int>();
        foreach (var first in diagonals)
        {
            var second = middles
                .Near(new Envelope(first.Extent.Centre), ToleranceM)
                .Select(near => diagonals[near])
                .FirstOrDefault(other => Cross(first, other));
            if (second is null)
                continue;
            var box = PlaneGeometry
                .Factory.CreateMultiPointFromCoords([.. first.Points, .. second.Points])
                .ConvexHull();
            var nearby = all.Near(box.EnvelopeInternal, ToleranceM);

            // The treads of a winding stair also cross in the middle of a box, but then more lines pass through it.
            var core = box.Offset(-MinDiagonalM / 4);
            int crossing = nearby
                .Where(near => core.Intersects(strokes[near].ToLine()))
                .DistinctBy(near => (strokes[near].Extent, Math.Round(Math.Tan(strokes[near].Segments.First().Angle))))
                .Count();
            if (crossing > 2 || nearby.Exists(near => used.Contains(near) && strokes[near] == first))
                continue;
            var shaft = box.Offset(MinDiagonalM / 4);
            used.UnionWith(nearby.Where(near => shaft.Covers(strokes[near].ToLine())));
            lifts.Add((first, box));
        }
        return (lifts, [.. strokes.Where((_, index) => !used.Contains(index))]);
    }

    private static bool Cross(Stroke first, Stroke second)
    {
        var one = first.Segments.First();
        var other = second.Segments.First();
        return Math.Abs(one.Length - other.Length) < 2 * ToleranceM
            && Math.Abs(Math.Sin(one.Angle - other.Angle)) > MinSine;
    }
}
