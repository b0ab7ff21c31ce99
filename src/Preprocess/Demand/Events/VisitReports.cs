using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>Works out which visit each done or missed event is about, and records it.</summary>
/// <param name="robots">The robots that have trips.</param>
/// <param name="events">The events applied so far, to which the new ones are added.</param>
/// <param name="context">What all parts of the replay share.</param>
internal sealed class VisitReports(IReadOnlyList<RobotLog> robots, List<DayEvent> events, ReplayContext context)
{
    /// <summary>Returns why the event cannot be applied, in whole sentences, or null if it has been.</summary>
    public string? Apply(DayEvent report, IReadOnlyList<OrderLabel> labels)
    {
        // A tracking number is in two orders if the rest of its row was given a new address after a visit.
        var open = labels.Where(label => FindVisits(report, label).Any()).ToList();
        if (open.Count > 1 || (labels.Count > 1 && labels.Any(label => label.Tracking is null) && open.Count == 0))
        {
            string ids = string.Join(" or ", labels.Select(label => label.Order.Id));
            return $"{DisplayText.Quote(report.OrderId!)} could mean order {ids}. "
                + "Give the robot, or an id or tracking number that only one of them has.";
        }

        var meant = open.Count > 0 ? open[0] : labels[^1];
        return Apply(report with { OrderId = meant.Order.Id }, meant);
    }

    /// <summary>
    /// Counts a visit that is still ahead of a robot as done, if the order file marks all its parcels as delivered.
    /// </summary>
    public void ApplyStatuses(IEnumerable<string> deliveredLabels)
    {
        var keys = deliveredLabels.Select(TrackedParcel.KeyOf).ToHashSet();

        bool IsMarked(Visit visit) =>
            visit.Parcels.Count > 0
            && visit.Parcels.All(parcel => keys.Contains(TrackedParcel.KeyOf(parcel.Tracking ?? visit.OrderId)));

        foreach (var robot in robots.Where(robot => !robot.IsBroken))
        {
            if (robot.TripAt(context.Now) is not { } trip)
                continue;

            var ahead = trip.Steps.Where(step => !step.IsReported && step.Start >= context.Now);
            foreach (var step in ahead.Where(step => step.Visit is not null && IsMarked(step.Visit)).ToList())
            {
                string id = step.Visit!.OrderId;
                var report = new DayEvent(context.Now, EventKind.Done) { OrderId = id };
                Record(report, new ReportedVisit(robot, trip, step.Visit, step));
                context.Warnings.Add(
                    $"Order {id} is marked as delivered before its visit was due, "
                        + $"so robot {robot.Number} is assumed to have finished that visit at {context.Now}."
                );
            }
        }
    }

    private string? Apply(DayEvent report, OrderLabel label)
    {
        var visits = FindVisits(report, label).ToList();
        var earlier = FindEarlierReports(report, label);

        // Once a visit is reported, another row must not use up a further visit that cannot have been made yet.
        var unreached = earlier.Count > 0 ? visits.FindAll(found => !CouldBeMade(found, report)) : [];
        var visit = Likeliest(visits.Except(unreached), report);
        var further = Likeliest(unreached, report);
        var repeated = FindRepeated(report, label, visit);
        if (visit is null && further is not null)
            repeated ??= earlier.Find(other => IsAlike(other, report));
        if (repeated is not null)
        {
            Repeat(report, repeated, further);
            return null;
        }

        if (TryConfirm(report, label, rival: visit))
            return null;
        if (visit is not null)
            return ApplyTo(visit, report, label);
        if (further is null)
            return ApplyWithoutVisit(report, label);
        if (earlier.TrueForAll(other => other.Kind == EventKind.Missed))
            return ApplyTo(further, report, label);

        return $"Order {report.OrderId} has a visit that is reported already, and robot {further.Robot.Number} cannot "
            + $"have made another by {report.Time}. Correct the row, or give a tracking number of that visit.";
    }

    private static ReportedVisit? Likeliest(IEnumerable<ReportedVisit> visits, DayEvent report) =>
        visits.MinBy(found => (found.Trip.Departure >= report.Time, found.Step is null, Gap(found, report)));

    private static bool IsAlike(DayEvent earlier, DayEvent report) =>
        earlier.Kind == report.Kind
        && earlier.OrderId == report.OrderId
        && earlier.Robot is not null
        && (report.Robot is null || report.Robot == earlier.Robot);

    /// <summary>Lists the events that have reported a visit which this event could also be about.</summary>
    private List<DayEvent> FindEarlierReports(DayEvent report, OrderLabel label) =>
        events.FindAll(earlier =>
            earlier.OrderId == report.OrderId
            && earlier.Robot is not null
            && (earlier.Kind == EventKind.Missed ? label.FitsAnyVisit : HasHandedOver(earlier, label))
        );

