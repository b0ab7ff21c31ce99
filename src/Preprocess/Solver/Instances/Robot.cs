using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Solver.Instances;

/// <summary>Where and when a route begins. All robots are alike, except those that a replan takes over.</summary>
/// <param name="Index">
/// Its position in <see cref="Instance.EarlierRobots"/>, or <see cref="NoIndex"/> if it is new.
/// </param>
/// <param name="State">Its state in the earlier plan, or null if it is new.</param>
/// <param name="FreeAtMs">The time at which it can drive on or begin loading.</param>
/// <param name="MaxLoadings">How many more trips it may begin.</param>
/// <param name="ParcelsOnBoard">The number of parcels of each size that it carries, if it is on a trip.</param>
internal sealed record Robot(int Index, RobotState? State, long FreeAtMs, int MaxLoadings, int[] ParcelsOnBoard)
{
    public const int NoIndex = -1;

    /// <summary>
    /// True if it has its place in the fleet already, because it has left the depot or is held there.
    /// </summary>
    public bool IsInService { get; } = State?.FreeAt is not null;

    public TripInProgress? CurrentTrip { get; } = State?.CurrentTrip;

    public bool HasLeftDepot { get; } = State?.HasLeftDepot ?? false;

    /// <summary>The share of its battery that is left at <see cref="FreeAtMs"/>.</summary>
    public double Charge { get; } = State?.Charge ?? 1;

    public int StartStop => CurrentTrip?.Stop ?? Instance.DepotStop;

    public static Robot Create(int index, RobotState? state, SolveRules rules, TimeOfDay firstLoadingStart)
    {
        var freeAt = state?.FreeAt ?? firstLoadingStart;
        int[] onBoard = state?.CurrentTrip is { } trip ? CountOnBoard(trip.SoFar, rules.Cells) : [];
        return new Robot(index, state, freeAt.Milliseconds, MaxLoadingsOf(state, rules), onBoard);
    }

    /// <summary>Gives the same robot for an instance that numbers its robots and stops in another way.</summary>
    public Robot Renumbered(int index, int startStop)
    {
        var state = CurrentTrip is null ? State : State! with { CurrentTrip = CurrentTrip with { Stop = startStop } };
        return new Robot(index, state, FreeAtMs, MaxLoadings, ParcelsOnBoard);
    }

    private static int MaxLoadingsOf(RobotState? state, SolveRules rules)
    {
        if (state is { CanBeginTrips: false })
            return 0;
        if (rules.Robots is { } fleetSize)
            return state?.Number > fleetSize ? 0 : int.MaxValue;
        // Without a fixed fleet, each robot makes one trip.
        return state is { HasLeftDepot: true } ? 0 : 1;
    }

    private static int[] CountOnBoard(Trip trip, CellLayout cells)
    {
        Cargo[] onBoard = [.. trip.Undelivered, .. trip.Collected];
        return [.. cells.Sizes.Select(size => onBoard.Count(cargo => cargo.Size == size.Name))];
    }
}
