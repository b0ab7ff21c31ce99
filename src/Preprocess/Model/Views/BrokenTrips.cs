using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>Tells what became of a trip that has no return, and of the parcels that it left on board.</summary>
internal static class BrokenTrips
{
    /// <summary>True if the trip has no return because its robot has broken down and is still out of service.</summary>
    public static bool EndsInBreakdown(this Trip trip, RoutePlan plan)
    {
        bool TellsOfService(DayEvent happened) =>
            happened.Robot == trip.Robot && happened.Kind is EventKind.Broken or EventKind.At;

        return trip.Return is null && plan.Events.LastOrDefault(TellsOfService) is { Kind: EventKind.Broken };
    }

    /// <summary>Lists the deliveries that have no visit, and that nobody has taken out to deliver by hand.</summary>
    public static List<Cargo> LeftOnBoard(this Trip trip, RoutePlan plan) =>
        [.. trip.Undelivered.Where(cargo => trip.DeliveredByHandAt(cargo, plan) is null)];

    /// <summary>
    /// Returns when a parcel that a broken robot held was delivered by hand, or null if it was not. The robot may have
    /// been repaired since.
    /// </summary>
    public static TimeOfDay? DeliveredByHandAt(this Trip trip, Cargo cargo, RoutePlan plan)
    {
        if (!trip.Undelivered.Contains(cargo))
            return null;

        string name = cargo.Tracking ?? cargo.OrderId;
        var done = plan.Events.FirstOrDefault(happened => happened.IsDoneByHand && happened.OrderId == name);
        bool wasBroughtBack = trip.Return?.Arrival < done?.Time;
        return wasBroughtBack ? null : done?.Time;
    }
}
