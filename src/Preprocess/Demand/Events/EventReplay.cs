using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>Replays an earlier route plan with the events that it did not know of, in order of time.</summary>
internal sealed class EventReplay
{
    private readonly RoutePlan plan;
    private readonly OrderLabels labels;
    private readonly ReplayContext context;
    private readonly List<RobotLog> robots;
    private readonly List<DayEvent> events;
    private readonly VisitReports reports;

    private EventReplay(RoutePlan plan, OrderLabels labels, List<RobotLog> robots, ReplayContext context)
    {
        this.plan = plan;
        this.labels = labels;
        this.robots = robots;
        this.context = context;
        events = [.. plan.Events];
        reports = new VisitReports(robots, events, context);
    }

    /// <param name="plan">The earlier plan.</param>
    /// <param name="orders">The orders that events may name.</param>
    /// <param name="file">The events, which may include those that the plan has applied.</param>
    /// <param name="deliveredLabels">The ids and tracking numbers that the order file marks as delivered.</param>
    /// <param name="context">The drives, the rules and the time of the replan.</param>
    public static ReplayedDay Run(
        RoutePlan plan,
        IReadOnlyList<Order> orders,
        EventFile file,
        IReadOnlyList<string> deliveredLabels,
        ReplayContext context
    )
    {
        var numbers = plan
            .Trips.Select(trip => trip.Robot)
            .Union(plan.Events.Select(known => known.Robot).OfType<int>());
        List<RobotLog> robots = [.. numbers.Select(number => RobotLog.Of(number, plan, context))];
        var replay = new EventReplay(plan, new OrderLabels(orders), robots, context);

        replay.ApplyAll(file);
        replay.reports.ApplyStatuses(deliveredLabels);
        MissingLoads.RemoveThoseNotBack(robots, context);
        replay.SettlePickups(file);
        OverdueVisits.Warn(robots, orders, replay.events, context);
        return replay.Finish();
    }

    /// <summary>Of the events of one minute, a breakdown is the last, so that no other puts the robot back.</summary>
    private static int RankOf(EventKind kind) =>
        kind switch
        {
            EventKind.Broken => 3,
            EventKind.Delayed => 2,
            EventKind.At => 1,
            _ => 0,
        };

    private void ApplyAll(EventFile file)
    {
        var rows = new LateEvents(plan, labels, context).WithoutApplied(file);
        var errors = new List<(int Row, string Text)>();
        foreach (var row in rows.OrderBy(row => (row.Event.Time, RankOf(row.Event.Kind))))
        {
            if (Apply(row.Event) is { } problem)
                errors.Add((row.Number, $"row {row.Number}: {problem}"));
        }

        if (errors is [var only])
            throw new InputException($"{file.Path}, {only.Text}");

        if (errors.Count > 0)
        {
            var lines = errors.OrderBy(error => error.Row).Select(error => $"  {error.Text}");
            throw new InputException([$"{file.Path}: {errors.Count} errors to fix.", .. lines]);
        }
    }

    /// <summary>Returns why the event cannot be applied, in whole sentences, or null if it has been.</summary>
    private string? Apply(DayEvent happened)
    {
        var robot = happened.Robot is { } number ? FindRobot(number) : null;
        if (happened.Robot is not null && robot is null)
        {
            string known = context.Rules.Robots is { } fleetSize
                ? $"the fleet has {Wording.Count(fleetSize, "robot")}"
                : "it has no trip in the plan";
            return $"There is no robot {happened.Robot}: {known}. Give the number that the plan uses.";
        }

        if (happened.OrderId is { } text)
            return labels.Find(text) is [_, ..] found ? reports.Apply(happened, found) : labels.DescribeUnknown(text);

        if ((LateEvents.Refuse(happened, robot!) ?? Move(robot!, happened)) is { } problem)
            return problem;

        robot!.IsChanged = true;
        events.Add(happened);
        return null;
    }

    private string? Move(RobotLog robot, DayEvent happened)
    {
        if (happened.Kind == EventKind.At)
            return new Sightings(robot, context).Place(happened.Time, happened.Stop!);

        if (happened.Kind == EventKind.Broken)
            new Sightings(robot, context).Break(happened.Time, happened.Stop);
        else
            robot.Hold(happened.Time, happened.Delay!.Value);
        return null;
    }

    /// <summary>A robot of a fixed fleet may have events although it has no trip.</summary>
    private RobotLog? FindRobot(int number)
    {
        if (number <= context.Rules.Robots && !robots.Exists(robot => robot.Number == number))
            robots.Add(RobotLog.Of(number, plan, context));
        return robots.Find(robot => robot.Number == number);
    }

    private void SettlePickups(EventFile file)
    {
        foreach (var robot in robots.Where(robot => robot.IsChanged))
        {
            foreach (var trip in robot.Trips.Where(trip => trip.Departure < context.Now))
            {
                if (new PickupRoom(robot, trip, context).Settle() is { } problem)
                    throw new InputException(file.Path.Length > 0 ? $"{file.Path}: {problem}" : problem);
            }
        }
    }

    private ReplayedDay Finish()
    {
        IEnumerable<Trip> TripsOf(RobotLog robot) =>
            robot.Trips.Select((trip, index) => robot.IsChanged ? trip.ToTrip(index + 1) : trip.Planned);

        IReadOnlyList<Visit> UnmadeOf(RobotLog robot) =>
            robot.Trips.FindLast(trip => trip.Departure < context.Now)?.Unmade ?? [];

        var changed = robots.FindAll(robot => robot.IsChanged);
        changed.ForEach(WarnAboutSkippedVisits);
        Trip[] trips = [.. robots.OrderBy(robot => robot.Number).SelectMany(TripsOf)];
        return new ReplayedDay(plan, context.Now, trips, [.. events.OrderBy(happened => happened.Time)])
        {
            UnmadeByChangedRobot = changed.ToDictionary(robot => robot.Number, UnmadeOf),
            TripNumbers = NumberTrips(),
            Warnings = context.Warnings,
        };
    }

    private Dictionary<(int Robot, int EarlierNumber), int> NumberTrips()
    {
        var kept =
            from robot in robots
            from trip in robot.Trips.Index()
            where !trip.Item.IsAdded
            select KeyValuePair.Create((robot.Number, trip.Item.Planned.Number), trip.Index + 1);
        return kept.ToDictionary();
    }

    /// <summary>The parcels of a broken robot and of a missed visit are reported elsewhere.</summary>
    private void WarnAboutSkippedVisits(RobotLog robot)
    {
        var missed = events.Where(happened => happened.Kind == EventKind.Missed).Select(happened => happened.OrderId);
        var unmade = robot.Trips.SelectMany(trip => trip.Skipped.Intersect(trip.Unmade));
        List<Visit> skipped = [.. unmade.ExceptBy(missed, visit => visit.OrderId)];
        if (skipped.Count == 0)
            return;

        context.Warnings.Add(
            $"Robot {robot.Number} has reported a later visit before it was due to finish "
                + $"{ReplayContext.NameOrders(skipped)}, which it is therefore not assumed to have served. "
                + "Report each visit that it has made as done."
        );
    }
}
