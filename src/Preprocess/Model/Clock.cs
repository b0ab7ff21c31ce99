using System.Globalization;

namespace Preprocess.Model;

/// <summary>Times of day, held as seconds since midnight.</summary>
internal static class Clock
{
    /// <summary>As 09:05, or 09:05:30 where there are seconds. Hours run on past 24.</summary>
    public static string Format(double seconds)
    {
        long whole = (long)Math.Round(seconds);
        string minutes = string.Create(CultureInfo.InvariantCulture, $"{whole / 3600:00}:{whole / 60 % 60:00}");
        return whole % 60 == 0 ? minutes : string.Create(CultureInfo.InvariantCulture, $"{minutes}:{whole % 60:00}");
    }

    /// <summary>Planning counts in whole milliseconds, so that a window is met or missed with no rounding error.</summary>
    public static long Milliseconds(double seconds) => (long)Math.Round(seconds * 1000);
}
