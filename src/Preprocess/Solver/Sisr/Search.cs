using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// One thread's search. It tries to do with one robot fewer for as long as that may still work, and then lowers the
/// cost by simulated annealing.
/// </summary>
internal sealed class Search
{
    // Fleet minimisation ends by this round. An attempt that leaves several jobs out ends sooner.
    private const int FleetMinimisationRounds = Budget.Rounds / 2;
    private const int RoundsWithTwoJobsLeftOut = 20;
    private const int RoundsWithMoreJobsLeftOut = 8;

    /// <summary>The share of iterations that the annealing aims to spend with a job left out, where it may.</summary>
    private const double TargetUnassignedShare = 0.5;
    private const double UnassignedPriceStep = 0.002;

    /// <summary>At this multiple of the temperature, the unassigned jobs are not going to find room again.</summary>
    private const double HopelessUnassignedPrice = 1e6;
    private const double UnassignedPriceResetDivisor = 100;

    private readonly Instance instance;
    private readonly Random random;
    private readonly StringRemoval removal;
    private readonly GreedyInsertion insertion;
    private Solution current;
    private CoolingSchedule cooling;

    // The paper's absence counters say how often each job has been left out during fleet minimisation.
    private readonly long[] absences;
    private bool isMinimisingFleet;
    private int attemptStartRound;
    private int fewestUnassignedInAttempt = int.MaxValue;

    private double unassignedPrice;

    private Search(Instance instance, Solution start, CoolingSchedule cooling, Random random)
    {
        this.instance = instance;
        this.cooling = cooling;
        this.random = random;
        current = start;
        removal = new StringRemoval(instance, random);
        insertion = new GreedyInsertion(instance, random);
        absences = new long[instance.JobCount];
        Best = new BestSolution(instance);
    }

    public BestSolution Best { get; }

    /// <summary>The iterations that count against the budget so far.</summary>
    public long Iterations { get; set; }

    /// <summary>The annealing reaches its final temperature in <paramref name="lastRound"/>.</summary>
    public static Search StartFrom(Instance instance, IEnumerable<Route> routes, int seed, int lastRound)
    {
        var start = Solution.FromRoutes(instance, routes);
        var search = new Search(instance, start, CoolingSchedule.ForStart(instance, lastRound), new Random(seed));
        search.Best.KeepIfBetter(start);
        return search;
    }

    /// <summary>
    /// Builds a solution by insertion, and continues from it if it is better than the start. A replan instead inserts
    /// what its start lacks.
    /// </summary>
    public void Construct(Budget budget)
    {
        if (instance.Problem.Replan is null)
            current = Solution.FromRoutes(instance, []);
        insertion.Construct(current, budget);
        Accept();
        current = Solution.FromRoutes(instance, Best.Routes);
    }

    /// <summary>Continues from other routes, and starts the annealing again at its full temperature.</summary>
    public void Restart(IEnumerable<Route> routes, int round)
    {
        current = Solution.FromRoutes(instance, routes);
        cooling = CoolingSchedule.ForRestart(instance, round, cooling.LastRound);
        Best.KeepIfBetter(current);
    }

    /// <summary>Continues from the best solution of this search or of another.</summary>
    public void ContinueFrom(BestSolution solution)
    {
        current = Solution.FromRoutes(instance, solution.Routes);
        isMinimisingFleet = false;
        Best.KeepIfBetter(current);
    }

    public void RunRound(int round, Budget budget)
    {
        int minNewRobots = MinNewRobots();
        while (instance.RobotsFirst && Best.NewRobots > minNewRobots && round < FleetMinimisationEndRound())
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

        double meanLegCost = MeanLegCost();
        double temperature = cooling.TemperatureIn(round, meanLegCost);
        unassignedPrice = Math.Max(unassignedPrice, meanLegCost);
        while (budget.Allows(round, Iterations))
            RunAnnealingIteration(temperature);
    }

    private int MinNewRobots()
    {
        bool anyInService = instance.EarlierRobots.Any(robot => robot.IsInService);
        return Math.Max(anyInService ? 0 : 1, instance.Problem.FleetBound);
    }

