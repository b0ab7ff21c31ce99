using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Routes;

/// <summary>
/// Prices an insertion by making it on a copy of the route. This is slow but exact, and is used for the rules that a
/// route's segments only bound: cells, release times, parcels on board, waiting and the battery.
/// </summary>
internal sealed class InsertionSimulator(Instance instance)
{
    private readonly Route copy = Route.CreateEmpty(instance);

    /// <summary>Gives what <see cref="Route.Insert"/> would add to the cost, or infinity if it is infeasible.</summary>
    public double ExtraCost(Route route, int before, int after, int job, ReadOnlySpan<int> parcels)
    {
        copy.CopyVisitsFrom(route);
        copy.Insert(before, after, job, parcels);
        copy.Refresh();
        return copy.IsFeasible ? copy.Cost - route.Cost : double.PositiveInfinity;
    }

    /// <summary>Does the same for a trip of its own after a position.</summary>
    public double ExtraCostOfTrip(Route route, int before, int job, ReadOnlySpan<int> parcels)
    {
        copy.CopyVisitsFrom(route);
        copy.InsertLoading(before);
        copy.Insert(before + 1, before + 2, job, parcels);
        copy.Refresh();
        return copy.IsFeasible ? copy.Cost - route.Cost : double.PositiveInfinity;
    }
}
