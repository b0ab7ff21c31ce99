using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// Orders stops so that neighbours follow each other, as the rooms of a floor and the floors of a building.
/// </summary>
internal static class StopTour
{
    /// <summary>
    /// Starts at the stop that is farthest from the depot, and always goes on to the nearest that is left. Returns each
    /// stop's position on that tour.
    /// </summary>
    public static int[] Positions(Instance instance, IEnumerable<int> stops)
    {
        int[] positions = new int[instance.StopCount];
        List<int> left = [.. stops.Distinct().Order()];
        int stop = left.DefaultIfEmpty().MaxBy(other => instance.TravelMs(Instance.DepotStop, other));
        for (int position = 0; left.Count > 0; position++)
        {
            stop = TakeNearest(left, instance.TravelMsFrom(stop));
            positions[stop] = position;
        }
        return positions;
    }

    private static int TakeNearest(List<int> stops, ReadOnlySpan<int> travelMs)
    {
        int nearest = 0;
        // As an unsigned number, "no route" is the farthest of all.
        uint nearestMs = uint.MaxValue;
        for (int i = 0; i < stops.Count; i++)
        {
            if ((uint)travelMs[stops[i]] >= nearestMs)
                continue;
            nearest = i;
            nearestMs = (uint)travelMs[stops[i]];
        }
        int stop = stops[nearest];
        stops.RemoveAt(nearest);
        return stop;
    }
}
