using System.Globalization;
using System.Text.RegularExpressions;
using Preprocess.Common;

namespace Preprocess.Ingest.Orders.Times;

/// <summary>A time of day as a person typed it.</summary>
/// <param name="Seconds">The seconds since midnight, not yet rounded. The hours may run past 24.</param>
/// <param name="Date">The date before the time, if there is one.</param>
/// <param name="HalfOfDayIsKnown">True if it has AM or PM, a leading zero, or an hour past 12.</param>
internal readonly partial record struct TimeCell(double Seconds, DateCell? Date, bool HalfOfDayIsKnown)
{
    private const int Noon = 12;
    private const int LastHour = 23;

    public TimeOfDay Time => TimeOfDay.FromSeconds(Seconds);

    public bool HasAmOrPm { get; init; }

    /// <summary>
    /// Returns null if the text is not a time. Numbers such as 9.30 and 930 are not, as they are ambiguous.
    /// </summary>
    public static TimeCell? Parse(string cell)
    {
        var parts = DateAndTime().Match(NameMatching.Normalize(cell)).Groups;
        bool hasAmOrPm = parts["half"].Success;
        if (!parts["minute"].Success && !hasAmOrPm)
            return null;

        double hour = NumberOrZero(parts["hour"]);
        if (hasAmOrPm)
        {
            if (To24HourClock(hour, isPm: parts["half"].Value is "p" or "下午") is not { } converted)
                return null;
            hour = converted;
        }
        double seconds =
            (hour * TimeSpan.SecondsPerHour)
            + (NumberOrZero(parts["minute"]) * TimeSpan.SecondsPerMinute)
            + NumberOrZero(parts["second"]);
        var date = parts["date"].Success ? DateCell.Parse(parts["date"].Value) : null;
        bool halfOfDayIsKnown = hasAmOrPm || hour > Noon || parts["hour"].Value.StartsWith('0');
        return new TimeCell(seconds, date, halfOfDayIsKnown) { HasAmOrPm = hasAmOrPm };
    }

    /// <summary>Returns null for a contradiction such as 13 AM or 0 PM. The redundant 13 PM is accepted.</summary>
    private static double? To24HourClock(double hour, bool isPm)
    {
        if (isPm)
            return hour is > 0 and <= LastHour ? (hour % Noon) + Noon : null;
        return hour <= Noon ? hour % Noon : null;
    }

    private static double NumberOrZero(Group part) =>
        part.Success ? double.Parse(part.Value.Replace(',', '.'), CultureInfo.InvariantCulture) : 0;

    // The date is written as 2024-01-28, 28 Jan 2024 or Jan 28, 2024. Chinese puts AM (上午) or PM (下午) before the hour.
    [GeneratedRegex(
        """
            ^((?<date> [0-9]{1,4}[-/.年]\ ?[0-9]{1,2}[-/.月]\ ?[0-9]{1,4}[.日]?
                     | [0-9]{1,2}\.?[-\ ]\p{L}{3,9}\.?[-\ ][0-9]{2,4}
                     | \p{L}{3,9}\.?\ [0-9]{1,2},?\ [0-9]{4}) (t|,?\ ))?
            ((?<half>上午|下午)\ ?)?
            (?<hour>[0-9]{1,2}) (:(?<minute>[0-5][0-9]) (:(?<second>[0-5][0-9]([.,][0-9]+)?))?)?
            (\ ?(?<half>[ap])\.?\ ?m\.?)?$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex DateAndTime();
}
