using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Verify.Checks;

/// <summary>Checks that a replan lists each order whose visit it has moved by more than promise_s.</summary>
internal sealed class PromiseCheck(CheckContext context)
{
    private readonly RoutePlan plan = context.Plan;

    public void Check(RoutePlan earlierPlan, IReadOnlyList<Order> earlierOrders)
    {
        if (context.Rules.PromiseTolerance is not { } limit)
            return;

        var visitsBefore = VisitsByOrder(earlierPlan);
        var visitsAfter = VisitsByOrder(plan);
        var addedTrips = FindAddedTrips(earlierPlan);
        var unserved = plan.Unserved.Select(order => order.OrderId).ToHashSet();
        var excused = plan.BrokenPromises.Select(promise => promise.OrderId).Concat(MissedOrders()).ToHashSet();
        foreach (var earlier in earlierOrders.Where(order => !excused.Contains(order.Id)))
        {
            if (!context.Orders.TryGetValue(earlier.Id, out var order) || !order.HasSameAppointmentAs(earlier))
                continue;

            var kept = visitsAfter[order.Id].Where(IsHistory);
            var promised = StartsOf(WithoutKept(visitsBefore[order.Id], kept, addedTrips));
            var planned = StartsOf(visitsAfter[order.Id].Where(visit => !IsHistory(visit)));
            if (promised.Count == 0 || planned.Count == 0)
                continue;

            // An order that has shrunk or is only partly served may have lost its first or its last visit.
            bool isWhole = order.HasSameRequestAs(earlier) && !unserved.Contains(order.Id);
            if (isWhole || planned[0] < promised[0])
                Compare(order, promised[0], planned[0], limit);
            if (isWhole || planned[^1] > promised[^1])
                Compare(order, promised[^1], planned[^1], limit);
        }
    }

    private static ILookup<string, TripVisit> VisitsByOrder(RoutePlan routePlan) =>
        routePlan
            .Trips.SelectMany(trip => trip.Visits, (trip, visit) => new TripVisit(trip, visit))
            .ToLookup(entry => entry.Visit.OrderId);

    private static List<TimeOfDay> StartsOf(IEnumerable<TripVisit> visits) =>
        [.. visits.Select(entry => entry.Visit.Start).Order()];

    /// <summary>An event may have changed the times of a visit that was kept, so it is found by its trip.</summary>
    private static List<TripVisit> WithoutKept(
        IEnumerable<TripVisit> earlier,
        IEnumerable<TripVisit> kept,
        List<Trip> addedTrips
    )
    {
        var remaining = earlier.ToList();
        foreach (var (trip, _) in kept)
        {
            int addedBefore = addedTrips.Count(added => added.Robot == trip.Robot && added.Number < trip.Number);
            int index = remaining.FindIndex(entry =>
                entry.Trip.Robot == trip.Robot && entry.Trip.Number == trip.Number - addedBefore
            );
            if (index >= 0)
                remaining.RemoveAt(index);
        }

        return remaining;
    }

    /// <summary>
    /// A robot that is seen away from the depot before it was due to leave gets an extra trip with no load, which
    /// raises the numbers of its later trips.
    /// </summary>
    private List<Trip> FindAddedTrips(RoutePlan earlierPlan)
    {
        var sightings = plan
            .Events.Except(earlierPlan.Events)
            .Where(happened => happened.Kind == EventKind.At)
            .ToList();

        bool BeginsWithSighting(Trip trip) =>
            trip.Halts.FirstOrDefault() is { Kind: HaltKind.Reported } halt
            && Tolerance.AreEqual(halt.DriveStart, trip.Departure)
            && sightings.Exists(seen => seen.Robot == trip.Robot && seen.Time == halt.Arrival);

        var empty = plan.Trips.Where(trip => !trip.Loaded.Any() && !trip.Visits.Any(visit => visit.IsFixed));
        return [.. empty.Where(BeginsWithSighting)];
    }

    private bool IsHistory(TripVisit entry) => context.IsHistory(entry.Trip, entry.Visit);

    private IEnumerable<string> MissedOrders()
    {
        var reported = plan.Events.Where(happened => happened.Kind == EventKind.Missed);
        var visited = plan.Visits.Where(visit => visit.IsMissed).Select(visit => visit.OrderId);
        return reported.Select(happened => happened.OrderId).OfType<string>().Concat(visited);
    }

    private void Compare(Order order, TimeOfDay promised, TimeOfDay start, Duration limit)
    {
        if (Tolerance.Exceeds((start - promised).Abs(), limit))
            context.Report(
                $"Order {order.Id} has moved from {promised} to {start}, which is more than the {limit} of promise_s, "
                    + "but it is not listed as a broken promise."
            );
    }

    private sealed record TripVisit(Trip Trip, Visit Visit);
}
