using Preprocess.Model;
using Preprocess.Solver.Ants;
using Preprocess.Solver.Baseline;
using Preprocess.Solver.Sisr;

namespace Preprocess.Solver;

/// <summary>The way in to every algorithm.</summary>
internal static class Planner
{
    public const string Sisr = "sisr";
    public const string Baseline = "baseline";

    public static IReadOnlyList<string> Algorithms { get; } = [Sisr, Baseline, .. Variant.All.Select(variant => variant.Name)];

    /// <summary>Cancelling does not throw: it returns the best plan so far. Progress is reported on the calling thread.</summary>
    public static Plan Solve(
        Problem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    )
    {
        string algorithm = Names.Fold(options.Algorithm);
        if (!Algorithms.Contains(algorithm))
            throw new InputException($"There is no algorithm \"{options.Algorithm}\". Choose from {string.Join(", ", Algorithms)}.");
        if (options.Threads < 1 || options.Iterations < 0 || options.TimeLimit < TimeSpan.Zero)
            throw new InputException("Threads must be 1 or more, and iterations and the time limit 0 or more.");

        var budget = new Budget(options, problem.Jobs.Count, cancellation);
        var instance = new Instance(problem);
        var routes = NearnessBaseline.Build(instance);
        if (Variant.All.FirstOrDefault(variant => variant.Name == algorithm) is { } ants && instance.JobCount > 0)
        {
            // The baseline stands in under its own name, so that it is never taken for the colony's work.
            var fallback = Evaluator.Price(instance, routes, Baseline, options.Seed);
            var plan = Colony.Solve(instance, ants, options, budget, progress);
            return plan is not null && plan.Unserved.Count <= fallback.Unserved.Count ? plan : fallback;
        }
        if (algorithm == Sisr && instance.JobCount > 0)
            routes = SisrSolver.Solve(instance, routes, options, budget, progress);
        return Evaluator.Price(instance, routes, algorithm, options.Seed);
    }
}
