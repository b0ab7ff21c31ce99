using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>The working hours. If they pass midnight, a clock time such as 01:00 may mean the night after.</summary>
internal readonly record struct Shift(TimeOfDay Start, TimeOfDay End)
{
    public static Duration Day { get; } = Duration.FromSeconds(TimeSpan.SecondsPerDay);

    public bool PassesMidnight => End > TimeOfDay.Midnight + Day;

    public bool Contains(TimeOfDay time) => Start <= time && time <= End;

    /// <summary>Counts a clock time on past 24:00 if it means the night after.</summary>
    public TimeOfDay Place(TimeOfDay time) => MeansNightAfter(time, time) ? time + Day : time;

    /// <summary>Tells whether a span of clock times overlaps the shift more, or is nearer to it, a day later.</summary>
    public bool MeansNightAfter(TimeOfDay from, TimeOfDay to) =>
        PassesMidnight && from < Start && Overlap(from + Day, to + Day) > Overlap(from, to);

    public override string ToString() => $"{Start} to {End}";

    /// <summary>The result is negative if there is a gap instead.</summary>
    private Duration Overlap(TimeOfDay from, TimeOfDay to) => TimeOfDay.Min(to, End) - TimeOfDay.Max(from, Start);
}
