using Preprocess.Ingest.Orders.Header;
using Preprocess.Ingest.Orders.Rows;
using Preprocess.Ingest.Orders.Times;
using Preprocess.Ingest.Tables;
using Preprocess.Ingest.Text;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders;

/// <summary>
/// Reads a day's orders from CSV or xlsx. Anything that could be read in two ways is refused, and the error lists every
/// bad row. <see cref="OrderFields"/> defines the columns.
/// </summary>
internal static class OrderReader
{
    private const string HowToSkip = "To plan the other rows and list the bad ones as unserved, add --skip-bad-rows.";

    public static OrderFile Read(string path, OrderFileOptions options)
    {
        var headings = Headings.For(options.Rules.Cells);
        var table = ReadTable(path, headings, OrderEncoding.HintsFor(options));
        var errors = new TableErrors(path, table.Sheet);
        var (orderTable, ignoredColumns) = ReadHeader(table, headings, options, errors);

        OrderRow[] allRows = [.. orderTable.Body.Select((row, index) => new OrderRow(row, index + 1, orderTable))];
        MarkCutOffRow(allRows, orderTable);
        var statuses = RowStatuses.Of(allRows, options.HasDayBegun);
        var timedRows = statuses.OpenRows.Select(row => TimedRow.Read(row, options.Rules.Shift)).ToList();
        var day = DaySelection.Choose(path, timedRows, options);
        CheckOrderCount(day.Rows, errors);

        var addresses = RowAddresses.For(orderTable, options.Stops, table.GuessedEncoding);
        var rowReader = new OrderRowReader(orderTable, options.Rules.Cells, addresses, RowLabels.Of(allRows), errors);
        var rowErrors = new TableErrors(path, table.Sheet) { Advice = HowToSkip };
        var orders = new List<Order>();
        foreach (var timedRow in day.Rows)
        {
            orders.Add(rowReader.Read(timedRow));
            if (!options.SkipsBadRows)
                timedRow.Row.ReportTo(rowErrors);
        }

        rowErrors.ThrowIfAny();
        errors.ThrowIfAny();

        var openTable = orderTable with { Body = [.. day.Rows.Select(timedRow => timedRow.Row.Cells)] };
        List<string> remarks = [.. WorkbookChecks.Warnings(table, openTable), .. statuses.Warnings, .. day.Warnings];
        if (!options.Rules.Cells.HasDimensions && day.Rows.Any(timedRow => DimensionCells.AreGiven(timedRow.Row)))
            remarks.Add($"the parcels' dimensions are not checked against the cells. {DimensionCells.HowToSetCells}");

        List<string> warnings = [.. remarks.Select(text => $"{path}: {text}")];
        if (table.GuessedEncoding is { } guess && OrderEncoding.CheckIdsAreLegible(orders, guess, path) is { } warning)
            warnings.Add(warning);

        return new OrderFile(orders, ignoredColumns, rowReader.GeneratedIds)
        {
            HasParcelRows = orderTable.HasParcelRows,
            DeliveredLabels = [.. statuses.Delivered.Select(row => RowLabels.TrackingOf(row) ?? row[FieldKind.Id])],
            Warnings = warnings,
            Summary = new OrderFileSummary
            {
                Date = day.Date,
                Addresses = addresses.Readings,
                CancelledRows = statuses.Cancelled,
                DeliveredRows = statuses.Delivered.Count,
                RowsOfOtherDates = timedRows.Count - day.Rows.Count,
                BadRows = day.Rows.Count(timedRow => timedRow.Row.HasErrors),
            },
        };
    }

    private static Table ReadTable(string path, Headings headings, DecodingHints hints)
    {
        var table = TableReader.Read(path, Limits.ListBytes, topRows => HeaderMatching.Score(topRows, headings), hints);
        if (table is not null)
            return table;

        throw InputException.At(
            path,
            null,
            "No header row was found for the orders.",
            $"Start with a row that has the heading stop, and a parcel count or a size. "
                + $"The headings are {headings.UsualHeadings}."
        );
    }

    private static (OrderTable Table, List<string> IgnoredColumns) ReadHeader(
        Table table,
        Headings allHeadings,
        OrderFileOptions options,
        TableErrors errors
    )
    {
        // One row more than the limit is enough to know that the file exceeds it.
        TableRow[] rows = [.. table.Rows.Take(Table.HeaderSearchRows + Limits.RowsPerOrderFile + 1)];
        var (orderTable, headings) = HeaderMatching.Match(rows, allHeadings, errors);
        orderTable = PlaceColumns.Adopt(orderTable, headings, options.Stops);
        var ignoredColumns = UnreadColumns.Check(orderTable, headings, errors);
        ClosedMarks.Check(orderTable, errors);
        PlaceColumns.CheckOnlyOneHasAddresses(orderTable, headings, options.Stops, errors);
        WorkbookChecks.CheckHeadings(orderTable, errors);
        HeaderChecks.Check(orderTable, headings, options.Rules.Cells, errors);
        if (orderTable.Body.ElementAtOrDefault(Limits.RowsPerOrderFile) is { } excess)
            errors.Add(excess, $"The file has more than {Limits.RowsPerOrderFile:N0} rows. Remove those of past days.");

        errors.ThrowIfAny();
        return (orderTable, ignoredColumns);
    }

    private static void CheckOrderCount(IReadOnlyList<TimedRow> rows, TableErrors errors)
    {
        if (rows.Count <= Limits.OrdersPerDay)
            return;

        errors.Add(
            rows[Limits.OrdersPerDay].Row.Cells,
            $"The orders exceed the limit of {Limits.OrdersPerDay:N0} for a day. Plan them in parts."
        );
        errors.ThrowIfAny();
    }

    /// <summary>
    /// Some programs omit the empty cells at the end of every row, so only a short last row is suspicious.
    /// </summary>
    private static void MarkCutOffRow(OrderRow[] rows, OrderTable table)
    {
        bool IsShort(OrderRow row) => row.Cells.Cells.Length < table.Header.Width;

        if (rows is [_, .., var last] && IsShort(last) && rows.Count(IsShort) == 1)
        {
            last.AddError(
                "The last row has fewer cells than the others, so the file may be cut off. "
                    + "Complete the row or delete it."
            );
        }
    }
}
