using Preprocess.Ingest.Tables;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders.Header;

/// <summary>
/// Recognises a column of buildings or addresses by its content, because ignoring one could send a parcel elsewhere.
/// </summary>
internal static class PlaceColumns
{
    // A column of names or notes has as many values as rows, and a sample is enough to tell what it holds.
    private const int ValuesSampled = 200;

    /// <summary>
    /// Beside a column of rooms, a heading such as Location means the building if its cells name buildings.
    /// </summary>
    public static OrderTable Adopt(OrderTable table, Headings headings, StopFinder stops)
    {
        if (table.Has(FieldKind.Building))
            return table;

        foreach (int column in table.UnreadColumns)
        {
            if (
                headings.FindField(table.Header[column])?.Kind == FieldKind.Stop
                && HoldsBuildings(table, column, stops)
            )
                return table with { Columns = table.Columns.Append(new(FieldKind.Building, column)).ToDictionary() };
        }

        return table;
    }

    /// <summary>If the file has a building column, any other is about something else, such as the sender.</summary>
    public static List<int> FindUnread(OrderTable table, StopFinder stops) =>
        table.Has(FieldKind.Building)
            ? []
            : [.. table.UnreadColumns.Where(column => HoldsBuildings(table, column, stops))];

    /// <summary>A vague heading such as Location may mean the shelf that a parcel is kept on.</summary>
    public static void CheckOnlyOneHasAddresses(
        OrderTable table,
        Headings headings,
        StopFinder stops,
        TableErrors errors
    )
    {
        if (!table.Columns.TryGetValue(FieldKind.Stop, out int chosen) || !headings.IsFallback(table.Header[chosen]))
            return;

        bool IsAddress(string cell) =>
            cell.Any(char.IsDigit) && stops.Find(cell) is { IsFound: true, NamesBuilding: true };

        foreach (int column in table.UnreadColumns.Where(column => headings.FindField(table.Header[column]) is null))
        {
            if (MostlyHolds(table, column, IsAddress))
                errors.Add(
                    table.Header,
                    column,
                    table.Header[column],
                    $"Both this column and {table.Header[chosen]} hold addresses. "
                        + "Give the one to go to the heading stop."
                );
        }
    }

    private static bool HoldsBuildings(OrderTable table, int column, StopFinder stops) =>
        MostlyHolds(table, column, value => stops.BuildingsNamed(value).Count > 0);

    private static bool MostlyHolds(OrderTable table, int column, Func<string, bool> isMatch)
    {
        var cells = table.Body.Select(row => row.Shown(column)).Where(cell => cell.Any(char.IsLetter));
        string[] values = [.. cells.Distinct().Take(ValuesSampled)];
        return values.Length > 0 && 2 * values.Count(isMatch) >= values.Length;
    }
}
