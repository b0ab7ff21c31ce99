using Preprocess.Ingest.Orders.Rows;
using Preprocess.Ingest.Tables;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders.Header;

/// <summary>Reports a header that lacks a required column, or whose known headings may mean something else.</summary>
internal static class HeaderChecks
{
    public static void Check(OrderTable table, Headings headings, CellLayout cells, TableErrors errors)
    {
        if (!table.Has(FieldKind.Stop) && !table.Has(FieldKind.Building))
            errors.Add(table.Header, "There is no column of stops. Give it the heading \"stop\".");

        if (table.HasParcelRows)
            CheckSizesAreGiven(table, headings, cells, errors);

        CheckDeliveriesAreNotPickups(table, headings, errors);
        CheckReadyIsNotEarliest(table, errors);
        if (table.Body.Length == 0)
            errors.Add(
                table.Header,
                "There are no orders below the header. Add some, or check that the file is complete."
            );
    }

    private static void CheckSizesAreGiven(OrderTable table, Headings headings, CellLayout cells, TableErrors errors)
    {
        FieldKind[] sides = [FieldKind.Length, FieldKind.Width, FieldKind.Height];
        bool hasDimensions = table.Has(FieldKind.Dimensions) || sides.All(table.Has);
        bool isSizeImplied = cells.Sizes.Count == 1 && (table.Has(FieldKind.Tracking) || table.Has(FieldKind.Quantity));
        if (sides.Any(table.Has) && !sides.All(table.Has))
            errors.Add(table.Header, "Dimensions need three columns: length_cm, width_cm and height_cm.");
        else if (hasDimensions && !cells.HasDimensions && !table.Has(FieldKind.Size))
            errors.Add(
                table.Header,
                $"The dimensions cannot be compared with the cells. {DimensionCells.HowToSetCells}"
            );
        else if (!hasDimensions && !table.Has(FieldKind.Size) && !isSizeImplied)
            errors.Add(
                table.Header,
                $"There is no column of parcel counts or sizes. The headings are {headings.UsualHeadings}."
            );
    }

    /// <summary>A size alone means deliveries, which a title or a group heading above it may contradict.</summary>
    private static void CheckDeliveriesAreNotPickups(OrderTable table, Headings headings, TableErrors errors)
    {
        static bool MentionsPickups(TableRow row) => row.Cells.Any(cell => Mentions(cell, "pickup"));

        var headerRow = table.TopRows[^1];
        var rowsAbove = table.TopRows[..^1];
        if (MentionsPickups(headerRow) || !rowsAbove.Any(MentionsPickups))
            return;
        foreach (var (field, column) in table.Columns)
        {
            string heading = table.Header[column];
            if (field.Kind != FieldKind.Deliver || Mentions(heading, "deliver"))
                continue;
            string deliver = headings.UsualHeadingOf(field);
            string pickup = headings.UsualHeadingOf(field with { Kind = FieldKind.Pickup });
            errors.Add(
                table.Header,
                column,
                heading,
                $"This heading means deliveries, but a row above mentions pickups. Write {deliver} or {pickup}."
            );
        }
    }

    /// <summary>
    /// A heading such as "ready time" is clear only if another column holds the start of the time window.
    /// </summary>
    private static void CheckReadyIsNotEarliest(OrderTable table, TableErrors errors)
    {
        if (table.Has(FieldKind.Earliest) || !table.Columns.TryGetValue(FieldKind.Ready, out int column))
            return;
        string heading = table.Header[column];
        bool isAmbiguous = OrderFields
            .AmbiguousReadyHeadings.Select(Headings.Compact)
            .Contains(Headings.Compact(heading));
        if (!isAmbiguous || table.Body.All(row => row[column].Length == 0))
            return;
        errors.Add(
            table.Header,
            column,
            heading,
            "This heading may mean the time when the deliveries are at the depot, or the start of the time window. "
                + "Write ready or earliest. "
                + UnreadColumns.HowToIgnore
        );
    }

    private static bool Mentions(string cell, string word) =>
        Headings.Compact(cell).Contains(word, StringComparison.Ordinal);
}
