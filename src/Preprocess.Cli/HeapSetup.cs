using System.Runtime;
using System.Runtime.InteropServices;

namespace Preprocess.Cli;

/// <summary>Prepares the garbage-collected heap for a command that allocates much and ends soon.</summary>
internal static class HeapSetup
{
    private const long PausedBytes = 256 << 20;
    private const long PausedLargeObjectBytes = 128 << 20;
    private const int HugePageBytes = 2 << 20;
    private const int AdviseHugePages = 14;

    public static void Apply()
    {
        // A small container has no memory to spare.
        if (GC.GetGCMemoryInfo().TotalAvailableMemoryBytes < 4 * PausedBytes)
            return;
        // A host that runs several commands in one process may still be in the pause of the last one.
        if (GCSettings.LatencyMode == GCLatencyMode.NoGCRegion)
            return;
        if (OperatingSystem.IsLinux())
            AskForHugePages();

        // Most of what a command allocates at first stays in use, so early collections take long and free little.
        // The pause is long enough for a rebuild. A longer one is slower, because fresh memory costs time too.
        GC.TryStartNoGCRegion(PausedBytes, PausedLargeObjectBytes);
    }

    /// <summary>
    /// Mapping the heap in small pages takes a third of a rebuild. This is only advice, which Linux may ignore.
    /// </summary>
    private static void AskForHugePages()
    {
        // The heap is one range of addresses that fills from the bottom, so a new object is still near its start.
        var first = GCHandle.Alloc(new byte[1], GCHandleType.Pinned);
        nint start = first.AddrOfPinnedObject() / HugePageBytes * HugePageBytes;
        first.Free();
        _ = Madvise(start, (nuint)(3 * PausedBytes), AdviseHugePages);
    }

    [DllImport("libc", EntryPoint = "madvise")]
    private static extern int Madvise(nint start, nuint length, int advice);
}
