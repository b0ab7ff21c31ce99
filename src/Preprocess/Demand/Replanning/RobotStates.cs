using Preprocess.Model;

namespace Preprocess.Demand.Replanning;

/// <summary>Describes each robot's progress in the solver's terms, which are jobs and rows of the matrix.</summary>
internal sealed class RobotStates
{
    private readonly Dictionary<JobKey, int> jobIndexes;
    private readonly Dictionary<string, int> rowOfStop;
    private readonly SolveRules rules;
    private readonly string depot;
    private readonly IReadOnlyList<DayEvent> events;

    private RobotStates(
        Dictionary<JobKey, int> jobIndexes,
        Dictionary<string, int> rowOfStop,
        SolveRules rules,
        string depot,
        IReadOnlyList<DayEvent> events
    )
    {
        this.jobIndexes = jobIndexes;
        this.rowOfStop = rowOfStop;
        this.rules = rules;
        this.depot = depot;
        this.events = events;
    }

    public static List<RobotState> Of(
        IEnumerable<RobotProgress> robots,
        RoutingProblem problem,
        IReadOnlyList<DayEvent> events
    )
    {
        var jobIndexes = problem
            .Jobs.Index()
            .ToDictionary(job => new JobKey(job.Item.Order.Id, job.Item.OnBoard?.Robot), job => job.Index);
        var states = new RobotStates(
            jobIndexes,
            problem.Times.Rows(),
            problem.Rules,
            problem.Times.Stops[0].Key,
            events
        );
        return [.. robots.Select(states.StateOf)];
    }

    /// <summary>Tells the user if the robot is assumed to turn back, and if it cannot return to the depot.</summary>
    public static IEnumerable<string> WarnAbout(RobotProgress robot)
    {
        if (robot is not { OpenTrip: { } trip, Breakdown: null })
            yield break;
        if (trip.AbandonedDrive is { } drive)
        {
            yield return $"Robot {robot.Number} is between {trip.Stop} and {drive.To}, but that drive or the order "
                + $"that it leads to has changed. The new plan assumes that the robot turns back to {trip.Stop}. "
                + "If it can still finish the drive, let it do so, "
                + $"and replan with a time after {drive.Arrival.RoundedUp()} instead.";
        }
        if (trip.IsCutOff)
        {
            yield return $"Robot {robot.Number} is cut off at {trip.Stop}: there is no route from there to the depot. "
                + "It has to be fetched.";
        }
    }

    private RobotState StateOf(RobotProgress robot)
    {
        bool isBroken = robot.Breakdown is not null;
        if (isBroken || (robot.OpenTrip is { } stuck && !rowOfStop.ContainsKey(stuck.Stop)))
        {
            return new RobotState(robot.Number, [.. robot.BegunTrips], CurrentTrip: null, robot.FreeAt, LaterTrips: [])
            {
                IsBroken = isBroken,
            };
        }

        TripInProgress? currentTrip = null;
        if (robot.OpenTrip is { } open)
        {
            var pendingVisits = ToPendingVisits(open.VisitsAhead, carrier: robot.Number);
            currentTrip = new TripInProgress(open.SoFar, rowOfStop[open.Stop], open.DrivenM, pendingVisits)
            {
                IsCutOff = open.IsCutOff,
                WaitedTime = open.WaitedTime,
            };
        }

        var laterTrips = robot.LaterTrips.Select(trip => ToPendingVisits(trip.Visits, carrier: null));
        return new RobotState(robot.Number, robot.FixedTrips, currentTrip, robot.FreeAt, [.. laterTrips])
        {
            Charge = RobotDay.ChargeAfter([.. robot.BegunTrips], robot.FreeAt, events, depot, rules),
        };
    }

    /// <summary>
    /// A visit belongs to the job that its robot carries or, failing that, to the order's job that is on no robot. It
    /// is dropped if the order has neither.
    /// </summary>
    private List<PendingVisit> ToPendingVisits(IEnumerable<Visit> visits, int? carrier)
    {
        var pending = new List<PendingVisit>();
        foreach (var visit in visits)
        {
            if ((FindJob(visit.OrderId, carrier) ?? FindJob(visit.OrderId, carrier: null)) is not { } job)
                continue;
            var parcels = ParcelCounts.Of([visit], rules.Cells);
            pending.Add(new PendingVisit(job, [.. parcels.Deliver, .. parcels.Pickup]));
        }
        return pending;
    }

    private int? FindJob(string orderId, int? carrier) =>
        jobIndexes.TryGetValue(new JobKey(orderId, carrier), out int job) ? job : null;

    /// <summary>The carrier is the robot that has the job's deliveries on board, if there is one.</summary>
    private readonly record struct JobKey(string OrderId, int? Carrier);
}
