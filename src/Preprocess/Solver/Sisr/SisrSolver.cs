namespace Preprocess.Solver.Sisr;

/// <summary>
/// Slack induction by string removals (Christiaens and Vanden Berghe 2020). Each thread runs a search of its own. They
/// meet only between rounds, so the result does not depend on how they are scheduled.
/// </summary>
internal static class SisrSolver
{
    private const int FirstSharingRound = Budget.Rounds * 6 / 10;
    private const int RoundsBetweenSharing = Budget.Rounds / 10;

    /// <summary>The result is never worse than <paramref name="fallback"/>, however early the search is stopped.</summary>
    public static IReadOnlyList<Route> Solve(
        Instance instance,
        IReadOnlyList<Route> fallback,
        SolveOptions options,
        Budget budget,
        IProgress<SolveProgress>? progress
    )
    {
        var seeder = new Random(options.Seed);
        int[] seeds = [.. Enumerable.Range(0, options.Threads).Select(_ => seeder.Next())];
        var searches = new Search[options.Threads];
        var threads = new ParallelOptions { MaxDegreeOfParallelism = options.Threads };
        Parallel.For(0, searches.Length, threads, i => searches[i] = new(instance, fallback, seeds[i], budget));

        for (int round = 0; round < Budget.Rounds && !budget.IsInterrupted; round++)
        {
            Parallel.For(0, searches.Length, threads, i => searches[i].Run(round, budget));
            var best = BestOf(searches);
            bool shareCost = round >= FirstSharingRound && round % RoundsBetweenSharing == 0;
            // A smaller fleet is shared at once; a lower cost only late, when the searches have had time to differ.
            var shared = shareCost ? best.Score : best.Score with { Cost = double.PositiveInfinity };
            foreach (var search in searches.Where(search => shared.Beats(search.Best.Score)))
                search.Adopt(best);
            double cost = best.Score.Cost - (instance.VisitPrice * best.Routes.Sum(route => route.Count));
            progress?.Report(new((round + 1.0) / Budget.Rounds, best.Robots, cost));
        }
        return [.. BestOf(searches).Routes];
    }

    private static BestPlan BestOf(Search[] searches) =>
        searches.Select(search => search.Best).Aggregate((best, next) => next.Score.Beats(best.Score) ? next : best);
}
