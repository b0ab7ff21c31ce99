using Preprocess.Common;

namespace Preprocess.Model;

internal enum OrderChange
{
    Added,
    Cancelled,
    DoneByHand,
    NoLongerServed,
    NowServed,
    Edited,
    OtherRobot,
    OtherTime,
}

/// <summary>The robots that serve an order, and the start of its first visit.</summary>
internal sealed record OrderAssignment(IReadOnlyList<int> Robots, TimeOfDay Start);

/// <summary>One order that a replan changed. An assignment is null if that plan has no visit to the order.</summary>
internal sealed record ChangedOrder(string OrderId, OrderChange Change, OrderAssignment? Before, OrderAssignment? After)
{
    /// <summary>How much later its first visit starts. This is zero unless both plans visit it.</summary>
    public Duration Delay => (After?.Start - Before?.Start) ?? Duration.Zero;
}

/// <summary>What a replan did to the orders of the plan that it started from.</summary>
internal sealed record PlanChanges(IReadOnlyList<ChangedOrder> Changed, int Unchanged)
{
    private static readonly Duration SmallestReportedDelay = Duration.FromSeconds(60);

    public static PlanChanges Between(
        RoutePlan earlierPlan,
        IEnumerable<Order> earlierOrders,
        RoutePlan laterPlan,
        IEnumerable<Order> laterOrders
    )
    {
        var before = PlanByOrder.Of(earlierPlan, earlierOrders);
        var after = PlanByOrder.Of(laterPlan, laterOrders);
        string[] ids = [.. after.Orders.Keys.Union(before.Orders.Keys)];
        var newEvents = laterPlan.Events.Except(earlierPlan.Events);
        var byHand = newEvents.Where(happened => happened.IsDoneByHand).Select(done => done.OrderId).ToHashSet();

        bool IsDoneByHand(string id) =>
            byHand.Contains(id)
            || (
                before.Orders.TryGetValue(id, out var order)
                && order.Tracked.Any(parcel => byHand.Contains(parcel.Tracking))
            );

        var changed = new List<ChangedOrder>();
        foreach (string id in ids)
            if (ChangeOf(id, before, after, IsDoneByHand(id)) is { } change)
                changed.Add(new(id, change, before.AssignmentOf(id), after.AssignmentOf(id)));
        var sorted = changed.OrderBy(order => order.Change).ThenByDescending(order => order.Delay.Abs());
        return new([.. sorted], ids.Length - changed.Count);
    }

    private static OrderChange? ChangeOf(string id, PlanByOrder before, PlanByOrder after, bool isDoneByHand)
    {
        bool wasUnserved = before.Unserved.Contains(id);
        bool isUnserved = after.Unserved.Contains(id);
        if (!after.Orders.TryGetValue(id, out var order))
        {
            if (isDoneByHand)
                return OrderChange.DoneByHand;

            // An order that was already completed may leave the file without being cancelled.
            bool hadWorkLeft = wasUnserved || before.Visits[id].Count() > after.Visits[id].Count();
            return hadWorkLeft ? OrderChange.Cancelled : null;
        }
        if (!before.Orders.TryGetValue(id, out var earlierOrder))
            return OrderChange.Added;
        if (wasUnserved != isUnserved)
            return isUnserved ? OrderChange.NoLongerServed : OrderChange.NowServed;
        if (!order.HasSameRequestAs(earlierOrder))
            return isDoneByHand ? OrderChange.DoneByHand : OrderChange.Edited;
        if (before.AssignmentOf(id) is not { } earlier || after.AssignmentOf(id) is not { } later)
            return null;
        if (!earlier.Robots.SequenceEqual(later.Robots))
            return OrderChange.OtherRobot;
        return (later.Start - earlier.Start).Abs() >= SmallestReportedDelay ? OrderChange.OtherTime : null;
    }

    private sealed record PlanByOrder(
        Dictionary<string, Order> Orders,
        HashSet<string> Unserved,
        ILookup<string, (int Robot, Visit Visit)> Visits
    )
    {
        public static PlanByOrder Of(RoutePlan plan, IEnumerable<Order> orders) =>
            new(
                orders.ToDictionary(order => order.Id),
                [.. plan.Unserved.Select(order => order.OrderId)],
                plan.Trips.SelectMany(trip => trip.Visits, (trip, visit) => (trip.Robot, Visit: visit))
                    .Where(entry => !entry.Visit.IsMissed)
                    .ToLookup(entry => entry.Visit.OrderId)
            );

        public OrderAssignment? AssignmentOf(string id)
        {
            if (!Visits.Contains(id))
                return null;
            var robots = Visits[id].Select(entry => entry.Robot).Distinct().Order();
            return new([.. robots], Visits[id].Min(entry => entry.Visit.Start));
        }
    }
}
