using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Cells;

/// <summary>Tells whether <see cref="CellAssignment"/> will find a cell for each parcel of a trip.</summary>
internal sealed class CellCheck(Instance instance)
{
    private readonly CellBorrowing? borrowing = instance.NeedsCellPlacementCheck ? new CellBorrowing(instance) : null;

    private PickupAssignment? pickups;

    /// <summary>False if every trip that is within the capacity counts passes.</summary>
    public bool IsNeeded { get; } = instance.NeedsCellPlacementCheck || instance.EarlierRobots.Length > 0;

    /// <summary>The trip must be within the capacity counts.</summary>
    public bool CanAssignCells(Route route, TripRange trip)
    {
        if (!route.IsInProgress(trip))
            return borrowing is null || borrowing.HasSolution(route.ParcelsOf(trip));
        bool countsSuffice = instance.Problem.Rules.CountsOnly || instance.SizeCount == 1;
        return countsSuffice || (pickups ??= new PickupAssignment(instance)).TrySolve(route, trip);
    }
}
