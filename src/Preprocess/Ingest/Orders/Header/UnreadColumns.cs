using Preprocess.Common;
using Preprocess.Ingest.Orders.Times;
using Preprocess.Ingest.Tables;

namespace Preprocess.Ingest.Orders.Header;

/// <summary>Checks the columns that no field reads, because ignoring one could lose parcels or time windows.</summary>
internal static class UnreadColumns
{
    public const string HowToIgnore = "To have the column ignored, begin its heading with #.";

    private static readonly string[] Directions = ["deliver", "pick", "collect", "return"];
    private static readonly string[] Times = ["earl", "late", "window", "deadline", "service", "ready", "release"];
    private static readonly string[] Quantities = ["parcel", "piece", "package", "qty", "quantity", "prio"];
    private static readonly string[] Sizes =
    [
        "large",
        "medium",
        "small",
        "big",
        "huge",
        "tiny",
        "oversize",
        "xl",
        "xs",
    ];

    // A word that starts with one of these suggests a count or a time, such as a size that the robot does not have.
    private static readonly string[] CountOrTimeStems = [.. Directions, .. Times, .. Quantities, .. Sizes];

    private static readonly string[] DateStems = ["deliver", "due", "schedul", "request", "plan"];
    private static readonly string[] LogStems = ["received", "logged", "scanned", "created", "updated", "checked"];
    private static readonly string[] PickupValues = ["pickup", "collect", "collection", "return"];

    /// <summary>
    /// Returns the names of the unread columns that hold something, apart from those marked to be ignored.
    /// </summary>
    public static List<string> Check(OrderTable table, Headings headings, TableErrors errors)
    {
        var ignored = new List<string>();
        foreach (int column in table.UnreadColumns)
        {
            string heading = table.Header[column];
            string[] values = [.. table.Body.Select(row => row[column]).Where(cell => cell.Length > 0).Distinct()];
            if (values.Length == 0)
                continue;
            ignored.Add(heading.Length > 0 ? heading : $"column {ColumnLetters.FromIndex(column)}");
            bool isUnknown = headings.FindField(heading) is null;
            if (isUnknown && FindProblem(table, column, values, headings) is { } problem)
                errors.Add(table.Header, column, heading, $"{problem} {HowToIgnore}");
        }
        return ignored;
    }

    /// <summary>Returns the reason why the column cannot safely be ignored, or null if it can.</summary>
    private static string? FindProblem(OrderTable table, int column, string[] values, Headings headings)
    {
        string heading = table.Header[column];
        if (headings.SuggestCorrection(heading) is { } correction)
            return $"The heading is not known. If it means {correction}, write that.";
        if (
            !table.Has(FieldKind.Date)
            && HasStem(heading, DateStems)
            && values is [var first, var second, ..]
            && values.All(value => DateCell.Parse(value).IsUnderstood)
        )
        {
            return $"The column has several days, such as {DisplayText.Quote(first)} and {DisplayText.Quote(second)}. "
                + "If they are the days of delivery, give it the heading date.";
        }

        if (SuspectedContent(table, column, values, headings) is { } content)
            return $"The column seems to hold {content}, but its heading is not known. "
                + $"Use one of {headings.UsualHeadings}.";
        bool marksPickups = values.Any(value => PickupValues.Contains(Headings.Compact(value)));
        if (marksPickups && !table.Has(FieldKind.Pickup) && !table.Has(FieldKind.Direction))
        {
            string advice = table.HasParcelRows
                ? "Give it the heading direction."
                : $"Count them under {headings.UsualHeadingOf(FieldKind.Pickup)}.";
            return $"The column marks rows as pickups, which would be read as deliveries. {advice}";
        }
        return null;
    }

    /// <summary>Names what the column seems to hold, for a message, if that is something an order needs.</summary>
    private static string? SuspectedContent(OrderTable table, int column, string[] values, Headings headings)
    {
        string heading = table.Header[column];
        // Programs write their row numbers in a first column that has no heading.
        bool isSuspicious = heading.Length == 0 ? column > 0 : SuggestsCountOrTime(heading, headings);
        if (values.Any(HoldsTimeOrRange))
        {
            // The time at which a parcel came in is in the past, so it cannot be a window.
            if (!isSuspicious && HasStem(heading, LogStems))
                return null;

            bool hasWholeWindow =
                table.Has(FieldKind.Window) || (table.Has(FieldKind.Earliest) && table.Has(FieldKind.Latest));
            return isSuspicious || !hasWholeWindow ? "times" : null;
        }
        bool holdsNumbers = values.Any(value => NumberCell.TryParse(value, out _));
        return isSuspicious && holdsNumbers ? "counts or seconds" : null;
    }

    private static bool HoldsTimeOrRange(string value) =>
        value.Split('-', '–', '~').Prepend(value).Any(part => TimeCell.Parse(part) is not null);

    /// <summary>A heading such as "Package weight" is about one parcel, and does not count them.</summary>
    private static bool SuggestsCountOrTime(string heading, Headings headings) =>
        (WordsOf(heading).Any(headings.IsSizeName) || HasStem(heading, CountOrTimeStems))
        && !HasStem(heading, ["weight", "value"]);

    private static bool HasStem(string heading, string[] stems) =>
        WordsOf(heading).Any(word => stems.Any(stem => word.StartsWith(stem, StringComparison.Ordinal)));

    private static string[] WordsOf(string heading) =>
        string.Concat(NameMatching.Normalize(heading).Select(letter => char.IsLetterOrDigit(letter) ? letter : ' '))
            .Split(' ');
}
