using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr.Decomposition;

/// <summary>
/// The search of a large day, in which all threads work on one solution in <see cref="Epochs"/>. A large day has no
/// time to anneal a solution that fleet minimisation has shuffled. So it removes robots with the cost in view, and
/// leaves their jobs out at <see cref="AbsencePrices"/> that rise until all are back. A fleet that is filled to its
/// bound is annealed in the same way, with a few jobs left out until late in the search.
/// </summary>
internal sealed class DecomposedSearch : ISearch
{
    /// <summary>An attempt of fleet minimisation removes one in so many robots, and at least one.</summary>
    private const int RobotsPerRemoval = 50;

    // The margins of the absence prices are multiples of the mean cost of a leg.
    private const double InitialMargin = 3;
    private const double MinMargin = 0.1;
    private const double CompellingMargin = 100;
    private const double MaxMargin = 10_000;
    private const double MarginRiseInAttempt = 2;
    private const double MarginChangePerRound = 0.3;

    /// <summary>
    /// In fleet minimisation, each iteration for which a job is left out adds this share to its margin.
    /// </summary>
    private const double AbsenceShareInAttempt = 0.002;

    /// <summary>In annealing, the same adds this many legs, divided by the budget's iterations for each job.</summary>
    private const double AbsenceLegsInBudget = 2;
    private const double MinBudgetPerJob = 100;

    /// <summary>If the fleet bound was not reached before this round, it might not be reached a second time.</summary>
    private const int LastRoundToRelax = 35;

    /// <summary>A fleet whose cells are less full than this has enough room to move in.</summary>
    private const double MinLoadToRelax = 0.97;
    private const double InitialShareLeftOut = 0.06;
    private const double ProgressWithNoneLeftOut = 0.8;
    private const int RoundsBetweenCompletions = 10;

    private readonly Instance instance;
    private readonly RuinAndRecreate whole;
    private readonly Epochs epochs;
    private readonly FleetAttempts attempts;
    private CoolingSchedule cooling;
    private Phase phase = Phase.FleetMinimisation;
    private int maxRobots;
    private double margin;

    private DecomposedSearch(Instance instance, RuinAndRecreate whole, Epochs epochs, CoolingSchedule cooling)
    {
        this.instance = instance;
        this.whole = whole;
        this.epochs = epochs;
        this.cooling = cooling;
        attempts = new FleetAttempts(instance, whole.Best);
    }

    private enum Phase
    {
        FleetMinimisation,
        RelaxedAnnealing,
        Annealing,
    }

    public BestSolution Best => whole.Best;

    public long Iterations { get; set; }

    public bool IsRelaxed => phase == Phase.RelaxedAnnealing;

    /// <summary>The annealing reaches its final temperature in <paramref name="lastRound"/>.</summary>
    public static DecomposedSearch StartFrom(
        Instance instance,
        IEnumerable<Route> routes,
        int seed,
        int lastRound,
        int threads
    )
    {
        var random = new FastRandom(seed);
        var whole = RuinAndRecreate.StartFrom(instance, routes, random);
        var cooling = CoolingSchedule.ForStart(instance, lastRound);
        return new DecomposedSearch(instance, whole, new Epochs(whole, threads, random), cooling);
    }

    public void Construct(Budget budget) => whole.Construct(budget);

    public void Restart(IEnumerable<Route> routes, int round)
    {
        whole.ContinueFrom(routes);
        cooling = CoolingSchedule.ForRestart(instance, round, cooling.LastRound);
    }

    public void ContinueFrom(BestSolution solution) => whole.ContinueFrom(solution.Routes);

    public void RunRound(int round, Budget budget)
    {
        while (budget.Allows(round, Iterations))
        {
            if (phase == Phase.FleetMinimisation && !attempts.ShouldContinue(round))
                BeginAnnealing(round, budget);

            if (phase == Phase.FleetMinimisation)
                MinimiseFleet(round, budget);
            else if (phase == Phase.RelaxedAnnealing)
                AnnealRelaxed(round, budget);
            else
                Anneal(round, budget);
        }

        // The best solution has to keep up with a relaxed one, in case the search ends before all jobs are back.
        bool isDue = (round + 1) % RoundsBetweenCompletions == 0 || budget.IsInterrupted;
        if (phase != Phase.Annealing && isDue)
            whole.KeepCompletedCopy();
    }

    private static PartOutcome AnnealPart(RuinAndRecreate part, double temperature, Budget budget)
    {
        long iterations = 0;
        for (; budget.Allows(iterations); iterations++)
            part.RunAnnealingIteration(temperature);
        return new PartOutcome(iterations, part.Current.Score);
    }

    private double LegCost() => LegCosts.MeanBetweenVisits(instance, whole.Current.Routes);

    private double Temperature(int round) => cooling.ForBudget(epochs.BudgetPerJob).TemperatureIn(round, LegCost());

    private void MinimiseFleet(int round, Budget budget)
    {
        if (whole.Current.NewRobots >= Best.NewRobots)
        {
            attempts.Begin(round);
            maxRobots = Math.Max(attempts.MinRobots, Best.NewRobots - Math.Max(1, Best.NewRobots / RobotsPerRemoval));
            whole.Current.RemoveShortestRoutes(maxRobots);
            margin = InitialMargin;
        }
        cooling = cooling with { FirstRound = round };
        double rounds = RunRelaxedEpoch(round, budget, legsPerAbsence: AbsenceShareInAttempt * margin);

        // The time of an attempt runs only while it makes no progress even at a very high price.
        if (margin < CompellingMargin || whole.Current.Unassigned.Count < attempts.FewestUnassigned)
            attempts.Prolong(round + (int)rounds);
        attempts.Record(whole.Current.Unassigned.Count);
        margin = Math.Min(MaxMargin, margin * Math.Pow(MarginRiseInAttempt, Math.Max(1, rounds / 2)));
    }

