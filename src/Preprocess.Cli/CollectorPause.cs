namespace Preprocess.Cli;

/// <summary>
/// Puts off the first garbage collection. Most of what a command allocates at first stays in use, so early collections
/// take much time and free little. Memory is taken only as it is used, and collections resume by themselves.
/// </summary>
internal static class CollectorPause
{
    private const long TotalBytes = 384 << 20;
    private const long LargeObjectBytes = 128 << 20;

    public static void Begin()
    {
        // A small container needs the collector from the start.
        if (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes >= 4 * TotalBytes)
            GC.TryStartNoGCRegion(TotalBytes, LargeObjectBytes);
    }
}
