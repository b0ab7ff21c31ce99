using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr.Insertions;

/// <summary>What the insertion of one job may do.</summary>
/// <param name="PreferredRobots">Beyond this number, a robot is added only if the job fits nowhere else.</param>
/// <param name="MaxRobots">The limit on the new robots of the solution.</param>
internal readonly record struct InsertionLimits(int PreferredRobots, int MaxRobots)
{
    public const int NoRobotLimit = int.MaxValue;

    public bool MayBlink { get; init; }

    /// <summary>No place that costs this much is of any use.</summary>
    public double MaxCost { get; init; } = double.PositiveInfinity;

    /// <summary>If this is set, parcels that cost more for each unit are better left out.</summary>
    public double? MaxCostPerUnit { get; init; }
}

/// <summary>Inserts one job into a solution, in its cheapest place or places.</summary>
internal sealed class JobInsertion(Instance instance, FastRandom random)
{
    /// <summary>If a place costs this much driving more than its estimate, the others are priced exactly.</summary>
    private const double EstimateToleranceInTravelMs = 60_000;

    private readonly InsertionFinder finder = new(instance, random);
    private readonly ChainInsertion chains = new(instance, random);
    private int[] routesWithRoom = [];

    /// <summary>The jobs that were inserted as links of another job's chain, and may have parcels left.</summary>
    public List<int> ChainedJobs { get; } = [];

    /// <summary>Inserts a job in one or more parts, and returns whether all of it was inserted.</summary>
    public bool TryInsert(Solution solution, int job, in InsertionLimits limits)
    {
        var unassignedParcels = solution.Unassigned.ParcelsOf(job);
        int availableRobots = Math.Min(limits.MaxRobots, instance.MaxNewRobots);
        double maxCost = limits.MaxCost;
        bool simulates = false;
        while (ParcelCounts.Total(unassignedParcels) > 0)
        {
            finder.Begin(job, unassignedParcels, limits.MayBlink, simulates, maxCost);
            var insertion = FindBestInsertion(solution, limits.PreferredRobots, availableRobots);
            if (insertion.CostPerUnit > limits.MaxCostPerUnit)
                return false;

            if (insertion.Exists && TryApply(solution, job, insertion, simulates))
            {
                maxCost -= insertion.Cost;
                simulates = false;
            }
            else if (insertion.Exists && !simulates)
            {
                // The segments allowed a place that the route then refused, so the slow and exact search has a turn.
                simulates = true;
            }
            else if (double.IsFinite(maxCost))
            {
                // A chain is for a job that fits nowhere, and not for one whose places all cost too much.
                if (!chains.MayHelp(job) || FitsIdleRobot(solution, job, availableRobots))
                    return false;
                maxCost = double.PositiveInfinity;
                simulates = false;
            }
            else if (TryInsertChain(solution, job, availableRobots))
            {
                simulates = false;
            }
            else
            {
                // Part of an order is of no use, unless the limit on robots is only temporary.
                if (limits.MaxRobots == InsertionLimits.NoRobotLimit && instance.MaySplit(job))
                    solution.RemoveAllVisitsTo(job);
                return false;
            }
        }
        return true;
    }

    /// <inheritdoc cref="ChainInsertion.TryInsert"/>
    public bool TryInsertChain(Solution solution, int job, int maxRobots)
    {
        if (chains.TryInsert(solution, job, Math.Min(maxRobots, instance.MaxNewRobots)) is not { } chain)
            return false;
        ChainedJobs.AddRange(chain);
        return true;
    }

    private static bool IsInUse(Route route) => route.Count > 0 || route.Robot.IsInService;

    private bool FitsIdleRobot(Solution solution, int job, int maxRobots)
    {
        if (solution.NewRobots >= maxRobots)
            return false;
        finder.Begin(job, solution.Unassigned.ParcelsOf(job), mayBlink: false, simulate: false);
        ScanIdleRobots(solution);
        return finder.ChooseBest().Exists;
    }

    private bool TryApply(Solution solution, int job, in Insertion insertion, bool wasSimulated)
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
            if (finder.MayHaveRoom(routes[index]) && IsInUse(routes[index]))
                finder.Scan(routes[index], index);
        }
        foreach (int index in FindRoutesWithRoom(routes))
        {
            if (IsInUse(routes[index]) && !solution.IsChanged(index))
                finder.Scan(routes[index], index);
        }

        bool mayAddRobot = solution.NewRobots < maxRobots;
        if (mayAddRobot && (solution.NewRobots < preferredRobots || !finder.ChooseBest().Exists))
            ScanIdleRobots(solution);
        return finder.ChooseBest();
    }

    /// <summary>It writes every index and counts only some, which takes no branch.</summary>
    private ReadOnlySpan<int> FindRoutesWithRoom(ReadOnlySpan<Route> routes)
    {
        if (routesWithRoom.Length < routes.Length)
            routesWithRoom = new int[2 * routes.Length];
        int[] indexes = routesWithRoom;
        int count = 0;
        for (int index = 0; index < routes.Length; index++)
        {
            indexes[count] = index;
            count += finder.MayHaveRoom(routes[index]) ? 1 : 0;
        }
        return indexes.AsSpan(0, count);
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
}
