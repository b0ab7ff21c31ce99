using System.Runtime.CompilerServices;

namespace Preprocess.Solver.Instances;

/// <summary>
/// Arithmetic on parcel counts, which describe a job's demand or what one visit serves. They are a span of
/// <see cref="Instance.CountsLength"/> numbers: the deliveries of each size, largest first, and then the pickups.
/// </summary>
internal static class ParcelCounts
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Total(ReadOnlySpan<int> parcels)
    {
        int total = 0;
        foreach (int count in parcels)
            total += count;
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Add(Span<int> target, ReadOnlySpan<int> parcels)
    {
        for (int i = 0; i < target.Length; i++)
            target[i] += parcels[i];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Subtract(Span<int> target, ReadOnlySpan<int> parcels)
    {
        for (int i = 0; i < target.Length; i++)
            target[i] -= parcels[i];
    }
}
