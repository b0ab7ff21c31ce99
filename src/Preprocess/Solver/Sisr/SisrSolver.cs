using Preprocess.Model;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Plans;
using Preprocess.Solver.Routes;
using Preprocess.Solver.Sisr.Decomposition;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// The default solver: slack induction by string removals (SISR, Christiaens and Vanden Berghe 2020). Each iteration
/// ruins the solution by removing a few strings of consecutive visits near one job (<see cref="StringRemoval"/>), and
/// recreates it by inserting the removed jobs where they cost least (<see cref="GreedyInsertion"/>). A
/// <see cref="Search"/> uses these iterations first to minimise the fleet, and then to lower the cost by simulated
/// annealing.
/// <para>
/// Each thread runs a search of its own. The searches exchange solutions only between the rounds of the
/// <see cref="Budget"/>, so the result does not depend on how the threads are scheduled.
/// </para>
/// </summary>
internal sealed class SisrSolver
{
    private const int FirstCostSharingRound = Budget.Rounds * 6 / 10;
    private const int RoundsBetweenCostSharing = Budget.Rounds / 10;
    private const int RoundsWithoutGain = Budget.Rounds / 4;
    private const int FirstTimeOnlyRound = Budget.Rounds / 20;
    private const int LastTimeOnlyRound = Budget.Rounds * 6 / 10;

    private readonly Instance instance;
    private readonly Budget budget;
    private readonly IProgress<SolveProgress>? progress;
    private readonly Random seeds;
    private readonly ParallelOptions threads;
    private ISearch[] searches = [];
    private (Score Score, RoutePlan Plan)? lastMeasured;

    private SisrSolver(Instance instance, SolveOptions options, Budget budget, IProgress<SolveProgress>? progress)
    {
        this.instance = instance;
        this.budget = budget;
        this.progress = progress;
        seeds = new Random(options.Seed);
        threads = new ParallelOptions { MaxDegreeOfParallelism = options.Threads };
    }

    /// <summary>The result is never worse than <paramref name="start"/>, however early the search is stopped.</summary>
    public static IReadOnlyList<Route> Solve(
        Instance instance,
        IReadOnlyList<Route> start,
        SolveOptions options,
        Budget budget,
        IProgress<SolveProgress>? progress
    ) => new SisrSolver(instance, options, budget, progress).Run(start);

    /// <summary>
    /// Searches only for room for the jobs that <paramref name="start"/> leaves out. It returns the routes as they were
    /// when the last of them came in, so that nothing else has moved further than it had to.
    /// </summary>
    public static IReadOnlyList<Route> ServeMore(
        Instance instance,
        IReadOnlyList<Route> start,
        SolveOptions options,
        Budget budget
    ) => new SisrSolver(instance, options, budget, progress: null).RunUntilAllAreServed(start);

    private Route[] RunUntilAllAreServed(IReadOnlyList<Route> start)
    {
        searches = StartSearches(instance, start, lastRound: Budget.Rounds - 1);
        Parallel.ForEach(searches, threads, search => search.Construct(budget));
        var fullest = Solution.FromRoutes(instance, BestOf(searches).Routes);
        for (int round = 0; round < Budget.Rounds && fullest.Unassigned.Count > 0 && !budget.IsInterrupted; round++)
        {
            RunRound(searches, round);
            if (BestOf(searches).Score.UnassignedWeight < fullest.Unassigned.Weight)
                fullest = Solution.FromRoutes(instance, BestOf(searches).Routes);
        }

        return [.. fullest.Routes];
    }

    private Route[] Run(IReadOnlyList<Route> start)
    {
        searches = StartSearches(instance, start, lastRound: Budget.Rounds - 1);
        Parallel.ForEach(searches, threads, search => search.Construct(budget));
        var constructed = Solution.FromRoutes(instance, BestOf(searches).Routes);
        var lastGain = (Round: FirstCostSharingRound, Score: constructed.Score);
        for (int round = 0; round < Budget.Rounds && !budget.IsInterrupted; round++)
        {
            // While the annealing is hot, it is not expected to better the best solution.
            if (IsRealGain(BestOf(searches).Score, lastGain.Score) || searches.Any(search => search.IsRelaxed))
                lastGain = (Math.Max(round, FirstCostSharingRound), BestOf(searches).Score);
            if (budget.IsDefault && round >= lastGain.Round + RoundsWithoutGain)
                break;

            if (round == FirstTimeOnlyRound && instance.HasFixedFleet && !BestOf(searches).ServesAll)
                round = RunTimeOnlyRounds(round);
            RunRound(searches, round);
        }
        var best = BestOf(searches);
        bool keepsEarlierPlan = instance.Problem.Replan is not null && !IsRealGain(best.Score, constructed.Score);
        return keepsEarlierPlan ? [.. constructed.Routes] : [.. best.Routes];
    }

