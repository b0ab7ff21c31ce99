using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr.Decomposition;

/// <summary>How long the search of a part ran, and how its result ranks among other searches of that part.</summary>
internal readonly record struct PartOutcome(long Iterations, Score Rank);

/// <summary>
/// Advances the search of a whole day in epochs. Each epoch divides the current solution into parts, searches each as a
/// <see cref="Subproblem"/> on one of the threads, and joins the results. An iteration then scans only the nearby
/// routes, and the work of all threads adds up. Each part has its own random numbers and its own share of the budget,
/// so the result does not depend on how the threads are scheduled.
/// </summary>
internal sealed class Epochs(RuinAndRecreate whole, int threads, FastRandom random)
{
    /// <summary>An epoch is long enough to pay for setting up its parts, and short enough to mix them often.</summary>
    private const double IterationsPerJob = 20;
    private const double MaxShare = 0.01;

    // An epoch may take more of a small budget, so that it does not consist only of setting up.
    private const double MinIterationsPerJob = 0.5;
    private const double MaxShareOfSmallBudget = 0.05;

    /// <summary>
    /// Each copy of a part has its own travel times, so this limits the memory that many threads take.
    /// </summary>
    private const int MaxVisitsInCopies = 10_000;

    private readonly Instance instance = whole.Instance;
    private readonly Partition partition = new(whole.Instance, random);

    // The share of the budget that the next epoch gets.
    private double nextShare = 1.0 / Budget.Rounds;

    /// <summary>Searches one part until its budget is spent.</summary>
    public delegate PartOutcome PartSearch(RuinAndRecreate part, Budget budget);

    /// <summary>The iterations that the whole budget has for each job, at the rate of the last epoch.</summary>
    public double BudgetPerJob { get; private set; }

    /// <summary>Runs one epoch, and returns the iterations that it took for each thread.</summary>
    /// <param name="search">What to do with each part.</param>
    /// <param name="spareRobots">How many robots the parts of a limited fleet may add in all.</param>
    /// <param name="budget">The budget of the whole search.</param>
    /// <param name="iterationsDone">The iterations of each thread so far.</param>
    public long Run(PartSearch search, int spareRobots, Budget budget, long iterationsDone)
    {
        var parts = partition.Divide(whole.Current, threads, spareRobots);
        double share = Math.Min(nextShare, budget.ShareLeft(iterationsDone));

        // If there are more threads than parts, several search each part, and the best result is taken.
        int visits = parts.Sum(part => part.Routes.Sum(route => route.Count));
        int copies = Math.Max(1, Math.Min(threads / parts.Count, MaxVisitsInCopies / Math.Max(1, visits)));
        var results = new Result[parts.Count * copies];
        int[] seeds = Array.ConvertAll(results, _ => random.NextSeed());
        double shareOfEach = share * Math.Min(threads, results.Length) / results.Length;
        Parallel.For(0, results.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, i =>
        {
            var subproblem = Subproblem.Of(instance, parts[i / copies], whole.Current.Unassigned);
            var part = StartPart(subproblem, seeds[i]);
            var outcome = subproblem.WholeJobs.Length == 0 ? default : search(part, budget.Times(shareOfEach));
            results[i] = new Result(subproblem, part, subproblem.ToWhole(part.Current.Routes.ToArray()), outcome);
        });
        Join([.. results.Chunk(copies).Select(ofOnePart => ofOnePart.Aggregate(Better))]);

        double iterationsInAll = Math.Max(1, results.Sum(result => result.Outcome.Iterations));
        if (share > 0)
            BudgetPerJob = iterationsInAll / copies / instance.JobCount / share;
        double leastShare = Math.Min(MaxShareOfSmallBudget, MinIterationsPerJob / BudgetPerJob);
        nextShare = Math.Max(leastShare, Math.Min(MaxShare, IterationsPerJob / BudgetPerJob));
        return (long)Math.Ceiling(iterationsInAll / Math.Min(threads, results.Length));
    }

    private static Result Better(Result best, Result next) =>
        next.Outcome.Rank.IsBetterThan(best.Outcome.Rank) ? next : best;

    private RuinAndRecreate StartPart(Subproblem subproblem, int seed)
    {
        var part = new RuinAndRecreate(subproblem.Instance, subproblem.Start(), new FastRandom(seed))
        {
            Absences = Array.ConvertAll(subproblem.WholeJobs, job => whole.Absences[job]),
        };
        part.Best.KeepIfBetter(part.Current);
        return part;
    }

    private void Join(Result[] results)
    {
        // The parts were at their best at different moments, but they are independent, so those bests go together.
        var bests = results.Select(result => result.Search.Best.Score).ToList();
        if (!bests.Contains(Score.Worst) && bests.Aggregate(Score.Sum).IsBetterThan(whole.Best.Score))
        {
            var bestRoutes = results.SelectMany(result => result.Subproblem.ToWhole(result.Search.Best.Routes));
            whole.Best.KeepIfBetter(Solution.Of(instance, bestRoutes));
        }
        whole.ContinueFrom(Solution.Of(instance, results.SelectMany(result => result.Routes)));

        foreach (var result in results)
        {
            foreach (var (job, wholeJob) in result.Subproblem.WholeJobs.Index())
                whole.Absences[wholeJob] = Math.Max(whole.Absences[wholeJob], result.Search.Absences[job]);
        }
    }

    /// <summary>The search of one part, with its last routes as routes of the whole day.</summary>
    private sealed record Result(Subproblem Subproblem, RuinAndRecreate Search, Route[] Routes, PartOutcome Outcome);
}
