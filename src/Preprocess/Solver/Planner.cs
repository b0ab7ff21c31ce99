using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Solver.Ants;
using Preprocess.Solver.Baseline;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Plans;
using Preprocess.Solver.Promises;
using Preprocess.Solver.Routes;
using Preprocess.Solver.Sisr;
using Preprocess.Solver.Ties;

namespace Preprocess.Solver;

/// <summary>
/// The entry point of the solver. Every solve has the same three steps:
/// <list type="number">
/// <item><see cref="InstanceBuilder"/> turns the problem into flat arrays.</item>
/// <item>
/// An algorithm builds a <see cref="Route"/> for each robot: <see cref="SisrSolver"/>, which is the default,
/// <see cref="Colony"/> or <see cref="NearestNeighbour"/>. <see cref="TieBreaker"/> finishes the default's routes.
/// </item>
/// <item><see cref="PlanBuilder"/> gives the routes their times, cells and cost.</item>
/// </list>
/// Between the first step and the last, times are plain whole milliseconds, since the inner loops do vector and bit
/// arithmetic on them. Their names end in "Ms", and a moment counts from midnight.
/// </summary>
internal static class Planner
{
    public const string Sisr = "sisr";
    public const string Baseline = "baseline";

    /// <summary>
    /// The share of a stated budget for each search that looks for room for orders despite the promises.
    /// </summary>
    private const double ServingShare = 0.25;

    public static IReadOnlyList<string> Algorithms { get; } =
    [Sisr, Baseline, .. Variant.All.Select(variant => variant.Name)];

    /// <summary>
    /// Cancelling does not throw, but returns the best plan so far. Progress is reported on the calling thread.
    /// </summary>
    public static RoutePlan Solve(
        RoutingProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    ) => SolveWithBaseline(problem, options, progress, cancellation).Plan;

    /// <summary>
    /// Does the same as <see cref="Solve"/>, and also gives the baseline's plan unless this is a replan.
    /// </summary>
    public static (RoutePlan Plan, RoutePlan? Baseline) SolveWithBaseline(
        RoutingProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        string algorithm = NameMatching.Normalize(options.Algorithm);
        CheckOptions(algorithm, options);
        var budget = Budget.Start(options, problem, cancellation);
        var instance = InstanceBuilder.Build(problem);
        var antVariant = Variant.All.FirstOrDefault(variant => variant.Name == algorithm);
        CheckAlgorithmSupports(instance, algorithm, isAntColony: antVariant is not null);

        if (problem.Replan is not null)
            return (Replan(instance, options, budget, progress), Baseline: null);

        var routes = NearestNeighbour.Solve(instance);
        var baseline = PlanBuilder.BuildForComparison(instance, routes, Baseline);
        if (algorithm == Sisr && instance.JobCount > 0)
        {
            routes = SisrSolver.Solve(instance, routes, options, budget, progress);
            routes = TieBreaker.Improve(instance, routes);
        }
        else if (antVariant is not null && instance.JobCount > 0)
        {
            var colonyRoutes = Colony.Solve(instance, antVariant, options, budget, progress);
            // If the baseline's routes are kept, the plan says so, so that it is never taken for the colony's work.
            if (colonyRoutes is null || CountUnserved(instance, colonyRoutes) > baseline.Unserved.Count)
                algorithm = Baseline;
            else
                routes = colonyRoutes;
        }
        return (PlanBuilder.Build(instance, routes, algorithm, options.Seed), baseline);
    }

    /// <summary>Returns the baseline's plan, to compare another plan with. Its parcels have no cells.</summary>
    public static RoutePlan SolveBaseline(RoutingProblem problem)
    {
        var instance = InstanceBuilder.Build(problem);
        return PlanBuilder.BuildForComparison(instance, NearestNeighbour.Solve(instance), Baseline);
    }

    private static RoutePlan Replan(
        Instance instance,
        SolveOptions options,
        Budget budget,
        IProgress<SolveProgress>? progress
    )
    {
        var promises = PromiseKeeper.For(instance, budget, options.Seed);
        var limited = promises?.Instance ?? instance;
        var routes = promises?.ServeAll(start =>
            SisrSolver.ServeMore(limited, start, options, budget.Times(budget.IsDefault ? 1 : ServingShare))
        )
            ?? WarmStart.FromEarlierPlan(instance);
        if (instance.JobCount > 0)
        {
            routes = budget.IsDefault
                ? DefaultReplan.Solve(limited, routes, options, budget, progress)
                : SisrSolver.Solve(limited, routes, options, budget, progress);
            routes = TieBreaker.Improve(limited, promises?.Tighten(routes) ?? routes);
            routes = promises?.RestoreTimes(routes) ?? routes;
        }

        var plan = PlanBuilder.Build(limited, routes, Sisr, options.Seed);
        return promises is null
            ? plan
            : plan with
            {
                BrokenPromises = BrokenPromises.Find(plan, instance.Problem, promises.CouldBeKeptAlone),
            };
    }

    private static void CheckOptions(string algorithm, SolveOptions options)
    {
        if (!Algorithms.Contains(algorithm))
        {
            string choices = string.Join(", ", Algorithms);
            throw new InputException($"There is no algorithm \"{options.Algorithm}\". Choose from {choices}.");
        }
        if (options.Threads < 1 || options.Iterations < 0 || options.TimeLimit < TimeSpan.Zero)
        {
            throw new InputException(
                "The number of threads must be at least 1, and the iterations and the time limit must not be negative."
            );
        }
    }

    private static void CheckAlgorithmSupports(Instance instance, string algorithm, bool isAntColony)
    {
        if (algorithm != Sisr && instance.Problem.Replan is not null)
            throw new InputException($"Only {Sisr} can start from an earlier plan. Leave out --algorithm.");
        if (isAntColony && instance.HasLoadings)
        {
            throw new InputException(
                $"The algorithm {algorithm} does not support a fixed fleet, a range, ready times, "
                    + $"a battery or a limit on waiting. Use {Sisr} instead."
            );
        }
    }

    private static int CountUnserved(Instance instance, IReadOnlyList<Route> routes) =>
        PlanBuilder.BuildForComparison(instance, routes, Baseline).Unserved.Count;
}
