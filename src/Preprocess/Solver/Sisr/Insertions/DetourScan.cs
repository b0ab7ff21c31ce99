using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr.Insertions;

/// <summary>
/// Measures the detour to a job from each leg of a trip, and rules out the legs that the hard time limits forbid. This
/// is the search's hottest loop, so it tests a vector of legs at a time. Only the few legs with short detours are then
/// priced one by one.
/// </summary>
internal sealed class DetourScan(Instance instance)
{
    public const int NoLeg = -1;

    private const int Forbidden = int.MaxValue;

    // These are indexed by leg, and hold the results of the last trip that was measured.
    private int[] detoursMs = [];
    private int endLeg;

    private int rowStart;
    private int earliestStartMs;
    private int latestStartMs;
    private int serviceMs;

    public void Begin(int job)
    {
        ref readonly var times = ref instance.Jobs[job];
        rowStart = times.Stop * instance.StopCount;
        earliestStartMs = DurationSegments.Narrow(times.EarliestStartMs);
        latestStartMs = DurationSegments.Narrow(times.LatestStartMs);
        serviceMs = DurationSegments.Narrow(times.ServiceMs);
    }

    /// <summary>Returns the leg with the shortest detour, or <see cref="NoLeg"/> if none is below the limit.</summary>
    public int Measure(Route route, int firstLeg, int lastLeg, int limitMs)
    {
        if (detoursMs.Length < route.PaddedStops.Length)
            detoursMs = new int[route.PaddedStops.Length];
        endLeg = lastLeg + 1;
        int legCount = endLeg - firstLeg;
        ref int stops = ref Padded.Start(route.PaddedStops, firstLeg, legCount + 1);
        ref int legs = ref Padded.Start(route.PaddedLegsMs, firstLeg, legCount);
        ref int departures = ref Padded.Start(route.Durations.EarliestDepartureMs, firstLeg, legCount);
        ref int arrivals = ref Padded.Start(route.Durations.LatestArrivalMs, firstLeg + 1, legCount);
        ref int results = ref Padded.Start(detoursMs, firstLeg, legCount);
        ref int toJob = ref instance.InboundMs[rowStart];
        ref int fromJob = ref instance.OutboundMs[rowStart];

        var windowStart = Vector256.Create(earliestStartMs);
        var windowEnd = Vector256.Create(latestStartMs);
        var shortest = Vector256.Create(Forbidden);
        var legOfShortest = Vector256<int>.Zero;
        for (int i = 0; i < legCount; i += Padded.Lanes)
        {
            var departure = Vector256.LoadUnsafe(ref departures, (uint)i);
            var arrival = Vector256.LoadUnsafe(ref arrivals, (uint)i) - Vector256.Create(serviceMs);
            // Reading the matrix is the slow part, and a window often rules out a whole vector without it.
            if (Vector256.GreaterThanAll(Vector256.Max(departure, windowStart), Vector256.Min(arrival, windowEnd)))
            {
                Vector256.Create(Forbidden).StoreUnsafe(ref results, (uint)i);
                continue;
            }

            var legIn = Padded.Gather(ref toJob, ref Unsafe.Add(ref stops, i));
            var legOut = Padded.Gather(ref fromJob, ref Unsafe.Add(ref stops, i + 1));
            var earliestStart = Vector256.Max(departure + legIn, windowStart);
            var latestStart = Vector256.Min(arrival - legOut, windowEnd);
            var hasTime = Vector256.LessThanOrEqual(earliestStart, latestStart);
            var canBeDriven = Vector256.GreaterThanOrEqual(legIn | legOut, Vector256<int>.Zero);
            var isAllowed = hasTime & canBeDriven & Padded.FirstLanes(legCount - i);
            var detours = legIn + legOut - Vector256.LoadUnsafe(ref legs, (uint)i);
            detours = Vector256.ConditionalSelect(isAllowed, detours, Vector256.Create(Forbidden));
            detours.StoreUnsafe(ref results, (uint)i);

            var isShorter = Vector256.LessThan(detours, shortest);
            legOfShortest = Vector256.ConditionalSelect(isShorter, Vector256.Create(i), legOfShortest);
            shortest = Vector256.Min(shortest, detours);
        }

        if (!Vector256.LessThanAny(shortest, Vector256.Create(limitMs)))
            return NoLeg;
        int lane = BitOperations.TrailingZeroCount(
            Vector256.Equals(shortest, Least(shortest)).ExtractMostSignificantBits()
        );
        return firstLeg + legOfShortest[lane] + lane;
    }

    public int DetourMs(int leg) => detoursMs[leg];

    /// <summary>Finds the next measured leg, from one onwards, whose detour is below a limit.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextBelow(int leg, int limitMs)
    {
        for (; leg < endLeg; leg += Padded.Lanes)
        {
            var detours = Vector256.Create(detoursMs, leg);
            var isBelow = Vector256.LessThan(detours, Vector256.Create(limitMs)) & Padded.FirstLanes(endLeg - leg);
            if (isBelow != Vector256<int>.Zero)
                return leg + BitOperations.TrailingZeroCount(isBelow.ExtractMostSignificantBits());
        }
        return NoLeg;
    }

    /// <summary>Gives the least of the lanes in every lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector256<int> Least(Vector256<int> values)
    {
        values = Vector256.Min(values, Vector256.Shuffle(values, Vector256.Create(4, 5, 6, 7, 0, 1, 2, 3)));
        values = Vector256.Min(values, Vector256.Shuffle(values, Vector256.Create(2, 3, 0, 1, 6, 7, 4, 5)));
        return Vector256.Min(values, Vector256.Shuffle(values, Vector256.Create(1, 0, 3, 2, 5, 4, 7, 6)));
    }
}
