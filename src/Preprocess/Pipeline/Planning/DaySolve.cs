using Preprocess.Demand;
using Preprocess.Model;
using Preprocess.Pipeline.Hours;
using Preprocess.Solver;
using Preprocess.Store;
using Preprocess.Verify;

namespace Preprocess.Pipeline.Planning;

/// <summary>Solves a prepared day, verifies the route plan and stores it.</summary>
internal static class DaySolve
{
    /// <summary>Once the search has begun, cancelling does not throw but returns the best plan so far.</summary>
    public static SolvedDay Solve(
        PreparedDay day,
        SearchSettings search,
        WorkflowProgress progress,
        CancellationToken cancel
    )
    {
        cancel.ThrowIfCancellationRequested();
        progress.Stages?.Report("Solving");
        var problem = day.Problem;
        var (routes, baseline) = Planner.SolveWithBaseline(problem, search.ToSolveOptions(), progress.Search, cancel);
        var plan = TrackingNumbers.Assign(routes, problem);

        var earlier = day.Start?.Stored;
        var check = PlanCheck.Check(plan, day.Orders, problem.Times, problem.Rules, earlier?.Plan, earlier?.Orders);
        if (!check.Passed)
            throw new InvalidOperationException(
                $"The solver's plan fails its own check, so it was not stored: {check.BrokenRules[0]}"
            );

        string[] warnings =
        [
            .. day.Warnings,
            .. check.Warnings,
            .. WarnAboutStrandedRobots(plan, problem),
            .. DayWarnings.AboutLateness(check.Figures, problem.Rules),
        ];
        var solved = new SolvedDay(problem, day.Orders, plan, check.Figures, warnings)
        {
            StatedRules = day.StatedRules,
            Summary = day.Summary,
        };
        if (earlier is null)
            return solved with { Baseline = plan.Algorithm == Planner.Baseline ? plan : baseline };
        return solved with
        {
            FromPlan = earlier.Id,
            Changes = PlanChanges.Between(earlier.Plan, earlier.Orders, plan, day.RequestedOrders),
        };
    }

    /// <summary>Finds each robot whose way back led through visits that the new plan no longer makes.</summary>
    private static IEnumerable<string> WarnAboutStrandedRobots(RoutePlan plan, RoutingProblem problem) =>
        from robot in problem.Replan?.Robots ?? []
        where robot.CurrentTrip is { IsCutOff: false }
        from trip in plan.Trips
        where trip.Robot == robot.Number && trip.Return is null
        select $"Robot {trip.Robot} is cut off at {trip.LastStop}: there is no direct route "
            + "from there to the depot. It has to be fetched.";

    /// <summary>Stores the plan under the revision whose times it was solved with.</summary>
    public static SolveOutcome Store(Database database, SolvedDay day, int revision)
    {
        var settings = SettingTables.Read(database);
        var rules = day.Problem.Rules;
        var stored = new StoredPlan(revision, day.Depot, rules, day.Orders, day.Plan, day.Plan.Robots)
        {
            FromPlan = day.FromPlan,
            Date = day.Summary.Date,
            HasOwnSettings =
                day.Depot != settings.Depot || StoredValues.Json(day.StatedRules) != StoredValues.Json(settings.Rules),
        };

        // The paths are checked here, because a run has not stored its network until now.
        day = day with { Warnings = [.. day.Warnings, .. ClosedBuildings.Warnings(database, stored)] };
        return new SolveOutcome(PlanTables.Add(database, stored), revision, day);
    }
}
