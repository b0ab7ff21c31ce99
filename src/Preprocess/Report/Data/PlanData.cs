using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>Gives the page a route plan, with each robot's trips, visits and parcels.</summary>
internal static class PlanData
{
    public static object Of(ReportedPlan reported, PageCoordinates coordinates)
    {
        var plan = reported.Plan;
        var ordersById = reported.Orders.ToDictionary(order => order.Id);
        var missionsByRobot = reported.Missions.ToDictionary(mission => mission.Robot);
        var breakdowns = reported.Breakdowns.ToDictionary(breakdown => breakdown.Robot);
        var robots = plan
            .Trips.GroupBy(trip => trip.Robot)
            .Select(trips => new
            {
                number = trips.Key,
                trips = trips.Select(trip => TripOf(trip, plan, ordersById)),
                activities = ActivityData.Of(reported.Days[trips.Key]),
                breakdown = breakdowns.TryGetValue(trips.Key, out var breakdown) ? BreakdownOf(breakdown) : null,
                track = missionsByRobot.TryGetValue(trips.Key, out var mission)
                    ? TrackData.Of(mission, coordinates)
                    : [],
            });
        return new
        {
            id = reported.Id,
            orders = ordersById.Count,
            cost = plan.Cost,
            travelS = plan.TravelTime.Seconds,
            now = plan.Now?.Seconds,
            warnings = reported.Warnings,
            unserved = plan.Unserved.Select(unserved => UnservedOf(unserved, ordersById[unserved.OrderId])),
            brokenPromises = plan.BrokenPromises.Select(promise => PromiseOf(promise, ordersById)),
            sizes = SizesOf(reported.Cells),
            // The tracks are built at once, so that their planes are numbered before the planes are listed.
            robots = robots.ToList(),
        };
    }

    private static object UnservedOf(UnservedOrder unserved, Order order) =>
        new
        {
            order = order.Id,
            stop = order.Stop,
            reason = unserved.Reason,
            tracking = order.Tracked.Select(parcel => parcel.Tracking).Distinct(),
        };

    private static object BreakdownOf(Breakdown breakdown) =>
        new
        {
            time = breakdown.Time.Seconds,
            stop = breakdown.Stop,
            nextStop = breakdown.NextStop,
        };

    private static object PromiseOf(BrokenPromise promise, Dictionary<string, Order> ordersById) =>
        new
        {
            order = promise.OrderId,
            stop = ordersById.GetValueOrDefault(promise.OrderId)?.Stop ?? "",
            promised = promise.Promised.Seconds,
            start = promise.Start.Seconds,
            reason = promise.Reason,
        };

    private static IEnumerable<object> SizesOf(CellLayout cells)
    {
        foreach (var (index, size) in cells.Sizes.Index())
        {
            int smallerSizes = cells.Sizes.Count - 1 - index;
            yield return new
            {
                name = size.Name,
                count = size.Count,
                units = Math.Pow(cells.Nesting, smallerSizes),
            };
        }
    }

    private static object TripOf(Trip trip, RoutePlan plan, Dictionary<string, Order> ordersById) =>
        new
        {
            number = trip.Number,
            leave = trip.Departure.Seconds,
            back = trip.Return?.Arrival.Seconds,
            loaded = trip.Loaded.Select(cargo => ParcelOf(cargo, trip.DeliveredByHandAt(cargo, plan))),
            visits = trip.Visits.Select(visit => VisitOf(visit, ordersById.GetValueOrDefault(visit.OrderId))),
        };

    /// <summary>The order is null if it was cancelled after the visit had been missed.</summary>
    private static object VisitOf(Visit visit, Order? order) =>
        new
        {
            order = visit.OrderId,
            stop = visit.Stop,
            missed = visit.IsMissed,
            start = visit.Start.Seconds,
            end = visit.End.Seconds,
            earliest = order?.Earliest?.Seconds,
            latest = order?.Latest?.Seconds,
            deliver = visit.CargoOf(ParcelKind.Deliver).Select(cargo => ParcelOf(cargo)),
            pickup = visit.CargoOf(ParcelKind.Pickup).Select(cargo => ParcelOf(cargo)),
        };

    private static object ParcelOf(Cargo parcel, TimeOfDay? takenOut = null) =>
        new
        {
            order = parcel.OrderId,
            size = parcel.Size,
            cell = parcel.Cell,
            tracking = parcel.Tracking,
            takenOut = takenOut?.Seconds,
        };
}
