using System.Globalization;

namespace Preprocess.Common;

/// <summary>
/// A moment of the planned day, in whole milliseconds since midnight. It counts on past the next midnight, so 25:30
/// is half past one in the following night.
/// </summary>
internal readonly record struct TimeOfDay(long Milliseconds) : IComparable<TimeOfDay>
{
    public static TimeOfDay Midnight => default;

    /// <summary>The seconds since midnight, which is how files and tables hold a time.</summary>
    public double Seconds => Milliseconds / 1000.0;

    /// <summary>Rounds to the nearest millisecond.</summary>
    public static TimeOfDay FromSeconds(double seconds) => Midnight + Duration.FromSeconds(seconds);

    public static TimeOfDay? FromSeconds(double? seconds) => Midnight + Duration.FromSeconds(seconds);

    public static TimeOfDay Min(TimeOfDay a, TimeOfDay b) => a < b ? a : b;

    public static TimeOfDay Max(TimeOfDay a, TimeOfDay b) => a > b ? a : b;

    public static TimeOfDay operator +(TimeOfDay time, Duration span) => new(time.Milliseconds + span.Milliseconds);

    public static TimeOfDay operator -(TimeOfDay time, Duration span) => new(time.Milliseconds - span.Milliseconds);

    public static Duration operator -(TimeOfDay end, TimeOfDay start) => new(end.Milliseconds - start.Milliseconds);

    public static bool operator <(TimeOfDay a, TimeOfDay b) => a.Milliseconds < b.Milliseconds;

    public static bool operator >(TimeOfDay a, TimeOfDay b) => a.Milliseconds > b.Milliseconds;

    public static bool operator <=(TimeOfDay a, TimeOfDay b) => a.Milliseconds <= b.Milliseconds;

    public static bool operator >=(TimeOfDay a, TimeOfDay b) => a.Milliseconds >= b.Milliseconds;

    /// <summary>Rounds up to a whole second, so that a message which says "not before" stays true.</summary>
    public TimeOfDay RoundedUp() => FromSeconds(Math.Ceiling(Seconds));

    public int CompareTo(TimeOfDay other) => Milliseconds.CompareTo(other.Milliseconds);

    /// <summary>Gives the time to the nearest second: 09:05, or 09:05:30 if the seconds are not zero.</summary>
    public override string ToString()
    {
        long total = (long)Math.Round(Seconds);
        long hours = total / 3600;
        long minutes = total / 60 % 60;
        long seconds = total % 60;
        return seconds == 0
            ? string.Create(CultureInfo.InvariantCulture, $"{hours:00}:{minutes:00}")
            : string.Create(CultureInfo.InvariantCulture, $"{hours:00}:{minutes:00}:{seconds:00}");
    }
}
