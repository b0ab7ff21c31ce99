using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// One thread's search of a day that is not large. It tries to do with one robot fewer for as long as that may still
/// work, and then lowers the cost by simulated annealing.
/// </summary>
internal sealed class Search(Instance instance, RuinAndRecreate steps, CoolingSchedule cooling) : ISearch
{
    /// <summary>The share of iterations that the annealing aims to spend with a job left out, where it may.</summary>
    private const double TargetUnassignedShare = 0.5;
    private const double UnassignedPriceStep = 0.002;

    /// <summary>At this multiple of the temperature, the unassigned jobs are not going to find room again.</summary>
    private const double HopelessUnassignedPrice = 1e6;
    private const double UnassignedPriceResetDivisor = 100;

    private readonly FleetAttempts attempts = new(instance, steps.Best);
    private bool isMinimisingFleet;
    private double unassignedPrice;

    public BestSolution Best => steps.Best;

    public long Iterations { get; set; }

    public bool IsRelaxed => false;

    /// <summary>The annealing reaches its final temperature in <paramref name="lastRound"/>.</summary>
    public static Search StartFrom(Instance instance, IEnumerable<Route> routes, int seed, int lastRound)
    {
        var steps = RuinAndRecreate.StartFrom(instance, routes, new FastRandom(seed));
        return new Search(instance, steps, CoolingSchedule.ForStart(instance, lastRound));
    }

    public void Construct(Budget budget) => steps.Construct(budget);

    public void Restart(IEnumerable<Route> routes, int round)
    {
        steps.ContinueFrom(routes);
        cooling = CoolingSchedule.ForRestart(instance, round, cooling.LastRound);
    }

    public void ContinueFrom(BestSolution solution)
    {
        steps.ContinueFrom(solution.Routes);
        isMinimisingFleet = false;
    }

    public void RunRound(int round, Budget budget)
    {
        while (attempts.ShouldContinue(round))
        {
            if (!budget.Allows(round, Iterations))
                return;
            isMinimisingFleet = true;
            cooling = cooling with { FirstRound = round };
            RunFleetIteration(round);
        }
        // An attempt that failed has left jobs unassigned.
        if (isMinimisingFleet)
            ContinueFrom(Best);

        double meanLegCost = LegCosts.Mean(instance, steps.Current.Routes);
        double temperature = cooling.TemperatureIn(round, meanLegCost);
        unassignedPrice = Math.Max(unassignedPrice, meanLegCost);
        while (budget.Allows(round, Iterations))
            RunAnnealingIteration(temperature);
    }

    /// <summary>
    /// With the smallest fleet and hard windows or whole orders, few changes leave room for every job. Jobs may then
    /// stay unassigned, at a price that rises while some are and falls while none is.
    /// </summary>
    private void RunAnnealingIteration(double temperature)
    {
        Iterations++;
        if (unassignedPrice > HopelessUnassignedPrice * temperature)
        {
            ContinueFrom(Best);
            unassignedPrice /= UnassignedPriceResetDivisor;
        }

        bool mayLeaveOut = steps.IsFleetCapped && (instance.HasHardWindows || !instance.AllowsSplitting);
        double unassignedShare = mayLeaveOut && steps.Current.Unassigned.Count > 0 ? 1 : 0;
        double priceFactor = 1 + (UnassignedPriceStep * (unassignedShare - TargetUnassignedShare));
        unassignedPrice = Math.Max(temperature, unassignedPrice * priceFactor);
        steps.RunAnnealingIteration(temperature, mayLeaveOut ? unassignedPrice : null);
    }

    /// <summary>Ruins and recreates with one robot fewer than the best solution has.</summary>
    private void RunFleetIteration(int round)
    {
        Iterations++;
        int maxRobots = Best.NewRobots - 1;
        if (steps.Current.NewRobots > maxRobots)
        {
            attempts.Begin(round);
            steps.Current.RemoveShortestRoutes(maxRobots);
        }
        steps.RunFleetIteration(maxRobots);
        attempts.Record(steps.Current.Unassigned.Count);
    }
}
