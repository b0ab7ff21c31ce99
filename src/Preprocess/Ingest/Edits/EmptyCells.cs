using System.Text.Json;
using Preprocess.Ingest.Maps.Formats;
using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>
/// A GIS that exports the edits as a table gives every feature every column, with null in the empty cells. Taken as
/// written, those would remove the tags of every target.
/// </summary>
/// <param name="columns">The columns in which a null is taken for an empty cell.</param>
/// <param name="doubt">The warning that says so, if it makes a difference.</param>
internal sealed class EmptyCells(HashSet<string> columns, Finding? doubt)
{
    public Finding? Doubt => doubt;

    public static EmptyCells Of(EditsDocument document)
    {
        var rows = document
            .Features.Select(feature => feature.Member("properties"))
            .Select(row => row is { ValueKind: JsonValueKind.Object } cells ? cells.EnumerateObject().ToList() : [])
            .ToList();
        if (!IsTable(rows))
            return new EmptyCells([], doubt: null);

        var changes = rows.FindAll(row => row.Exists(cell => cell.Name == "target" && !IsNull(cell)));
        var columns = changes
            .SelectMany(row => row)
            .Where(IsNull)
            .Select(cell => cell.Name)
            .Except(EditReader.OwnKeys)
            .ToHashSet();
        if (columns.Count == 0)
            return new EmptyCells([], doubt: null);
        string message =
            $"{document.File} looks like an exported table, so its nulls are taken for empty cells and remove no tags.";
        const string Advice = "To remove a tag in such a file, give it an empty text in place of null.";
        var doubt = new Finding(Severity.Warning, FindingCode.DoubtfulReading, message, Advice);
        return new EmptyCells(
            columns,
            doubt with
            {
                Source = new Source(document.File, Path.GetFileName(document.File)),
            }
        );
    }

    public bool Holds(JsonProperty cell) => IsNull(cell) && columns.Contains(cell.Name);

    /// <summary>
    /// Nobody writes a null target by hand, or gives all edits the same keys with nulls here and there.
    /// </summary>
    private static bool IsTable(List<List<JsonProperty>> rows)
    {
        var cells = rows.SelectMany(row => row).ToList();
        if (cells.Exists(cell => IsNull(cell) && EditReader.OwnKeys.Contains(cell.Name)))
            return true;
        bool haveSameColumns = cells.CountBy(cell => cell.Name).All(column => column.Value == rows.Count);
        int partlyFilled = cells.GroupBy(cell => cell.Name).Count(column => column.Any(IsNull) && !column.All(IsNull));
        return haveSameColumns && partlyFilled > 1;
    }

    private static bool IsNull(JsonProperty cell) => cell.Value.ValueKind == JsonValueKind.Null;
}
