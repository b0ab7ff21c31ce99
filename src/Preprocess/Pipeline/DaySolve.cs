using Preprocess.Demand;
using Preprocess.Ingest.Orders;
using Preprocess.Model;
using Preprocess.Solver;
using Preprocess.Store;
using Preprocess.Verify;

namespace Preprocess.Pipeline;

/// <summary>A plan, its independent check, and the nearness baseline for the same day. Metres are null for a brought matrix.</summary>
internal sealed record Solved(
    StoredPlan Stored,
    Problem Problem,
    CheckResult Check,
    Plan Baseline,
    double? Metres,
    IReadOnlyList<string> Warnings
);

/// <summary>Runs orders, demand and solver in order. It reads the times that it needs at once, so that solving holds no database open.</summary>
internal sealed class DaySolve
{
    private readonly IReadOnlyList<Order> orders;
    private readonly Problem problem;
    private readonly List<string> warnings = [];

    public DaySolve(string ordersPath, Setting? depot, SolveRules rules, CampusView campus)
    {
        int home =
            depot?.StopAmong(campus.Stops)
            ?? throw InputException.At(
                ordersPath,
                null,
                "no depot is set for these orders.",
                "Add \"depot:\" to the pipeline file, or give --depot STOP."
            );
        orders = OrderReader.Read(ordersPath, rules.Cells, new(campus.Stops), out var ignored);
        if (ignored.Count > 0)
            warnings.Add($"{ordersPath}: these columns are ignored: {string.Join(", ", ignored)}.");
        var rows = campus.Stops.Index().ToDictionary(stop => stop.Item.Key, stop => stop.Index);
        problem = ProblemBuilder.Build(orders, campus.TimesAmong(campus.Stops[home].Key, orders.Select(order => order.Stop)), rules);

        var stopOf = orders.ToDictionary(order => order.Id, order => campus.Stops[rows[order.Stop]]);
        problem = problem with
        {
            Unserved =
            [
                .. problem.Unserved.Select(unserved =>
                    stopOf[unserved.OrderId] is { Reachable: false, Cause: { } cause }
                        ? unserved with
                        {
                            Reason = $"{unserved.Reason} {campus.Findings[cause].Message}",
                        }
                        : unserved
                ),
            ],
        };
        if (
            orders.Where(order => order.LatestS < rules.ShiftStartS || order.EarliestS > rules.ShiftEndS).ToList()
            is [var first, ..] outside
        )
        {
            warnings.Add(
                $"The window of {Prose.Count(outside.Count, "order")}, such as {first.Id}, lies wholly outside the shift "
                    + $"({Clock.Format(rules.ShiftStartS)} to {Clock.Format(rules.ShiftEndS)}). Write afternoon times as 13:00 or 1:00 PM."
            );
        }
        if (problem.Jobs.Count(job => problem.Times.Stops[job.Stop].Guessed) is var guessed and > 0)
            warnings.Add(
                $"{Prose.Count(guessed, "order")} can be reached only through something guessed; preprocess inspect lists the guesses."
            );
    }

    public IReadOnlyList<Order> Orders => orders;

    public Problem Problem => problem;

    public IReadOnlyList<string> Warnings => warnings;

    public Solved Solve(SolveOptions options, IProgress<SolveProgress>? progress, CancellationToken cancel)
    {
        var plan = Planner.Solve(problem, options, progress, cancel);
        var baseline =
            plan.Algorithm == Planner.Baseline
                ? plan
                : Planner.Solve(problem, new() { Algorithm = Planner.Baseline }, cancellation: CancellationToken.None);
        var check = PlanCheck.Check(plan, orders, problem.Times, problem.Rules);
        if (!check.Passed)
            throw new InvalidOperationException($"The solver's plan fails its own check, so it was not stored: {check.BrokenRules[0]}");
        return new(
            new(0, problem.Times.Stops[0].Key, problem.Rules, orders, plan, plan.Robots),
            problem,
            check,
            baseline,
            plan.Metres,
            warnings
        );
    }
}
