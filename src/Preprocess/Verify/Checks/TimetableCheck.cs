using Preprocess.Common;
using Preprocess.Model;
using static Preprocess.Verify.CheckWording;

namespace Preprocess.Verify.Checks;

/// <summary>
/// Checks that a trip's drives agree with the matrix, that its times follow one another, and that it keeps to the
/// robot's range and the end of the shift.
/// </summary>
internal sealed class TimetableCheck(CheckContext context, DriveTable matrix)
{
    private readonly RoutePlan plan = context.Plan;
    private readonly SolveRules rules = context.Rules;

    /// <summary>The total over the trips checked so far.</summary>
    public Duration TravelTime { get; private set; }

    public void Check(Trip trip)
    {
        if (PlannedDrive.Of(trip, matrix.Depot).Any(planned => !double.IsFinite(planned.Drive.Metres ?? 0)))
            context.Report($"{Name(trip)} states a length that is not a finite number.");
        if (trip.Visits.Count == 0 && !context.HasBegun(trip))
            context.Report($"{Name(trip)} has no visit.");

        var progress = new Progress(matrix.Depot, trip.Departure, Metres: 0);
        foreach (var visit in trip.Visits)
            progress = CheckVisit(trip, visit, CheckHalts(trip, visit.HaltsBefore, progress));
        progress = CheckHalts(trip, trip.LastHalts, progress);

        bool isWhollyFixed = context.IsWhollyFixed(trip);
        if (trip.Return is not { } home)
        {
            bool isBroken = isWhollyFixed && context.HasEvent(trip.Robot, EventKind.Broken);
            if (!isBroken && !IsCutOff(trip))
                context.Report($"{Name(trip)} has no return to the depot.");
            else if (!isWhollyFixed)
                CheckShiftAndRange(trip, progress);
            return;
        }

        var legHome = new Leg(matrix.Depot, "the depot", home.Drive, home.Arrival, plan.IsPast(home.DriveStart));
        progress = CheckLeg(trip, progress, legHome);
        if (!isWhollyFixed)
            CheckShiftAndRange(trip, progress);
    }

    /// <summary>
    /// A robot that had no route to the depot at the time of a replan may still deliver what it carries.
    /// </summary>
    private bool IsCutOff(Trip trip)
    {
        var lastFixed = PlannedDrive.Of(trip, matrix.Depot).LastOrDefault(drive => context.IsHistory(trip, drive));
        return context.HasBegun(trip) && matrix.Between(lastFixed?.To ?? matrix.Depot, matrix.Depot) is null;
    }

    private void CheckShiftAndRange(Trip trip, Progress atEnd)
    {
        if (Tolerance.IsAfter(atEnd.Time, rules.ShiftEnd))
            context.Report($"{Name(trip)} {(trip.Return is null ? "ends" : "returns")} after the shift.");
        if (rules.RangeM is not { } rangeM)
            return;
        if (atEnd.Metres is not { } metres)
            context.Report($"{Name(trip)} cannot be checked against the range, because its drives have no lengths.");
        else if (Tolerance.Exceeds(metres, rangeM))
            context.Report($"{Name(trip)} is {Number(metres)} m long, beyond the range of {Number(rangeM)} m.");
    }

    private Progress CheckHalts(Trip trip, IEnumerable<Halt> halts, Progress progress)
    {
        foreach (var halt in halts)
        {
            bool isHistory = halt.IsFixed && context.HasBegun(trip);
            var leg = new Leg(halt.Stop, $"its halt at {halt.Stop}", halt.Drive, halt.Arrival, isHistory);
            progress =
                halt.Kind == HaltKind.Wait ? CheckLeg(trip, progress, leg) : CheckUnplannedLeg(trip, progress, leg);
        }

        return progress;
    }

    /// <summary>
    /// The way that the robot took is not known. Its length counts, but it is not part of the travel time.
    /// </summary>
    private Progress CheckUnplannedLeg(Trip trip, Progress before, Leg leg)
    {
        CheckIsFree(trip, before, leg);
        if (leg.StatedDrive.Time < Duration.Zero || leg.StatedDrive.Metres < 0)
            context.Report($"{Name(trip)} states a negative time or length for the drive to {leg.Destination}.");

        return new Progress(leg.Stop, TimeOfDay.Max(before.Time, leg.Arrival), before.Metres + leg.StatedDrive.Metres);
    }

    private void CheckIsFree(Trip trip, Progress before, Leg leg)
    {
        if (Tolerance.IsBefore(leg.Start, before.Time))
            context.Report($"{Name(trip)} sets out for {leg.Destination} before it is free to leave {before.Stop}.");
    }

