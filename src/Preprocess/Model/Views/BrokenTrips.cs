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

    /// <summary>Returns when a parcel that a broken robot held was delivered by hand, or null if it was not.</summary>
    public static TimeOfDay? DeliveredByHandAt(this Trip trip, Cargo cargo, RoutePlan plan)
    {
        if (!trip.EndsInBreakdown(plan) || !trip.Undelivered.Contains(cargo))
            return null;

        string name = cargo.Tracking ?? cargo.OrderId;
        return plan.Events.FirstOrDefault(happened => happened.IsDoneByHand && happened.OrderId == name)?.Time;
    }
}
