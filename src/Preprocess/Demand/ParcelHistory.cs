using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand;

/// <summary>A parcel that has left the depot or been picked up. Its tracking number may be null.</summary>
internal sealed record MovedParcel(string OrderId, ParcelKind Kind, string Size, string? Tracking, bool IsHandedOver);

/// <summary>What an earlier route plan had done with each parcel by the time of a replan.</summary>
internal sealed class ParcelHistory(
    IReadOnlyList<Order> orders,
    ILookup<string, Order> ordersByTracking,
    ILookup<string, MovedParcel> movedByOrder,
    IReadOnlySet<string> missedOrders
)
{
    /// <summary>This is the history of a day that has no earlier plan.</summary>
    public static ParcelHistory None { get; } = Of([], trips: [], now: null);

    public IEnumerable<string> OrderIds => orders.Select(order => order.Id);

    public IEnumerable<MovedParcel> Moved => movedByOrder.SelectMany(parcels => parcels);

    public static ParcelHistory Of(IReadOnlyList<Order> orders, IReadOnlyList<Trip> trips, TimeOfDay? now)
    {
        var byTracking = orders
            .SelectMany(
                order => order.Tracked,
                (order, parcel) => (Key: TrackedParcel.KeyOf(parcel.Tracking), Order: order)
            )
            .DistinctBy(entry => (entry.Key, entry.Order.Id))
            .ToLookup(entry => entry.Key, entry => entry.Order);
        var moved = trips.Where(trip => trip.Departure < now).SelectMany(trip => MovedOn(trip, now));
        var missed = trips
            .SelectMany(trip => trip.Visits)
            .Where(visit => visit.IsMissed)
            .Select(visit => visit.OrderId);
        return new ParcelHistory(orders, byTracking, moved.ToLookup(parcel => parcel.OrderId), missed.ToHashSet());
    }

    /// <summary>
    /// There are several only if a row of several parcels was changed after some had been handed over.
    /// </summary>
    public IEnumerable<Order> OrdersOf(string tracking) => ordersByTracking[TrackedParcel.KeyOf(tracking)];

    /// <summary>Returns a tracking number as the earlier plan spells it.</summary>
    public string SpellingOf(string tracking)
    {
        string key = TrackedParcel.KeyOf(tracking);
        var spellings = OrdersOf(tracking).SelectMany(order => order.Tracked).Select(parcel => parcel.Tracking);
        return spellings.FirstOrDefault(known => known == tracking)
            ?? spellings.FirstOrDefault(known => TrackedParcel.KeyOf(known) == key)
            ?? tracking;
    }

    public IEnumerable<MovedParcel> MovedOf(string orderId) => movedByOrder[orderId];

    public bool HasBegun(string orderId) => movedByOrder.Contains(orderId);

    public bool WasVisited(string orderId) =>
        missedOrders.Contains(orderId) || movedByOrder[orderId].Any(parcel => parcel.IsHandedOver);

    /// <summary>A parcel that has been brought back to the depot counts as if it had never left.</summary>
    private static IEnumerable<MovedParcel> MovedOn(Trip trip, TimeOfDay? now)
    {
        var atVisits =
            from visit in trip.Visits
            from parcel in visit.Parcels
            where parcel.Kind == ParcelKind.Deliver || visit.HasStartedBy(now)
            select new MovedParcel(visit.OrderId, parcel.Kind, parcel.Size, parcel.Tracking, visit.HasStartedBy(now));
        var onBoard = trip.Return?.Arrival < now ? [] : trip.Undelivered;
        return atVisits.Concat(
            onBoard.Select(cargo => new MovedParcel(
                cargo.OrderId,
                ParcelKind.Deliver,
                cargo.Size,
                cargo.Tracking,
                IsHandedOver: false
            ))
        );
    }
}
