using Preprocess.Common;
using Preprocess.Demand.Events;
using Preprocess.Demand.Replanning;
using Preprocess.Model;

namespace Preprocess.Demand;

/// <summary>What is left of a day, given an earlier route plan for it and the present time.</summary>
/// <param name="Orders">
/// The current orders, followed by the part of each cancelled order that is already served.
/// </param>
/// <param name="Problem">The work that remains, and the state of each robot.</param>
/// <param name="Warnings">
/// What the user should know about changed orders and about robots that are on their way.
/// </param>
internal sealed record Replan(IReadOnlyList<Order> Orders, RoutingProblem Problem, IReadOnlyList<string> Warnings)
{
    /// <summary>The current orders, without what events have reported as done by hand.</summary>
    public IReadOnlyList<Order> RequestedOrders { get; init; } = [];

    /// <param name="day">
    /// The earlier plan and its events. Once the day has begun, the cells and the depot must be its own.
    /// </param>
    /// <param name="earlierOrders">The orders that it was solved for.</param>
    /// <param name="currentOrders">The orders that are wanted at present.</param>
    /// <param name="times">The times among the depot and those stops of both lists that still exist.</param>
    /// <param name="rules">The rules for the rest of the day.</param>
    public static Replan Prepare(
        ReplayedDay day,
        IReadOnlyList<Order> earlierOrders,
        IReadOnlyList<Order> currentOrders,
        DayMatrix times,
        SolveRules rules
    )
    {
        var requested = AddRetryTimes(HandDeliveries.Drop(currentOrders, day, rules.Cells), day.Events, rules);
        var states = new OrderStates(earlierOrders, requested, rules);
        var ownerOf = OwnersOfParcels(requested);
        var robots = RobotProgress
            .OfAll(day, new DriveTable(times), states, rules)
            .ConvertAll(robot => robot.WithCargo(ownerOf));

        var served = ServedWork.Of(robots, rules);
        var orders = served.MergeOrders(earlierOrders, requested);

        var builder = ProblemBuilder.Start(orders, times, rules, day.Now);
        var remaining = RemainingWork.Of(day.EarlierPlan, robots, served, states, rules, day.Now);
        foreach (var order in orders)
            remaining.AddJobs(builder, order);
        var problem = Promises.Add(builder.Finish(), day, robots, states);

        var state = new ReplanState(RobotStates.Of(robots, problem, day.Events), day.Now, orders.Sum(served.PenaltyOf))
        {
            Events = day.Events,
        };
        string[] warnings =
        [
            .. day.Warnings,
            .. requested.SelectMany(served.WarnAbout),
            .. robots.SelectMany(RobotStates.WarnAbout),
        ];
        return new Replan(orders, problem with { Replan = state }, warnings) { RequestedOrders = requested };
    }

    private static List<Order> AddRetryTimes(
        IReadOnlyList<Order> orders,
        IReadOnlyList<DayEvent> events,
        SolveRules rules
    )
    {
        var misses = events
            .Where(happened => happened.Kind == EventKind.Missed)
            .ToLookup(missed => missed.OrderId, missed => (TimeOfDay?)missed.Time);
        return [.. orders.Select(order => order with { RetryAfter = misses[order.Id].Max() + rules.RetryDelay })];
    }

    /// <summary>A parcel whose address or window has changed may now belong to another order.</summary>
    private static Func<Cargo, Cargo> OwnersOfParcels(IReadOnlyList<Order> orders)
    {
        var idsByTracking = orders
            .SelectMany(order => order.Tracked, (order, parcel) => (parcel.Tracking, order.Id))
            .Distinct()
            .ToLookup(entry => (string?)entry.Tracking, entry => entry.Id);
        return cargo => idsByTracking[cargo.Tracking].ToList() is [var id] ? cargo with { OrderId = id } : cargo;
    }
}
