using Preprocess.Model;

namespace Preprocess.Verify;

internal enum PlanState
{
    Current,
    Stale,
    Infeasible,
}

/// <summary>What a change of layout did to a plan: nothing, made its times wrong, or made its routes impossible.</summary>
internal sealed record PlanStanding(PlanState State, string Reason)
{
    /// <param name="plan">The routes.</param>
    /// <param name="orders">Its orders.</param>
    /// <param name="rules">Its rules.</param>
    /// <param name="then">The times that it was solved with, the depot first.</param>
    /// <param name="now">The times among those of the same stops that still exist.</param>
    public static PlanStanding Of(Plan plan, IReadOnlyList<Order> orders, SolveRules rules, StopTimes then, StopTimes now)
    {
        string depot = then.Stops[0].Key;
        var (oldMs, newMs, orderOf) = (Lookup(then), Lookup(now), orders.ToDictionary(order => order.Id));
        var (changed, extraMs) = (0, 0L);
        foreach (var robot in plan.Trips.GroupBy(trip => trip.Robot))
        {
            // Leaving each stop as early as allowed settles whether any timing of these routes works.
            long clock = Clock.Milliseconds(rules.ShiftStartS);
            foreach (var trip in robot)
            {
                string at = depot;
                foreach (var visit in trip.Visits.Append(null))
                {
                    string next = visit?.Stop ?? depot;
                    if (newMs(at, next) is not { } ms)
                        return new(PlanState.Infeasible, $"robot {trip.Robot} has no route from {at} to {next}");
                    (changed, extraMs) = (changed + (ms == oldMs(at, next) ? 0 : 1), extraMs + ms - (oldMs(at, next) ?? 0));
                    (at, clock) = (next, clock + ms);
                    if (visit is null || !orderOf.TryGetValue(visit.OrderId, out var order))
                        continue;
                    if (rules.HardWindows && order.LatestS is { } closes && clock > Clock.Milliseconds(closes))
                        return new(PlanState.Infeasible, $"robot {trip.Robot} cannot reach {order.Id} by {Clock.Format(closes)}");
                    clock =
                        Math.Max(clock, rules.HardWindows ? Clock.Milliseconds(order.EarliestS ?? 0) : 0)
                        + Clock.Milliseconds(order.ServiceS ?? rules.ServiceS);
                }
                if (clock > Clock.Milliseconds(rules.ShiftEndS))
                    return new(PlanState.Infeasible, $"robot {trip.Robot} cannot be back by {Clock.Format(rules.ShiftEndS)}");
            }
        }
        if (changed > 0)
            return new(
                PlanState.Stale,
                $"the time of {Prose.Count(changed, "leg")} has changed, by {extraMs / 1000.0:+0.#;-0.#;0} s in all"
            );
        bool Served(Func<string, string, int?> ms, string stop) => ms(depot, stop) is not null && ms(stop, depot) is not null;
        int reconnected = plan.Unserved.Count(unserved =>
            orderOf.TryGetValue(unserved.OrderId, out var order) && !Served(oldMs, order.Stop) && Served(newMs, order.Stop)
        );
        return reconnected > 0
            ? new(PlanState.Stale, $"{Prose.Count(reconnected, "unserved order")} can now be reached")
            : new(PlanState.Current, "its legs take the same times");
    }

    private static Func<string, string, int?> Lookup(StopTimes times)
    {
        var rows = times.Stops.Index().ToDictionary(stop => stop.Item.Key, stop => stop.Index);
        return (from, to) => rows.TryGetValue(from, out int a) && rows.TryGetValue(to, out int b) ? times.Between(a, b) : null;
    }
}