    private bool CouldBeMade(ReportedVisit visit, DayEvent report) =>
        visit.FindApproach(report.Time, events, context).Arrival <= report.Time;

    private void Repeat(DayEvent report, DayEvent repeated, ReportedVisit? further)
    {
        events.Add(report with { Robot = repeated.Robot });
        if (further is null)
            return;

        var arrival = further.FindApproach(report.Time, events, context).Arrival;
        context.Warnings.Add(
            $"{Describe(report)}, which is taken to repeat the report at {repeated.Time}, because robot "
                + $"{further.Robot.Number} cannot be there for its next visit before {arrival.RoundedUp()}. "
                + "If the row is about that visit, correct its time or give a tracking number."
        );
    }

    /// <summary>
    /// Takes the event to be about a visit from before a breakdown, unless the rival fits better. The visit keeps its
    /// times, because the place of the breakdown was worked out from them.
    /// </summary>
    private bool TryConfirm(DayEvent report, OrderLabel label, ReportedVisit? rival)
    {
        if (new BrokenRobotReports(robots, events).FindMadeVisit(report, label) is not { } made)
            return false;

        var confirmation = report with { Robot = made.Robot.Number };
        bool isConfirmed = events.Exists(earlier => IsAlike(earlier, confirmation));
        if (rival is not null && CouldBeMade(rival, report) && (isConfirmed || Gap(rival, report) < Gap(made, report)))
            return false;

        events.Add(confirmation);
        context.Warnings.Add(
            $"{Describe(report)}, which is taken to mean the visit that robot {made.Robot.Number} made at "
                + $"{made.Step!.Start}, before it broke down."
        );
        return true;
    }

    private static string Describe(DayEvent report) =>
        $"Order {report.OrderId} is reported as {report.Kind.ToKebabCase()} at {report.Time}";

    private void WarnIfTooSoon(ReportedVisit visit, DayEvent report)
    {
        var approach = visit.FindApproach(report.Time, events, context);
        if (!approach.IsMuchLaterThan(report.Time))
            return;

        context.Warnings.Add(
            $"{Describe(report)}, but robot {visit.Robot.Number} was at {approach.From} at {approach.FreeAt} and could "
                + $"not be there before {approach.Arrival.RoundedUp()}. The report is believed. "
                + "If its time or order is "
                + "wrong, correct it and replan from the same plan again."
        );
    }

    private string? ApplyTo(ReportedVisit visit, DayEvent report, OrderLabel label)
    {
        bool mayMeanParcel = report.Robot is null && label.Tracking is not null && visit.Step is not null;
        if (mayMeanParcel && !label.IsIn(visit.Visit))
        {
            return $"{label.Tracking} is both a parcel and an order with several visits. "
                + "Give the robot, or another tracking number of the visit.";
        }

        if (LateEvents.Refuse(report, visit.Robot) is { } problem)
            return problem;

        if (visit.Robot.HasEnded(visit.Trip))
        {
            return $"Robot {visit.Robot.Number} had finished its trip to order {label.Order.Id} by {report.Time}, as "
                + "another event shows. Give the time at which the visit ended.";
        }

        WarnIfTooSoon(visit, report);
        Record(report, visit);
        return null;
    }

    private static Duration Gap(ReportedVisit visit, DayEvent report) =>
        (visit.Step?.End - report.Time)?.Abs() ?? Duration.Zero;

    private void Record(DayEvent report, ReportedVisit visit)
    {
        visit.Record(report, context);
        events.Add(report with { Robot = visit.Robot.Number });
    }

    /// <summary>Lists the visits that no event has reported yet, and that could have ended at its time.</summary>
    private IEnumerable<ReportedVisit> FindVisits(DayEvent report, OrderLabel label)
    {
        // Without a robot, a done event for a trip that has not left means that someone else has done the work.
        bool isByRobot = report.Robot is not null || report.Kind == EventKind.Missed;

        bool IsPossible(ReportedVisit visit)
        {
            if (visit.Step is null)
                return visit.Trip.IsUnderWayAt(report.Time);

            bool hasLeft = visit.Trip.Departure < report.Time;
            return hasLeft || (isByRobot && visit.FindEarliestDeparture(report.Time) is not null);
        }

        return from robot in robots
            where !robot.IsBroken && (report.Robot is null || report.Robot == robot.Number)
            from trip in robot.Trips
            from visit in VisitsOf(robot, trip, label.Order)
            where label.Fits(visit.Visit) && IsPossible(visit)
            select visit;
    }

