using Preprocess.Model;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// The search of a replan that the user has set no limit for. It starts from a good plan and somebody is waiting for
/// it, so it anneals briefly, and then for twice as long each time, until a run gains little.
/// </summary>
internal static class DefaultReplan
{
    private const int MaxRuns = 5;
    private const double MinRelativeGain = 0.01;

    public static IReadOnlyList<Route> Solve(
        Instance instance,
        IReadOnlyList<Route> routes,
        SolveOptions options,
        Budget budget,
        IProgress<SolveProgress>? progress
    )
    {
        var score = Solution.FromRoutes(instance, routes).Score;
        for (int run = 0; run < MaxRuns; run++)
        {
            var toBeat = score with { Cost = score.Cost - (MinRelativeGain * Math.Abs(score.Cost)) };
            var runProgress = progress is null ? null : new RunProgress(progress, run);
            routes = SisrSolver.Solve(
                instance,
                routes,
                options with
                {
                    Seed = unchecked(options.Seed + run),
                },
                budget.Times(1 << run),
                runProgress
            );
            score = Solution.FromRoutes(instance, routes).Score;
            if (!score.IsBetterThan(toBeat) || budget.IsInterrupted)
                break;
        }

        return routes;
    }

    private sealed class RunProgress(IProgress<SolveProgress> whole, int run) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) =>
            whole.Report(value with { Fraction = (run + value.Fraction) / MaxRuns });
    }
}
