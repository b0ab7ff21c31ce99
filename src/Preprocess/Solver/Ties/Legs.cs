using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Ties;

/// <summary>Adds up driving times, to rule out a move before it is tried.</summary>
internal static class Legs
{
    /// <summary>
    /// A typical move takes out three legs and puts in three, and each was rounded by up to half a millisecond.
    /// </summary>
    public const int RoundingMs = 3;

    /// <summary>A leg that cannot be driven counts as longer than any other.</summary>
    public static long TravelMs(Instance instance, int from, int to) => (uint)instance.TravelMs(from, to);

    /// <summary>Tells whether extra driving costs no more than a penalty that it might save.</summary>
    public static bool MayPay(Instance instance, long extraMs, double penalty) =>
        (extraMs - RoundingMs) * instance.Prices.TravelPerMs <= penalty;
}
