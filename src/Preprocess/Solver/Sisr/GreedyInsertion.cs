using Preprocess.Solver.Instances;
using Preprocess.Solver.Sisr.Insertions;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// The recreate step. It inserts the unassigned jobs one by one, each in its cheapest place or places.
/// </summary>
internal sealed class GreedyInsertion(Instance instance, FastRandom random)
{
    private const double ChainFirstChance = 0.2;
    private const int MaxLateFailures = 100;

    private readonly JobInsertion insertion = new(instance, random);
    private readonly InsertionOrder order = new(instance, random);

    // Robots up to the fleet bound are needed anyway. If the fewest robots are wanted, any more are a last resort.
    private readonly int preferredRobots = instance.RobotsFirst
        ? instance.Problem.FleetBound
        : InsertionLimits.NoRobotLimit;

    /// <summary>
    /// Builds a first solution along a tour of the campus, and stops short if the budget is interrupted. If it
    /// <paramref name="savesRobots"/>, they are added in step with the load. If all were available at once, the first
    /// building would take them all, and the search is slow to untangle a full fleet.
    /// </summary>
    public void Construct(Solution solution, Budget budget, bool savesRobots)
    {
        var unassigned = solution.Unassigned;
        insertion.ChainedJobs.Clear();
        double totalUnits = 0;
        foreach (int job in unassigned.Jobs)
            totalUnits += instance.Units(unassigned.ParcelsOf(job));

        double unitsSoFar = 0;
        int lateFailures = 0;
        foreach (int job in order.AlongTour(unassigned))
        {
            bool isLate = budget.IsInterrupted;
            if (isLate && !IsWorthFinishing(job, lateFailures))
                continue;
            unitsSoFar += instance.Units(unassigned.ParcelsOf(job));
            int robotsSoFar = (int)Math.Min(preferredRobots, 1 + (preferredRobots * unitsSoFar / totalUnits));
            var limits = new InsertionLimits(
                savesRobots ? robotsSoFar : InsertionLimits.NoRobotLimit,
                InsertionLimits.NoRobotLimit
            );
            if (!insertion.TryInsert(solution, job, limits) && isLate)
                lateFailures++;
        }
        CompleteChainedJobs(solution, InsertionLimits.NoRobotLimit);
        solution.RemovePartlyServedJobs();
    }

    /// <summary>Inserts one job. If the result is false, the caller has to undo the solution.</summary>
    public bool TryInsertWhole(Solution solution, int job) =>
        insertion.TryInsert(solution, job, new InsertionLimits(preferredRobots, InsertionLimits.NoRobotLimit));

    /// <summary>Returns whether the result meets the threshold, and gives up as soon as it no longer can.</summary>
    public bool Recreate(Solution solution, int seedJob, int maxRobots, AcceptanceThreshold threshold)
    {
        insertion.ChainedJobs.Clear();
        var jobs = order.Draw(solution.Unassigned, seedJob, mayIgnoreBacklog: instance.HasFixedFleet, out var ignored);
        long leftOutWeight = 0;
        foreach (int job in ignored)
            leftOutWeight += instance.PriorityWeights[job];
        SometimesBeginWithChain(solution, maxRobots);
        foreach (int job in jobs)
        {
            // A chain may have served jobs that were counted as left out.
            double maxCost =
                insertion.ChainedJobs.Count == 0
                    ? threshold.MaxExtraCost(solution.Score, leftOutWeight)
                    : double.PositiveInfinity;
            var limits = new InsertionLimits(preferredRobots, maxRobots) { MayBlink = true, MaxCost = maxCost };
            if (!insertion.TryInsert(solution, job, limits))
                leftOutWeight += instance.PriorityWeights[job];
            var scoreIfRestWereFree = solution.Score with { UnassignedWeight = leftOutWeight };
            if (insertion.ChainedJobs.Count == 0 && !threshold.IsMetBy(scoreIfRestWereFree))
                return false;
        }
        CompleteChainedJobs(solution, maxRobots);
        return threshold.IsMetBy(solution.Score);
    }

    /// <summary>
    /// Inserts only the parcels that cost less than leaving them out. Returns whether the cost and the price of what is
    /// left out are together below a limit, and gives up as soon as they cannot be.
    /// </summary>
    public bool RecreateAtPrices(Solution solution, int seedJob, int maxRobots, AbsencePrices prices, double costToBeat)
    {
        var unassigned = solution.Unassigned;
        insertion.ChainedJobs.Clear();
        var jobs = order.Draw(unassigned, seedJob, mayIgnoreBacklog: true, out var ignored);
        SometimesBeginWithChain(solution, maxRobots);
        double leftOutPrice = prices.Of(ignored, unassigned);
        foreach (int job in jobs)
        {
            long units = instance.Units(unassigned.ParcelsOf(job));
            double price = prices.Of(job, units);
            var limits = new InsertionLimits(maxRobots, maxRobots)
            {
                MayBlink = true,
                MaxCost = Math.Min(price, costToBeat - solution.Cost - leftOutPrice),
                MaxCostPerUnit = price / units,
            };
            if (!insertion.TryInsert(solution, job, limits))
                leftOutPrice += prices.Of(job, instance.Units(unassigned.ParcelsOf(job)));
            if (solution.Cost + leftOutPrice >= costToBeat)
                return false;
        }
        return true;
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
        if (!backlog.IsEmpty && random.NextDouble() < ChainFirstChance)
            insertion.TryInsertChain(solution, backlog[random.Next(backlog.Length)], maxRobots);
    }

    /// <summary>A job may have had its turn before a chain took one of its parcels.</summary>
    private void CompleteChainedJobs(Solution solution, int maxRobots)
    {
        // Chains that are inserted from here on are not followed up, because they could undo each other for ever.
        int count = insertion.ChainedJobs.Count;
        for (int i = 0; i < count; i++)
            insertion.TryInsert(solution, insertion.ChainedJobs[i], new InsertionLimits(preferredRobots, maxRobots));
    }
}
