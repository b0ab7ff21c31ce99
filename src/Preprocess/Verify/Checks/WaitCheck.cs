using Preprocess.Common;
using Preprocess.Model;
using static Preprocess.Verify.CheckWording;

namespace Preprocess.Verify.Checks;

/// <summary>
/// Adds up the time that robots wait away from the depot, and checks it against the limit. Any stop but the depot and
/// the parking stops is called a door. The properties cover all the robots checked so far.
/// </summary>
internal sealed class WaitCheck(CheckContext context, string depot)
{
    private readonly RoutePlan plan = context.Plan;
    private readonly HashSet<string> parking = [.. context.Rules.Parking ?? []];

    public Duration WaitTime { get; private set; }

    public Duration DoorWaitTime { get; private set; }

    public Duration LongestDoorWait { get; private set; }

    /// <summary>Checks one robot's day.</summary>
    public void Check(IEnumerable<Period> timeline)
    {
        var doorWaits = new List<Period>();
        foreach (var period in timeline)
        {
            if (period.Activity == Activity.Serving)
            {
                CheckBetweenVisits(doorWaits);
                doorWaits.Clear();
            }

            if (period.Activity != Activity.Waiting || period.Stop == depot)
                continue;

            WaitTime += period.Length;
            if (parking.Contains(period.Stop))
                continue;

            DoorWaitTime += period.Length;
            LongestDoorWait = Duration.Max(LongestDoorWait, period.Length);
            doorWaits.Add(period);
        }

        CheckBetweenVisits(doorWaits);
    }

    private void CheckBetweenVisits(List<Period> doorWaits)
    {
        if (context.Rules.MaxWait is not { } limit)
            return;

        // A robot that is cut off may be unable to reach any place where it could wait for longer.
        var judged = doorWaits
            .Where(wait => !wait.IsHistory && wait.Trip.Return is not null)
            .Select(SplitAtReplan)
            .ToList();
        var spent = Duration.Sum(judged.Select(wait => wait.Spent));
        var planned = Duration.Sum(judged.Select(wait => wait.Planned));
        if (!Tolerance.Exceeds(planned, Duration.Max(Duration.Zero, limit - spent)))
            return;

        var longest = judged.MaxBy(wait => wait.Planned).Wait;
        var stops = judged.Where(wait => wait.Planned > Duration.Zero).Select(wait => wait.Wait.Stop).Distinct();
        string before = spent > Duration.Zero ? $", after {spent} before the replan" : "";
        context.Report(
            $"{Name(longest.Trip)} waits {planned} at {string.Join(" and ", stops)}{before}, "
                + $"but max_wait_s allows {limit}."
        );
    }

    /// <summary>Divides a wait into what the robot had spent by the time of a replan, and what the plan adds.</summary>
    private (Period Wait, Duration Spent, Duration Planned) SplitAtReplan(Period wait)
    {
        if (plan.Now is not { } now)
            return (wait, Duration.Zero, wait.Length);

        var heldUntil = FindEndOfHold(wait);
        var judgedFrom = TimeOfDay.Max(now, heldUntil ?? wait.Start);
        var spent = heldUntil is null ? Duration.Max(Duration.Zero, now - wait.Start) : Duration.Zero;
        return (wait, spent, Duration.Max(Duration.Zero, wait.End - judgedFrom));
    }

    /// <summary>
    /// Returns when a robot that was delayed, turned back or reported at this stop is free, or null if it was none of
    /// these. A delay during the drive to the stop, or during the visit there, is taken to hold the robot afterwards.
    /// </summary>
    private TimeOfDay? FindEndOfHold(Period wait)
    {
        if (wait.CameBy is not { } drive || !context.IsHistory(wait.Trip, drive))
            return null;

        var holds = plan
            .Events.Where(happened => happened.Robot == wait.Trip.Robot)
            .Where(happened => happened.Kind is EventKind.Delayed or EventKind.At)
            .Where(happened => happened.Time + happened.Delay.GetValueOrDefault() >= drive.Start)
            .ToList();
        if (holds.Count == 0 && drive.IsPlanned && wait.Trip.ResumeTime is null)
            return null;

        var freeAt = TimeOfDay.Max(wait.Start, wait.Trip.ResumeTime ?? wait.Start);
        foreach (var hold in holds)
            freeAt = TimeOfDay.Max(freeAt, hold.Time) + hold.Delay.GetValueOrDefault();

        return freeAt;
    }
}
