using Preprocess.Common;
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
    /// <param name="earlierPlan">
    /// The plan to start from. If <paramref name="now"/> is given, it must have the same cells and depot.
    /// </param>
    /// <param name="earlierOrders">The orders that it was solved for.</param>
    /// <param name="currentOrders">The orders that are wanted at present.</param>
    /// <param name="times">The times among the depot and those stops of both lists that still exist.</param>
    /// <param name="rules">The rules for the rest of the day.</param>
    /// <param name="now">The time of the replan, or null if the day has not begun.</param>
    public static Replan Prepare(
        RoutePlan earlierPlan,
        IReadOnlyList<Order> earlierOrders,
        IReadOnlyList<Order> currentOrders,
        DayMatrix times,
        SolveRules rules,
        TimeOfDay? now
    )
    {
        var drives = new DriveTable(times);
        var unchangedOrders = FindUnchanged(earlierOrders, currentOrders);
        var ownerOf = OwnersOfParcels(currentOrders);
        var robots = earlierPlan
            .Trips.GroupBy(trip => trip.Robot)
            .Select(trips => RobotProgress.Of([.. trips], now, drives, unchangedOrders).WithCargo(ownerOf))
            .ToList();

        var served = ServedWork.Of(robots, rules);
        var orders = served.MergeOrders(earlierOrders, currentOrders);

        var builder = ProblemBuilder.Start(orders, times, rules, now);
        var remaining = RemainingWork.Of(earlierPlan, robots, served, unchangedOrders, rules, now);
        foreach (var order in orders)
            remaining.AddJobs(builder, order);
        var problem = builder.Finish();

        var state = new ReplanState(RobotStates.Of(robots, problem), now, orders.Sum(served.PenaltyOf));
        var warnings = currentOrders.SelectMany(served.WarnAbout).Concat(robots.SelectMany(RobotStates.WarnAbout));
        return new Replan(orders, problem with { Replan = state }, [.. warnings]);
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

    /// <summary>Returns the ids of the orders that still ask for what they were planned with.</summary>
    private static HashSet<string> FindUnchanged(IReadOnlyList<Order> earlierOrders, IReadOnlyList<Order> currentOrders)
    {
        var earlierById = earlierOrders.ToDictionary(order => order.Id);
        var unchanged = currentOrders.Where(order => order.HasSameRequestAs(earlierById.GetValueOrDefault(order.Id)));
        return [.. unchanged.Select(order => order.Id)];
    }
}
