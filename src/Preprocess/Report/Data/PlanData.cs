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
        var robots = plan
            .Trips.GroupBy(trip => trip.Robot)
            .Select(trips => new
            {
                number = trips.Key,
                trips = trips.Select(trip => TripOf(trip, ordersById)),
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

    private static object TripOf(Trip trip, Dictionary<string, Order> ordersById) =>
        new
        {
            number = trip.Number,
            leave = trip.Departure.Seconds,
            back = trip.Return?.Arrival.Seconds,
            loaded = trip.Loaded.Select(ParcelOf),
            visits = trip.Visits.Select(visit => VisitOf(visit, ordersById[visit.OrderId])),
        };

    private static object VisitOf(Visit visit, Order order) =>
        new
        {
            order = visit.OrderId,
            stop = visit.Stop,
            setOut = visit.DriveStart.Seconds,
            arrive = visit.Arrival.Seconds,
            start = visit.Start.Seconds,
            end = visit.End.Seconds,
            earliest = order.Earliest?.Seconds,
            latest = order.Latest?.Seconds,
            deliver = visit.CargoOf(ParcelKind.Deliver).Select(ParcelOf),
            pickup = visit.CargoOf(ParcelKind.Pickup).Select(ParcelOf),
        };

    private static object ParcelOf(Cargo parcel) =>
        new
        {
            order = parcel.OrderId,
            size = parcel.Size,
            cell = parcel.Cell,
            tracking = parcel.Tracking,
        };
}
