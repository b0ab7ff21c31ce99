namespace Preprocess.Solver;

/// <summary>Prices a change by making it on a copy, for the rules that a route's summaries only bound.</summary>
internal sealed class Trial(Instance instance)
{
    private readonly Route copy = new(instance);

    /// <summary>What <see cref="Route.Serve"/> would add to the cost; infinite if it would break the route.</summary>
    public double ExtraCost(Route route, int before, int after, int job, ReadOnlySpan<int> parcels)
    {
        copy.CopyVisitsFrom(route);
        copy.Serve(before, after, job, parcels);
        copy.Refresh();
        return copy.IsFeasible ? copy.Cost - route.Cost : double.PositiveInfinity;
    }
}
