using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>The day as it has gone, and as it would go on if the robots carried on with the earlier plan.</summary>
/// <param name="EarlierPlan">The earlier plan as it was made, before the new events.</param>
/// <param name="Now">The time of the replan, or null if the day has not begun.</param>
/// <param name="Trips">The trips after the events, ordered by robot and then by number.</param>
/// <param name="Events">All events of the day, in order of time.</param>
internal sealed record ReplayedDay(
    RoutePlan EarlierPlan,
    TimeOfDay? Now,
    IReadOnlyList<Trip> Trips,
    IReadOnlyList<DayEvent> Events
)
{
    /// <summary>
    /// Has an entry for each robot whose day the new events have changed. It lists the visits that the robot has missed
    /// or left out on its latest trip.
    /// </summary>
    public IReadOnlyDictionary<int, IReadOnlyList<Visit>> UnmadeByChangedRobot { get; init; } =
        new Dictionary<int, IReadOnlyList<Visit>>();

    /// <summary>The present numbers of the earlier plan's trips, since events may add and remove trips.</summary>
    public IReadOnlyDictionary<(int Robot, int EarlierNumber), int> TripNumbers { get; init; } =
        EarlierPlan.Trips.ToDictionary(trip => (trip.Robot, trip.Number), trip => trip.Number);

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Returns the day of robots that have kept to their plan.</summary>
    public static ReplayedDay AsPlanned(RoutePlan plan, TimeOfDay? now) => new(plan, now, plan.Trips, plan.Events);

    /// <summary>
    /// Returns the number that a trip of the earlier plan has now, or null if an event has removed it.
    /// </summary>
    public int? NumberOf(Trip earlier) =>
        TripNumbers.TryGetValue((earlier.Robot, earlier.Number), out int number) ? number : null;

    /// <summary>Returns when a robot's last delay ends, or null if it has had none.</summary>
    public TimeOfDay? HeldUntil(int robot) =>
        Events.Where(happened => happened.Robot == robot).Max(happened => happened.Time + happened.Delay);
}
