using Preprocess.Model;

namespace Preprocess.Solver.Instances;

/// <summary>Where a robot may wait, and for how long.</summary>
/// <param name="Stops">
/// The stops at which it may wait for any time. The depot comes first, so that it wins a tie.
/// </param>
/// <param name="MaxWaitMs">The longest wait at any other stop.</param>
/// <param name="Times">The travel times.</param>
internal sealed record Parking(int[] Stops, long MaxWaitMs, DayMatrix Times)
{
    public const int None = -1;

    /// <summary>This is longer than any shift, and can be added to a time many times over without overflow.</summary>
    public const long UnlimitedWaitMs = 1L << 40;

    public static Parking Of(RoutingProblem problem)
    {
        if (problem.Rules.MaxWait is not { } maxWait)
            return new Parking([Instance.DepotStop], UnlimitedWaitMs, problem.Times);

        var rows = problem.Times.Rows();
        var stops = (problem.Rules.Parking ?? []).Where(rows.ContainsKey).Select(key => rows[key]);
        return new Parking([.. stops.Prepend(Instance.DepotStop).Distinct()], maxWait.Milliseconds, problem.Times);
    }

    public bool IsAt(int stop) => Stops.AsSpan().Contains(stop);

    /// <summary>
    /// Finds the parking stop that the way between two stops is quickest through, and the time of that way.
    /// </summary>
    public (int Stop, long TravelMs) QuickestBetween(int from, int to) => Quickest(Stops, from, to);

    public (int Stop, long TravelMs) ByDepotBetween(int from, int to) => Quickest([Instance.DepotStop], from, to);

    private (int Stop, long TravelMs) Quickest(ReadOnlySpan<int> stops, int from, int to)
    {
        int[] timesMs = Times.Milliseconds;
        int side = Times.Stops.Count;
        (int Stop, long TravelMs) quickest = (None, UnlimitedWaitMs);
        foreach (int stop in stops)
        {
            int inMs = timesMs[(from * side) + stop];
            int outMs = timesMs[(stop * side) + to];
            if ((inMs | outMs) >= 0 && inMs + (long)outMs < quickest.TravelMs)
                quickest = (stop, inMs + (long)outMs);
        }

        return quickest;
    }
}
