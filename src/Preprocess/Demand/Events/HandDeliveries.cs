using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>
/// Takes the work that was done without a robot out of the day. Parcels with tracking numbers are followed by those
/// numbers, because a later order file may group them into other orders.
/// </summary>
internal static class HandDeliveries
{
    /// <summary>Returns why the event cannot be applied, in whole sentences, or null if it has been.</summary>
    public static string? Record(
        DayEvent report,
        OrderLabel label,
        IReadOnlyList<RobotLog> robots,
        List<DayEvent> events,
        ReplayContext context
    )
    {
        var order = label.Order;
        if (label is { IsId: false, Tracking: null })
        {
            return $"It names only a part of order {order.Id}, which is on no robot. "
                + "Give the tracking number of each parcel that is done, or the whole id.";
        }

        bool isOneParcel = label.Tracking is not null && HasOnlyTrackedParcels(order);
        string[] names = isOneParcel
            ? [label.Tracking!]
            : [.. order.Tracked.Select(parcel => parcel.Tracking).Prepend(order.Id).Distinct()];
        events.AddRange(names.Select(name => report with { Robot = null, OrderId = name }));

        // A trip that left afterwards cannot have had these parcels.
        foreach (var robot in robots)
        {
            foreach (var trip in robot.Trips.Where(trip => trip.Departure >= report.Time))
                robot.IsChanged |= MissingLoads.Remove(trip, IsMeant);
        }

        string subject = isOneParcel ? $"Parcel {label.Tracking}" : $"Order {order.Id}";
        context.Warnings.Add(
            $"{subject} is reported as done at {report.Time}, when it was on no robot in service. "
                + "It is dropped from the day, even if an order file still lists it."
        );
        return null;

        bool IsMeant(ParcelKind kind, Cargo cargo) =>
            cargo.OrderId == order.Id && (!isOneParcel || cargo.Tracking == label.Tracking);
    }

    /// <summary>Removes the parcels that were done by hand, and the orders of which nothing else is left.</summary>
    public static IReadOnlyList<Order> Drop(IReadOnlyList<Order> orders, ReplayedDay day, CellLayout cells)
    {
        var names = day.Events.Where(happened => happened.IsDoneByHand).Select(done => done.OrderId!).ToHashSet();
        if (names.Count == 0)
            return orders;

        var keys = names.Select(TrackedParcel.KeyOf).ToHashSet();
        var made = day.Trips.SelectMany(trip => trip.Visits).Where(visit => visit.HasStartedBy(day.Now));
        var visitsByOrder = made.ToLookup(visit => visit.OrderId);

        Order? Reduce(Order order)
        {
            if (!HasOnlyTrackedParcels(order))
                return names.Contains(order.Id) ? null : order;

            // What a robot has handed over stays in the record of the day.
            List<string?> handedOver =
            [
                .. visitsByOrder[order.Id].SelectMany(visit => visit.Parcels).Select(parcel => parcel.Tracking),
            ];
            List<TrackedParcel> left =
            [
                .. order.Tracked.Where(parcel =>
                    !keys.Contains(TrackedParcel.KeyOf(parcel.Tracking)) || handedOver.Remove(parcel.Tracking)
                ),
            ];
            if (left.Count == order.Tracked.Count)
                return order;

            return left.Count == 0 ? null : order.WithParcels(left, cells);
        }

        return [.. orders.Select(Reduce).OfType<Order>()];
    }

    private static bool HasOnlyTrackedParcels(Order order) =>
        order.Tracked.Count > 0 && order.Tracked.Count >= order.Deliver.Sum() + order.Pickup.Sum();
}
