using System.Runtime.CompilerServices;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// Random numbers by the SplitMix64 algorithm. An iteration draws dozens of them, and a seeded <see cref="Random"/>
/// takes several times as long for each.
/// </summary>
internal sealed class FastRandom(int seed)
{
    private const double StepOfDouble = 1.0 / (1L << 53);

    private ulong state = (ulong)seed;

    /// <summary>Draws a seed for another generator.</summary>
    public int NextSeed() => (int)NextBits();

    /// <summary>Draws a number from 0 up to, but not including, a limit.</summary>
    public int Next(int limit) => (int)(((NextBits() >> 32) * (uint)limit) >> 32);

    /// <summary>Draws a number from a minimum up to, but not including, a limit.</summary>
    public int Next(int min, int limit) => min + Next(limit - min);

    /// <summary>Draws a number from 0 up to, but not including, 1.</summary>
    public double NextDouble() => (long)(NextBits() >> 11) * StepOfDouble;

    public void Shuffle<T>(Span<T> items)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int drawn = Next(last + 1);
            (items[last], items[drawn]) = (items[drawn], items[last]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong NextBits()
    {
        state += 0x9E3779B97F4A7C15;
        ulong bits = (state ^ (state >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
