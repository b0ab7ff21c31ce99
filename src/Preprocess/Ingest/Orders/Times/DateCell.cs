using System.Globalization;
using System.Text.RegularExpressions;
using Preprocess.Common;

namespace Preprocess.Ingest.Orders.Times;

/// <summary>
/// A date as a person typed it. 01/02/2026 is a different day in different countries, so both are kept.
/// </summary>
/// <param name="Text">The date as it was written.</param>
/// <param name="DayFirst">The date if days come before months, or null if it cannot be read that way.</param>
/// <param name="MonthFirst">The date if months come before days, or null if it cannot be read that way.</param>
internal sealed partial record DateCell(string Text, DateOnly? DayFirst, DateOnly? MonthFirst)
{
    private static readonly string[] CertainFormats =
    [
        "yyyy M d",
        "yyyyMMdd",
        .. from month in (string[])["MMM", "MMMM"]
        from format in (string[])[$"d {month} yyyy", $"d {month} yy", $"{month} d yyyy"]
        select format,
    ];

    public bool IsUnderstood => DayFirst is not null || MonthFirst is not null;

    /// <summary>A day of the week and a time of day are ignored.</summary>
    public static DateCell Parse(string cell)
    {
        string date = Surroundings().Replace(NameMatching.Normalize(cell), "");
        string parts = string.Join(' ', Part().Matches(date).Select(part => part.Groups["part"].Value));
        if (ParseAs(parts, CertainFormats) is { } certain)
            return new DateCell(cell, certain, certain);

        var dayFirst = ParseAs(parts, "d M yyyy", "d M yy");

        // The countries that put the month first do not write dates with points.
        var monthFirst = date.Contains('.') && dayFirst is not null ? dayFirst : ParseAs(parts, "M d yyyy", "M d yy");
        return new DateCell(cell, dayFirst, monthFirst);
    }

    public static string Format(DateOnly date) => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture);

    public DateCell DayBefore() => this with { DayFirst = Previous(DayFirst), MonthFirst = Previous(MonthFirst) };

    /// <summary>Takes the reading under which the dates are nearer. Returns null if they cannot be compared.</summary>
    public int? DaysAfter(DateCell other)
    {
        if (!IsUnderstood && Text == other.Text)
            return 0;

        int?[] gaps =
        [
            DayFirst?.DayNumber - other.DayFirst?.DayNumber,
            MonthFirst?.DayNumber - other.MonthFirst?.DayNumber,
        ];
        return gaps.Where(gap => gap is not null).MinBy(gap => Math.Abs(gap!.Value));
    }

    private static DateOnly? Previous(DateOnly? date) => date > DateOnly.MinValue ? date.Value.AddDays(-1) : date;

    private static DateOnly? ParseAs(string parts, params string[] formats) =>
        DateOnly.TryParseExact(parts, formats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            ? date
            : null;

    [GeneratedRegex(@"^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,?\ |(t|,?\ )[0-9]{1,2}:[0-9]{2}[0-9:.]*(\ ?[ap]m)?$")]
    private static partial Regex Surroundings();

    [GeneratedRegex("(?<part>[0-9]+)(st|nd|rd|th)?|(?<part>[a-z]+)")]
    private static partial Regex Part();
}
