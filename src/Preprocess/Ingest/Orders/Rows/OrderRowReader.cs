using Preprocess.Ingest.Orders.Times;
using Preprocess.Ingest.Tables;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders.Rows;

/// <summary>Turns rows into orders, from the top down. It remembers what the checks across rows need.</summary>
/// <param name="table">The order file.</param>
/// <param name="cells">A robot's cells.</param>
/// <param name="addresses">Finds the stops.</param>
/// <param name="labels">Gives the ids and tracking numbers.</param>
/// <param name="fileErrors">Takes the errors that skipping a row would not fix.</param>
internal sealed class OrderRowReader(
    OrderTable table,
    CellLayout cells,
    RowAddresses addresses,
    RowLabels labels,
    TableErrors fileErrors
)
{
    private long parcelsSoFar;

    public IReadOnlySet<string> GeneratedIds => labels.Generated;

    /// <summary>A row with errors gives an order that has no parcels, and those errors as its fault.</summary>
    public Order Read(TimedRow timedRow)
    {
        var (row, times) = (timedRow.Row, timedRow.Times);
        row.AddSheetErrors();
        string label = table.HasParcelRows ? labels.ReadParcelLabel(row) : labels.ReadOrderId(row);
        var parcels = table.HasParcelRows ? SizedParcels.Read(row, label, cells) : CountedParcels.Read(row, cells);
        var order = new Order(
            Id: table.HasParcelRows && row[FieldKind.Id] is { Length: > 0 } id ? id : label,
            Stop: row.IsAligned ? addresses.Read(row) : "",
            parcels.Deliver,
            parcels.Pickup,
            times.Earliest,
            times.Latest,
            OrderNumbers.ReadDuration(row, FieldKind.Service, Limits.StopDurationS)
        )
        {
            Priority = OrderNumbers.ReadPriority(row),
            ReleaseTime = times.Ready,
            Tracked = parcels.Tracked,
            Fault = parcels.Fault,
        };

        if (!row.IsAligned)
        {
            row.ReplaceErrors(
                $"There are {row.Cells.Width} cells under {table.Header.Cells.Length} headings. "
                    + "Put quotation marks around a cell that holds the separator, or add the missing heading."
            );
        }

        if (row.HasErrors)
            return Skip(order, row.Fault);

        CheckParcelLimit(row, order);
        return order;
    }

    private Order Skip(Order order, string fault) =>
        new(order.Id, order.Stop, new int[cells.Sizes.Count], new int[cells.Sizes.Count], null, null, null)
        {
            Tracked = [.. order.Tracked.Select(parcel => parcel with { Size = null }).Distinct()],
            Fault = fault,
        };

    private void CheckParcelLimit(OrderRow row, Order order)
    {
        parcelsSoFar += order.Deliver.Sum() + order.Pickup.Sum();
        if (parcelsSoFar <= Limits.ParcelsPerDay)
            return;

        fileErrors.Add(
            row.Cells,
            $"The parcels so far exceed the limit of {Limits.ParcelsPerDay:N0} for a day. Check the counts."
        );
        fileErrors.ThrowIfAny();
    }
}
