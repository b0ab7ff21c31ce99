using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>
/// Warns about the visits that are assumed to be made, although events have put them past a hard limit.
/// </summary>
internal static class OverdueVisits
{
    public static void Warn(
        IEnumerable<RobotLog> robots,
        IReadOnlyList<Order> orders,
        IReadOnlyList<DayEvent> events,
        ReplayContext context
    )
    {
        var ordersById = orders.ToLookup(order => order.Id);
        var overdue =
            from robot in robots
            from step in robot.Trips.SelectMany(trip => trip.Steps)
            where !step.IsReported && step.Start > step.Visit?.Start && step.Start < context.Now
            from listed in ordersById[step.Visit!.OrderId].Take(1)
            let order = WithRetryTime(listed, step, events, context.Rules)
            where step.Start > context.Rules.LatestStart(order)
            select Describe(robot, step, order, context);
        context.Warnings.AddRange(overdue);
    }

    /// <summary>After a missed visit, even a soft window is a hard limit.</summary>
    private static Order WithRetryTime(Order order, Step step, IReadOnlyList<DayEvent> events, SolveRules rules)
    {
        var misses = events.Where(happened =>
            happened.Kind == EventKind.Missed && happened.OrderId == order.Id && happened.Time <= step.Start
        );
        return order with { RetryAfter = misses.Max(missed => (TimeOfDay?)missed.Time) + rules.RetryDelay };
    }

    private static string Describe(RobotLog robot, Step step, Order order, ReplayContext context) =>
        $"Robot {robot.Number} is assumed to have visited order {order.Id} at {step.Start}, which is too late. "
        + $"{new VisitLimits(order, context.Rules).Deadline}. If the visit was not made, add a missed event for "
        + $"order {order.Id} at {TimeOfDay.Min(step.End.RoundedUp(), context.Now)}, "
        + "and replan from the same plan again.";
}
