using Preprocess.Ingest.Tables;

namespace Preprocess.Ingest.Orders;

/// <summary>An order file whose header has been found.</summary>
/// <param name="Header">The headings. If they are broken over two rows, this is both rows joined.</param>
/// <param name="TopRows">The rows as they were written, down to and including the header's.</param>
/// <param name="Body">The rows below the header.</param>
/// <param name="Columns">The index of the column that holds each field that the file has.</param>
internal sealed record OrderTable(
    TableRow Header,
    TableRow[] TopRows,
    TableRow[] Body,
    IReadOnlyDictionary<OrderField, int> Columns
)
{
    /// <summary>True if each row is a parcel, and false if each row is an order with counts of parcels.</summary>
    public bool HasParcelRows { get; } =
        !Columns.Keys.Any(field => field.Kind is FieldKind.Deliver or FieldKind.Pickup);

    /// <summary>The columns that no field reads, apart from those that are marked to be ignored.</summary>
    public IEnumerable<int> UnreadColumns =>
        Enumerable
            .Range(0, Header.Cells.Length)
            .Except(Columns.Values)
            .Where(column => !Header[column].StartsWith(Headings.IgnoreMark));

    /// <summary>Tells whether there is a column of this kind, for any size of parcel.</summary>
    public bool Has(FieldKind kind) => Columns.Keys.Any(field => field.Kind == kind);
}
