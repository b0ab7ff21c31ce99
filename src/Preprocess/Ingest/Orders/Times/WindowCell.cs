using System.Text.RegularExpressions;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders.Times;

/// <summary>
/// A time window in one cell, such as "10:00-12:00", "2-4 PM" or "before 15:00". Either end may be open.
/// </summary>
internal sealed partial record WindowCell(TimeCell? Earliest, TimeCell? Latest)
{
    public const string Advice = "Write it as 10:00-12:00, 2-4 PM, after 14:00 or before 12:00, or leave it blank.";

    private const double HalfDayS = TimeSpan.SecondsPerDay / 2;

    // People write 9-11 for the morning, but they also write 2-4 for the afternoon.
    private const double EarliestUnmarkedS = 7 * TimeSpan.SecondsPerHour;

    private static readonly string[] Unlimited = ["any", "anytime", "allday", "none", "na", "flexible"];

    /// <summary>Returns null if the text is not a window, or if it could mean two different ones.</summary>
    public static WindowCell? Parse(string cell, Shift shift)
    {
        string text = NameMatching.Normalize(cell);
        if (Unlimited.Contains(Headings.Compact(text)))
            return new WindowCell(null, null);

        if (OpenEnded().Match(text) is { Success: true } open)
        {
            if (ParseTime(open.Groups["time"].Value) is not { } time || !IsClear(time, shift))
                return null;

            if (open.Groups["after"].Success)
                return new WindowCell(time, null);

            return time is { HasAmOrPm: true, Seconds: 0 } ? null : new WindowCell(null, AsEnd(time));
        }

        // A dash may also be part of a date, so each one is tried.
        text = Introduction().Replace(text, "");
        foreach (Match separator in Separator().Matches(text))
        {
            string rest = text[(separator.Index + separator.Length)..];
            if (ParseTime(text[..separator.Index]) is { } start && ParseTime(rest) is { } end)
                return OfRange(start, end, shift);
        }

        return null;
    }

    private static WindowCell? OfRange(TimeCell start, TimeCell end, Shift shift)
    {
        // Many people write 12 AM for noon, and it is clearly midnight only after a time that is marked PM.
        if (end is { HasAmOrPm: true, Seconds: 0 } && start is not { HalfOfDayIsKnown: true, Seconds: >= HalfDayS })
            return null;

        if (start.Seconds > 0)
            end = AsEnd(end);

        // An end that has no AM or PM is taken to be less than 12 hours from the other, as in 11-1 PM and 9 AM-5.
        if (!start.HalfOfDayIsKnown && end.HalfOfDayIsKnown)
        {
            if (end.HasAmOrPm)
                start = start with { Seconds = Wrap(end.Seconds - Gap(start, end), TimeSpan.SecondsPerDay) };

            bool startsInSmallHours = start.Seconds < EarliestUnmarkedS && !shift.PassesMidnight;
            if (startsInSmallHours && end.Seconds > HalfDayS)
                return null;
        }
        else if (start.HasAmOrPm && !end.HalfOfDayIsKnown)
        {
            end = end with { Seconds = start.Seconds + Gap(start, end) };
        }
        else if (!start.HalfOfDayIsKnown)
        {
            bool endsInAfternoon = end.Seconds < EarliestUnmarkedS && start.Seconds >= EarliestUnmarkedS;
            if (endsInAfternoon && !shift.PassesMidnight)
                end = end with { Seconds = end.Seconds + HalfDayS, HalfOfDayIsKnown = true };

            if (end.Seconds <= start.Seconds || !IsClear(start.Seconds < EarliestUnmarkedS ? start : end, shift))
                return null;
        }

        return new WindowCell(start, end);
    }

    /// <summary>A window that ends at 00:00 ends with the day.</summary>
    private static TimeCell AsEnd(TimeCell time) =>
        time is { Seconds: 0, Date: null } ? time with { Seconds = TimeSpan.SecondsPerDay } : time;

    /// <summary>The seconds from one time to the other on a 12-hour clock. From 8 to 8 PM is the whole dial.</summary>
    private static double Gap(TimeCell start, TimeCell end) => HalfDayS - Wrap(start.Seconds - end.Seconds, HalfDayS);

    private static double Wrap(double seconds, double period) => ((seconds % period) + period) % period;

    /// <summary>Tells whether a time without AM or PM can be taken as it stands, on the 24-hour clock.</summary>
    private static bool IsClear(TimeCell time, Shift shift)
    {
        if (time.HalfOfDayIsKnown)
            return true;

        bool IsInShift(double seconds) => shift.Contains(shift.Place(TimeOfDay.FromSeconds(seconds)));

        bool fitsTwelveHoursLater = IsInShift(time.Seconds + HalfDayS);
        if (shift.PassesMidnight || time.Seconds < EarliestUnmarkedS)
            return IsInShift(time.Seconds) && !fitsTwelveHoursLater;

        return IsInShift(time.Seconds) || !fitsTwelveHoursLater;
    }

    /// <summary>In a window, 10, 10.30, 10h30 and 1030 can only be times.</summary>
    private static TimeCell? ParseTime(string text)
    {
        string time = text.Trim() switch
        {
            "noon" or "midday" => "12 pm",
            "midnight" => "00:00",
            var other => other,
        };
        if (ShortTime().Match(time) is not { Success: true, Groups: var parts })
            return TimeCell.Parse(time);

        string minute = parts["minute"].Success ? parts["minute"].Value : "00";
        string half = parts["half"].Success ? parts["half"].Value + "m" : "";
        return TimeCell.Parse($"{parts["hour"].Value}:{minute}{half}");
    }

    [GeneratedRegex(
        @"^(?<hour>[01]?[0-9]|2[0-4])([.h:]?(?<minute>[0-5][0-9]))?\ ?(h|uhr|(?<half>[ap])(\.?m\.?)?)?$",
        RegexOptions.ExplicitCapture
    )]
    private static partial Regex ShortTime();

    [GeneratedRegex(
        """
            ^((?<after> after | from | not\ before | >=?) | before | by | until | till | no\ later\ than | <=?) \ ?
            (?<time> ((?!\ (to|until|till)\ ) [^-–—~])+)$
            """,
        RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture
    )]
    private static partial Regex OpenEnded();

    [GeneratedRegex(@"^(from|between)\ ")]
    private static partial Regex Introduction();

    [GeneratedRegex(@"[-‐‑–—−~至]|\ (to|until|till|and|bis)\ ")]
    private static partial Regex Separator();
}
