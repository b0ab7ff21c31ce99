using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>Relates a done event to what the robots that are broken had done, or still had on board.</summary>
internal sealed class BrokenRobotReports(IReadOnlyList<RobotLog> robots, IReadOnlyList<DayEvent> events)
{
    /// <summary>
    /// Finds the visit, nearest in time, that a robot is assumed to have made before it broke down. Returns null if the
    /// event may instead be about parcels that were taken out of a broken robot.
    /// </summary>
    public ReportedVisit? FindMadeVisit(DayEvent report, OrderLabel label)
    {
        if (report.Kind != EventKind.Done || Carriers(report, label).Any(robot => BrokenAt(robot) <= report.Time))
            return null;

        var made =
            from robot in Candidates(report)
            from trip in robot.Trips
            from step in trip.Steps
            where !step.IsReported && step.Visit is not null && label.Fits(step.Visit)
            select new ReportedVisit(robot, trip, step.Visit!, step);
        return made.MinBy(visit => (visit.Step!.End - report.Time).Abs());
    }

    /// <summary>Finds a robot that had the parcels on board at the time of the event, and broke down later.</summary>
    public RobotLog? FindCarrierInService(DayEvent report, OrderLabel label) =>
        Carriers(report, label).FirstOrDefault(robot => report.Time < BrokenAt(robot));

    private IEnumerable<RobotLog> Candidates(DayEvent report) =>
        robots.Where(robot => robot.IsBroken && (report.Robot is null || report.Robot == robot.Number));

    private IEnumerable<RobotLog> Carriers(DayEvent report, OrderLabel label)
    {
        bool Carries(TripLog trip) =>
            trip.Undelivered.Concat(trip.Unmade.SelectMany(visit => visit.CargoOf(ParcelKind.Deliver))).Any(label.Fits);

        return Candidates(report).Where(robot => robot.TripAt(report.Time) is { } trip && Carries(trip));
    }

    /// <summary>A robot may be reported as broken again when it has been moved, so the first report counts.</summary>
    private TimeOfDay BrokenAt(RobotLog robot)
    {
        var own = events.Where(happened => happened.Robot == robot.Number).ToList();
        int lastSighting = own.FindLastIndex(happened => happened.Kind == EventKind.At);
        return own.Skip(lastSighting + 1).First(happened => happened.Kind == EventKind.Broken).Time;
    }
}
