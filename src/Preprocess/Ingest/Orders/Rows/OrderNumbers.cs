using Preprocess.Common;
using Preprocess.Ingest.Tables;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders.Rows;

/// <summary>Reads the cells of an order that hold numbers, and reports those that are invalid.</summary>
internal static class OrderNumbers
{
    public const string AmbiguousMark =
        "may have decimals or a thousands separator. Write it without a point or a comma.";
    private const int NormalPriority = 0;

    private static readonly Dictionary<string, int> PriorityByWord = new()
    {
        ["low"] = -1,
        ["normal"] = NormalPriority,
        ["medium"] = NormalPriority,
        ["standard"] = NormalPriority,
        ["high"] = 1,
        ["urgent"] = 2,
    };

    /// <summary>Returns null if the cell is blank or invalid.</summary>
    public static int? ReadCount(OrderRow row, OrderField field, int max) =>
        (int?)ReadNumber(row, field, max, mustBeWhole: true);

    /// <summary>Returns null if the cell is blank or invalid.</summary>
    public static Duration? ReadDuration(OrderRow row, OrderField field, int maxSeconds) =>
        Duration.FromSeconds(ReadNumber(row, field, maxSeconds, mustBeWhole: false));

    public static int ReadPriority(OrderRow row)
    {
        if (row.IsBlank(FieldKind.Priority))
            return NormalPriority;
        string cell = NameMatching.Normalize(row[FieldKind.Priority]);
        if (PriorityByWord.TryGetValue(cell, out int priority))
            return priority;
        if (NumberCell.MayHaveThousandsSeparator(cell.TrimStart('-', '−', '+')))
        {
            row.AddValueError(FieldKind.Priority, AmbiguousMark);
            return NormalPriority;
        }
        if (
            NumberCell.TryParse(cell, out double number)
            && double.IsInteger(number)
            && Math.Abs(number) <= Limits.Priority
        )
            return (int)number;
        row.AddValueError(
            FieldKind.Priority,
            $"is not a priority. Write a whole number from -{Limits.Priority} to {Limits.Priority}, "
                + "or low, normal, high or urgent."
        );
        return NormalPriority;
    }

    private static double? ReadNumber(OrderRow row, OrderField field, int max, bool mustBeWhole)
    {
        if (row.IsBlank(field))
            return null;
        if (!row.IsStoredNumber(field) && NumberCell.MayHaveThousandsSeparator(row[field]))
        {
            row.AddValueError(field, AmbiguousMark);
            return null;
        }
        bool isInRange = NumberCell.TryParse(row[field], out double number) && number >= 0 && number <= max;
        if (isInRange && (!mustBeWhole || double.IsInteger(number)))
            return number;
        string expected = mustBeWhole ? "whole number" : "number of seconds";
        row.AddValueError(field, $"is not a {expected} from 0 to {max}. Fix it, or leave it blank.");
        return null;
    }
}
