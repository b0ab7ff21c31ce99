using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>The times in which delays hold one robot. Delays that overlap are joined.</summary>
internal sealed class Holds(IReadOnlyList<(TimeOfDay From, TimeOfDay Until)> periods)
{
    public static Holds Of(int robot, IEnumerable<DayEvent> events)
    {
        List<(TimeOfDay From, TimeOfDay Until)> periods = [];
        var delays = events.Where(happened => happened.Robot == robot && happened.Kind == EventKind.Delayed);
        foreach (var delayed in delays.OrderBy(happened => happened.Time))
        {
            var until = delayed.Time + delayed.Delay.GetValueOrDefault();
            if (periods is [.., var last] && delayed.Time <= last.Until)
                periods[^1] = (last.From, TimeOfDay.Max(last.Until, until));
            else
                periods.Add((delayed.Time, until));
        }

        return new Holds(periods);
    }

    /// <summary>
    /// Returns when the robot really set out. A route plan moves the whole of a drive later by each delay on the way.
    /// </summary>
    public TimeOfDay SetOutOn(PlannedDrive drive)
    {
        var start = drive.Start;
        foreach (var (from, until) in periods.Reverse().Where(period => period.From < drive.Arrival))
        {
            var end = TimeOfDay.Min(until, drive.Arrival);
            if (start < end)
                start -= end - from;
        }

        return start;
    }

    /// <summary>Returns when a robot arrives if it drives whenever it is not held.</summary>
    public TimeOfDay ArrivalAfter(TimeOfDay freeAt, Duration driveTime)
    {
        var arrival = freeAt + driveTime;
        foreach (var (from, until) in periods.Where(period => period.Until > freeAt))
        {
            if (from < arrival)
                arrival += until - TimeOfDay.Max(from, freeAt);
        }

        return arrival;
    }
}
