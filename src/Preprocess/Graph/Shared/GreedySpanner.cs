using System.Runtime.InteropServices;
using Preprocess.Model;

namespace Preprocess.Graph.Shared;

/// <summary>
/// A greedy geometric spanner. Straight links are taken shortest first, and a link is skipped if those already taken
/// give a route within <see cref="Stretch"/> times its length. Every route is then within that factor of the shortest
/// possible, with a small fraction of the links.
/// </summary>
internal sealed class GreedySpanner
{
    public const double Stretch = 1.01;

    private readonly List<(int To, double Metres)>[] neighbours;

    // These hold the result of the latest search.
    private readonly double[] distanceM;
    private readonly int[] previous;
    private readonly PriorityQueue<int, double> queue = new();

    private GreedySpanner(int count)
    {
        neighbours = [.. Enumerable.Range(0, count).Select(_ => new List<(int, double)>())];
        distanceM = new double[count];
        previous = new int[count];
    }

    /// <summary>Builds the spanner over the pairs of points that pass both tests.</summary>
    /// <param name="points">The points to join.</param>
    /// <param name="isCandidate">A cheap test, which is applied to every pair.</param>
    /// <param name="isClear">An expensive test, which is applied only to pairs that may be needed.</param>
    public static GreedySpanner Of(
        IReadOnlyList<Point2D> points,
        Func<int, int, bool> isCandidate,
        Func<Point2D, Point2D, bool> isClear
    )
    {
        int count = points.Count;
        var spanner = new GreedySpanner(count);
        // Distances only fall as links are added, so an earlier one that is short enough saves a search.
        var knownM = new float[]?[count];
        foreach (var (metres, a, b) in PairsByLength(points, isCandidate))
        {
            double acceptableM = metres * Stretch;
            if (knownM[a]?[b] <= acceptableM || knownM[b]?[a] <= acceptableM || !isClear(points[a], points[b]))
                continue;
            // Searching further than necessary finds distances that later pairs can reuse.
            spanner.Search(a, radiusM: 2 * acceptableM);
            float[] row = knownM[a] ??= new float[count];
            double[] foundM = spanner.distanceM;
            for (int i = 0; i < count; i++)
                row[i] = (float)foundM[i];
            if (foundM[b] <= acceptableM)
                continue;
            spanner.neighbours[a].Add((b, metres));
            spanner.neighbours[b].Add((a, metres));
        }
        return spanner;
    }

    /// <summary>
    /// Lists the links on shortest routes among the first points. The later points are only passed through.
    /// </summary>
    public List<(int A, int B)> LinksAmong(int terminalCount)
    {
        if (terminalCount == neighbours.Length)
            return AllLinks();
        var used = new HashSet<(int, int)>();
        // Routes from one source share their beginnings, so each point is traced back only once for that source.
        int[] tracedFor = new int[neighbours.Length];
        for (int source = 1; source < terminalCount; source++)
        {
            Search(source, double.PositiveInfinity, targetCount: source);
            for (int target = 0; target < source; target++)
            {
                int at = target;
                while (at != source && tracedFor[at] != source && double.IsFinite(distanceM[at]))
                {
                    tracedFor[at] = source;
                    used.Add((Math.Min(at, previous[at]), Math.Max(at, previous[at])));
                    at = previous[at];
                }
            }
        }
        return [.. used.Order()];
    }

    /// <summary>Lists the points that the shortest route passes. It is empty if there is no route.</summary>
    public List<int> Between(int first, int last)
    {
        Search(last, double.PositiveInfinity);
        var passed = new List<int>();
        if (!double.IsFinite(distanceM[first]))
            return passed;
        for (int at = previous[first]; at != last; at = previous[at])
            passed.Add(at);
        return passed;
    }

    private static List<(float Metres, int A, int B)> PairsByLength(
        IReadOnlyList<Point2D> points,
        Func<int, int, bool> isCandidate
    )
    {
        var pairs = new List<(float Metres, int A, int B)>();
        // The bits of positive floats have the order of their values, and plain numbers are the quickest to sort.
        var keys = new List<long>();
        for (int a = 0; a < points.Count; a++)
        {
            for (int b = 0; b < a; b++)
            {
                if (!isCandidate(a, b))
                    continue;
                float metres = (float)points[a].DistanceTo(points[b]);
                keys.Add(((long)BitConverter.SingleToInt32Bits(metres) << 32) + pairs.Count);
                pairs.Add((metres, a, b));
            }
        }
        CollectionsMarshal.AsSpan(keys).Sort(CollectionsMarshal.AsSpan(pairs));
        return pairs;
    }

    private List<(int A, int B)> AllLinks()
    {
        var links = new List<(int A, int B)>();
        for (int a = 0; a < neighbours.Length; a++)
        {
            foreach (var (b, _) in neighbours[a])
                if (b > a)
                    links.Add((a, b));
        }
        return links;
    }

    /// <summary>Runs Dijkstra's algorithm until it passes the radius, or has settled that many first points.</summary>
    private void Search(int source, double radiusM, int targetCount = 0)
    {
        int targetsLeft = targetCount;
        Array.Fill(distanceM, double.PositiveInfinity);
        distanceM[source] = 0;
        queue.Clear();
        queue.Enqueue(source, 0);
        while (queue.TryDequeue(out int at, out double reachedM) && reachedM <= radiusM)
        {
            if (reachedM > distanceM[at])
                continue;
            if (at < targetCount && --targetsLeft == 0)
                return;
            foreach (var (to, metres) in CollectionsMarshal.AsSpan(neighbours[at]))
            {
                if (reachedM + metres >= distanceM[to])
                    continue;
                distanceM[to] = reachedM + metres;
                previous[to] = at;
                queue.Enqueue(to, distanceM[to]);
            }
        }
    }
}
