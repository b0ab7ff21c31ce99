using System.Text.Json.Serialization;
using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>
/// When a place is open on every day. If it closes after midnight, the closing time counts on past 24:00.
/// </summary>
internal sealed record OpeningHours(
    [property: JsonPropertyName("open_s")] TimeOfDay Open,
    [property: JsonPropertyName("close_s")] TimeOfDay Close
)
{
    [JsonIgnore]
    public bool IsAlwaysOpen => Close - Open >= Shift.Day;

    /// <summary>Returns the hours of the day that overlaps a span most, or that is nearest to it.</summary>
    public OpeningHours Around(TimeOfDay from, TimeOfDay to)
    {
        long firstDay = (from.Milliseconds / Shift.Day.Milliseconds) - 1;
        long lastDay = Math.Max(from.Milliseconds, to.Milliseconds) / Shift.Day.Milliseconds;
        var best = DaysLater(firstDay);
        for (long day = firstDay + 1; day <= lastDay; day++)
        {
            if (DaysLater(day).Overlap(from, to) >= best.Overlap(from, to))
                best = DaysLater(day);
        }

        return best;
    }

    public bool Contains(TimeOfDay from, TimeOfDay to) =>
        IsAlwaysOpen || Around(from, to).Overlap(from, to) == to - from;

    public override string ToString() => $"{Open} to {Close}";

    private OpeningHours DaysLater(long days)
    {
        var offset = new Duration(days * Shift.Day.Milliseconds);
        return new OpeningHours(Open + offset, Close + offset);
    }

    /// <summary>The result is negative if there is a gap instead.</summary>
    private Duration Overlap(TimeOfDay from, TimeOfDay to) => TimeOfDay.Min(to, Close) - TimeOfDay.Max(from, Open);
}

/// <summary>An entry of the pipeline file's hours.</summary>
/// <param name="Match">The name of a building or a stop, which may have wildcards.</param>
/// <param name="Hours">When it is open.</param>
internal sealed record HoursEntry(string Match, OpeningHours Hours);
