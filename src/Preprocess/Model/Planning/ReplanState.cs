using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>A visit of the earlier plan that has not been made yet.</summary>
/// <param name="Job">A position in <see cref="RoutingProblem.Jobs"/>.</param>
/// <param name="Parcels">The number of deliveries of each size, followed by the number of pickups of each size.</param>
internal sealed record PendingVisit(int Job, IReadOnlyList<int> Parcels);

/// <summary>A trip that has begun, and whose remainder can be planned again.</summary>
/// <param name="SoFar">Its fixed visits. Every delivery that is still on board is listed as undelivered.</param>
/// <param name="Stop">The row of <see cref="RoutingProblem.Times"/> that the robot continues from.</param>
/// <param name="DrivenM">How much of the robot's range is used.</param>
/// <param name="PendingVisits">The visits that the robot was going to make next.</param>
internal sealed record TripInProgress(Trip SoFar, int Stop, double DrivenM, IReadOnlyList<PendingVisit> PendingVisits)
{
    /// <summary>
    /// True if there is no route to the depot. The robot then only delivers what it can reach, and stays.
    /// </summary>
    public bool IsCutOff { get; init; }

    /// <summary>How much of the longest wait it has used at that stop by the time that it can continue.</summary>
    public Duration WaitedTime { get; init; }
}

/// <summary>A robot of the earlier plan, at the time of the replan.</summary>
/// <param name="Number">Its number, which the replan keeps.</param>
/// <param name="FixedTrips">Its trips that can no longer change.</param>
/// <param name="CurrentTrip">The trip that it is on, if that can still change.</param>
/// <param name="FreeAt">
/// When it can continue that trip, or is back from its last. It is null if it has not left and nothing holds it back.
/// </param>
/// <param name="LaterTrips">The trips that it was going to make afterwards.</param>
internal sealed record RobotState(
    int Number,
    IReadOnlyList<Trip> FixedTrips,
    TripInProgress? CurrentTrip,
    TimeOfDay? FreeAt,
    IReadOnlyList<IReadOnlyList<PendingVisit>> LaterTrips
)
{
    /// <summary>The share of its battery that is left at <see cref="FreeAt"/>.</summary>
    public double Charge { get; init; } = 1;

    /// <summary>A broken robot keeps its place in the fleet, but makes no more trips.</summary>
    public bool IsBroken { get; init; }

    public bool HasLeftDepot => FixedTrips.Count > 0 || CurrentTrip is not null;

    public bool CanBeginTrips =>
        !IsBroken && FixedTrips is not [.., { Return: null }] && CurrentTrip is not { IsCutOff: true };
}

/// <summary>What a replan takes over from the earlier plan.</summary>
/// <param name="Robots">The robots that the earlier plan uses.</param>
/// <param name="Now">The time of the replan, or null if the day has not begun.</param>
/// <param name="Penalty">The time window penalty of the fixed visits.</param>
internal sealed record ReplanState(IReadOnlyList<RobotState> Robots, TimeOfDay? Now, double Penalty)
{
    /// <inheritdoc cref="RoutePlan.Events"/>
    public IReadOnlyList<DayEvent> Events { get; init; } = [];
}
