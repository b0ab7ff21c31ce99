using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Verify.Checks;

/// <summary>
/// Finds how much of a wait at the depot the robot really spent there. A plan moves a drive later by the time that was
/// lost during it, which makes the wait before the drive look longer.
/// </summary>
internal static class DepotStay
{
    public static TimeOfDay FindEnd(CheckContext context, Trip trip, PlannedDrive drive, TimeOfDay since, bool isFirst)
    {
        if (drive.Start <= since)
            return drive.Start;

        var events = context.Plan.Events.Where(happened => happened.Robot == trip.Robot).ToList();
        bool brokeOnTheWayIn = events.Exists(happened =>
            happened is { Kind: EventKind.Broken, Stop: null } && happened.Time == since
        );
        if (brokeOnTheWayIn || (isFirst && context.IsHistory(trip, drive)))
            return since;

        return TimeOfDay.Max(since, CountBack(drive, events.Where(happened => happened.Kind == EventKind.Delayed)));
    }

    /// <summary>Goes back from the arrival until the robot has been free for as long as the drive takes.</summary>
    private static TimeOfDay CountBack(PlannedDrive drive, IEnumerable<DayEvent> delays)
    {
        var clock = drive.Arrival;
        var toDrive = drive.Drive.Time;
        var holds = delays.Select(delayed =>
            (From: delayed.Time, Until: delayed.Time + delayed.Delay.GetValueOrDefault())
        );
        foreach (var (from, until) in holds.OrderByDescending(hold => hold.Until))
        {
            var free = Duration.Max(Duration.Zero, clock - until);
            if (free >= toDrive)
                break;

            toDrive -= free;
            clock = TimeOfDay.Min(clock, from);
        }

        return clock - toDrive;
    }
}
