using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Schedules;

/// <summary>The hard limits on the start at each position of a route. Saving the battery may tighten them.</summary>
internal sealed class StartLimits(Instance instance)
{
    public long[] EarliestMs { get; private set; } = [];

    public long[] LatestMs { get; private set; } = [];

    /// <summary>True if the robot has to do its waiting before a position at the depot, in order to charge.</summary>
    public bool[] ChargesBefore { get; private set; } = [];

    public void Reset(Route route)
    {
        if (EarliestMs.Length <= route.Count)
        {
            EarliestMs = new long[2 * (route.Count + 1)];
            LatestMs = new long[EarliestMs.Length];
            ChargesBefore = new bool[EarliestMs.Length];
        }

        Array.Clear(ChargesBefore);
        for (int position = 1; position <= route.Count; position++)
        {
            EarliestMs[position] =
                route.Durations.EarliestDepartureMs[position] - instance.Jobs[route.Jobs[position]].ServiceMs;
            LatestMs[position] = route.Durations.LatestArrivalMs[position];
        }
    }
}
