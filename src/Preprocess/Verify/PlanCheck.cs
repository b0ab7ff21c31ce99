using Preprocess.Model;
using Preprocess.Verify.Checks;
using static Preprocess.Verify.CheckWording;

namespace Preprocess.Verify;

/// <summary>
/// Checks a route plan against its orders, travel times and rules. It shares no code with the solvers or with Demand,
/// so that a mistake in them cannot hide itself.
/// </summary>
internal static class PlanCheck
{
    // A solver adds up the totals in another order than the check does, so the last digits may differ.
    private const double AbsoluteTolerance = 1e-3;
    private const double RelativeTolerance = 1e-6;

    /// <summary>
    /// A replan needs <paramref name="earlier"/>, the plan that it came from. That plan is not checked. Promises are
    /// checked only if its orders are given too.
    /// </summary>
    public static CheckResult Check(
        RoutePlan plan,
        IReadOnlyList<Order> orders,
        DayMatrix times,
        SolveRules rules,
        RoutePlan? earlier = null,
        IReadOnlyList<Order>? earlierOrders = null
    )
    {
        var context = CheckContext.Of(plan, orders, rules);
        var drives = new DriveTable(times);
        new OrderCheck(context).Check();
        new FleetCheck(context).Check();
        new FixedPartCheck(context, drives.Depot).Check(earlier);
        new EventCheck(context, drives.Depot).Check();
        if (earlier is not null && earlierOrders is not null)
            new PromiseCheck(context).Check(earlier, earlierOrders);

        var loads = new LoadCheck(context);
        var halts = new HaltCheck(context, drives.Depot);
        var timetable = new TimetableCheck(context, drives);
        var windows = new WindowCheck(context);
        foreach (var trip in plan.Trips)
        {
            loads.Check(trip);
            halts.Check(trip);
            timetable.Check(trip);
            windows.Check(trip);
        }

        var waits = new WaitCheck(context, drives.Depot);
        var battery = new BatteryCheck(context, drives.Depot);
        foreach (var timeline in RobotTimeline.OfEachRobot(context, drives.Depot))
        {
            waits.Check(timeline);
            battery.Check(timeline);
        }

        double travelS = timetable.TravelTime.Seconds;
        double cost = (rules.Costs.Robot * plan.Robots) + (rules.Costs.Travel * travelS) + windows.Penalty;
        CheckTotal(context, "travel time", plan.TravelTime.Seconds, travelS);
        CheckTotal(context, "penalty", plan.Penalty, windows.Penalty);
        CheckTotal(context, "cost", plan.Cost, cost);
        var figures = new PlanFigures
        {
            Robots = plan.Robots,
            TravelTime = timetable.TravelTime,
            Penalty = windows.Penalty,
            Cost = cost,
            Parcels = windows.Parcels,
            ParcelsOnTime = windows.ParcelsOnTime,
            ParcelsSharingACell = loads.ParcelsSharingACell,
            WorstLateness = windows.WorstLateness,
            EarlyVisits = windows.EarlyVisits,
            WorstEarliness = windows.WorstEarliness,
            WaitTime = waits.WaitTime,
            DoorWaitTime = waits.DoorWaitTime,
            LongestDoorWait = waits.LongestDoorWait,
            LowestCharge = battery.LowestCharge,
        };
        return new CheckResult(context.BrokenRules, figures) { Warnings = context.Warnings };
    }

    private static void CheckTotal(CheckContext context, string name, double stated, double recomputed)
    {
        double tolerance = AbsoluteTolerance + (RelativeTolerance * Math.Abs(recomputed));
        bool agrees = double.IsFinite(recomputed) && Math.Abs(stated - recomputed) <= tolerance;
        if (!agrees)
            context.Report($"The plan states a {name} of {Number(stated)}, but its visits give {Number(recomputed)}.");
    }
}
