using Preprocess.Common;
using Preprocess.Ingest.Orders.Rows;
using Preprocess.Ingest.Tables;

namespace Preprocess.Ingest.Orders.Header;

/// <summary>Finds an unread column which says that a row is not a delivery that still has to be made.</summary>
internal static class ClosedMarks
{
    private static readonly string[] ClosedWords = ["cancelled", "canceled", "delivered", "void", "pickedup"];
    private static readonly string[] NegativeValues = ["", "no", "n", "false", "0", "na", "none"];
    private static readonly string[] PositiveValues = ["yes", "y", "true", "1", "x"];

    public static void Check(OrderTable table, TableErrors errors)
    {
        int statusColumn = table.Columns.GetValueOrDefault(FieldKind.Status, -1);
        var openRows = Array.FindAll(table.Body, row => !RowStatuses.IsClosed(row[statusColumn]));
        foreach (int column in table.UnreadColumns)
        {
            string heading = Headings.Compact(table.Header[column]);
            foreach (var row in openRows)
            {
                if (AdviceFor(heading, Headings.Compact(row[column])) is not { } advice)
                    continue;

                string problem =
                    $"Row {row.Number} has {DisplayText.Quote(row[column])} here, but would be planned as a delivery.";
                errors.Add(
                    table.Header,
                    column,
                    table.Header[column],
                    $"{problem} {advice} {UnreadColumns.HowToIgnore}"
                );
                break;
            }
        }
    }

    /// <summary>The word may be in the cell, or in the heading of a column of ticks or dates.</summary>
    private static string? AdviceFor(string heading, string cell)
    {
        if (heading == "pickup" && PositiveValues.Contains(cell))
            return "Write deliver or pickup in a column with the heading direction.";

        bool isInCell = ClosedWords.Any(word => cell.StartsWith(word, StringComparison.Ordinal));
        bool isInHeading = ClosedWords.Any(word => heading.Contains(word, StringComparison.Ordinal));
        bool isMarked = isInCell || (isInHeading && !NegativeValues.Contains(cell));
        return isMarked ? "Mark such rows as cancelled or delivered in a column with the heading status." : null;
    }
}
