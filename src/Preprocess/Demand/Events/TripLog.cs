using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>A trip of the earlier plan, as a list of steps that events can change.</summary>
internal sealed class TripLog(Trip planned, List<Step> steps)
{
    public Trip Planned => planned;

    public List<Step> Steps => steps;

    public TimeOfDay Departure { get; set; } = planned.Departure;

    /// <summary>The deliveries on board for which the earlier plan had no visit.</summary>
    public List<Cargo> Undelivered { get; } = [.. planned.Undelivered];

    /// <summary>The planned visits that were missed or left out. Their deliveries are still on board.</summary>
    public List<Visit> Unmade { get; } = [];

    /// <summary>The visits that were left out because a later one was reported before they were due to end.</summary>
    public List<Visit> Skipped { get; } = [];

    /// <summary>True if the earlier plan does not have it, and an event showed that the robot was out.</summary>
    public bool IsAdded { get; set; }

    public Step? Return => steps is [.., { IsReturn: true } home] ? home : null;

    /// <param name="trip">A trip of the earlier plan.</param>
    /// <param name="events">The events of its robot that the earlier plan has applied.</param>
    /// <param name="depot">The depot's key.</param>
    public static TripLog Of(Trip trip, IReadOnlyList<DayEvent> events, string depot)
    {
        var log = new TripLog(trip, [.. PlannedDrive.Of(trip, depot).Select(Step.Of)]);
        foreach (var step in log.Steps)
        {
            step.IsReported = step.Visit is { } visit
                ? visit.IsFixed && events.Any(happened => happened.Reports(visit))
                : step.Kind == HaltKind.Reported;
        }

        if (trip.EndsAsReportedAt(depot))
            log.Return!.IsReported = true;
        return log;
    }

    public bool IsUnderWayAt(TimeOfDay time) => Departure < time && Return?.IsOverBy(time) != true;

    /// <summary>Counts the visits and halts that are over by a time. The return is not counted.</summary>
    public int CountOverBy(TimeOfDay time) => steps.FindLastIndex(step => !step.IsReturn && step.IsOverBy(time)) + 1;

    /// <summary>Returns the stop from which, and the earliest time at which, the robot sets out on a step.</summary>
    public (string Stop, TimeOfDay FreeAt) Before(int index, string depot) =>
        index == 0 ? (depot, Departure) : (steps[index - 1].Stop, steps[index - 1].End);

    /// <summary>Removes steps that the robot has not made, and keeps their deliveries on board.</summary>
    public void LeaveOut(int index, int count)
    {
        Unmade.AddRange(steps.GetRange(index, count).Select(step => step.Visit).OfType<Visit>());
        steps.RemoveRange(index, count);
    }

    /// <summary>Only the reported visits are marked as fixed. The time of the replan decides about the rest.</summary>
    public Trip ToTrip(int number)
    {
        List<Visit> visits = [];
        List<Halt> halts = [];
        foreach (var step in steps.Where(step => !step.IsReturn))
        {
            if (step.Visit is not { } visit)
            {
                halts.Add(new Halt(step.Kind, step.Stop, step.Arrival, step.Drive));
                continue;
            }

            visits.Add(
                visit with
                {
                    Arrival = step.Arrival,
                    Start = step.Start,
                    End = step.End,
                    Drive = step.Drive,
                    HaltsBefore = halts,
                    IsFixed = step.IsReported,
                }
            );
            halts = [];
        }

        return new Trip(planned.Robot, number, visits)
        {
            Departure = Departure,
            LastHalts = halts,
            Return = Return is { } home ? new DepotReturn(home.Drive, home.Arrival) : null,
            Undelivered = [.. Undelivered, .. Unmade.SelectMany(visit => visit.CargoOf(ParcelKind.Deliver))],
        };
    }
}
