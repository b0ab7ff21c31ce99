using Preprocess.Common;
using Preprocess.Ingest.Tables;

namespace Preprocess.Ingest.Orders;

/// <summary>Finds where the orders that a workbook holds may differ from those that its user sees.</summary>
internal static class WorkbookChecks
{
    private const int MaxListed = 10;

    /// <summary>An error such as #REF! in a heading would otherwise mark its column as one to ignore.</summary>
    public static void CheckHeadings(OrderTable orders, TableErrors errors)
    {
        foreach (var row in orders.TopRows.TakeLast(2))
        {
            foreach (var (column, cell) in row.SheetCells.Index())
            {
                if (cell is { Fault: CellFault.Error or CellFault.NotCalculated } && IsInHeading(cell, column))
                    errors.Add(row, column, "", cell.Problem!);
            }
        }

        bool IsInHeading(SheetCell cell, int column) =>
            orders.Header[column].Contains(cell.Value, StringComparison.Ordinal);
    }

    /// <summary>Each warning continues a sentence that starts with the file's name.</summary>
    public static IEnumerable<string> Warnings(Table table, OrderTable orders)
    {
        int[] columns = [.. orders.Columns.Values.Order()];
        if (List(orders.Body.Where(row => row.IsHidden).Select(row => $"{row.Number}")) is { } rows)
        {
            yield return $"these rows are hidden or filtered out, but their orders are planned: {rows}. "
                + "Delete the rows that you do not want.";
        }
        if (List(columns.Where(table.IsHiddenColumn).Select(column => orders.Header[column])) is { } headings)
        {
            yield return $"these columns are hidden, but they are read: {headings}. "
                + "To have a column ignored, begin its heading with #.";
        }
        if (List(table.HiddenRivals.Select(DisplayText.Quote)) is { } sheets)
        {
            yield return $"these hidden sheets also seem to hold orders, and are not read: {sheets}. "
                + $"Copy any that you want to the sheet {DisplayText.Quote(table.Sheet!)}.";
        }
        if (List(orders.Body.SelectMany(row => StaleCells(row, columns))) is { } cells)
        {
            yield return $"the saved results of these formulas are read, but may be out of date: {cells}. "
                + "Open the file in a spreadsheet, recalculate it and save it.";
        }
    }

    private static IEnumerable<string> StaleCells(TableRow row, int[] columns) =>
        columns
            .Where(column => row.SheetCellAt(column) is { MayBeStale: true })
            .Select(column => $"{ColumnLetters.FromIndex(column)}{row.Number}");

    /// <summary>Returns null if there are no items.</summary>
    private static string? List(IEnumerable<string> items)
    {
        string[] all = [.. items];
        if (all.Length == 0)
            return null;
        string listed = string.Join(", ", all.Take(MaxListed));
        return all.Length > MaxListed ? $"{listed} and {all.Length - MaxListed:N0} more" : listed;
    }
}
