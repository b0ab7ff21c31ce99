using Preprocess.Common;
using Preprocess.Demand.Events;
using Preprocess.Model;

namespace Preprocess.Demand.Replanning;

/// <summary>How far a robot has come by the time of a replan.</summary>
/// <param name="Number">The robot's number.</param>
/// <param name="FixedTrips">The trips that are over, or that can only end as planned.</param>
/// <param name="OpenTrip">The trip that it is on, if that can still change.</param>
/// <param name="LaterTrips">The trips that have not left.</param>
/// <param name="FreeAt">
/// When it can continue the open trip, or be loaded at the depot. It is null if it has not left and nothing holds it.
/// </param>
internal sealed record RobotProgress(
    int Number,
    IReadOnlyList<Trip> FixedTrips,
    OpenTrip? OpenTrip,
    IReadOnlyList<Trip> LaterTrips,
    TimeOfDay? FreeAt
)
{
    /// <summary>This is null unless the robot is broken.</summary>
    public Breakdown? Breakdown { get; init; }

    public IEnumerable<Trip> BegunTrips => OpenTrip is null ? FixedTrips : FixedTrips.Append(OpenTrip.SoFar);

    /// <summary>Returns the progress of each robot that has a trip, is broken or is still held up.</summary>
    public static List<RobotProgress> OfAll(ReplayedDay day, DriveTable drives, OrderStates orders, SolveRules rules)
    {
        var trips = day.Trips.ToLookup(trip => trip.Robot);
        if (day.Now is not { } now)
            return [.. trips.Select(own => new RobotProgress(own.Key, [], OpenTrip: null, [.. own], FreeAt: null))];

        var breakdowns = Breakdown.In(day.Trips, day.Events, drives.Depot).ToDictionary(broken => broken.Robot);
        var loadingTime = rules.Robots is null ? Duration.Zero : rules.ReloadTime;

        RobotProgress Of(int number)
        {
            var heldUntil = day.HeldUntil(number);
            var cut = new TripCut(now, heldUntil, drives, orders)
            {
                IsBroken = breakdowns.ContainsKey(number),
                LastEventTime = day.Events.LastOrDefault(happened => happened.Robot == number)?.Time,
                UnmadeVisits = day.UnmadeByChangedRobot.GetValueOrDefault(number),
            };
            var robot = Cut(number, [.. trips[number]], cut, now);
            if (cut.IsBroken)
                return robot with { Breakdown = breakdowns[number], FreeAt = robot.FreeAt ?? now };

            // A robot that is held at the depot can be loaded meanwhile.
            bool isHeldAtDepot = heldUntil > now && robot.OpenTrip is null;
            return isHeldAtDepot
                ? robot with
                {
                    FreeAt = new[] { robot.FreeAt, heldUntil - loadingTime }.Max(),
                }
                : robot;
        }

        var numbers = trips.Select(own => own.Key).Union(day.Events.Select(happened => happened.Robot).OfType<int>());
        return [.. numbers.Order().Select(Of).Where(robot => robot.FreeAt is not null || robot.LaterTrips.Count > 0)];
    }

    /// <summary>Applies a change to each delivery that is still on board, or that a trip has brought back.</summary>
    public RobotProgress WithCargo(Func<Cargo, Cargo> change)
    {
        Trip Change(Trip trip) => trip with { Undelivered = [.. trip.Undelivered.Select(change)] };

        return this with
        {
            FixedTrips = [.. FixedTrips.Select(Change)],
            OpenTrip = OpenTrip is null ? null : OpenTrip with { SoFar = Change(OpenTrip.SoFar) },
        };
    }

    private static RobotProgress Cut(int number, Trip[] trips, TripCut cut, TimeOfDay now)
    {
        Trip[] begun = [.. trips.TakeWhile(trip => trip.Departure < now).Select(trip => MarkFixed(trip, now))];
        Trip[] later = [.. trips.Skip(begun.Length)];
        if (begun.Length == 0)
            return new RobotProgress(number, FixedTrips: [], OpenTrip: null, later, FreeAt: null);

        return cut.Interrupt(trips[begun.Length - 1]) is { } open
            ? new RobotProgress(number, begun[..^1], open, later, open.FreeAt)
            : new RobotProgress(number, begun, OpenTrip: null, later, begun[^1].Return!.Value.Arrival);
    }

    /// <summary>The resume time of an earlier replan is kept only while the robot is still on its way back.</summary>
    private static Trip MarkFixed(Trip trip, TimeOfDay now) =>
        trip with
        {
            Visits = [.. trip.Visits.Select(TripCut.MarkFixed)],
            LastHalts = TripCut.MarkFixed(trip.LastHalts),
            ResumeTime = trip.ResumeTime > now ? trip.ResumeTime : null,
        };
}
