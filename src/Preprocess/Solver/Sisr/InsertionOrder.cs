using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// Decides in which order the recreate step inserts jobs. Higher priorities always come first. A returned span is valid
/// until the next call.
/// </summary>
internal sealed class InsertionOrder(Instance instance, FastRandom random)
{
    private const int MaxBacklogTried = 6;

    /// <summary>Keeps the random factor on a backlog job's key above zero, so that the key always matters.</summary>
    private const double MinNoiseFactor = 0.1;

    // A rule is drawn in proportion to how often it is listed.
    private static readonly SortRule[] WeightedRules =
    [
        .. Enumerable.Repeat(SortRule.Random, 4),
        .. Enumerable.Repeat(SortRule.LargestDemand, 4),
        .. Enumerable.Repeat(SortRule.Farthest, 2),
        SortRule.Nearest,
        SortRule.NarrowestWindow,
        SortRule.EarliestWindowStart,
        SortRule.LatestWindowEnd,
    ];

    private readonly int[] buffer = new int[instance.JobCount];
    private readonly double[] keys = new double[instance.JobCount];
    private readonly bool hasPriorities = instance.PriorityWeights.Any(weight => weight > 1);

    private enum SortRule
    {
        Random,
        LargestDemand,
        SmallestDemand,
        Farthest,
        Nearest,
        NarrowestWindow,
        EarliestWindowStart,
        LatestWindowEnd,
    }

    /// <summary>Sorts the jobs along a <see cref="StopTour"/>, so that a route fills up with neighbours.</summary>
    public int[] AlongTour(UnassignedJobs unassigned)
    {
        int[] jobs = [.. unassigned.Jobs];
        random.Shuffle(jobs.AsSpan());
        var positions = StopTour.Positions(instance, jobs.Select(job => instance.Jobs[job].Stop));
        return
        [
            .. jobs.OrderByDescending(job => instance.PriorityWeights[job])
                .ThenBy(job => positions[instance.Jobs[job].Stop]),
        ];
    }

    /// <summary>Sorts the jobs by a random rule.</summary>
    /// <param name="unassigned">The jobs to sort.</param>
    /// <param name="seedJob">The job near which the solution was ruined.</param>
    /// <param name="mayIgnoreBacklog">
    /// A full fleet may leave hundreds of jobs unassigned, and only a few are worth a try each time.
    /// </param>
    /// <param name="ignored">The jobs of the backlog that are not in the result.</param>
    public ReadOnlySpan<int> Draw(
        UnassignedJobs unassigned,
        int seedJob,
        bool mayIgnoreBacklog,
        out ReadOnlySpan<int> ignored
    )
    {
        var jobs = CopyJobs(unassigned);
        int ignoredCount = mayIgnoreBacklog ? Math.Max(0, unassigned.BacklogCount - MaxBacklogTried) : 0;
        if (ignoredCount > 0)
            MovePromisingJobsToEnd(jobs[..unassigned.BacklogCount], seedJob);
        ignored = jobs[..ignoredCount];
        Sort(jobs[ignoredCount..], unassigned, DrawRule(unassigned));
        return jobs[ignoredCount..];
    }

    private Span<int> CopyJobs(UnassignedJobs unassigned)
    {
        unassigned.Jobs.CopyTo(buffer);
        return buffer.AsSpan(0, unassigned.Count);
    }

    private SortRule DrawRule(UnassignedJobs unassigned)
    {
        // If not all jobs can be served, more of them are when the small ones go first.
        bool isFleetFull = instance.HasFixedFleet && unassigned.BacklogCount > 0;
        if (isFleetFull && random.Next(3) == 0)
            return SortRule.SmallestDemand;
        return WeightedRules[random.Next(WeightedRules.Length)];
    }

    /// <summary>The promising jobs are either those near the room that was just made, or the most important.</summary>
    private void MovePromisingJobsToEnd(Span<int> backlog, int seedJob)
    {
        var travelMs = instance.TravelMsFrom(instance.Jobs[seedJob].Stop);
        bool byPriority = hasPriorities && random.Next(2) == 0;
        for (int i = 0; i < backlog.Length; i++)
        {
            int job = backlog[i];
            // As an unsigned number, "no route" is the farthest of all.
            double key = byPriority
                ? 1.0 / instance.PriorityWeights[job]
                : 1.0 + (uint)travelMs[instance.Jobs[job].Stop];
            keys[i] = (MinNoiseFactor + random.NextDouble()) * key;
        }

        // This is a selection sort that stops after the few lowest keys.
        for (int end = backlog.Length - 1; end >= backlog.Length - MaxBacklogTried; end--)
        {
            int lowest = end;
            for (int i = 0; i < end; i++)
                lowest = keys[i] < keys[lowest] ? i : lowest;
            keys[lowest] = keys[end];
            (backlog[lowest], backlog[end]) = (backlog[end], backlog[lowest]);
        }
    }

    private void Sort(Span<int> jobs, UnassignedJobs unassigned, SortRule rule)
    {
        random.Shuffle(jobs);
        if (rule != SortRule.Random)
        {
            for (int i = 0; i < jobs.Length; i++)
                keys[i] = SortKey(jobs[i], unassigned, rule);
            keys.AsSpan(0, jobs.Length).Sort(jobs);
        }
        if (hasPriorities)
            SortByPriority(jobs);
    }

    private long SortKey(int job, UnassignedJobs unassigned, SortRule rule)
    {
        ref readonly var times = ref instance.Jobs[job];
        return rule switch
        {
            SortRule.LargestDemand => -instance.Units(unassigned.ParcelsOf(job)),
            SortRule.SmallestDemand => instance.Units(unassigned.ParcelsOf(job)),
            SortRule.Farthest => -instance.TravelMs(Instance.DepotStop, times.Stop),
            SortRule.Nearest => instance.TravelMs(Instance.DepotStop, times.Stop),
            SortRule.NarrowestWindow => times.WindowEndMs - times.WindowStartMs,
            SortRule.EarliestWindowStart => times.WindowStartMs,
            SortRule.LatestWindowEnd => -times.WindowEndMs,
            _ => throw new ArgumentOutOfRangeException(nameof(rule)),
        };
    }

    /// <summary>This is an insertion sort, which keeps the order within a priority and allocates nothing.</summary>
    private void SortByPriority(Span<int> jobs)
    {
        long[] weights = instance.PriorityWeights;
        for (int sorted = 1; sorted < jobs.Length; sorted++)
        {
            for (int i = sorted; i > 0 && weights[jobs[i]] > weights[jobs[i - 1]]; i--)
                (jobs[i], jobs[i - 1]) = (jobs[i - 1], jobs[i]);
        }
    }
}
