using Preprocess.Solver.Instances;
using Preprocess.Solver.Plans;
using Preprocess.Solver.Routes;
using Preprocess.Solver.Sisr;

namespace Preprocess.Solver.Promises;

/// <summary>
/// Decides how far a replan may move each visit. A promise is a hard limit on a job's start, which also keeps the
/// search quick. Serving an order matters more, so if jobs are left out, the limits are lifted to make room for them.
/// Each is then put back as tightly as the new routes allow.
/// </summary>
internal sealed class PromiseKeeper
{
    /// <summary>The tolerance is doubled this many times before a promise is given up.</summary>
    private const int Widenings = 5;

    /// <summary>At this level, a visit may not move at all.</summary>
    private const int Exact = -1;

    private const long MinWideningMs = 60_000;

    private readonly Instance unpromised;
    private readonly Instance instance;
    private readonly Budget budget;
    private readonly long toleranceMs;
    private readonly int[] promisedJobs;

    // For each job, how often its tolerance has been doubled. Beyond the last widening, it has no limit.
    private readonly int[] levels;

    private readonly GreedyInsertion insertion;
    private readonly LoneService alone;

    private PromiseKeeper(Instance unpromised, Instance instance, int[] promisedJobs, Budget budget, int seed)
    {
        this.unpromised = unpromised;
        this.instance = instance;
        this.budget = budget;
        this.promisedJobs = promisedJobs;
        toleranceMs = instance.Problem.Rules.PromiseTolerance!.Value.Milliseconds;
        levels = new int[instance.JobCount];
        insertion = new GreedyInsertion(instance, new FastRandom(seed));
        alone = new LoneService(instance);
    }

    /// <summary>
    /// The instance with the limits as they now stand. It changes with them, so no search may be running.
    /// </summary>
    public Instance Instance => instance;

    /// <summary>Returns null if no job has a promise.</summary>
    public static PromiseKeeper? For(Instance instance, Budget budget, int seed)
    {
        int[] promised =
        [
            .. Enumerable.Range(0, instance.JobCount).Where(job => instance.Problem.Jobs[job].Promise is not null),
        ];
        if (promised.Length == 0)
            return null;

        var keeper = new PromiseKeeper(instance, instance with { Jobs = [.. instance.Jobs] }, promised, budget, seed);
        foreach (int job in promised)
            keeper.SetLevel(job, 0);

        return keeper;
    }

    /// <summary>
    /// Returns routes that serve as many jobs as were found room for, and leaves the limits to suit them.
    /// </summary>
    /// <param name="serveMore">Searches from some routes for ones that serve more, under the present limits.</param>
    public IReadOnlyList<Route> ServeAll(Func<IReadOnlyList<Route>, IReadOnlyList<Route>> serveMore)
    {
        // A promise that cannot be kept is widened first, so that no search is spent on it.
        foreach (int job in promisedJobs)
        {
            while (levels[job] <= Widenings && !alone.CanServeAll(job))
                SetLevel(job, levels[job] + 1);
        }

        var solution = Solution.FromRoutes(instance, serveMore(WarmStart.FromEarlierPlan(instance)));

        // A job that is left out gives way itself before any other has to.
        for (int level = 1; level <= Widenings + 1; level++)
        {
            foreach (int job in solution.Unassigned.Jobs.ToArray().Intersect(promisedJobs))
                Reinsert(solution, job, level);
        }

        Route[] kept = [.. solution.Routes];
        bool servesAllPromised = !solution.Unassigned.Jobs.ToArray().Intersect(promisedJobs).Any();
        if (solution.Unassigned.Count == 0 || (budget.IsInterrupted && servesAllPromised))
            return kept;

        int[] keptLevels = [.. levels];
        SetLevels(_ => Widenings + 1);
        var freed = serveMore([.. kept.Select(route => route.CopyFor(instance))]);
        if (Solution.FromRoutes(instance, freed).Unassigned.Weight < solution.Unassigned.Weight)
            return Tighten(freed);

        // The jobs that are still left out stay free, in case the main search finds room for them.
        SetLevels(job => solution.Unassigned.Jobs.Contains(job) ? Widenings + 1 : keptLevels[job]);
        return kept;
    }

    /// <summary>
    /// Brings each job that was allowed to move back towards its promise, if there is room for that. All jobs get a
    /// turn at each level before the next, so that a wide move does not take another's place.
    /// </summary>
    public IReadOnlyList<Route> Tighten(IReadOnlyList<Route> routes)
    {
        for (int level = 0; level <= Widenings; level++)
        {
            Route[] retimed = [.. routes];
            foreach (int job in promisedJobs.Where(job => levels[job] > level))
                Retime(retimed, job, level);

            var solution = Solution.FromRoutes(instance, retimed);
            foreach (
                int job in promisedJobs.Where(job => levels[job] > level && !solution.Unassigned.Jobs.Contains(job))
            )
                Reinsert(solution, job, level);

            routes = [.. solution.Routes];
        }

        return routes;
    }

