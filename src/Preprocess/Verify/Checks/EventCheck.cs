using Preprocess.Common;
using Preprocess.Model;
using static Preprocess.Verify.CheckWording;

namespace Preprocess.Verify.Checks;

/// <summary>Checks that a plan agrees with each event of its day.</summary>
internal sealed class EventCheck(CheckContext context, string depot)
{
    private readonly RoutePlan plan = context.Plan;
    private readonly ILookup<int?, Trip> tripsByRobot = context.Plan.Trips.ToLookup(trip => (int?)trip.Robot);
    private readonly ILookup<int?, DayEvent> eventsByRobot = context.Plan.Events.ToLookup(happened => happened.Robot);

    public void Check()
    {
        foreach (var (index, happened) in plan.Events.Index())
        {
            if (!(happened.Time <= plan.Now))
                context.Report(
                    $"The {happened.Kind.ToKebabCase()} event at {happened.Time} is after the time of the plan."
                );
            CheckEvent(happened, later: plan.Events.Skip(index + 1));
        }

        foreach (var trip in plan.Trips)
        {
            foreach (var visit in trip.Visits.Where(visit => visit.IsMissed && !IsReported(trip, visit)))
                context.Report($"{Name(trip)} has a missed visit to order {visit.OrderId} that no event reports.");
        }
    }

    private bool IsReported(Trip trip, Visit visit) =>
        context.IsHistory(trip, visit) && eventsByRobot[trip.Robot].Any(happened => happened.Reports(visit));

    private void CheckEvent(DayEvent happened, IEnumerable<DayEvent> later)
    {
        switch (happened.Kind)
        {
            case EventKind.Broken:
                var repair = later.FirstOrDefault(next => next.Robot == happened.Robot && next.Kind == EventKind.At);
                CheckBreakdown(happened, repair?.Time);
                break;
            case EventKind.Delayed:
                CheckHold(happened, until: happened.Time + happened.Delay.GetValueOrDefault());
                break;
            case EventKind.At:
                CheckPlace(happened);
                break;
            case EventKind.Done when happened.Robot is null:
                CheckDropped(happened);
                break;
            case EventKind.Done:
                CheckRecorded(happened);
                break;
            default:
                CheckRecorded(happened);
                CheckRetry(happened);
                break;
        }
    }

    private void CheckBreakdown(DayEvent broken, TimeOfDay? repairedAt)
    {
        bool IsWhileBroken(TimeOfDay time) => time > broken.Time && !(time >= repairedAt);

        foreach (var trip in tripsByRobot[broken.Robot])
        {
            // A robot that is broken can only be carried, which a report of its new place shows.
            var drives = PlannedDrive.Of(trip, depot).ToList();
            bool wasCarriedOut = drives is [{ Halt.Kind: HaltKind.Reported }, ..] && !trip.Loaded.Any();
            var ownDrives = drives.Where(drive => !IsCarried(trip, drive));
            bool works =
                (IsWhileBroken(trip.Departure) && !wasCarriedOut)
                || ownDrives.Any(drive => IsWhileBroken(drive.Visit?.End ?? drive.Arrival))
                || (repairedAt is null && !context.IsWhollyFixed(trip));
            if (works)
                context.Report($"{Name(trip)} goes on after the robot broke down at {broken.Time}.");
        }
    }

    private bool IsCarried(Trip trip, PlannedDrive drive) =>
        drive.Halt?.Kind == HaltKind.Reported || (drive is { Halt: null, Visit: null } && trip.EndsAsReportedAt(depot));

    private void CheckHold(DayEvent delayed, TimeOfDay until)
    {
        bool IsDuring(TimeOfDay time) => time > delayed.Time && Tolerance.IsBefore(time, until);

        foreach (var trip in tripsByRobot[delayed.Robot])
        {
            var assumed = PlannedDrive
                .Of(trip, depot)
                .Where(drive => !IsCarried(trip, drive) && !(drive.Visit is { } visit && IsReported(trip, visit)));
            bool moves = assumed.Any(drive =>
                IsDuring(drive.Arrival)
                || IsDuring(drive.Visit?.Start ?? drive.Arrival)
                || (!context.IsHistory(trip, drive) && Tolerance.IsBefore(drive.Start, until))
            );
            if (moves)
                context.Report($"{Name(trip)} goes on while the robot is held from {delayed.Time} to {until}.");
        }
    }

    private void CheckPlace(DayEvent seen)
    {
        var trips = tripsByRobot[seen.Robot];
        bool hasHalt = trips
            .SelectMany(trip => trip.Halts)
            .Any(halt =>
                halt.Kind == HaltKind.Reported && halt.Stop == seen.Stop && Tolerance.AreEqual(halt.Arrival, seen.Time)
            );
        bool isOut = trips.Any(trip => trip.Departure < seen.Time && !(trip.Return?.Arrival <= seen.Time));
        if (!hasHalt && (seen.Stop != depot || isOut))
            context.Report(
                $"Robot {seen.Robot} was at {seen.Stop} at {seen.Time}, but the plan does not have it there."
            );
    }

    /// <summary>Several events may report one visit, which then ends at the time of one of them.</summary>
    private void CheckRecorded(DayEvent report)
    {
        bool isRecorded = tripsByRobot[report.Robot]
            .Any(trip =>
                trip.Visits.Any(visit =>
                    visit.OrderId == report.OrderId
                    && visit.IsMissed == (report.Kind == EventKind.Missed)
                    && (IsReported(trip, visit) || WasMadeBeforeBreakdown(trip, visit))
                )
            );
        if (!isRecorded)
        {
            context.Report(
                $"Order {report.OrderId} was {report.Kind.ToKebabCase()} at {report.Time}, "
                    + $"but robot {report.Robot} has no such visit."
            );
        }
    }

    /// <summary>Such a visit keeps the times that were assumed for it, even if it is reported afterwards.</summary>
    private bool WasMadeBeforeBreakdown(Trip trip, Visit visit) =>
        context.IsHistory(trip, visit)
        && eventsByRobot[trip.Robot].Any(happened => happened.Kind == EventKind.Broken && happened.Time >= visit.End);

    private void CheckRetry(DayEvent missed)
    {
        var earliest = missed.Time + context.Rules.RetryDelay;
        foreach (var visit in plan.Visits.Where(visit => !visit.IsFixed && visit.OrderId == missed.OrderId))
        {
            if (Tolerance.IsBefore(visit.Start, earliest))
                context.Report(
                    $"Order {visit.OrderId} is tried again at {visit.Start}, but not before {earliest} is allowed."
                );
            if (
                context.Orders.GetValueOrDefault(visit.OrderId)?.Latest is { } end
                && Tolerance.IsAfter(visit.Start, end)
            )
                context.Report($"Order {visit.OrderId} is tried again at {visit.Start}, after its window has closed.");
        }
    }

    /// <summary>The event names a parcel, or an order whose parcels have no tracking numbers.</summary>
    private void CheckDropped(DayEvent done)
    {
        bool isPlanned = plan
            .Visits.Where(visit => !visit.IsFixed)
            .Any(visit => visit.Parcels.Any(parcel => (parcel.Tracking ?? visit.OrderId) == done.OrderId));
        if (isPlanned)
            context.Report($"{done.OrderId} was done at {done.Time}, but the plan still has a visit for it.");
    }
}
