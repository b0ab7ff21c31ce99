using Preprocess.Model;

namespace Preprocess.Demand;

/// <summary>Joins orders to the matrix, and sets aside those that no plan could serve.</summary>
internal static class ProblemBuilder
{
    /// <summary><paramref name="times"/> holds the depot first, and the stop of every order.</summary>
    public static Problem Build(IReadOnlyList<Order> orders, StopTimes times, SolveRules rules)
    {
        var rows = new Dictionary<string, int>();
        for (int row = 0; row < times.Stops.Count; row++)
            rows.TryAdd(times.Stops[row].Key, row);
        Job[] all = [.. orders.Select(order => new Job(order, rows[order.Stop]))];

        var stayMs = new long?[times.Stops.Count];
        foreach (var job in all)
            stayMs[job.Stop] = Math.Min(stayMs[job.Stop] ?? long.MaxValue, ServiceMs(job.Order, rules));
        var there = new Lazy<long?[]>(() => QuickestTimes.Search(times, stayMs, towardsDepot: false));
        var back = new Lazy<long?[]>(() => QuickestTimes.Search(times, stayMs, towardsDepot: true));

        List<Job> jobs = [];
        List<Unserved> unserved = [];
        foreach (var job in all)
        {
            string? reason = LoadObstacle(job.Order, rules);
            if (reason is null && TripObstacle(job.Order, times.Between(0, job.Stop), times.Between(job.Stop, 0), rules) is not null)
                reason = TripObstacle(job.Order, there.Value[job.Stop], back.Value[job.Stop], rules);
            if (reason is null)
                jobs.Add(job);
            else
                unserved.Add(new(job.Order.Id, reason));
        }
        Order[] kept = [.. jobs.Select(job => job.Order)];
        return new(jobs, unserved, times, rules, FleetBound.Of(kept, rules.Cells), FleetBound.PaperEstimate(kept, rules.Cells));
    }

    private static long ServiceMs(Order order, SolveRules rules) => Clock.Milliseconds(order.ServiceS ?? rules.ServiceS);

    private static string? LoadObstacle(Order order, SolveRules rules)
    {
        var sizes = rules.Cells.Sizes;
        if (order.Deliver.Concat(order.Pickup).All(count => count == 0))
            return "It has no parcels.";
        for (int size = 0; size < sizes.Count && sizes[size].Count == 0; size++)
        {
            if (order.Deliver[size] > 0 || order.Pickup[size] > 0)
                return $"The robot has no cell large enough for a {sizes[size].Name} parcel.";
        }
        return !rules.Split && FleetBound.Of([order], rules.Cells) > 1
            ? "Its parcels do not fit in one robot, and orders may not be split."
            : null;
    }

    private static string? TripObstacle(Order order, long? thereMs, long? backMs, SolveRules rules)
    {
        if (thereMs is null)
            return $"There is no route from the depot to {order.Stop}.";
        if (backMs is null)
            return $"There is no route from {order.Stop} back to the depot.";
        long start = Clock.Milliseconds(rules.ShiftStartS) + thereMs.Value;
        if (rules.HardWindows && order.LatestS is { } closes && start > Clock.Milliseconds(closes))
            return $"Its window closes at {Clock.Format(closes)}, and no robot can be there before {RoundedUp(start)}.";
        if (rules.HardWindows && order.EarliestS is { } opens)
            start = Math.Max(start, Clock.Milliseconds(opens));
        long home = start + ServiceMs(order, rules) + backMs.Value;
        return home > Clock.Milliseconds(rules.ShiftEndS)
            ? $"A robot that serves it at {RoundedUp(start)}, the first chance, is back at {RoundedUp(home)}, "
                + $"and the shift ends at {Clock.Format(rules.ShiftEndS)}."
            : null;
    }

    private static string RoundedUp(long ms) => Clock.Format(Math.Ceiling(ms / 1000.0));
}
