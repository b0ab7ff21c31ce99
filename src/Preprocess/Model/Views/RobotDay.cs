using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>
/// Lists a robot's activities so that each starts when the one before it ends. Missions, the report, replans and
/// the check of opening hours all read this list, so they agree on where the robot is and on its charge.
/// </summary>
internal sealed class RobotDay
{
    private readonly IReadOnlyList<DayEvent> events;
    private readonly TimeOfDay? now;
    private readonly string depot;
    private readonly SolveRules rules;
    private readonly List<Activity> activities = [];

    private RobotDay(IReadOnlyList<DayEvent> events, TimeOfDay? now, string depot, SolveRules rules)
    {
        this.events = events;
        this.now = now;
        this.depot = depot;
        this.rules = rules;
    }

    private TimeOfDay Clock => activities[^1].End;

    /// <summary>
    /// Returns each robot's activities by its number. In a damaged plan, one may end before it starts.
    /// </summary>
    public static ILookup<int, Activity> OfFleet(RoutePlan plan, string depot, SolveRules rules) =>
        plan
            .Trips.GroupBy(trip => trip.Robot)
            .SelectMany(trips => new RobotDay(plan.Events, plan.Now, depot, rules).List(trips))
            .ToLookup(activity => activity.Trip.Robot);

    /// <summary>
    /// Returns the share of the battery that one robot has left if it makes these trips and then waits until a time.
    /// </summary>
    public static double ChargeAfter(
        IReadOnlyList<Trip> trips,
        TimeOfDay? until,
        IReadOnlyList<DayEvent> events,
        string depot,
        SolveRules rules
    )
    {
        if (rules.Battery is not { } battery || trips.Count == 0)
            return 1;

        var day = new RobotDay(events, until, depot, rules);
        foreach (var trip in trips)
            day.AddTrip(trip);
        if (until > day.Clock)
            day.AddWait(trips[^1], day.activities[^1].Stop, until.Value);

        return day.WithCharge(battery).Last().Charge!.At(day.Clock);
    }

    private IEnumerable<Activity> List(IEnumerable<Trip> trips)
    {
        foreach (var trip in trips)
            AddTrip(trip);

        return rules.Battery is { } battery ? WithCharge(battery) : activities;
    }

    private IEnumerable<Activity> WithCharge(Battery battery)
    {
        double charge = 1;
        foreach (var activity in activities)
        {
            var curve = ChargeCurve.Of(activity, charge, battery);
            charge = curve.At(activity.End);
            yield return activity with
            {
                Charge = curve,
            };
        }
    }

    private void AddTrip(Trip trip)
    {
        AddLoading(trip);
        bool isParked = false;
        foreach (var (index, drive) in PlannedDrive.Of(trip, depot).Index())
        {
            AddWayBackIfTurned(trip, drive);
            var setOut = drive.From == depot ? FindEndOfDepotStay(drive, isFirst: index == 0) : drive.Start;
            AddWait(trip, drive.From, setOut, isParked);
            if (setOut < drive.Start)
                activities.Add(new Activity(StepKind.Wait, setOut, drive.Start, depot, trip) { IsHeldOnTheWay = true });
            if (drive.From != drive.To || drive.Drive.Time != Duration.Zero)
                AddDrive(trip, drive);

            isParked = drive.Halt is { Kind: HaltKind.Wait };
            if (drive.Visit is { } visit)
                AddVisit(trip, visit);
        }

        if (trip.Return is not null)
            activities.Add(new Activity(StepKind.Unload, Clock, Clock, depot, trip));
    }

    /// <summary>
    /// A route plan lists the time that a robot lost during a drive as a wait before that drive. The robot was not on
    /// the charger then.
    /// </summary>
    private TimeOfDay FindEndOfDepotStay(PlannedDrive drive, bool isFirst)
    {
        // A drive home that a breakdown cut short is listed as ending at the depot.
        bool isStranded = events.Contains(new DayEvent(Clock, EventKind.Broken) { Robot = drive.Robot });
        bool hasLeft = isFirst && drive.WasBegunBy(now);
        var setOut = hasLeft || isStranded ? Clock : Holds.Of(drive.Robot, events).SetOutOn(drive);
        return TimeOfDay.Min(drive.Start, TimeOfDay.Max(Clock, setOut));
    }

    /// <summary>A robot's day begins at its first departure, so its first loading takes no time.</summary>
    private void AddLoading(Trip trip)
    {
        var start = trip.Departure;
        if (activities.Count > 0)
        {
            start = TimeOfDay.Max(Clock, trip.Departure - rules.ReloadTime);
            AddWait(trip, depot, start);
        }

        activities.Add(new Activity(StepKind.Load, start, trip.Departure, depot, trip));
    }

    /// <summary>A plan of database format 1 has no halt for a robot that was turned back, but only the time.</summary>
    private void AddWayBackIfTurned(Trip trip, PlannedDrive next)
    {
        if (trip.ResumeTime is not { } resumeTime || next.WasBegunBy(now) || Clock >= resumeTime)
            return;
        if (trip.Halts.Any(halt => halt.Kind == HaltKind.TurnBack && halt.Arrival >= Clock))
            return;

        var halt = new Halt(HaltKind.TurnBack, next.From, resumeTime, new Drive(resumeTime - Clock, Metres: null));
        AddDrive(trip, new PlannedDrive(trip.Robot, next.From, next.From, halt.Drive, resumeTime) { Halt = halt });
    }

    private void AddDrive(Trip trip, PlannedDrive drive) =>
        activities.Add(new Activity(StepKind.Drive, drive.Start, drive.Arrival, drive.To, trip) { Drive = drive });

    /// <summary>Nothing is handed over at a missed visit, so the robot only stands there.</summary>
    private void AddVisit(Trip trip, Visit visit)
    {
        AddWait(trip, visit.Stop, visit.Start);
        var kind = visit.IsMissed ? StepKind.Wait : StepKind.HandOver;
        activities.Add(new Activity(kind, visit.Start, visit.End, visit.Stop, trip) { Visit = visit });
    }

    private void AddWait(Trip trip, string stop, TimeOfDay until, bool isParked = false)
    {
        if (until == Clock)
            return;

        var kind = stop == depot && rules.Battery is not null ? StepKind.Charge : StepKind.Wait;
        var last = activities[^1];
        bool continuesStay = last.Kind == kind && last is { Visit: null, IsHeldOnTheWay: false } && until > Clock;
        if (continuesStay)
            activities[^1] = last with { End = until, IsParked = last.IsParked || isParked };
        else
            activities.Add(
                new Activity(kind, Clock, until, stop, trip) { IsParked = isParked, IsAtDepot = stop == depot }
            );
    }
}
