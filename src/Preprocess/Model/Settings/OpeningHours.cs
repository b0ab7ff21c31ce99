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
    public OpeningHours Around(TimeOfDay from, TimeOfDay to) => Nearest(OnDaysNear(from, to), from, to)!;

    /// <summary>
    /// Returns those of some hours that overlap a span most or are nearest to it, or null if there are none.
    /// </summary>
    public static OpeningHours? Nearest(IEnumerable<OpeningHours> choices, TimeOfDay from, TimeOfDay to) =>
        choices.MaxBy(hours => (hours.Overlap(from, to), hours.Open));

    /// <summary>Lists the hours of each day on which they meet the shift.</summary>
    public IEnumerable<OpeningHours> During(Shift shift) =>
        OnDaysNear(shift.Start, shift.End).Where(hours => hours.Overlap(shift.Start, shift.End) > Duration.Zero);

    public bool Contains(TimeOfDay from, TimeOfDay to) =>
        IsAlwaysOpen || Around(from, to).Overlap(from, to) == to - from;

    public override string ToString() => $"{Open} to {Close}";

    private IEnumerable<OpeningHours> OnDaysNear(TimeOfDay from, TimeOfDay to)
    {
        long firstDay = ((from - Close).Milliseconds / Shift.Day.Milliseconds) - 1;
        long lastDay = ((TimeOfDay.Max(from, to) - Open).Milliseconds / Shift.Day.Milliseconds) + 1;
        for (long day = firstDay; day <= lastDay; day++)
            yield return DaysLater(day);
    }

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
