using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>A visit that a done or missed event may be about.</summary>
/// <param name="Robot">The robot that would have made it.</param>
/// <param name="Trip">The trip that it would be part of.</param>
/// <param name="Visit">Its order, stop and parcels.</param>
/// <param name="Step">Its step, or null if the robot only has its parcels on board.</param>
internal sealed record ReportedVisit(RobotLog Robot, TripLog Trip, Visit Visit, Step? Step)
{
    /// <summary>True if an event has reported a step that was planned after it.</summary>
    private bool IsOvertaken => Trip.Steps.FindLastIndex(step => step.IsReported) > Trip.Steps.IndexOf(Step!);

    /// <summary>Makes the visit end at the time of the event, and has the robot carry on from there.</summary>
    public void Record(DayEvent report, ReplayContext context)
    {
        var time = report.Time;
        var stay = Visit.End - Visit.Start;
        if (Trip.Departure >= time)
            LeaveEarly(time, stay, context);

        int index = PositionAt(time);
        TakeOutOfPlan(index);
        var (from, freeAt) = Trip.Before(index, context.Depot);
        var start = TimeOfDay.Max(freeAt, time - stay);
        var drive =
            Step?.From == from
                ? ReplayContext.Shorten(Step.Drive, start - freeAt)
                : context.Estimate(from, Visit.Stop, start - freeAt);
        var step = Step.Reported(from, Visit.Stop, drive, start);
        step.End = time;

        // Time that was lost after a stay at the depot is spent at the stop, so that it does not count as charging.
        if (from == context.Depot && index > 0 && Step?.From == from && Step.DriveStart >= freeAt)
            step.Arrival = TimeOfDay.Min(start, Step.Arrival);

        step.Visit = Visit;
        if (report.Kind == EventKind.Missed)
        {
            step.Visit = Visit with { IsMissed = true, Parcels = [] };
            Trip.Unmade.Add(Visit);
        }

        Trip.Steps.Insert(index, step);
        Robot.IsChanged = true;
        Robot.IsStanding = false;
        Robot.CarryOn(Trip, index + 1);
    }

    /// <summary>Returns since when the robot could have left on the trip, or null if it was still on another.</summary>
    public TimeOfDay? FindEarliestDeparture(TimeOfDay time)
    {
        var previous = Robot.Trips.ElementAtOrDefault(Robot.Trips.IndexOf(Trip) - 1);
        if (previous is { Return: null })
            return null;

        var back = previous?.Return!.Arrival ?? TimeOfDay.Midnight;
        var earliest = TimeOfDay.Max(back, Robot.SeenAt ?? TimeOfDay.Midnight);
        return earliest < time ? earliest : null;
    }

    /// <summary>Returns the quickest way to the visit from where the robot was last before a report of it.</summary>
    public Approach FindApproach(TimeOfDay time, IEnumerable<DayEvent> events, ReplayContext context)
    {
        var (from, freeAt) = Trip.Before(PositionAt(time), context.Depot);
        if (Trip.Departure >= time)
        {
            var loading = Robot.Trips[0] == Trip ? Duration.Zero : context.Rules.ReloadTime;
            from = context.Depot;
            freeAt = TimeOfDay.Max(FindEarliestDeparture(time)!.Value + loading, context.Rules.ShiftStart);
        }

        var drive = Step?.From == from ? Step.Drive : context.Drives.Between(from, Visit.Stop) ?? context.NoDrive;
        return new Approach(from, freeAt, drive.Time, Holds.Of(Robot.Number, events).ArrivalAfter(freeAt, drive.Time));
    }

    /// <summary>Returns the position in the trip at which the visit was made, if it ended at this time.</summary>
    private int PositionAt(TimeOfDay time)
    {
        int over = Trip.CountOverBy(time);
        return Step is null || IsOvertaken ? over : Math.Min(over, Trip.Steps.IndexOf(Step));
    }

    private void LeaveEarly(TimeOfDay time, Duration stay, ReplayContext context)
    {
        var earliest = FindEarliestDeparture(time)!.Value;
        var drive = context.Estimate(context.Depot, Visit.Stop, time - earliest);

        // A trip counts as begun only after its departure, so it takes at least a millisecond.
        Trip.Departure = TimeOfDay.Max(earliest, time - Duration.Max(new Duration(1), stay + drive.Time));
        context.Warnings.Add(
            $"Robot {Robot.Number} is assumed to have left the depot by {Trip.Departure} with all parcels of its "
                + $"trip at {Trip.Planned.Departure}, since it was at order {Visit.OrderId} at {time}."
        );
    }

    /// <summary>Removes the visit from where it was planned, given the position at which it was made.</summary>
    private void TakeOutOfPlan(int position)
    {
        if (Step is null)
        {
            if (!Trip.Unmade.Remove(Visit))
                Visit.CargoOf(ParcelKind.Deliver).ToList().ForEach(cargo => Trip.Undelivered.Remove(cargo));
            return;
        }

        if (IsOvertaken)
        {
            Step.DropVisit();
            return;
        }

        int planned = Trip.Steps.IndexOf(Step);
        Trip.Steps.RemoveAt(planned);
        Trip.Skipped.AddRange(Trip.Steps[position..planned].Select(step => step.Visit).OfType<Visit>());
        Trip.LeaveOut(position, planned - position);
    }
}
