using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Verify;

/// <summary>
/// Applies opening hours, which repeat every day. The solvers choose one day's hours for an order, and this does not
/// use their choice.
/// </summary>
internal static class DailyHours
{
    /// <summary>
    /// Returns the first time from a given one at which a whole visit fits, or null if it is longer than the hours.
    /// </summary>
    public static TimeOfDay? NextStart(OpeningHours hours, TimeOfDay from, Duration stay)
    {
        var openFor = hours.Close - hours.Open;
        if (openFor >= Shift.Day)
            return from;
        if (stay > openFor)
            return null;

        long dayMs = Shift.Day.Milliseconds;
        var sinceOpening = new Duration((((from - hours.Open).Milliseconds % dayMs) + dayMs) % dayMs);
        return sinceOpening + stay <= openFor ? from : from - sinceOpening + Shift.Day;
    }

    /// <summary>The visit is shortened by a millisecond at each end, which is the rounding error of a time.</summary>
    public static bool Contain(OpeningHours hours, Visit visit)
    {
        var rounding = new Duration(Milliseconds: 1);
        var start = visit.Start + rounding;
        return NextStart(hours, start, visit.End - rounding - start) == start;
    }
}
