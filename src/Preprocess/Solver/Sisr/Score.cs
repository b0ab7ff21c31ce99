using System.Runtime.CompilerServices;

namespace Preprocess.Solver.Sisr;

/// <summary>What solutions are ranked by, in order of importance. Lower is better.</summary>
/// <param name="UnassignedWeight">The total priority weight of the jobs that are not completely served.</param>
/// <param name="RankedRobots">The number of new robots if the objective puts robots first, and otherwise 0.</param>
/// <param name="Cost">The cost at the instance's prices.</param>
internal readonly record struct Score(long UnassignedWeight, int RankedRobots, double Cost)
{
    public static Score Worst => new(long.MaxValue, 0, 0);

    /// <summary>Gives the score of two separate parts of a solution together.</summary>
    public static Score Sum(Score a, Score b) =>
        new(a.UnassignedWeight + b.UnassignedWeight, a.RankedRobots + b.RankedRobots, a.Cost + b.Cost);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsBetterThan(Score other)
    {
        if (UnassignedWeight != other.UnassignedWeight)
            return UnassignedWeight < other.UnassignedWeight;
        if (RankedRobots != other.RankedRobots)
            return RankedRobots < other.RankedRobots;
        return Cost < other.Cost;
    }
}
