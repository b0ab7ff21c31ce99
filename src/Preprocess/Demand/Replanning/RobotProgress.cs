using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Replanning;

/// <summary>A trip that has begun, and whose remainder can still change.</summary>
/// <param name="SoFar">Its fixed visits. Every delivery that is still on board is listed as undelivered.</param>
/// <param name="VisitsAhead">The rest of its visits.</param>
/// <param name="Stop">The key of the stop that the robot continues from.</param>
/// <param name="DrivenM">How much of the robot's range is used.</param>
/// <param name="AbandonedDrive">
/// The drive that the robot is on, if it is assumed to turn back instead of finishing.
/// </param>
/// <param name="IsCutOff">True if there is no route from that stop to the depot.</param>
internal sealed record OpenTrip(
    Trip SoFar,
    IReadOnlyList<Visit> VisitsAhead,
    string Stop,
    double DrivenM,
    PlannedDrive? AbandonedDrive,
    bool IsCutOff
);

/// <summary>How far a robot has come with the earlier plan, assuming that it has kept to that plan.</summary>
/// <param name="Number">The robot's number.</param>
/// <param name="FixedTrips">The trips that are over, or that can only end as planned.</param>
/// <param name="OpenTrip">The trip that it is on, if that can still change.</param>
/// <param name="LaterTrips">The trips that have not left.</param>
/// <param name="FreeAt">
/// When it can continue the open trip, or is back at the depot. It is null if it has not left.
/// </param>
internal sealed record RobotProgress(
    int Number,
    IReadOnlyList<Trip> FixedTrips,
    OpenTrip? OpenTrip,
    IReadOnlyList<Trip> LaterTrips,
    TimeOfDay? FreeAt
)
{
    public IEnumerable<Trip> BegunTrips => OpenTrip is null ? FixedTrips : FixedTrips.Append(OpenTrip.SoFar);

    /// <param name="trips">One robot's trips, in order.</param>
    /// <param name="replanTime">The time of the replan, or null if the day has not begun.</param>
    /// <param name="drives">The drives of the present network.</param>
    /// <param name="unchangedOrders">The ids of the orders that are still as they were planned.</param>
    public static RobotProgress Of(
        IReadOnlyList<Trip> trips,
        TimeOfDay? replanTime,
        DriveTable drives,
        IReadOnlySet<string> unchangedOrders
    )
    {
        int number = trips[0].Robot;
        if (replanTime is not { } now || trips[0].Departure >= now)
            return new RobotProgress(number, FixedTrips: [], OpenTrip: null, LaterTrips: trips, FreeAt: null);

        Trip[] begun = [.. trips.TakeWhile(trip => trip.Departure < now).Select(trip => MarkFixed(trip, now))];
        Trip[] later = [.. trips.Skip(begun.Length)];
        var current = begun[^1];
        PlannedDrive[] planned = [.. PlannedDrive.Of(current, drives.Depot)];

        // A drive that has begun is finished as planned, unless a change to the network has changed its time.
        bool IsKept(PlannedDrive drive) =>
            drive.Arrival < now
            || (drive.Start < now && drives.Between(drive.From, drive.To)?.Time == drive.Drive.Time);

        bool IsFixed(Visit visit, int index) =>
            visit.Start < now || (unchangedOrders.Contains(visit.OrderId) && IsKept(planned[index]));

        int fixedVisits = current.Visits.TakeWhile(IsFixed).Count();
        var nextDrive = planned.ElementAtOrDefault(fixedVisits);
        bool isNextDriveHome = nextDrive is not null && fixedVisits == current.Visits.Count;
        if (isNextDriveHome && IsKept(nextDrive!))
            return new RobotProgress(number, begun, OpenTrip: null, later, FreeAt: nextDrive!.Arrival);

        var open = Interrupt(current, fixedVisits, nextDrive, now, drives);
        var lastVisitEnd = open.SoFar.Visits is [.., var last] ? last.End : TimeOfDay.Midnight;
        var freeAt = TimeOfDay.Max(lastVisitEnd, open.SoFar.ResumeTime ?? now);
        return new RobotProgress(number, begun[..^1], open, later, freeAt);
    }

    /// <summary>Applies a change to each delivery that is still on board, or that a trip has brought back.</summary>
    public RobotProgress WithCargo(Func<Cargo, Cargo> change)
    {
        Trip Change(Trip trip) => trip with { Undelivered = [.. trip.Undelivered.Select(change)] };

        return this with
        {
            FixedTrips = [.. FixedTrips.Select(Change)],
            OpenTrip = OpenTrip is null ? null : OpenTrip with { SoFar = Change(OpenTrip.SoFar) },
        };
    }

    /// <summary>The resume time of an earlier replan is kept only while the robot is still on its way back.</summary>
    private static Trip MarkFixed(Trip trip, TimeOfDay now) =>
        trip with
        {
            Visits = [.. trip.Visits.Select(visit => visit with { IsFixed = true })],
            ResumeTime = trip.ResumeTime > now ? trip.ResumeTime : null,
        };

    /// <summary>Cuts a trip short after its fixed visits. A robot that is on the next drive turns back.</summary>
    private static OpenTrip Interrupt(Trip trip, int fixedVisits, PlannedDrive? next, TimeOfDay now, DriveTable drives)
    {
        Visit[] visitsAhead = [.. trip.Visits.Skip(fixedVisits)];
        var remainder = trip with { Visits = visitsAhead };
        var soFar = trip with
        {
            Visits = [.. trip.Visits.Take(fixedVisits)],
            Undelivered = [.. remainder.Loaded],
            Return = null,
        };
        string stop = soFar.LastStop ?? drives.Depot;
        double drivenM = soFar.Drives.Sum(drive => drive.Metres ?? 0);
        bool isCutOff = drives.Between(stop, drives.Depot) is null;
        if (next is null || next.Start >= now || next.Drive.Time <= Duration.Zero)
            return new OpenTrip(soFar, visitsAhead, stop, drivenM, AbandonedDrive: null, isCutOff);

        // The place where the robot turns is not known, so it is given as long to get back as it has driven.
        var turningTime = next.Arrival < now ? next.Arrival : now;
        var timeDriven = turningTime - next.Start;
        double thereAndBackM = 2 * (next.Drive.Metres ?? 0) * timeDriven.Seconds / next.Drive.Time.Seconds;
        var turnedBack = soFar with { ResumeTime = now + timeDriven };
        return new OpenTrip(turnedBack, visitsAhead, stop, drivenM + thereAndBackM, next, isCutOff);
    }
}
