using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr.Insertions;

/// <summary>
/// Finds the shortest detour to a job within hard time windows. Where it applies, this is the search's hottest loop, so
/// it tests a vector of legs at a time.
/// </summary>
internal sealed class DetourScan(Instance instance)
{
    public const int NoLeg = -1;

    // For each position of the route, these hold the travel time to the job and from the job.
    private int[] toJobBuffer = [];
    private int[] fromJobBuffer = [];
    private int stop;
    private int windowStartMs;
    private int windowEndMs;
    private int serviceMs;

    public void Begin(int job)
    {
        ref readonly var times = ref instance.Jobs[job];
        stop = times.Stop;
        windowStartMs = DurationSegments.Narrow(times.EarliestStartMs);
        windowEndMs = DurationSegments.Narrow(times.LatestStartMs);
        serviceMs = DurationSegments.Narrow(times.ServiceMs);
    }

    /// <summary>
    /// Gives <see cref="NoLeg"/> if no leg has time and room for the job and a detour below the limit.
    /// </summary>
    public (int Leg, int DetourMs) FindShortest(Route route, long[] cumulativeUnits, int limitMs, Blinks blinks)
    {
        int[] stops = route.PaddedStops;
        int[] legsMs = route.PaddedLegsMs;
        int[] departuresMs = route.Durations.EarliestDepartureMs;
        int[] arrivalsMs = route.Durations.LatestArrivalMs;
        var (firstLeg, endLeg) = LegsNearWindow(departuresMs, arrivalsMs, legCount: route.Count + 1);

        if (toJobBuffer.Length < stops.Length)
        {
            toJobBuffer = new int[stops.Length];
            fromJobBuffer = new int[stops.Length];
        }
        int[] toJobMs = toJobBuffer;
        int[] fromJobMs = instance.IsSymmetric ? toJobBuffer : fromJobBuffer;
        Gather(instance.TravelMsTo(stop), stops, toJobMs, firstLeg, endLeg + 1);
        if (!instance.IsSymmetric)
            Gather(instance.TravelMsFrom(stop), stops, fromJobMs, firstLeg, endLeg + 1);

        int bestLeg = NoLeg;
        for (int leg = firstLeg; leg < endLeg; leg += Vector<int>.Count)
        {
            var legIn = new Vector<int>(toJobMs, leg);
            var legOut = new Vector<int>(fromJobMs, leg + 1);
            var detours = legIn + legOut - new Vector<int>(legsMs, leg);
            var earliestArrival = new Vector<int>(departuresMs, leg) + legIn;
            var latestDeparture = new Vector<int>(arrivalsMs, leg + 1) - legOut;
            var earliestStart = Vector.Max(earliestArrival, Vector.Create(windowStartMs));
            var latestStart = Vector.Min(latestDeparture - Vector.Create(serviceMs), Vector.Create(windowEndMs));

            var hasTime = Vector.LessThanOrEqual(earliestStart, latestStart);
            var isShorter = Vector.LessThan(detours, Vector.Create(limitMs));
            var isRealLeg = Vector.LessThan(Vector<int>.Indices, Vector.Create(endLeg - leg));
            var canBeDriven = Vector.GreaterThanOrEqual(legIn | legOut, Vector<int>.Zero);
            var isCandidate = hasTime & isShorter & isRealLeg & canBeDriven;
            if (isCandidate == Vector<int>.Zero)
                continue;

            detours = Vector.ConditionalSelect(isCandidate, detours, Vector.Create(int.MaxValue));
            for (int lane = 0; lane < Vector<int>.Count; lane++)
            {
                int candidate = leg + lane;
                if (detours[lane] >= limitMs || !route.Loads.HasRoomFor(candidate, candidate, cumulativeUnits))
                    continue;
                if (blinks.SkipsNext())
                    continue;
                bestLeg = candidate;
                limitMs = detours[lane];
            }
        }
        return (bestLeg, limitMs);
    }

    /// <summary>
    /// Both times rise along a route, so the legs that the window allows are consecutive. The range is found in steps
    /// of a whole vector.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (int First, int End) LegsNearWindow(int[] departuresMs, int[] arrivalsMs, int legCount)
    {
        int step = Vector<int>.Count;
        int first = 0;
        while (first + step < legCount && arrivalsMs[first + step] < windowStartMs + serviceMs)
            first += step;
        int end = first;
        while (end < legCount && departuresMs[end] <= windowEndMs)
            end += step;
        return (first, Math.Min(end, legCount));
    }

    /// <summary>
    /// Looks up a row of the matrix at some of a route's stops. They are all valid, so it skips bounds checks.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Gather(ReadOnlySpan<int> row, int[] stops, int[] target, int first, int end)
    {
        ReadOnlySpan<int> columns = stops.AsSpan(first..end);
        var values = target.AsSpan(first, columns.Length);
        ref int rowStart = ref MemoryMarshal.GetReference(row);
        for (int i = 0; i < columns.Length; i++)
            values[i] = Unsafe.Add(ref rowStart, columns[i]);
    }
}
