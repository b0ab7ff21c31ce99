using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr.Insertions;

/// <summary>
/// Lists the chains of visits that lead through one job from one position of a route to the next, the quickest first.
/// This is Dijkstra's algorithm with a few labels for each job. It drops chains that are plainly too slow, too long or
/// too full, and leaves it to <see cref="Route"/> to judge the rest.
/// </summary>
internal sealed class ChainFinder(Instance instance)
{
    /// <summary>A chain keeps its visits in the bits of one number.</summary>
    public const int MaxVisits = 64;

    private const int MaxLabelsPerJob = 4;
    private const int NoLabel = -1;

    private readonly List<Label> labels = [];
    private readonly PriorityQueue<int, long> queue = new();

    /// <summary>
    /// Each chain lists indexes of <paramref name="visits"/>, and includes index 0. The route must not change while the
    /// chains are enumerated.
    /// </summary>
    public IEnumerable<List<int>> Find(Route route, ChainPlace place, IReadOnlyList<ChainVisit> visits)
    {
        int nextStop = route.Stops[place.Before + 1];
        long latestArrivalMs = route.Durations.LatestArrivalMs[place.Before + 1];

        // A job's labels before the wanted visit are counted apart from those after it.
        int[] labelCounts = new int[2 * visits.Count];
        labels.Clear();
        queue.Clear();
        Enqueue(FirstLabel(route, place, visits[0].Job));
        while (queue.TryDequeue(out int index, out _))
        {
            var label = labels[index];
            if (label.Parent != NoLabel && ++labelCounts[SlotOf(label)] > MaxLabelsPerJob)
                continue;
            int legOutMs = instance.TravelMs(label.Stop, nextStop);
            if (label.HasWanted && legOutMs >= 0 && label.DepartureMs + legOutMs <= latestArrivalMs)
                yield return ChainOf(label);

            for (int visit = 0; visit < visits.Count; visit++)
            {
                if (Extend(index, visit, visits[visit]) is not { } next)
                    continue;
                if (next.DepartureMs <= latestArrivalMs && labelCounts[SlotOf(next)] < MaxLabelsPerJob)
                    Enqueue(next);
            }
        }
    }

    private static int SlotOf(Label label) => (2 * label.Visit) + (label.HasWanted ? 1 : 0);

    private Label FirstLabel(Route route, ChainPlace place, int wantedJob)
    {
        var label = new Label
        {
            Parent = NoLabel,
            Stop = route.Stops[place.Before],
            DepartureMs = route.Durations.EarliestDepartureMs[place.Before],
        };
        if (!place.IsNewTrip)
            return label;
        ref readonly var loading = ref instance.Jobs[instance.LoadingOfJob[wantedJob]];
        long loadingStartMs = Math.Max(label.DepartureMs + route.LegsMs[place.Before], loading.EarliestStartMs);
        return label with { Stop = Instance.DepotStop, DepartureMs = loadingStartMs + loading.ServiceMs };
    }

    private Label? Extend(int parent, int index, ChainVisit visit)
    {
        var label = labels[parent];
        ref readonly var job = ref instance.Jobs[visit.Job];
        int legMs = instance.TravelMs(label.Stop, job.Stop);
        long startMs = Math.Max(label.DepartureMs + legMs, job.EarliestStartMs);
        if (legMs < 0 || startMs > job.LatestStartMs || (label.Visited & (1UL << index)) != 0)
            return null;
        var next = new Label(
            parent,
            index,
            label.Visited | (1UL << index),
            job.Stop,
            DepartureMs: startMs + job.ServiceMs,
            LengthMm: instance.RangeMm is null ? 0 : label.LengthMm + instance.LengthMm(label.Stop, job.Stop),
            label.DeliveryUnits + visit.DeliveryUnits,
            label.PickupUnits + visit.PickupUnits
        );
        bool isTooFull = Math.Max(next.DeliveryUnits, next.PickupUnits) > instance.Capacity[^1];
        return isTooFull || next.LengthMm > instance.RangeMm ? null : next;
    }

    private void Enqueue(Label label)
    {
        queue.Enqueue(labels.Count, label.DepartureMs);
        labels.Add(label);
    }

    private List<int> ChainOf(Label last)
    {
        List<int> chain = [];
        for (var label = last; label.Parent != NoLabel; label = labels[label.Parent])
            chain.Add(label.Visit);
        chain.Reverse();
        return chain;
    }

    // A label is a chain so far, with one bit in Visited for each of its visits.
    private readonly record struct Label(
        int Parent,
        int Visit,
        ulong Visited,
        int Stop,
        long DepartureMs,
        long LengthMm,
        long DeliveryUnits,
        long PickupUnits
    )
    {
        public bool HasWanted => (Visited & 1) != 0;
    }
}
