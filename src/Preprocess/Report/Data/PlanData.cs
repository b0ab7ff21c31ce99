using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>Gives the page a route plan, with each robot's trips, visits and parcels.</summary>
internal static class PlanData
{
    public static JsonObject Of(ReportedPlan reported, PageCoordinates coordinates)
    {
        var plan = reported.Plan;
        var ordersById = reported.Orders.ToDictionary(order => order.Id);
        var missionsByRobot = reported.Missions.ToDictionary(mission => mission.Robot);
        var breakdowns = reported.Breakdowns.ToDictionary(breakdown => breakdown.Robot);
        var robots = plan
            .Trips.GroupBy(trip => trip.Robot)
            .ToJsonArray(trips => new JsonObject
            {
                ["number"] = trips.Key,
                ["trips"] = trips.ToJsonArray(trip => TripOf(trip, plan, ordersById)),
                ["activities"] = ActivityData.Of(reported.Days[trips.Key]),
                ["breakdown"] = breakdowns.TryGetValue(trips.Key, out var breakdown) ? BreakdownOf(breakdown) : null,
                ["legs"] = missionsByRobot.GetValueOrDefault(trips.Key) is { } driven ? LegData.Of(driven) : [],
                ["track"] = missionsByRobot.TryGetValue(trips.Key, out var mission)
                    ? TrackData.Of(mission, coordinates).ToJsonNumbers()
                    : new JsonArray(),
            });
        return new JsonObject
        {
            ["id"] = reported.Id,
            ["orders"] = ordersById.Count,
            ["cost"] = plan.Cost,
            ["travelS"] = plan.TravelTime.Seconds,
            ["now"] = plan.Now?.Seconds,
            ["warnings"] = reported.Warnings.Except(reported.WarningsAboutPast).ToJsonArray(),
            ["pastWarnings"] = reported.WarningsAboutPast.ToJsonArray(),
            ["unserved"] = plan.Unserved.ToJsonArray(unserved => UnservedOf(unserved, ordersById[unserved.OrderId])),
            ["brokenPromises"] = plan.BrokenPromises.ToJsonArray(promise => PromiseOf(promise, ordersById)),
            ["sizes"] = new JsonArray([.. SizesOf(reported.Cells)]),
            ["robots"] = robots,
        };
    }

    private static JsonObject UnservedOf(UnservedOrder unserved, Order order) =>
        new JsonObject
        {
            ["order"] = order.Id,
            ["stop"] = order.Stop,
            ["reason"] = unserved.Reason,
            ["tracking"] = order.Tracked.Select(parcel => parcel.Tracking).Distinct().ToJsonArray(),
        };

    private static JsonObject BreakdownOf(Breakdown breakdown) =>
        new JsonObject
        {
            ["time"] = breakdown.Time.Seconds,
            ["stop"] = breakdown.Stop,
            ["nextStop"] = breakdown.NextStop,
        };

    private static JsonObject PromiseOf(BrokenPromise promise, Dictionary<string, Order> ordersById) =>
        new JsonObject
        {
            ["order"] = promise.OrderId,
            ["stop"] = ordersById.GetValueOrDefault(promise.OrderId)?.Stop ?? "",
            ["promised"] = promise.Promised.Seconds,
            ["start"] = promise.Start.Seconds,
            ["reason"] = promise.Reason,
        };

    private static IEnumerable<JsonObject> SizesOf(CellLayout cells)
    {
        foreach (var (index, size) in cells.Sizes.Index())
        {
            int smallerSizes = cells.Sizes.Count - 1 - index;
            yield return new JsonObject
            {
                ["name"] = size.Name,
                ["count"] = size.Count,
                ["units"] = Math.Pow(cells.Nesting, smallerSizes),
            };
        }
    }

    private static JsonObject TripOf(Trip trip, RoutePlan plan, Dictionary<string, Order> ordersById) =>
        new JsonObject
        {
            ["number"] = trip.Number,
            ["leave"] = trip.Departure.Seconds,
            ["back"] = trip.Return?.Arrival.Seconds,
            ["loaded"] = trip.Loaded.ToJsonArray(cargo => ParcelOf(cargo, trip.DeliveredByHandAt(cargo, plan))),
            ["visits"] = trip.Visits.ToJsonArray(visit => VisitOf(visit, ordersById.GetValueOrDefault(visit.OrderId))),
        };

    /// <summary>The order is null if it was cancelled after the visit had been missed.</summary>
    private static JsonObject VisitOf(Visit visit, Order? order) =>
        new JsonObject
        {
            ["order"] = visit.OrderId,
            ["stop"] = visit.Stop,
            ["missed"] = visit.IsMissed,
            ["start"] = visit.Start.Seconds,
            ["end"] = visit.End.Seconds,
            ["earliest"] = order?.Earliest?.Seconds,
            ["latest"] = order?.Latest?.Seconds,
            ["deliver"] = visit.CargoOf(ParcelKind.Deliver).ToJsonArray(cargo => ParcelOf(cargo)),
            ["pickup"] = visit.CargoOf(ParcelKind.Pickup).ToJsonArray(cargo => ParcelOf(cargo)),
        };

    private static JsonObject ParcelOf(Cargo parcel, TimeOfDay? takenOut = null) =>
        new JsonObject
        {
            ["order"] = parcel.OrderId,
            ["size"] = parcel.Size,
            ["cell"] = parcel.Cell,
            ["tracking"] = parcel.Tracking,
            ["takenOut"] = takenOut?.Seconds,
        };
}
