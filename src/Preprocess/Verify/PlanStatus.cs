using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Verify;

internal enum PlanState
{
    /// <summary>Its drives take the same times.</summary>
    Current,

    /// <summary>Its routes are not known to be impossible, but its times are wrong or it could do more.</summary>
    Stale,

    /// <summary>No timing of its routes obeys the rules.</summary>
    Infeasible,
}

/// <summary>What a change to the network did to a route plan. The reason is a clause without a full stop.</summary>
internal sealed record PlanStatus(PlanState State, string Reason)
{
    /// <param name="plan">The route plan.</param>
    /// <param name="orders">The orders that it was solved for.</param>
    /// <param name="rules">The rules that it was solved under.</param>
    /// <param name="oldTimes">The times that it was solved with.</param>
    /// <param name="newTimes">The times after the change, among those of the same stops that still exist.</param>
    public static PlanStatus Of(
        RoutePlan plan,
        IReadOnlyList<Order> orders,
        SolveRules rules,
        DayMatrix oldTimes,
        DayMatrix newTimes
    )
    {
        var ordersById = orders.ToDictionary(order => order.Id);
        var change = new NetworkChange(oldTimes.Stops[0].Key, new DriveTable(oldTimes), new DriveTable(newTimes));
        var replay = EarliestReplay.Run(plan, ordersById, rules, change.Depot, change.After);
        if (replay.Failure is { } failure)
            return new PlanStatus(PlanState.Infeasible, failure);

        string? whyStale = DescribeChangedDrives(replay.Drives, change, rules)
            ?? DescribeFreedRobot(plan, change)
            ?? DescribeReconnectedOrders(plan, ordersById, change);
        return whyStale is null
            ? new PlanStatus(PlanState.Current, "its drives take the same times")
            : new PlanStatus(PlanState.Stale, whyStale);
    }

    private static string? DescribeChangedDrives(
        IEnumerable<(string From, string To)> drives,
        NetworkChange change,
        SolveRules rules
    )
    {
        var delays = new List<Duration>();
        foreach (var (from, to) in drives)
        {
            var oldTime = change.Before.Between(from, to)?.Time;
            var newTime = change.After.Between(from, to)?.Time;
            if (oldTime != newTime)
                delays.Add(newTime.GetValueOrDefault() - oldTime.GetValueOrDefault());
        }
        if (delays.Count == 0)
            return null;
        string drivesChanged = Wording.Count(delays.Count, "drive");
        double totalS = Duration.Sum(delays).Seconds;
        string direction = totalS < 0 ? "quicker" : "slower";
        return $"the time of {drivesChanged} has changed, "
            + $"which is {Math.Abs(totalS):0.#} s {direction} in total{DescribeDoubt(rules)}";
    }

    /// <summary>Whether another timing keeps to these rules takes a search, which only a replan makes.</summary>
    private static string DescribeDoubt(SolveRules rules) =>
        (rules.MaxWait, rules.Battery) switch
        {
            (null, null) => "",
            (_, null) => ", and it may no longer keep to max_wait_s",
            (null, _) => ", and the battery may no longer last",
            _ => ", and it may no longer keep to max_wait_s and the battery",
        };

    private static string? DescribeFreedRobot(RoutePlan plan, NetworkChange change)
    {
        bool IsBroken(Trip trip) =>
            plan.Events.Any(happened => happened.Kind == EventKind.Broken && happened.Robot == trip.Robot);

        bool CanReturn(Trip trip) => !IsBroken(trip) && trip.LastStop is { } stop && change.OpensWayBack(stop);

        var freed = plan.Trips.FirstOrDefault(trip => EarliestReplay.IsCutOff(plan, trip) && CanReturn(trip));
        return freed is null ? null : $"robot {freed.Robot} can now return to the depot";
    }

    private static string? DescribeReconnectedOrders(
        RoutePlan plan,
        Dictionary<string, Order> ordersById,
        NetworkChange change
    )
    {
        int reconnected = plan.Unserved.Count(unserved =>
            ordersById.TryGetValue(unserved.OrderId, out var order) && change.Reconnects(order.Stop)
        );
        return reconnected == 0 ? null : Wording.Count(reconnected, "unserved order") + " can now be reached";
    }

    private sealed record NetworkChange(string Depot, DriveTable Before, DriveTable After)
    {
        public bool Reconnects(string stop) => !HasRoundTrip(Before, stop) && HasRoundTrip(After, stop);

        public bool OpensWayBack(string stop) =>
            Before.Between(stop, Depot) is null && After.Between(stop, Depot) is not null;

        private bool HasRoundTrip(DriveTable drives, string stop) =>
            drives.Between(Depot, stop) is not null && drives.Between(stop, Depot) is not null;
    }
}
