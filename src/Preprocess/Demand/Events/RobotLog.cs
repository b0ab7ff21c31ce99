using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>
/// One robot's day while events are replayed. After each event, the robot is assumed to carry on with its plan as soon
/// as it can.
/// <para>
/// A step cannot pause in the middle of its drive, so a delay moves the whole drive later. For example, a delay of an
/// hour at 08:05 turns a drive from 08:00 to 08:10 into one from 09:00 to 09:10. The robot really stands halfway from
/// 08:05 to 09:05. To find a robot that is held, look at where its steps have it when the delay ends.
/// </para>
/// </summary>
internal sealed class RobotLog(int number, List<TripLog> trips, ReplayContext context)
{
    public int Number => number;

    public List<TripLog> Trips => trips;

    /// <summary>True if its day is no longer that of the earlier plan.</summary>
    public bool IsChanged { get; set; }

    public bool IsBroken { get; set; }

    /// <summary>The time of its last event in the earlier plan, which no new event may precede.</summary>
    public TimeOfDay? LastApplied { get; private init; }

    /// <summary>When it was last reported at a stop or as broken.</summary>
    public TimeOfDay? SeenAt { get; set; }

    public TimeOfDay HeldUntil { get; private set; }

    /// <summary>A robot that is reported at a stop stays there until the replan, unless it reports a visit.</summary>
    public bool IsStanding { get; set; }

    private TimeOfDay FreeAt => IsStanding ? TimeOfDay.Max(HeldUntil, context.Now) : HeldUntil;

    public static RobotLog Of(int number, RoutePlan plan, ReplayContext context)
    {
        var events = plan.Events.Where(happened => happened.Robot == number).ToList();
        var trips = plan.Trips.Where(trip => trip.Robot == number);
        var sighting = events.FindLast(happened => happened.Kind is EventKind.At or EventKind.Broken);
        return new RobotLog(number, [.. trips.Select(trip => TripLog.Of(trip, events, context.Depot))], context)
        {
            IsBroken = sighting?.Kind == EventKind.Broken,
            LastApplied = events.Max(happened => (TimeOfDay?)happened.Time),
            SeenAt = sighting?.Time,
            HeldUntil = events.Max(happened => happened.Time + happened.Delay) ?? TimeOfDay.Midnight,
        };
    }

    /// <summary>Returns null if the robot is at the depot between trips.</summary>
    public TripLog? TripAt(TimeOfDay time) => trips.Find(trip => trip.IsUnderWayAt(time));

    /// <summary>Tells whether a report shows that the robot has finished the trip.</summary>
    public bool HasEnded(TripLog trip)
    {
        var laterSteps = trips.Skip(trips.IndexOf(trip) + 1).SelectMany(later => later.Steps);
        return trip.Return?.Arrival <= SeenAt || laterSteps.Any(step => step.IsReported);
    }

    /// <summary>Holds the robot. Delays that overlap do not add up, since each says when it can move again.</summary>
    public void Hold(TimeOfDay time, Duration delay)
    {
        var from = TimeOfDay.Max(time, HeldUntil);
        var extra = time + delay - from;
        if (extra <= Duration.Zero)
            return;

        HeldUntil = time + delay;
        if (TripAt(from) is not { } trip)
        {
            CarryOnAtDepot(from);
            return;
        }

        int index = trip.CountOverBy(from);
        if (trip.Steps.ElementAtOrDefault(index) is { } step && step.DriveStart < from)
        {
            if (step.Start < from)
                step.End += extra;
            else
                step.ArriveAt(step.Arrival > from ? step.Arrival + extra : step.Arrival, notBefore: HeldUntil);
            index++;
        }

        CarryOn(trip, index);
    }

    /// <summary>Gives new times to a trip's steps from this one on, and to all later trips.</summary>
    public void CarryOn(TripLog trip, int firstStep)
    {
        Retime(trip, firstStep);
        RetimeTrips(trips.IndexOf(trip) + 1);
    }

    /// <summary>Gives new times to the trips that had not left by a time.</summary>
    public void CarryOnAtDepot(TimeOfDay time) => RetimeTrips(trips.Count(trip => trip.Departure < time));

    private void RetimeTrips(int first)
    {
        var reloadTime = context.Rules.Robots is null ? Duration.Zero : context.Rules.ReloadTime;
        for (int index = first; index < trips.Count; index++)
        {
            var loaded = index == 0 ? null : trips[index - 1].Return?.Arrival + reloadTime;
            var ready = TimeOfDay.Max(FreeAt, loaded ?? TimeOfDay.Midnight);
            trips[index].Departure = TimeOfDay.Max(trips[index].Planned.Departure, ready);
            Retime(trips[index], firstStep: 0);
        }
    }

    private void Retime(TripLog trip, int firstStep)
    {
        int index = firstStep;
        while (index < trip.Steps.Count)
        {
            var step = trip.Steps[index];
            var (from, freeAt) = trip.Before(index, context.Depot);
            if (from != step.From && step.Kind == HaltKind.TurnBack)
            {
                trip.Steps.RemoveAt(index);
                continue;
            }

            if (from != step.From)
                step.Drive = context.Drives.Between(from, step.Stop) ?? step.Drive;
            step.From = from;
            var driveStart = TimeOfDay.Max(step.PlannedDriveStart, TimeOfDay.Max(freeAt, FreeAt));
            step.ArriveAt(driveStart + step.Drive.Time, notBefore: driveStart);
            index++;
        }
    }
}
