using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;
using Preprocess.Solver.Sisr.Insertions;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// The recreate step. It inserts the unassigned jobs one by one, each in its cheapest place or places.
/// </summary>
internal sealed class GreedyInsertion(Instance instance, Random random)
{
    public const int NoRobotLimit = int.MaxValue;

    private const double ChainFirstChance = 0.2;
    private const int MaxLateFailures = 100;

    /// <summary>If a place costs this much driving more than its estimate, the others are priced exactly.</summary>
    private const double EstimateToleranceInTravelMs = 60_000;

    private readonly InsertionFinder finder = new(instance, random);
    private readonly InsertionOrder order = new(instance, random);
    private readonly ChainInsertion chains = new(instance, random);

    // The jobs that were inserted as links of another job's chain, and may have parcels left.
    private readonly List<int> chainedJobs = [];

    // Robots up to the fleet bound are needed anyway. If the fewest robots are wanted, any more are a last resort.
    private readonly int preferredMaxRobots = instance.RobotsFirst ? instance.Problem.FleetBound : NoRobotLimit;

    /// <summary>
    /// Builds a first solution from the far end of the campus inwards, and stops short if the budget is interrupted.
    /// Robots are added in step with the load. If all were available at once, the first building would take them all,
    /// and the search is slow to untangle a full fleet.
    /// </summary>
    public void Construct(Solution solution, Budget budget)
    {
        var unassigned = solution.Unassigned;
        chainedJobs.Clear();
        double totalUnits = 0;
        foreach (int job in unassigned.Jobs)
            totalUnits += instance.Units(unassigned.ParcelsOf(job));

        double unitsSoFar = 0;
        int lateFailures = 0;
        foreach (int job in order.FarthestFirst(unassigned))
        {
            bool isLate = budget.IsInterrupted;
            if (isLate && !IsWorthFinishing(job, lateFailures))
                continue;
            unitsSoFar += instance.Units(unassigned.ParcelsOf(job));
            int robotsSoFar = (int)Math.Min(preferredMaxRobots, 1 + (preferredMaxRobots * unitsSoFar / totalUnits));
            if (!TryInsertJob(solution, job, robotsSoFar, NoRobotLimit, mayBlink: false) && isLate)
                lateFailures++;
        }
        CompleteChainedJobs(solution, NoRobotLimit);
        while (unassigned.FindPartlyServed() is { } partlyServed)
            solution.RemoveAllVisitsTo(partlyServed);
    }

    /// <summary>Inserts one job. If the result is false, the caller has to undo the solution.</summary>
    public bool TryInsertWhole(Solution solution, int job) =>
        TryInsertJob(solution, job, preferredMaxRobots, NoRobotLimit, mayBlink: false);

    /// <summary>Returns whether the result meets the threshold, and gives up as soon as it no longer can.</summary>
    public bool Recreate(Solution solution, int seedJob, int maxRobots, AcceptanceThreshold threshold)
    {
        chainedJobs.Clear();
        var jobs = order.Draw(solution.Unassigned, seedJob, out long leftOutWeight);
        SometimesBeginWithChain(solution, maxRobots);
        foreach (int job in jobs)
        {
            if (!TryInsertJob(solution, job, preferredMaxRobots, maxRobots, mayBlink: true))
                leftOutWeight += instance.PriorityWeights[job];
            var scoreIfRestWereFree = solution.Score with { UnassignedWeight = leftOutWeight };
            // A chain may have served jobs that were counted as left out.
            if (chainedJobs.Count == 0 && !threshold.IsMetBy(scoreIfRestWereFree))
                return false;
        }
        CompleteChainedJobs(solution, maxRobots);
        return threshold.IsMetBy(solution.Score);
    }

    /// <summary>
    /// A first plan can fall back on the baseline when time is up, but a replan has no other way to serve a job. It
    /// goes on with the jobs that it had planned, and with the others until the fleet seems to be full.
    /// </summary>
    private bool IsWorthFinishing(int job, int lateFailures)
    {
        bool wasPlanned = instance.IsOnBoard(job) || instance.FormerRobotsOfJob[job].Length > 0;
        return instance.Problem.Replan is not null && (wasPlanned || lateFailures < MaxLateFailures);
    }