    private void BeginAnnealing(int round, Budget budget)
    {
        whole.KeepCompletedCopy();
        whole.ContinueFrom(Best.Routes);
        cooling = cooling with { FirstRound = round };
        bool isAtBound = instance.RobotsFirst && Best.ServesAll && Best.NewRobots <= attempts.MinRobots;
        bool isFleetFull = isAtBound && TripsOfLoad() >= MinLoadToRelax * Best.NewRobots;
        bool relaxes = isFleetFull && round <= LastRoundToRelax && instance.Problem.Replan is null;
        phase = relaxes ? Phase.RelaxedAnnealing : Phase.Annealing;
        if (!relaxes)
            return;

        // Routes that were built with robots to spare are a much better start than those that had to be filled.
        maxRobots = Best.NewRobots;
        margin = InitialMargin;
        Array.Clear(whole.Absences);
        var prices = new AbsencePrices(instance, whole.Absences, margin * LegCost(), costOfAbsence: 0);
        whole.ConstructFreely(budget);
        var free = whole.Current;
        free.RemoveShortestRoutes(maxRobots);
        if (budget.IsInterrupted || prices.CostOf(free) > Best.Score.Cost)
            whole.ContinueFrom(Best.Routes);
    }

    /// <summary>Gives the fleet bound before it is rounded up.</summary>
    private double TripsOfLoad()
    {
        int[] parcels = new int[instance.CountsLength];
        for (int job = 0; job < instance.JobCount; job++)
            ParcelCounts.Add(parcels, instance.DemandOf(job));

        double trips = 0;
        foreach (int[] ofOneDirection in parcels.Chunk(instance.SizeCount))
        {
            double units = 0;
            for (int size = 0; size < instance.SizeCount; size++)
            {
                units += ofOneDirection[size] * instance.UnitsOfSize[size];
                trips = Math.Max(trips, units / Math.Max(1, instance.Capacity[size]));
            }
        }
        return trips;
    }

    /// <summary>Steers the margin so that ever fewer jobs are left out.</summary>
    private void AnnealRelaxed(int round, Budget budget)
    {
        double rounds = RunRelaxedEpoch(
            round,
            budget,
            legsPerAbsence: AbsenceLegsInBudget / Math.Max(MinBudgetPerJob, epochs.BudgetPerJob)
        );

        double progressLeft = 1 - (cooling.ProgressIn(round) / ProgressWithNoneLeftOut);
        int leftOut = whole.Current.Unassigned.Count;
        if (progressLeft <= 0 && leftOut == 0)
            phase = Phase.Annealing;
        double target = InitialShareLeftOut * instance.JobCount * progressLeft * progressLeft;
        double excess = progressLeft <= 0 ? 1 : Math.Clamp(Math.Log((leftOut + 1) / (target + 1)), -1, 1);
        margin = Math.Clamp(margin * Math.Exp(excess * rounds * MarginChangePerRound), MinMargin, MaxMargin);
    }

    /// <summary>Returns the number of rounds that it took, which need not be whole.</summary>
    private double RunRelaxedEpoch(int round, Budget budget, double legsPerAbsence)
    {
        double temperature = Temperature(round);
        double marginCost = margin * LegCost();
        double absenceCost = legsPerAbsence * LegCost();
        PartOutcome SearchPart(RuinAndRecreate part, Budget partBudget)
        {
            // An attempt may fail, so it lets the parts that it does not concern lower their cost.
            if (!IsRelaxed && part.Current.Unassigned.Count == 0)
                return AnnealPart(part, temperature, partBudget);

            var prices = new AbsencePrices(part.Instance, part.Absences, marginCost, absenceCost);
            long iterations = 0;
            for (; partBudget.Allows(iterations); iterations++)
                part.RunRelaxedIteration(temperature, maxRobots: part.Instance.Problem.FleetBound, prices);
            return new PartOutcome(
                iterations,
                new Score(UnassignedWeight: 0, RankedRobots: 0, prices.CostOf(part.Current))
            );
        }

        double shareBefore = budget.ShareLeft(Iterations);
        Iterations += epochs.Run(SearchPart, maxRobots - whole.Current.NewRobots, budget, Iterations);

        // There may be room for a job in another part than its own.
        whole.InsertAtPrices(maxRobots, new AbsencePrices(instance, whole.Absences, marginCost, absenceCost));
        return Budget.Rounds * (shareBefore - budget.ShareLeft(Iterations));
    }

    private void Anneal(int round, Budget budget)
    {
        double temperature = Temperature(round);
        int spareRobots = instance.HasFixedFleet ? instance.MaxNewRobots - whole.Current.NewRobots : 0;
        Iterations += epochs.Run(
            (part, partBudget) => AnnealPart(part, temperature, partBudget),
            spareRobots,
            budget,
            Iterations
        );

        // A part of a full fleet may have dropped its share of a job that is split.
        whole.Current.RemovePartlyServedJobs();
        whole.Current.Commit();
    }
}
