using System.Text.Json;
using Preprocess.Ingest.Maps.Formats;
using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>
/// A GIS that exports the edits as a table gives every feature every column, with null or an empty text in the empty
/// cells. Taken as written, those would remove the tags of every target.
/// </summary>
/// <param name="blank">The JSON that stands for an empty cell, if the file is such a table.</param>
/// <param name="doubt">The warning that says how the file is read, if that makes a difference.</param>
internal sealed class EmptyCells(string? blank, Finding? doubt)
{
    private static readonly Blank Null = new("null", "nulls");
    private static readonly Blank EmptyText = new("\"\"", "empty texts");

    public Finding? Doubt => doubt;

    public static EmptyCells Of(EditsDocument document)
    {
        var rows = document
            .Features.Select(feature => feature.Member("properties"))
            .Select(row => row is { ValueKind: JsonValueKind.Object } cells ? cells.EnumerateObject().ToList() : [])
            .ToList();

        Finding Warning(string message, string advice) =>
            new(Severity.Warning, FindingCode.DoubtfulReading, $"{document.File} {message}", advice)
            {
                Source = Source.OfFile(document.File),
            };

        foreach (var (blank, other) in new[] { (Null, EmptyText), (EmptyText, Null) })
        {
            var removals = rows.FindAll(row => IsChange(row) && row.Exists(cell => blank.Fills(cell) && IsTag(cell)));
            if (removals.Count == 0)
                continue;
            if (IsTable(rows, blank))
            {
                string message =
                    $"looks like an exported table, so its {blank.Plural} are taken for empty cells "
                    + "and remove no tags.";
                string advice = $"To remove a tag in such a file, write {other.Json} in place of {blank.Json}.";
                return new EmptyCells(blank.Json, Warning(message, advice));
            }

            // An edit that does nothing else was certainly written to remove the tag.
            if (PartlyFilledColumns(rows, blank) > 0 && removals.Exists(row => row.Exists(SetsTag)))
            {
                string message = $"may be an exported table, but its {blank.Plural} are taken to remove tags.";
                const string Advice = "Delete those that are only empty cells, and give each removal its own edit.";
                return new EmptyCells(blank: null, Warning(message, Advice));
            }
        }
        return new EmptyCells(blank: null, doubt: null);
    }

    public bool Holds(JsonProperty cell) => cell.Value.GetRawText() == blank;

    /// <summary>Nobody writes a blank target by hand, or repeats the same keys with blanks here and there.</summary>
    private static bool IsTable(List<List<JsonProperty>> rows, Blank blank) =>
        rows.Exists(row => row.Exists(cell => blank.Fills(cell) && !IsTag(cell) && !IsRemark(cell)))
        || PartlyFilledColumns(rows, blank) > 1;

    /// <summary>Only rows with the same columns are compared, because edits may have been added to the table.</summary>
    private static int PartlyFilledColumns(List<List<JsonProperty>> rows, Blank blank) =>
        rows.GroupBy(row => string.Join('\n', row.Select(cell => cell.Name)))
            .Select(alike => alike.SelectMany(row => row).GroupBy(cell => cell.Name))
            .Max(columns => columns.Count(column => column.Any(blank.Fills) && !column.All(blank.Fills)));

    private static bool IsChange(List<JsonProperty> row) => row.Exists(cell => cell.Name == "target" && IsFilled(cell));

    private static bool IsTag(JsonProperty cell) => !EditReader.OwnKeys.Contains(cell.Name);

    private static bool IsRemark(JsonProperty cell) => cell.Name == "note";

    private static bool SetsTag(JsonProperty cell) => IsTag(cell) && IsFilled(cell);

    private static bool IsFilled(JsonProperty cell) => !Null.Fills(cell) && !EmptyText.Fills(cell);

    private sealed record Blank(string Json, string Plural)
    {
        public bool Fills(JsonProperty cell) => cell.Value.GetRawText() == Json;
    }
}
