using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>The arc that the tip of a door leaf sweeps. One of its ends is where the door is shut.</summary>
internal sealed record SwingArc(MapObject Item, Point2D Hinge, Point2D Start, Point2D End)
{
    private const double NarrowestLeafM = 0.28;
    private const double WidestLeafM = 1.7;
    private const double RadiusTolerance = 0.08;

    // A line that turns by more than 50 degrees has a corner.
    private const double CornerCosine = 0.64;

    // The pieces of one arc are about equally long, and a leaf that continues it is much longer.
    private const double LengthRatio = 3;

    public Chord[] Radii => [new(Hinge, Start), new(Hinge, End)];

    /// <summary>Finds the arcs of a symbol, which may be drawn in one line with its leaf or as a sector.</summary>
    public static IEnumerable<SwingArc> In(MapObject item) =>
        item.Shape is Point ? [] : SmoothRuns(item.Shape).Select(run => Fit(item, run)).OfType<SwingArc>();

    private static List<List<Chord>> SmoothRuns(Geometry shape)
    {
        var runs = new List<List<Chord>>();
        foreach (var chord in shape.Chords())
        {
            if (runs.Count == 0 || !Continues(runs[^1][^1], chord))
                runs.Add([]);
            runs[^1].Add(chord);
        }

        // A ring may start in the middle of its arc.
        if (runs.Count > 1 && Continues(runs[^1][^1], runs[0][0]))
        {
            runs[^1].AddRange(runs[0]);
            runs.RemoveAt(0);
        }
        return runs;
    }

    private static bool Continues(Chord first, Chord second) =>
        first.B == second.A
        && first.Direction.Dot(second.Direction) > CornerCosine
        && Math.Max(first.Length, second.Length)
            < Math.Max(NarrowestLeafM, LengthRatio * Math.Min(first.Length, second.Length));

    private static SwingArc? Fit(MapObject item, List<Chord> run)
    {
        if (run.Count < 2)
            return null;
        var start = run[0].A;
        var end = run[^1].B;
        var middle = run[run.Count / 2].A;
        if (start.DistanceTo(end) < NarrowestLeafM || Math.Abs((middle - start).Cross(end - start)) < 1e-4)
            return null;
        var hinge =
            start
            + Point2D.Of(
                Triangle.Circumcentre(new Coordinate(0, 0), (middle - start).Coordinate, (end - start).Coordinate)
            );
        double radiusM = hinge.DistanceTo(start);
        bool isRound = run.TrueForAll(chord =>
            Math.Abs(hinge.DistanceTo(chord.A) - radiusM) < RadiusTolerance * radiusM
        );
        return isRound && radiusM is >= NarrowestLeafM and <= WidestLeafM
            ? new SwingArc(item, hinge, start, end)
            : null;
    }
}