    private bool IsBroken(int? number) => robots.Any(robot => robot.Number == number && robot.IsBroken);

    private IEnumerable<ReportedVisit> VisitsOf(RobotLog robot, TripLog trip, Order order)
    {
        foreach (var step in trip.Steps.Where(step => !step.IsReported && step.Visit?.OrderId == order.Id))
            yield return new ReportedVisit(robot, trip, step.Visit!, step);

        foreach (var visit in trip.Unmade.Where(visit => visit.OrderId == order.Id))
            yield return new ReportedVisit(robot, trip, visit, Step: null);

        if (UnplannedVisit(trip, order) is { } unplanned)
            yield return new ReportedVisit(robot, trip, unplanned, Step: null);
    }

    /// <summary>Returns a visit for the deliveries that are riding back although the order still lacks them.</summary>
    private Visit? UnplannedVisit(TripLog trip, Order order)
    {
        var cargo = trip.Undelivered.Where(order.AsksFor).ToList();
        if (cargo.Count == 0)
            return null;

        var cells = context.Rules.Cells;
        var trips = robots.SelectMany(robot => robot.Trips);
        var planned = trips.SelectMany(any => any.Steps.Select(step => step.Visit).Concat(any.Unmade)).OfType<Visit>();
        var lacking = ParcelCounts
            .Of(order)
            .Minus(ParcelCounts.Of(planned.Where(visit => visit.OrderId == order.Id), cells));
        Parcel[] parcels =
        [
            .. cargo
                .GroupBy(parcel => parcel.Size)
                .SelectMany(size => size.Take(lacking.Deliver[cells.SizeNamed(size.Key)]))
                .Select(parcel => new Parcel(ParcelKind.Deliver, parcel.Size, parcel.Cell, parcel.Tracking)),
        ];
        var start = TimeOfDay.Midnight;
        var visit = new Visit(order.Id, order.Stop, start, start, parcels)
        {
            End = start + context.Rules.ServiceTimeOf(order),
        };
        return parcels.Length > 0 ? visit : null;
    }

    /// <summary>A log may have a row for each parcel of one visit. Returns the event that first reported it.</summary>
    private DayEvent? FindRepeated(DayEvent report, OrderLabel label, ReportedVisit? visit)
    {
        var alike = events.Where(earlier => IsAlike(earlier, report));
        if (report.Kind == EventKind.Done)
            return visit is null ? alike.FirstOrDefault(done => HasHandedOver(done, label)) : null;

        var retryDelay = context.Rules.RetryDelay;
        return alike.FirstOrDefault(missed =>
            (report.Time - missed.Time).Abs() < Duration.Max(retryDelay, new Duration(1))
            && (visit?.Step is null || IsRetry(visit, missed))
        );

        bool IsRetry(ReportedVisit found, DayEvent missed) =>
            found.Visit.Start >= missed.Time + retryDelay
            && (found.Robot.Number == missed.Robot || found.Trip.Departure >= missed.Time);
    }

    private bool HasHandedOver(DayEvent done, OrderLabel label)
    {
        var trips = robots.SelectMany(robot => robot.Trips).ToList();
        var steps = trips.Where(trip => trip.Planned.Robot == done.Robot).SelectMany(trip => trip.Steps);
        return steps.Any(step =>
            step.Visit is { IsMissed: false } made && step.IsOverBy(done.Time) && label.Fits(made)
        );
    }

    private string? ApplyWithoutVisit(DayEvent report, OrderLabel label)
    {
        string id = label.Order.Id;
        if (report.Robot is { } named && !IsBroken(named))
        {
            return $"Robot {named} has no visit to order {id} that could have ended at {report.Time}. Correct the row, "
                + "or leave the robot out. If it has begun its next trip early, first report it at the depot.";
        }

        if (report.Kind == EventKind.Missed)
        {
            return $"No robot in service has a visit to order {id} that could have ended at {report.Time} and is not "
                + "reported yet. Correct the order or the time.";
        }

        if (FindVisits(report with { Robot = null }, label).FirstOrDefault() is { } other)
        {
            return $"Robot {report.Robot} is broken, and robot {other.Robot.Number} also has a visit to order {id}. "
                + "Give the robot that made the visit, or the tracking numbers of the parcels that were done by hand.";
        }

        var carrier = new BrokenRobotReports(robots, events).FindCarrierInService(report, label);
        if (carrier is not null && LateEvents.Refuse(report, carrier) is { } problem)
            return problem;

        return HandDeliveries.Record(report, label, robots, events, context);
    }
}