    private Progress CheckVisit(Trip trip, Visit visit, Progress before)
    {
        bool isHistory = context.IsHistory(trip, visit);
        var leg = new Leg(visit.Stop, $"order {visit.OrderId}", visit.Drive, visit.Arrival, isHistory);
        var arrived = CheckLeg(trip, before, leg);
        if (Tolerance.IsBefore(visit.Start, arrived.Time))
            context.Report($"{Name(trip)} starts order {visit.OrderId} before it arrives.");
        if (isHistory)
            return arrived with { Time = visit.End };

        var serviceTime = context.Orders.GetValueOrDefault(visit.OrderId)?.ServiceTime ?? rules.ServiceTime;
        var stay = visit.End - visit.Start;
        if (!Tolerance.AreEqual(stay, serviceTime))
            context.Report($"{Name(trip)} stays {stay} at order {visit.OrderId}, which takes {serviceTime}.");
        return arrived with { Time = visit.Start + serviceTime };
    }

    private Progress CheckLeg(Trip trip, Progress before, Leg leg)
    {
        CheckIsFree(trip, before, leg);

        // A drive that had ended was made on an earlier network, so the present matrix says nothing about it.
        bool hadEnded = leg.HadBegun && (plan.IsPast(leg.Arrival) || IsReportedAfter(trip, leg));
        var drive = hadEnded ? leg.StatedDrive : CheckAgainstMatrix(trip, before.Stop, leg);
        TravelTime += drive.Time;

        var earliestStart = before.Time;
        if (!leg.HadBegun && plan.Now is { } now)
        {
            if (Tolerance.IsBefore(leg.Start, now))
                context.Report($"{Name(trip)} sets out for {leg.Destination} before the replan at {now}.");
            earliestStart = TimeOfDay.Max(earliestStart, now);
        }
        var earliestArrival = earliestStart + drive.Time;
        if (Tolerance.IsBefore(leg.Arrival, earliestArrival))
            context.Report($"{Name(trip)} is at {leg.Destination} sooner than the drive allows.");
        return new Progress(leg.Stop, TimeOfDay.Max(earliestArrival, leg.Arrival), before.Metres + drive.Metres);
    }

    /// <summary>An event at the very time of a replan may end a drive, whose time is then an estimate.</summary>
    private bool IsReportedAfter(Trip trip, Leg leg) =>
        plan.Events.Any(happened => happened.Robot == trip.Robot && happened.Time >= leg.Arrival);

    /// <summary>Returns the drive that counts, which is the matrix's unless the robot was already on its way.</summary>
    private Drive CheckAgainstMatrix(Trip trip, string from, Leg leg)
    {
        void ReportDifference(string stated, string expected) =>
            context.Report(
                $"{Name(trip)} states {stated} for the drive to {leg.Destination}, but the matrix gives {expected}."
            );

        var statedDrive = leg.StatedDrive;
        if (matrix.Between(from, leg.Stop) is not { } drive)
        {
            context.Report($"{Name(trip)} drives from {from} to {leg.Stop}, where there is no route.");
            return leg.HadBegun ? statedDrive : new Drive(Duration.Zero, Metres: 0);
        }
        if (!Tolerance.AreEqual(statedDrive.Time, drive.Time))
            ReportDifference(statedDrive.Time.ToString(), drive.Time.ToString());
        if (leg.HadBegun)
            return statedDrive;
        if (drive.Metres is not null && !Tolerance.AreEqual(statedDrive.Metres, drive.Metres))
            ReportDifference(DescribeLength(statedDrive), DescribeLength(drive));
        return drive;
    }

    private static string DescribeLength(Drive drive) =>
        drive.Metres is { } metres ? $"{Number(metres)} m" : "no length";

    /// <summary>Where a robot is, at what time, and how far it has driven on this trip if lengths are known.</summary>
    private readonly record struct Progress(string Stop, TimeOfDay Time, double? Metres);

    /// <summary>A drive as the plan states it.</summary>
    /// <param name="Stop">The key of the stop at its end.</param>
    /// <param name="Destination">What messages call its end.</param>
    /// <param name="StatedDrive">Its time and length.</param>
    /// <param name="Arrival">The time at which it ends.</param>
    /// <param name="HadBegun">True if the robot had set out on it when the plan was made.</param>
    private readonly record struct Leg(
        string Stop,
        string Destination,
        Drive StatedDrive,
        TimeOfDay Arrival,
        bool HadBegun
    )
    {
        public TimeOfDay Start => Arrival - StatedDrive.Time;
    }
}
