using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Ties;

/// <summary>The moves that make one call of two at the same stop, and one visit of two to the same order.</summary>
internal sealed class CallMerging(Instance instance, TiedRoutes routes)
{
    public IEnumerable<Edit[]> MovesAt(TimedRoute route, int position) =>
        MergeVisits(route, position).Concat(MergeCalls(route, position));

    private static IEnumerable<Edit[]> MergeVisits(TimedRoute route, int position)
    {
        int tripEnd = route.TripAt(position).LastVisit + 1;
        int offset = route.Route.Jobs[(position + 1)..tripEnd].IndexOf(route.Route.Jobs[position]);
        if (offset < 0)
            yield break;
        int again = position + 1 + offset;
        yield return new Stretch(route, again, again + 1).ExchangeWith(new Stretch(route, position, position));
        yield return new Stretch(route, position, position + 1).ExchangeWith(new Stretch(route, again, again));
    }

    private IEnumerable<Edit[]> MergeCalls(TimedRoute route, int position)
    {
        var call = route.CallAt(position);
        if (call.First != position || !route.IsStopRepeated(position))
            yield break;
        var rest = new Stretch(route, call.End, route.TripAt(position).LastVisit + 1);
        routes.StepsLeft -= rest.Count;
        var laterCalls = route.CallsIn(rest).Where(later => route.StopAt(later.First) == route.StopAt(position));
        foreach (var later in laterCalls)
        {
            var both = new Stretch(route, call.First, later.End);
            var between = new Stretch(route, call.End, later.First).Positions;
            foreach (int[] merged in OrdersOfOneCall(route, [.. call.Positions, .. later.Positions]))
            {
                yield return both.Reorder(merged.Concat(between));
                yield return both.Reorder(between.Concat(merged));
            }
        }
    }

    /// <summary>The order within a call matters to the cells and to the windows, so one is tried for each.</summary>
    private IEnumerable<int[]> OrdersOfOneCall(TimedRoute route, int[] positions)
    {
        yield return positions;
        int[] byLoad = [.. positions.OrderBy(position => LoadGained(route.Route.ParcelsAt(position)))];
        if (!byLoad.SequenceEqual(positions))
            yield return byLoad;
        int[] byWindow = [.. byLoad.OrderBy(position => instance.Jobs[route.Route.Jobs[position]].WindowEndMs)];
        if (!byWindow.SequenceEqual(byLoad) && !byWindow.SequenceEqual(positions))
            yield return byWindow;
    }

    private long LoadGained(ReadOnlySpan<int> parcels)
    {
        long units = 0;
        for (int size = 0; size < instance.SizeCount; size++)
            units += (parcels[instance.SizeCount + size] - parcels[size]) * instance.UnitsOfSize[size];
        return units;
    }
}
