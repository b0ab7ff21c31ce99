using Preprocess.Model;
using Preprocess.Pipeline.Hours;
using Preprocess.Pipeline.Planning;
using Preprocess.Store;

namespace Preprocess.Pipeline.Outputs;

/// <summary>Turns a route plan into timed steps for each robot, with paths from the stored network.</summary>
internal static class MissionBuilder
{
    /// <summary>Gives the steps that were not finished at <see cref="RoutePlan.Now"/>.</summary>
    public static FleetMissions Remaining(Database database, StoredPlan stored, CancellationToken cancel = default) =>
        Build(database, stored, new MissionCutoff(stored.Plan.Now), cancel);

    /// <summary>Gives past steps too. A past drive has a path only if it still takes the same time.</summary>
    public static FleetMissions WholeDay(Database database, StoredPlan stored, CancellationToken cancel = default) =>
        Build(database, stored, MissionCutoff.None, cancel);

    private static FleetMissions Build(
        Database database,
        StoredPlan stored,
        MissionCutoff cutoff,
        CancellationToken cancel
    )
    {
        if (OutdatedPlan.Find(database, stored) is { } outdated)
            throw InputException.At(database.Path, null, outdated.Problem, outdated.Advice);

        var plan = stored.Plan;
        var days = RobotDay.OfFleet(plan, stored.Depot, stored.Rules);
        CheckOrder(database, stored, days);

        var remaining = days.SelectMany(day => day).Where(activity => !cutoff.IsFinished(activity)).ToList();
        var drives = remaining.Select(activity => activity.Drive).OfType<PlannedDrive>().ToList();
        var paths = PlanPaths.Find(database, drives, cancel);
        var drivesWithoutPath = paths is null ? [] : drives.FindAll(drive => paths.LegsOf(drive) is null);

        // Only a drive that began under an earlier plan can have been timed on another network.
        if (drivesWithoutPath.Find(drive => drive.IsPlanned && !drive.WasBegun(plan)) is { } unexplained)
            throw database.Damaged(
                $"its network has no route that takes the {unexplained.Drive.Time} of {unexplained} in plan {stored.Id}"
            );

        var steps = new MissionSteps(paths, plan);
        var remainingByRobot = remaining.ToLookup(activity => activity.Trip.Robot);
        var missions = days.Select(day => new Mission(day.Key, TimeTrips(remainingByRobot[day.Key], steps))).ToList();
        string[] aboutPast = [.. MissionWarnings.AboutPastDrives(drivesWithoutPath, plan)];
        string[] warnings =
        [
            .. MissionWarnings.AboutPaths(paths, drivesWithoutPath, plan),
            .. aboutPast,
            .. MissionWarnings.AboutRobots(stored, days),
            .. ClosedBuildings.Warnings(database, stored, paths),
            .. MissionWarnings.AboutGuesses(missions),
        ];
        int revision = RevisionTables.ReadNewest(database).Id;
        return new FleetMissions(stored.Id, revision, plan.Now, HasPaths: paths is not null, missions, warnings)
        {
            WarningsAboutPast = aboutPast,
        };
    }

    private static List<TimedTrip> TimeTrips(IEnumerable<Activity> activities, MissionSteps steps) =>
        [
            .. activities
                .GroupBy(activity => activity.Trip.Number)
                .Select(trip => new TimedTrip(trip.First().Trip, [.. trip.SelectMany(steps.Of)])),
        ];

    private static void CheckOrder(Database database, StoredPlan stored, ILookup<int, Activity> days)
    {
        var trips = stored.Plan.Trips;
        foreach (var (previous, trip) in trips.Zip(trips.Skip(1)))
        {
            if (previous.Robot == trip.Robot && previous.Return is null)
                throw database.Damaged(
                    $"in plan {stored.Id}, robot {trip.Robot} starts trip {trip.Number} without having come back"
                );
        }

        if (days.SelectMany(day => day).FirstOrDefault(activity => activity.End < activity.Start)?.Trip is { } faulty)
            throw database.Damaged(
                $"in plan {stored.Id}, the times of robot {faulty.Robot}'s trip {faulty.Number} run backwards"
            );
    }
}