    /// <summary>
    /// The jobs that lead to a job of the backlog may go before it every time, and take places that are of no use to
    /// it.
    /// </summary>
    private void SometimesBeginWithChain(Solution solution, int maxRobots)
    {
        var backlog = solution.Unassigned.Jobs[..solution.Unassigned.BacklogCount];
        if (!instance.HasShortcuts || backlog.IsEmpty || random.NextDouble() >= ChainFirstChance)
            return;
        int job = backlog[random.Next(backlog.Length)];
        chainedJobs.AddRange(chains.TryInsert(solution, job, Math.Min(maxRobots, instance.MaxNewRobots)) ?? []);
    }

    /// <summary>A job may have had its turn before a chain took one of its parcels.</summary>
    private void CompleteChainedJobs(Solution solution, int maxRobots)
    {
        // Chains that are inserted from here on are not followed up, because they could undo each other for ever.
        int count = chainedJobs.Count;
        for (int i = 0; i < count; i++)
            TryInsertJob(solution, chainedJobs[i], preferredMaxRobots, maxRobots, mayBlink: false);
    }

    /// <summary>Inserts a job in one or more parts, and returns whether all of it was inserted.</summary>
    private bool TryInsertJob(Solution solution, int job, int preferredRobots, int maxRobots, bool mayBlink)
    {
        var unassignedParcels = solution.Unassigned.ParcelsOf(job);
        int availableRobots = Math.Min(maxRobots, instance.MaxNewRobots);
        bool simulates = false;
        while (ParcelCounts.Total(unassignedParcels) > 0)
        {
            finder.Begin(job, unassignedParcels, mayBlink, simulates);
            var insertion = FindBestInsertion(solution, preferredRobots, availableRobots);
            if (insertion.Exists && TryApply(solution, job, insertion, simulates))
            {
                simulates = false;
            }
            else if (insertion.Exists && !simulates)
            {
                // The segments allowed a place that the route then refused, so the slow and exact search has a turn.
                simulates = true;
            }
            else if (chains.TryInsert(solution, job, availableRobots) is { } chain)
            {
                chainedJobs.AddRange(chain);
                simulates = false;
            }
            else
            {
                // Part of an order is of no use, unless the limit on robots is only temporary.
                if (maxRobots == NoRobotLimit && instance.MaySplit(job))
                    solution.RemoveAllVisitsTo(job);
                return false;
            }
        }
        return true;
    }

    private bool TryApply(Solution solution, int job, Insertion insertion, bool wasSimulated)
    {
        var parcels = finder.ParcelsFor(insertion, solution.Routes[insertion.RouteIndex]);
        bool isEstimate = instance.NeedsScheduler && !wasSimulated;
        double tolerance = isEstimate
            ? EstimateToleranceInTravelMs * instance.Prices.TravelPerMs
            : double.PositiveInfinity;
        return solution.TryInsert(insertion, job, parcels, tolerance);
    }

    private Insertion FindBestInsertion(Solution solution, int preferredRobots, int maxRobots)
    {
        // The routes that were just ruined usually hold the best place, and finding it first rules out most others.
        var routes = solution.Routes;
        foreach (int index in solution.ChangedRoutes)
        {
            if (IsInUse(routes[index]))
                finder.Scan(routes[index], index);
        }
        for (int index = 0; index < routes.Length; index++)
        {
            if (IsInUse(routes[index]) && !solution.IsChanged(index))
                finder.Scan(routes[index], index);
        }

        bool mayAddRobot = solution.NewRobots < maxRobots;
        if (mayAddRobot && (solution.NewRobots < preferredRobots || !finder.ChooseBest().Exists))
            ScanIdleRobots(solution);
        return finder.ChooseBest();
    }

    private void ScanIdleRobots(Solution solution)
    {
        for (int index = 0; index < instance.EarlierRobots.Length; index++)
        {
            if (!IsInUse(solution.Routes[index]))
                finder.Scan(solution.Routes[index], index);
        }
        int emptyIndex = solution.FindOrAddEmptyRoute();
        finder.Scan(solution.Routes[emptyIndex], emptyIndex);
    }

    private static bool IsInUse(Route route) => route.Count > 0 || route.Robot.IsInService;
}