    /// <summary>
    /// Puts each visit back at its very time where that costs nothing, since the solver has no other reason to.
    /// </summary>
    public IReadOnlyList<Route> RestoreTimes(IReadOnlyList<Route> routes)
    {
        Route[] retimed = PinUnmovedJobs([.. routes.Select(route => route.CopyFor(instance))]);
        var outOfReach = retimed.SelectMany(JobsThatCannotBeExact).ToHashSet();
        foreach (int job in promisedJobs.Where(job => levels[job] == 0 && !outOfReach.Contains(job)))
            Retime(retimed, job, Exact);
        return retimed;
    }

    /// <summary>Tells whether some robot could keep the promise if it had no other job.</summary>
    public bool CouldBeKeptAlone(int job)
    {
        int level = levels[job];
        SetLevel(job, 0);
        bool couldBeKept = alone.CanServeAll(job);
        SetLevel(job, level);
        return couldBeKept;
    }

    /// <summary>
    /// Most visits are at their very times already, and holding them all at once saves a trial for each.
    /// </summary>
    private Route[] PinUnmovedJobs(Route[] routes)
    {
        int[] unmoved = [.. promisedJobs.Where(job => levels[job] == 0).Except(routes.SelectMany(MovedJobs))];
        foreach (int job in unmoved)
            SetLevel(job, Exact);
        Route[] pinned = [.. routes.Select(route => route.CopyFor(instance))];

        // The scheduler is a heuristic, so it may not find the same times under other limits.
        bool isDearer = pinned.Sum(route => route.Cost) - routes.Sum(route => route.Cost) > instance.Prices.TravelPerMs;
        if (!isDearer && Array.TrueForAll(pinned, route => route.IsFeasible))
            return pinned;
        foreach (int job in unmoved)
            SetLevel(job, 0);
        return [.. routes.Select(route => route.CopyFor(instance))];
    }

    private IEnumerable<int> MovedJobs(Route route)
    {
        long[] startsMs = route.BestStartsMs();
        return JobsOutside(route, position => (startsMs[position - 1], startsMs[position - 1]));
    }

    private IEnumerable<int> JobsThatCannotBeExact(Route route)
    {
        var durations = route.Durations;
        long ServiceMs(int position) => instance.Jobs[route.Jobs[position]].ServiceMs;
        return JobsOutside(route, position =>
            (durations.EarliestDepartureMs[position] - ServiceMs(position), durations.LatestArrivalMs[position])
        );
    }

    /// <summary>Finds the jobs that have a visit whose range of start times lies outside their exact promise.</summary>
    private IEnumerable<int> JobsOutside(Route route, Func<int, (long FirstMs, long LastMs)> startsAt) =>
        from position in Enumerable.Range(1, route.Count)
        let job = route.Jobs[position]
        where !instance.IsLoading(job)
        let promise = instance.Problem.Jobs[job].Promise
        let starts = startsAt(position)
        where promise is not null
        where starts.FirstMs > promise.Last.Milliseconds || starts.LastMs < promise.First.Milliseconds
        select job;

    /// <summary>
    /// Lowers a job's level if its routes allow that as they are. Their segments are worked out afresh.
    /// </summary>
    private void Retime(Route[] routes, int job, int level)
    {
        int earlierLevel = levels[job];
        SetLevel(job, level);
        var copies = routes
            .Index()
            .Where(route => route.Item.Jobs.Contains(job))
            .Select(route => (route.Index, Route: route.Item.CopyFor(instance)))
            .ToList();
        bool isDearer = copies.Sum(copy => copy.Route.Cost - routes[copy.Index].Cost) > instance.Prices.TravelPerMs;
        if (copies.Count == 0 || copies.Exists(copy => !copy.Route.IsFeasible) || (level == Exact && isDearer))
        {
            SetLevel(job, earlierLevel);
            return;
        }

        foreach (var (index, copy) in copies)
            routes[index] = copy;
    }

    /// <summary>
    /// Moves a job to wherever it fits at a level. If it fits nowhere, the solution and its level stay as they were.
    /// </summary>
    private void Reinsert(Solution solution, int job, int level)
    {
        if (budget.IsInterrupted)
            return;

        int earlierLevel = levels[job];
        long maxWeight = solution.Unassigned.Weight;
        solution.RemoveAllVisitsTo(job);
        SetLevel(job, level);
        bool isServed = insertion.TryInsertWhole(solution, job);
        if (isServed && solution.Unassigned.Weight <= maxWeight && solution.Unassigned.FindPartlyServed() is null)
        {
            solution.Commit();
            return;
        }

        solution.Undo();
        SetLevel(job, earlierLevel);
    }

    private void SetLevels(Func<int, int> levelOf)
    {
        foreach (int job in promisedJobs)
            SetLevel(job, levelOf(job));
    }

    private void SetLevel(int job, int level)
    {
        levels[job] = level;
        instance.Jobs[job] = TimesAt(job, level);
    }

    private JobTimes TimesAt(int job, int level)
    {
        var times = unpromised.Jobs[job];
        if (level > Widenings)
            return times;

        var promise = instance.Problem.Jobs[job].Promise!;
        long allowedMs = level switch
        {
            Exact => 0,
            0 => toleranceMs,
            _ => Math.Max(toleranceMs, MinWideningMs) << level,
        };
        return times with
        {
            EarliestStartMs = Math.Max(times.EarliestStartMs, promise.First.Milliseconds - allowedMs),
            LatestStartMs = Math.Min(times.LatestStartMs, promise.Last.Milliseconds + allowedMs),
        };
    }
}
