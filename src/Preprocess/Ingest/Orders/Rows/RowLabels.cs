using System.Globalization;
using System.Text.RegularExpressions;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders.Rows;

/// <summary>
/// Reads the ids and tracking numbers of rows, checks that they differ, and makes up those that are missing.
/// </summary>
internal sealed partial class RowLabels(
    IReadOnlyDictionary<OrderRow, int> occurrences,
    IReadOnlySet<string> statedLabels
)
{
    // A spreadsheet keeps 15 digits of a number, and replaces the rest with zeros.
    private const int ExactDigits = 15;

    private readonly Dictionary<(FieldKind, string), int> firstRowNumbers = [];
    private readonly HashSet<string> generated = [];

    /// <summary>The labels that were made from a row's position.</summary>
    public IReadOnlySet<string> Generated => generated;

    /// <param name="rows">All rows, so that a label does not change when another row is left out.</param>
    public static RowLabels Of(IReadOnlyList<OrderRow> rows)
    {
        var rowsById = rows.ToLookup(row => row[FieldKind.Id]);
        var stated = rowsById.Select(group => group.Key).Concat(rows.Select(TrackingOf).OfType<string>());
        var occurrences = rowsById.SelectMany(group => group.Select((row, index) => (row, index + 1))).ToDictionary();
        return new RowLabels(occurrences, stated.ToHashSet());
    }

    /// <summary>Returns null if the row has no tracking number.</summary>
    public static string? TrackingOf(OrderRow row)
    {
        bool isAbsent = Headings.Compact(row[FieldKind.Tracking]) is "" or "na" or "none" or "unknown";
        return isAbsent ? null : CsvCell.NameIn(row[FieldKind.Tracking]);
    }

    /// <summary>Returns the id of a row that is a whole order. No other row gets the same.</summary>
    public string ReadOrderId(OrderRow row)
    {
        string id = row[FieldKind.Id];
        if (id.Length == 0)
            return Generate(row, prefix: "");

        return IsFirstUse(row, FieldKind.Id, id, "id", "Give each order its own id.") ? id : Generate(row, "#");
    }

    /// <summary>
    /// Returns the label by which a parcel is followed through the day. No other row gets the same. It is the tracking
    /// number, or else the row's id, as in 17 and 17/2 if it repeats, or else the row's position.
    /// </summary>
    public string ReadParcelLabel(OrderRow row)
    {
        if (CheckDigitsAreKept(row) && TrackingOf(row) is { } tracking)
        {
            const string Advice = "Give each parcel its own number, or use one row with a quantity.";
            return IsFirstUse(row, FieldKind.Tracking, tracking, "tracking number", Advice)
                ? tracking
                : Generate(row, "#");
        }

        string id = row[FieldKind.Id];
        if (id.Length == 0)
            return Generate(row, "#");

        string label = occurrences[row] == 1 ? id : $"{id}/{occurrences[row]}";
        if (occurrences[row] > 1)
            generated.Add(label);

        return firstRowNumbers.TryAdd(KeyOf(FieldKind.Tracking, label), row.Number) ? label : Generate(row, "#");
    }

    private static (FieldKind, string) KeyOf(FieldKind kind, string label) =>
        (kind, kind == FieldKind.Tracking ? TrackedParcel.KeyOf(label) : label);

    private static bool CheckDigitsAreKept(OrderRow row)
    {
        if (TrackingOf(row) is not { } tracking)
            return true;

        bool isTooLong = row.IsStoredNumber(FieldKind.Tracking) && tracking.TrimStart('0').Length > ExactDigits;
        if (!isTooLong && !ScientificNotation().IsMatch(tracking))
            return true;

        row.AddValueError(
            FieldKind.Tracking,
            "has lost digits, because a spreadsheet took it for a number. "
                + "Format the column as text, and enter the tracking numbers again."
        );
        return false;
    }

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?[eE]\+[0-9]+$")]
    private static partial Regex ScientificNotation();

    private bool IsFirstUse(OrderRow row, FieldKind kind, string label, string noun, string advice)
    {
        if (firstRowNumbers.TryAdd(KeyOf(kind, label), row.Number))
            return true;

        row.AddValueError(kind, $"is also the {noun} in row {firstRowNumbers[KeyOf(kind, label)]}. {advice}");
        return false;
    }

    private string Generate(OrderRow row, string prefix)
    {
        string label = prefix + row.Position.ToString(CultureInfo.InvariantCulture);
        while (statedLabels.Contains(label))
            label = "#" + label;

        generated.Add(label);
        return label;
    }
}
