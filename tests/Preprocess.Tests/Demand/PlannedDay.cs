using Preprocess.Common;
using Preprocess.Demand;
using Preprocess.Demand.Events;
using Preprocess.Model;
using Preprocess.Solver;
using Preprocess.Verify;

namespace Preprocess.Tests.Demand;

/// <summary>A solved day that can be replanned. Every plan is asserted to pass the independent check.</summary>
internal sealed record PlannedDay(
    RoutePlan Plan,
    IReadOnlyList<Order> Orders,
    RoutingProblem Problem,
    IReadOnlyList<string> Warnings
)
{
    public RoutePlan EarlierPlan { get; init; }

    public static PlannedDay Solve(Order[] orders, DayMatrix times, SolveRules rules, int iterations = 500) =>
        SolveAndCheck(ProblemBuilder.Build(orders, times, rules), orders, earlier: null, iterations);

    /// <summary>The times and rules stay the same unless others are given.</summary>
    public PlannedDay Replan(
        Order[] orders,
        double? nowS,
        DayMatrix times = null,
        SolveRules rules = null,
        int iterations = 300,
        IEnumerable<DayEvent> events = null
    )
    {
        times ??= Problem.Times;
        rules ??= Problem.Rules;
        var now = TimeOfDay.FromSeconds(nowS);
        var day = ReplayedDay.AsPlanned(Plan, now);
        if (events is not null)
        {
            var file = new EventFile("events.csv", [.. events.Select((row, index) => new EventRow(index + 2, row))]);
            day = EventReplay.Run(Plan, Orders, file, [], new ReplayContext(new DriveTable(times), rules, now.Value));
        }

        var replan = Preprocess.Demand.Replan.Prepare(day, Orders, orders, times, rules);
        return SolveAndCheck(replan.Problem, replan.Orders, this, iterations) with { Warnings = replan.Warnings };
    }

    /// <summary>Replans the same orders after some events.</summary>
    public PlannedDay After(double nowS, params DayEvent[] events) => Replan([.. Orders], nowS, events: events);

    private static PlannedDay SolveAndCheck(
        RoutingProblem problem,
        IReadOnlyList<Order> orders,
        PlannedDay earlier,
        int iterations
    )
    {
        var plan = TrackingNumbers.Assign(
            Planner.Solve(problem, new SolveOptions { Iterations = iterations }),
            problem
        );
        var check = PlanCheck.Check(plan, orders, problem.Times, problem.Rules, earlier?.Plan, earlier?.Orders);
        if (!check.Passed)
        {
            string before = earlier is null ? "" : PlanText.Of(earlier.Plan);
            Assert.Fail($"{string.Join('\n', check.BrokenRules)}\nBefore: {before}\nAfter: {PlanText.Of(plan)}");
        }

        return new PlannedDay(plan, orders, problem, Warnings: []) { EarlierPlan = earlier?.Plan };
    }
}
