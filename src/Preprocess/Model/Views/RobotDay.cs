using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>
/// Lists a robot's activities so that each starts when the one before it ends. Missions, the report and the check of
/// opening hours all read this list, so they agree on where the robot is.
/// </summary>
internal sealed class RobotDay
{
    private readonly RoutePlan plan;
    private readonly string depot;
    private readonly SolveRules rules;
    private readonly List<Activity> activities = [];

    private RobotDay(RoutePlan plan, string depot, SolveRules rules)
    {
        this.plan = plan;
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
            .SelectMany(trips => new RobotDay(plan, depot, rules).List(trips))
            .ToLookup(activity => activity.Trip.Robot);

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
        foreach (var drive in PlannedDrive.Of(trip, depot))
        {
            AddWayBackIfTurned(trip, drive);
            AddWait(trip, drive.From, drive.Start, isParked);
            if (drive.From != drive.To || drive.Drive.Time != Duration.Zero)
                AddDrive(trip, drive);

            isParked = drive.Halt is { Kind: HaltKind.Wait };
            if (drive.Visit is { } visit)
                AddVisit(trip, visit);
        }

        if (trip.Return is not null)
            activities.Add(new Activity(StepKind.Unload, Clock, Clock, depot, trip));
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
        if (trip.ResumeTime is not { } resumeTime || next.WasBegun(plan) || Clock >= resumeTime)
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
        bool continuesStay = last.Kind == kind && last.Visit is null && until > Clock;
        if (continuesStay)
            activities[^1] = last with { End = until, IsParked = last.IsParked || isParked };
        else
            activities.Add(
                new Activity(kind, Clock, until, stop, trip) { IsParked = isParked, IsAtDepot = stop == depot }
            );
    }
}
