using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Preprocess.Solver.Sisr;

/// <summary>The search's hottest loop: the shortest detour to a job within hard windows, tried on a vector of legs at a time.</summary>
internal sealed class DetourScan(Instance instance)
{
    private int[] legsIn = [];
    private int[] legsOut = [];
    private int stop;
    private int opens;
    private int closes;
    private int service;

    public void Begin(int job)
    {
        ref readonly var times = ref instance.Jobs[job];
        (stop, opens, closes, service) = (
            times.Stop,
            Route.Bounded(times.Opens),
            Route.Bounded(times.Closes),
            Route.Bounded(times.Service)
        );
    }

    /// <summary>The leg with the shortest detour below the limit that has time and room; -1 when there is none.</summary>
    public (int Leg, int Detour) Shortest(Route route, long[] needs, int limit, Blinks blinks)
    {
        var (stops, legs, done, due) = route.Columns;
        int count = route.Count + 1,
            lanes = Vector<int>.Count,
            best = -1;
        if (legsIn.Length < stops.Length)
            (legsIn, legsOut) = (new int[stops.Length], new int[stops.Length]);
        int[] into = legsIn,
            outOf = instance.IsSymmetric ? legsIn : legsOut;

        // Both times rise along a route, so the legs that the window allows are one run.
        int first = 0;
        while (first + lanes < count && due[first + lanes] < opens + service)
            first += lanes;
        int end = first;
        while (end < count && done[end] <= closes)
            end += lanes;
        end = Math.Min(end, count);
        Gather(instance.To(stop), stops, into, first, end + 1);
        if (!instance.IsSymmetric)
            Gather(instance.From(stop), stops, outOf, first, end + 1);

        for (int at = first; at < end; at += lanes)
        {
            Vector<int> legIn = new(into, at),
                legOut = new(outOf, at + 1);
            var detours = legIn + legOut - new Vector<int>(legs, at);
            var earliest = Vector.Max(new Vector<int>(done, at) + legIn, new(opens));
            var latest = Vector.Min(new Vector<int>(due, at + 1) - legOut - new Vector<int>(service), new(closes));
            var open =
                Vector.LessThanOrEqual(earliest, latest)
                & Vector.LessThan(detours, new(limit))
                & Vector.LessThan(Vector<int>.Indices, new(end - at))
                & Vector.GreaterThanOrEqual(legIn | legOut, Vector<int>.Zero);
            if (open == Vector<int>.Zero)
                continue;
            detours = Vector.ConditionalSelect(open, detours, new Vector<int>(int.MaxValue));
            for (int lane = 0; lane < lanes; lane++)
                if (detours[lane] < limit && route.Load.Holds(at + lane, at + lane, needs) && !blinks.Now())
                    (best, limit) = (at + lane, detours[lane]);
        }
        return (best, limit);
    }

    /// <summary>A route holds only rows of the matrix, so the look-up needs no bounds check.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(ReadOnlySpan<int> row, int[] stops, int[] target, int first, int end)
    {
        ReadOnlySpan<int> from = stops.AsSpan(first..end);
        Span<int> to = target.AsSpan(first, from.Length);
        ref int cells = ref MemoryMarshal.GetReference(row);
        for (int i = 0; i < from.Length; i++)
            to[i] = Unsafe.Add(ref cells, from[i]);
    }
}