    /// <summary>
    /// The annealing shuffles ties, so a replan takes its result only for a gain beyond the rounding of the legs to
    /// whole milliseconds.
    /// </summary>
    private bool IsRealGain(Score score, Score start)
    {
        double roundingCost = instance.Prices.TravelPerMs * instance.JobCount;
        return (score with { Cost = score.Cost + roundingCost }).IsBetterThan(start);
    }

    private ISearch[] StartSearches(Instance priced, IReadOnlyList<Route> start, int lastRound)
    {
        int threadCount = threads.MaxDegreeOfParallelism;
        if (Partition.SuitsDay(priced))
            return [DecomposedSearch.StartFrom(priced, start, seeds.Next(), lastRound, threadCount)];

        var started = new ISearch[threadCount];
        for (int i = 0; i < started.Length; i++)
            started[i] = Search.StartFrom(priced, start, seeds.Next(), lastRound);
        return started;
    }

    /// <summary>
    /// Serving orders comes before cost, and detours to meet soft time windows use up the shift. So a fixed fleet that
    /// leaves orders out minimises only its time, until it serves all or these rounds are over. Returns the next round.
    /// </summary>
    private int RunTimeOnlyRounds(int round)
    {
        var timeOnly = instance with { Prices = Prices.TimeOnly };
        Route[] start = [.. BestOf(searches).Routes.Select(route => route.CopyFor(timeOnly))];
        var timeOnlySearches = StartSearches(timeOnly, start, LastTimeOnlyRound);
        foreach (var (search, timeOnlySearch) in searches.Zip(timeOnlySearches))
        {
            timeOnlySearch.Iterations = search.Iterations;
            timeOnlySearch.Restart(start, round);
        }

        while (round <= LastTimeOnlyRound && !BestOf(timeOnlySearches).ServesAll && !budget.IsInterrupted)
        {
            RunRound(timeOnlySearches, round);
            round++;
        }

        var result = BestOf(timeOnlySearches);
        bool servesMore = result.Score.UnassignedWeight < BestOf(searches).Score.UnassignedWeight;
        foreach (var (search, timeOnlySearch) in searches.Zip(timeOnlySearches))
        {
            search.Iterations = timeOnlySearch.Iterations;
            if (servesMore)
                search.Restart(result.Routes.Select(route => route.CopyFor(instance)), round);
        }
        return round;
    }

    private void RunRound(ISearch[] running, int round)
    {
        Parallel.ForEach(running, threads, search => search.RunRound(round, budget));

        // A solution that serves more or needs fewer robots is shared at once. One that only costs less is shared
        // late, when the searches have had time to differ.
        var best = BestOf(running);
        bool sharesCost = round >= FirstCostSharingRound && round % RoundsBetweenCostSharing == 0;
        var sharedScore = sharesCost ? best.Score : best.Score with { Cost = double.PositiveInfinity };
        foreach (var search in running)
        {
            if (sharedScore.IsBetterThan(search.Best.Score))
                search.ContinueFrom(best);
        }
        progress?.Report(MeasureProgress(BestOf(searches), Budget.FractionAfter(round)));
    }

    /// <summary>
    /// A score includes token prices and lacks the work done before a replan, so it is not the plan's cost. A replan
    /// has to build the plan, which is slow, so it does that only when the best solution has changed.
    /// </summary>
    private SolveProgress MeasureProgress(BestSolution best, double fraction)
    {
        if (instance.Problem.Replan is null)
        {
            int visits = best.Routes.Sum(route => route.Jobs[1..^1].ToArray().Count(job => !instance.IsLoading(job)));
            return new SolveProgress(fraction, best.NewRobots, best.Score.Cost - (instance.Prices.Visit * visits));
        }
        if (lastMeasured?.Score != best.Score)
            lastMeasured = (best.Score, PlanBuilder.BuildForComparison(instance, [.. best.Routes], Planner.Sisr));
        var plan = lastMeasured.Value.Plan;
        return new SolveProgress(fraction, plan.Robots, plan.Cost);
    }

    private static BestSolution BestOf(ISearch[] candidates) =>
        candidates
            .Select(search => search.Best)
            .Aggregate((best, next) => next.Score.IsBetterThan(best.Score) ? next : best);
}
