using System.Runtime.CompilerServices;

namespace Preprocess.Solver.Instances;

/// <summary>
/// The parcels of each job that are on no route yet. An algorithm counts them down as it serves them.
/// </summary>
internal readonly struct RemainingDemand(Instance instance)
{
    private readonly int[] counts = [.. instance.Demand];
    private readonly int countsLength = instance.CountsLength;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<int> Of(int job) => counts.AsSpan(job * countsLength, countsLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsServed(int job) => ParcelCounts.Total(Of(job)) == 0;

    public void Subtract(int job, ReadOnlySpan<int> served) => ParcelCounts.Subtract(Of(job), served);
}
