using Preprocess.Model;

namespace Preprocess.Ingest.Orders.Rows;

/// <summary>The parcels of one row, as the members of <see cref="Order"/> with these names describe them.</summary>
internal sealed record RowParcels(
    int[] Deliver,
    int[] Pickup,
    IReadOnlyList<TrackedParcel> Tracked,
    string? Fault = null
);

/// <summary>Reads the parcels of a row that has a count for each size.</summary>
internal static class CountedParcels
{
    private static readonly char[] NumberSeparators = [';', ',', '|', '\n'];

    public static RowParcels Read(OrderRow row, CellLayout cells)
    {
        int?[] deliver = ReadCounts(row, FieldKind.Deliver, cells);
        int?[] pickup = ReadCounts(row, FieldKind.Pickup, cells);
        CheckTotal(row, [.. deliver, .. pickup]);
        var parcels = new RowParcels(OrZero(deliver), OrZero(pickup), Tracked: []);
        return RowLabels.TrackingOf(row) is { } tracking
            ? parcels with
            {
                Tracked = Track(parcels, tracking, cells),
            }
            : parcels;
    }

    /// <summary>
    /// A list of numbers is shared out only among parcels that are alike. Otherwise nothing says which number has which
    /// size, and each parcel is labelled with the whole cell.
    /// </summary>
    private static List<TrackedParcel> Track(RowParcels parcels, string tracking, CellLayout cells)
    {
        IEnumerable<TrackedParcel> Expand(int[] counts, ParcelKind kind) =>
            counts.SelectMany(
                (count, size) => Enumerable.Repeat(new TrackedParcel(tracking, kind, cells.Sizes[size].Name), count)
            );

        List<TrackedParcel> tracked =
        [
            .. Expand(parcels.Deliver, ParcelKind.Deliver),
            .. Expand(parcels.Pickup, ParcelKind.Pickup),
        ];
        string[] numbers = tracking.Split(
            NumberSeparators,
            StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries
        );
        if (numbers.Length != tracked.Count || tracked.Distinct().Count() > 1)
            return tracked;

        return [.. tracked.Zip(numbers, (parcel, number) => parcel with { Tracking = number })];
    }

    private static int[] OrZero(int?[] counts) => Array.ConvertAll(counts, count => count ?? 0);

    /// <summary>Returns a count for each size, which is 0 for a blank cell and null for an invalid one.</summary>
    private static int?[] ReadCounts(OrderRow row, FieldKind kind, CellLayout cells)
    {
        int?[] counts = new int?[cells.Sizes.Count];
        for (int size = 0; size < counts.Length; size++)
        {
            var field = new OrderField(kind, size);
            counts[size] = row.IsBlank(field) ? 0 : OrderNumbers.ReadCount(row, field, Limits.ParcelsPerCount);
        }

        return counts;
    }

    private static void CheckTotal(OrderRow row, int?[] counts)
    {
        int sum = counts.Sum() ?? 0;
        int? statedTotal = OrderNumbers.ReadCount(row, FieldKind.Total, Limits.ParcelsPerDay);
        bool allCountsAreValid = !counts.Contains(null);
        if (allCountsAreValid && statedTotal is not null && statedTotal != sum)
        {
            row.AddValueError(
                FieldKind.Total,
                $"should be the sum of the row's parcels, which is {sum}. Correct one or the other."
            );
        }
    }
}
