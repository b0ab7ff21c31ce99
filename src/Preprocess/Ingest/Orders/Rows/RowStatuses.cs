using Preprocess.Common;

namespace Preprocess.Ingest.Orders.Rows;

/// <summary>Sorts the rows by their status, and reports a status that is not known.</summary>
/// <param name="OpenRows">The rows that are neither cancelled nor delivered, including those with errors.</param>
/// <param name="Cancelled">The number of cancelled rows.</param>
/// <param name="Delivered">The delivered rows.</param>
/// <param name="Warnings">Each continues a sentence that starts with the file's name.</param>
internal sealed record RowStatuses(
    IReadOnlyList<OrderRow> OpenRows,
    int Cancelled,
    IReadOnlyList<OrderRow> Delivered,
    IReadOnlyList<string> Warnings
)
{
    private static readonly Dictionary<string, Status> ByWord = Index(
        (
            Status.Open,
            "received, pending, new, open, ready, ready for delivery, ready to deliver, to deliver, to do, arrived, "
                + "notified, ready for pickup, awaiting pickup, "
                + "waiting, awaiting delivery, pending delivery, checked in, logged, scanned, sorted, in mailroom, "
                + "scheduled, planned, booked, confirmed, active, not delivered, undelivered"
        ),
        (Status.OnItsWay, "out for delivery, loaded, on board, dispatched, in progress"),
        (Status.Cancelled, "cancelled, canceled, cancel, void, voided, deleted, withdrawn, returned to sender"),
        (Status.Delivered, "delivered, done, complete, completed, picked up, collected, signed for, handed over")
    );

    private enum Status
    {
        Open,
        OnItsWay,
        Cancelled,
        Delivered,
    }

    /// <param name="rows">All rows of the file.</param>
    /// <param name="hasDayBegun">Until it has, a parcel that is on its way cannot be on one of the robots.</param>
    public static RowStatuses Of(IEnumerable<OrderRow> rows, bool hasDayBegun)
    {
        var byStatus = rows.ToLookup(row => Read(row, hasDayBegun));
        foreach (var (row, delivered) in Repeats(byStatus[Status.Open], byStatus[Status.Delivered]))
        {
            row.AddValueError(
                FieldKind.Tracking,
                $"is marked as delivered in row {delivered.Number}. Keep one row for each parcel."
            );
        }

        var warnings = Repeats(byStatus[Status.Open], byStatus[Status.Cancelled])
            .Select(pair =>
                $"{DisplayText.Quote(pair.Open[FieldKind.Tracking])} is cancelled in row {pair.Closed.Number}, "
                + $"but it is planned as in row {pair.Open.Number}. Delete that row if it is out of date."
            );
        return new RowStatuses(
            [.. byStatus[Status.Open]],
            byStatus[Status.Cancelled].Count(),
            [.. byStatus[Status.Delivered]],
            [.. warnings]
        );
    }

    /// <summary>Tells whether a cell has its row left out, if it is in the status column.</summary>
    public static bool IsClosed(string cell) =>
        ByWord.GetValueOrDefault(Headings.Compact(cell)) is Status.Cancelled or Status.Delivered;

    private static Status Read(OrderRow row, bool hasDayBegun)
    {
        if (row.IsBlank(FieldKind.Status) || !row.IsAligned)
            return Status.Open;

        bool isKnown = ByWord.TryGetValue(Headings.Compact(row[FieldKind.Status]), out var status);

        // A question mark is dropped like any other punctuation, but it changes the meaning.
        if (!isKnown || row[FieldKind.Status].Contains('?'))
        {
            row.AddValueError(
                FieldKind.Status,
                "is not a known status. Write received or pending to have the row planned, "
                    + "or cancelled or delivered to have it left out."
            );
            return Status.Open;
        }

        if (status == Status.OnItsWay && !hasDayBegun)
        {
            row.AddValueError(
                FieldKind.Status,
                "suggests that the parcel is not at the depot. Write received if it is, "
                    + "or replan with --from and --now if a robot has it."
            );
        }

        return status == Status.OnItsWay ? Status.Open : status;
    }

    /// <summary>
    /// A file that logs each change has several rows for a parcel, and the newest could be first or last.
    /// </summary>
    private static IEnumerable<(OrderRow Open, OrderRow Closed)> Repeats(
        IEnumerable<OrderRow> open,
        IEnumerable<OrderRow> closed
    )
    {
        var tracked = closed.Where(row => RowLabels.TrackingOf(row) is not null).DistinctBy(RowLabels.TrackingOf);
        return open.Join(tracked, RowLabels.TrackingOf, RowLabels.TrackingOf, (first, second) => (first, second));
    }

    private static Dictionary<string, Status> Index(params (Status Status, string Words)[] groups) =>
        groups
            .SelectMany(group => group.Words.Split(','), (group, word) => (Headings.Compact(word), group.Status))
            .ToDictionary();
}
