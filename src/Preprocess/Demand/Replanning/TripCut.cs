using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Replanning;

/// <summary>Divides the trip that a robot is on into the part that is fixed and the part that can change.</summary>
/// <param name="now">The time of the replan.</param>
/// <param name="heldUntil">When the robot's last delay ends, if it has had one.</param>
/// <param name="drives">The drives of the present network.</param>
/// <param name="orders">What has become of the orders.</param>
internal sealed class TripCut(TimeOfDay now, TimeOfDay? heldUntil, DriveTable drives, OrderStates orders)
{
    // A robot that is held does not move, so it is already where its trip has it at the end of the delay.
    private readonly TimeOfDay progress = TimeOfDay.Max(now, heldUntil ?? now);

    public bool IsBroken { get; init; }

    /// <summary>The time of the robot's last event, which has settled the drives that had ended by then.</summary>
    public TimeOfDay? LastEventTime { get; init; }

    /// <summary>
    /// The visits that it has missed or left out. This is null unless new events have changed its day.
    /// </summary>
    public IReadOnlyList<Visit>? UnmadeVisits { get; init; }

    public static Visit MarkFixed(Visit visit) =>
        visit with
        {
            IsFixed = true,
            HaltsBefore = MarkFixed(visit.HaltsBefore),
        };

    public static Halt[] MarkFixed(IEnumerable<Halt> halts) => [.. halts.Select(halt => halt with { IsFixed = true })];

    /// <summary>Returns null if the trip is over, or can only end as planned.</summary>
    public OpenTrip? Interrupt(Trip trip)
    {
        PlannedDrive[] planned = [.. PlannedDrive.Of(trip, drives.Depot)];
        int kept =
            IsBroken || trip.EndsAsReportedAt(drives.Depot)
                ? planned.Length
                : Array.FindLastIndex(planned, HasHappened) + 1;
        while (kept < planned.Length && CanBeKept(planned[kept]))
            kept++;
        if (kept == planned.Length && trip.Return is not null)
            return null;

        var next = planned.ElementAtOrDefault(kept);
        var lastHalt = next is null ? null : EndOf(next);
        var haltsSinceVisit = planned[..kept].Reverse().TakeWhile(drive => drive.Halt is not null).Reverse();
        var halts = haltsSinceVisit.Select(drive => drive.Halt).Append(lastHalt).OfType<Halt>();

        int fixedVisits = planned[..kept].Count(drive => drive.Visit is not null);
        Visit[] visitsAhead = [.. trip.Visits.Skip(fixedVisits)];
        var soFar = trip with
        {
            Visits = [.. trip.Visits.Take(fixedVisits).Select(MarkFixed)],
            LastHalts = MarkFixed(halts),
            Undelivered = [.. (trip with { Visits = visitsAhead }).Loaded],
            Return = null,
        };
        soFar = soFar with { ResumeTime = ResumeTimeOf(soFar) };

        string stop = soFar.LastStop ?? drives.Depot;

        // In a matrix with gaps, the only way back may lead through the rest of the trip.
        string[] wayOn = [stop, .. visitsAhead.Select(visit => visit.Stop), drives.Depot];
        bool canCarryOn = wayOn.Zip(wayOn.Skip(1), drives.Between).All(drive => drive is not null);
        return new OpenTrip(
            soFar,
            [.. visitsAhead, .. UnmadeVisits ?? []],
            stop,
            FreeAtOf(soFar),
            AbandonedDrive: lastHalt?.Kind == HaltKind.TurnBack ? next : null,
            IsCutOff: drives.Between(stop, drives.Depot) is null && !canCarryOn
        );
    }

    private bool HasHappened(PlannedDrive drive) =>
        drive.Visit?.HasStartedBy(now) ?? drive.Halt?.Kind == HaltKind.Reported;

    /// <summary>
    /// The times of a robot that events have put off its plan may break a limit, so the solver plans its next visit.
    /// </summary>
    private bool CanBeKept(PlannedDrive drive) =>
        drive switch
        {
            { Halt.Kind: HaltKind.TurnBack } => drive.Start < progress,
            { Halt: not null } => CanFinish(drive),
            { Visit: { } visit } => UnmadeVisits is null
                && drive.Start < now
                && CanFinish(drive)
                && orders.Allows(visit),
            _ => drive.Start < now && CanFinish(drive),
        };

    /// <summary>
    /// A drive that has begun is finished as planned, unless a change to the network has changed its time.
    /// </summary>
    private bool CanFinish(PlannedDrive drive) =>
        drive.Arrival < progress
        || (drive.Start < progress && drive.Arrival <= LastEventTime)
        || (drive.Start < progress && drives.Between(drive.From, drive.To)?.Time == drive.Drive.Time);

    /// <summary>
    /// Returns the halt that ends a drive which cannot be kept as it is, or null if it has not begun.
    /// </summary>
    private Halt? EndOf(PlannedDrive drive)
    {
        if (drive.Start >= progress)
            return null;

        bool isStillWanted = drive.Visit is null || orders.IsStillAtStopOf(drive.Visit);
        if (CanFinish(drive) && (isStillWanted || drive.Arrival < progress))
            return new Halt(HaltKind.Wait, drive.To, drive.Arrival, drive.Drive);

        // The place where the robot turns is not known, so it is given as long to get back as it has driven.
        var wayOut = drive.Drive.Part(progress - drive.Start);
        var thereAndBack = new Drive(wayOut.Time + wayOut.Time, 2 * wayOut.Metres);
        return new Halt(HaltKind.TurnBack, drive.From, progress + wayOut.Time, thereAndBack);
    }

    /// <summary>A plan of the first database format has a resume time but no halt for turning back.</summary>
    private TimeOfDay? ResumeTimeOf(Trip soFar)
    {
        var resumeTime = soFar.LastHalts is [.., { Kind: HaltKind.TurnBack } halt] ? halt.Arrival : soFar.ResumeTime;
        return resumeTime > now ? resumeTime : null;
    }

    private TimeOfDay FreeAtOf(Trip soFar)
    {
        var lastVisitEnd = soFar.Visits is [.., var visit] ? visit.End : progress;
        var lastArrival = soFar.LastHalts is [.., var halt] ? halt.Arrival : progress;
        return new[] { progress, lastVisitEnd, lastArrival, soFar.ResumeTime ?? progress }.Max();
    }
}