    /// <summary>The closer an attempt has come to serving every job, the longer it may run.</summary>
    private int FleetMinimisationEndRound() =>
        fewestUnassignedInAttempt switch
        {
            <= 1 => FleetMinimisationRounds,
            2 => Math.Min(FleetMinimisationRounds, attemptStartRound + RoundsWithTwoJobsLeftOut),
            _ => Math.Min(FleetMinimisationRounds, attemptStartRound + RoundsWithMoreJobsLeftOut),
        };

    /// <summary>
    /// Ruins and recreates with one robot fewer than the best solution has. The result is accepted if it leaves out
    /// fewer jobs, or jobs that have been left out less often.
    /// </summary>
    private void RunFleetIteration(int round)
    {
        Iterations++;
        if (current.NewRobots >= Best.NewRobots)
            BeginFleetAttempt(round);

        int unassignedBefore = current.Unassigned.Count;
        long absencesBefore = SumAbsences();
        int seedJob = removal.Ruin(current);
        insertion.Recreate(current, seedJob, maxRobots: Best.NewRobots - 1, AcceptanceThreshold.None);
        if (current.Unassigned.Count < unassignedBefore || SumAbsences() < absencesBefore)
            Accept();
        else
            current.Undo();

        fewestUnassignedInAttempt = Math.Min(fewestUnassignedInAttempt, current.Unassigned.Count);
        foreach (int job in current.Unassigned.Jobs)
            absences[job]++;
    }

    private void BeginFleetAttempt(int round)
    {
        fewestUnassignedInAttempt = int.MaxValue;
        attemptStartRound = round;
        while (current.NewRobots >= Best.NewRobots)
            RemoveShortestRoute();
    }

    private void RemoveShortestRoute()
    {
        var routes = current.Routes;
        int shortest = -1;
        for (int index = 0; index < routes.Length; index++)
        {
            if (routes[index].UsesNewRobot && (shortest < 0 || routes[index].Count < routes[shortest].Count))
                shortest = index;
        }
        current.Remove(shortest, first: 1, routes[shortest].Count);
        current.Commit();
    }

    private long SumAbsences()
    {
        long sum = 0;
        foreach (int job in current.Unassigned.Jobs)
            sum += absences[job];
        return sum;
    }

    private void RunAnnealingIteration(double temperature)
    {
        Iterations++;
        // Drawing this first lets the recreate step give up as soon as its result is bound to be rejected.
        double allowedIncrease = -temperature * Math.Log(1 - random.NextDouble());
        bool isFleetCapped = instance.RobotsFirst && Best.ServesAll;
        if (unassignedPrice > HopelessUnassignedPrice * temperature)
        {
            ContinueFrom(Best);
            unassignedPrice /= UnassignedPriceResetDivisor;
        }

        // With the smallest fleet and hard windows or whole orders, few changes leave room for every job. Jobs may
        // then stay unassigned, at a price that rises while some are and falls while none is.
        bool mayLeaveOut = isFleetCapped && (instance.HasHardWindows || !instance.AllowsSplitting);
        var threshold = mayLeaveOut
            ? AcceptanceThreshold.ByPricedCost(current, allowedIncrease, unassignedPrice)
            : AcceptanceThreshold.ByScore(current, allowedIncrease);
        double unassignedShare = mayLeaveOut && current.Unassigned.Count > 0 ? 1 : 0;
        double priceFactor = 1 + (UnassignedPriceStep * (unassignedShare - TargetUnassignedShare));
        unassignedPrice = Math.Max(temperature, unassignedPrice * priceFactor);

        int seedJob = removal.Ruin(current);
        int maxRobots = isFleetCapped ? Best.NewRobots : GreedyInsertion.NoRobotLimit;
        if (insertion.Recreate(current, seedJob, maxRobots, threshold))
            Accept();
        else
            current.Undo();
    }

    private void Accept()
    {
        current.Commit();
        Best.KeepIfBetter(current);
    }

    /// <summary>
    /// Gives the scale of the temperature. It leaves out the price of robots, and also penalties unless driving is
    /// free, since both can be large and unavoidable.
    /// </summary>
    private double MeanLegCost()
    {
        double travelCost = 0;
        double penalty = 0;
        // Starting at 1 avoids a division by zero.
        double legs = 1;
        foreach (var route in current.Routes)
        {
            travelCost += instance.Prices.TravelPerMs * route.TravelMs;
            penalty += route.Penalty;
            legs += route.Count == 0 ? 0 : route.Count + 1;
        }
        return (travelCost > 0 ? travelCost : penalty) / legs;
    }
}
