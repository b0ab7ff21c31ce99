using System.Runtime.CompilerServices;

namespace Preprocess.Solver.Routes;

/// <summary>
/// Within a loop, the compiler turns <see cref="Math.Min(long, long)"/> into a branch, which is slow where the
/// processor cannot predict it. These use arithmetic instead. The difference of the arguments must not overflow.
/// </summary>
internal static class Branchless
{
    /// <summary>A start for a running minimum, from which a negative number can be subtracted.</summary>
    public const long Unlimited = long.MaxValue / 2;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Min(long a, long b) => b + NegativePart(a - b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static long Max(long a, long b) => a - NegativePart(a - b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long NegativePart(long value) => value & (value >> 63);
}
