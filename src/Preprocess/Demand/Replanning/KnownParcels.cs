using Preprocess.Model;

namespace Preprocess.Demand.Replanning;

/// <summary>
/// Corrects a new order file by what has already happened to its parcels, since that cannot be undone.
/// </summary>
/// <param name="Orders">The corrected orders.</param>
/// <param name="Warnings">Where the file contradicts what has happened.</param>
internal sealed record KnownParcels(IReadOnlyList<Order> Orders, IReadOnlyList<string> Warnings)
{
    /// <summary>
    /// Returns the orders of a parcel list. A parcel that has been handed over stays in its order, whether the file
    /// still has it or not, and a parcel that is on board keeps the size that it was loaded as.
    /// </summary>
    public static KnownParcels OfParcelRows(IReadOnlyList<Order> rows, SolveRules rules, ParcelHistory history)
    {
        var moved = history.Moved.Where(parcel => parcel.Tracking is not null).ToLookup(parcel => parcel.Tracking!);
        var warnings = new List<string>();

        // Returns null if nothing is left of the row.
        Order? Correct(Order row)
        {
            string tracking = history.SpellingOf(row.Tracked[0].Tracking);
            var parcel = row.Tracked[0] with { Tracking = tracking };
            int count = row.Tracked.Count;
            foreach (
                var earlier in history
                    .OrdersOf(tracking)
                    .Where(earlier => row.Fault is not null || !row.HasSameAppointmentAs(earlier))
            )
            {
                int handedOver = moved[tracking].Count(known => known.IsHandedOver && known.OrderId == earlier.Id);
                count -= handedOver;
                if (handedOver > 0)
                    warnings.Add(
                        $"Parcel {tracking} was already handed over at {earlier.Stop}, "
                            + "which its changed row cannot undo."
                    );
            }

            if (count <= 0)
                return null;

            if (row.Fault is null && moved[tracking].FirstOrDefault() is { } loaded && Track(loaded) != parcel)
            {
                warnings.Add($"Parcel {tracking} is already on its way as a {loaded.Size} parcel, so it stays one.");
                parcel = Track(loaded);
            }

            string id = row.Id == row.Tracked[0].Tracking ? tracking : row.Id;
            return row.WithParcels([.. Enumerable.Repeat(parcel, count)], rules.Cells) with { Id = id };
        }

        var orders = ParcelGrouping.Group([.. rows.Select(Correct).OfType<Order>()], rules, history);
        return new KnownParcels([.. orders.Select(order => AddHandedOver(order, rules.Cells, history))], warnings);
    }

    /// <summary>
    /// Returns the orders of a file that counts parcels. There the id says which parcels are meant, so those that have
    /// left keep the tracking numbers that they left with.
    /// </summary>
    public static KnownParcels OfOrderRows(IReadOnlyList<Order> rows, CellLayout cells, ParcelHistory history)
    {
        var freeIds = new OrderIds([.. rows.Select(row => row.Id), .. history.OrderIds]);

        Order Correct(Order row)
        {
            // The visits that were made stay under the id, so a bad row needs another to be listed as unserved.
            if (row.Fault is not null)
                return history.WasVisited(row.Id) ? row with { Id = freeIds.Take(row.Id) } : row;

            return history.HasBegun(row.Id) ? row with { Tracked = KeepNumbers(row, cells, history) } : row;
        }

        return new KnownParcels([.. rows.Select(Correct)], Warnings: []);
    }

    /// <summary>
    /// The plan cannot know when such a parcel left its robot, so it still counts on the cell being taken.
    /// </summary>
    /// <param name="deliveredLabels">The ids and tracking numbers of the rows that are marked as delivered.</param>
    /// <param name="history">What the earlier plan did with the parcels.</param>
    public static IEnumerable<string> WarnAboutEarlyDeliveries(
        IEnumerable<string> deliveredLabels,
        ParcelHistory history
    )
    {
        var keys = deliveredLabels.Select(TrackedParcel.KeyOf).ToHashSet();
        var onBoard = history
            .Moved.Where(parcel => !parcel.IsHandedOver)
            .Select(parcel => parcel.Tracking ?? parcel.OrderId);
        return onBoard
            .Distinct()
            .Where(label => keys.Contains(TrackedParcel.KeyOf(label)))
            .Select(label =>
                $"{label} is marked as delivered, but its visit has not been made, so it is listed as still on board."
            );
    }

    private static Order AddHandedOver(Order order, CellLayout cells, ParcelHistory history)
    {
        var listed = order.Tracked.Select(parcel => parcel.Tracking).ToHashSet();
        var handedOver = history
            .MovedOf(order.Id)
            .Where(parcel => parcel is { IsHandedOver: true, Tracking: not null });
        var missing = handedOver.Where(parcel => !listed.Contains(parcel.Tracking!)).Select(Track).ToList();
        return missing.Count > 0 ? order.WithParcels([.. missing, .. order.Tracked], cells) : order;
    }

    /// <summary>If the order has shrunk, the parcels on board that it still lists are the ones to deliver.</summary>
    private static List<TrackedParcel> KeepNumbers(Order order, CellLayout cells, ParcelHistory history)
    {
        var kept = new List<TrackedParcel>();
        foreach (var kind in Enum.GetValues<ParcelKind>())
        {
            foreach (var (index, size) in cells.Sizes.Index())
            {
                var listed = order.Tracked.Where(parcel => parcel.Kind == kind && parcel.Size == size.Name);
                List<string?> unused = [.. listed.Select(parcel => parcel.Tracking)];
                var moved = history.MovedOf(order.Id).Where(parcel => parcel.Kind == kind && parcel.Size == size.Name);
                var preferred = moved
                    .OrderByDescending(parcel => (parcel.IsHandedOver, unused.Contains(parcel.Tracking)))
                    .ToList();
                foreach (var parcel in preferred)
                    unused.Remove(parcel.Tracking);

                int count = Math.Max(order.Counts(kind)[index], preferred.Count(parcel => parcel.IsHandedOver));
                var numbers = preferred.Select(parcel => parcel.Tracking).Concat(unused).Take(count);
                kept.AddRange(numbers.OfType<string>().Select(number => new TrackedParcel(number, kind, size.Name)));
            }
        }

        return kept;
    }

    private static TrackedParcel Track(MovedParcel parcel) => new(parcel.Tracking!, parcel.Kind, parcel.Size);
}
