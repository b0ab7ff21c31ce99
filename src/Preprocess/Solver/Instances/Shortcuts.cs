using Preprocess.Model;

namespace Preprocess.Solver.Instances;

/// <summary>
/// Finds out whether a robot can gain by serving another order on its way, as it can in some imported matrices.
/// </summary>
internal static class Shortcuts
{
    private const long MaxTriangles = 20_000_000;
    private const int RoundingMs = 2;

    /// <summary>
    /// Tells whether some drive is missing or slower than the way through a visit. A large matrix is checked only for
    /// the drives from the depot and a sample of other stops, and for those back to the depot.
    /// </summary>
    public static bool ExistIn(RoutingProblem problem)
    {
        int[] matrix = problem.Times.Milliseconds;
        int side = problem.Times.Stops.Count;
        int originStep = (int)Math.Min(side, 1 + ((long)side * side * side / MaxTriangles));
        foreach (var jobs in problem.Jobs.GroupBy(job => job.Stop))
        {
            long visitMs = jobs.Min(job => problem.Rules.ServiceTimeOf(job.Order).Milliseconds) + RoundingMs;
            var onwardMs = matrix.AsSpan(jobs.Key * side, side);
            for (int from = 0; from < side; from++)
            {
                int destinations = from % originStep == 0 ? side : 1;
                int inMs = matrix[(from * side) + jobs.Key];
                if (inMs >= 0 && IsAnySlower(matrix.AsSpan(from * side, destinations), inMs + visitMs, onwardMs))
                    return true;
            }
        }
        return false;
    }

    private static bool IsAnySlower(ReadOnlySpan<int> directMs, long leadMs, ReadOnlySpan<int> onwardMs)
    {
        for (int to = 0; to < directMs.Length; to++)
        {
            // As an unsigned number, "no route" is the slowest of all.
            if (leadMs + (uint)onwardMs[to] < (uint)directMs[to])
                return true;
        }
        return false;
    }
}
