using System.Runtime.CompilerServices;
using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Routes;

/// <summary>
/// The hard time limits of each prefix and each suffix of a route, which tell in constant time whether a visit fits
/// between them. They do the job of PyVRP's duration segments, but allow no time warp: a route that misses a hard limit
/// is infeasible. Soft time windows are left to <see cref="PenaltySegments"/>.
/// </summary>
internal sealed class DurationSegments(Instance instance)
{
    /// <summary>This lies beyond any shift, yet adding a leg and a service time to it cannot overflow.</summary>
    private const int MaxMs = 1 << 30;

    private int[] earliestDepartureMs = [];
    private int[] latestArrivalMs = [];

    /// <summary>For each position, the earliest time at which the robot can leave it.</summary>
    public int[] EarliestDepartureMs => earliestDepartureMs;

    /// <summary>For each position, the latest arrival that leaves time for the rest of the route.</summary>
    public int[] LatestArrivalMs => latestArrivalMs;

    /// <summary>Narrows a time to 32 bits, so that twice as many fit in a vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int Narrow(long ms) => (int)Math.Min(Math.Max(ms, -MaxMs), MaxMs);

    /// <summary>Tells whether there is time for a job as the only visit between two positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasTimeFor(int before, int after, in JobTimes job, long legInMs, int legOutMs)
    {
        long earliestStartMs = earliestDepartureMs[before] + legInMs;
        long latestStartMs = latestArrivalMs[after] - legOutMs - job.ServiceMs;
        return Math.Max(earliestStartMs, job.EarliestStartMs) <= Math.Min(latestStartMs, job.LatestStartMs);
    }

    /// <summary>
    /// Returns whether every visit is in time. A change spreads in each direction only until a wait absorbs it, so both
    /// passes stop at the first unchanged visit whose time stays the same. Where no visit has a limit of its own, all
    /// unchanged visits shift alike.
    /// </summary>
    public bool Refresh(Route route, int unchangedPrefix, int unchangedSuffix)
    {
        int lastChanged = route.Count - unchangedSuffix;
        bool isInTime = RefreshDepartures(route, unchangedPrefix + 1, lastChanged);
        RefreshArrivals(route, unchangedPrefix + 1, lastChanged);
        return isInTime && route.EarliestReturnMs <= instance.ShiftEndMs;
    }

    public void SetEmptyRoute(long startMs)
    {
        earliestDepartureMs[0] = Narrow(startMs);
        latestArrivalMs[1] = Narrow(instance.ShiftEndMs);
    }

    public void CopyFrom(DurationSegments other, int positions)
    {
        Padded.Copy(other.earliestDepartureMs, earliestDepartureMs, positions);
        Padded.Copy(other.latestArrivalMs, latestArrivalMs, positions);
    }

    public void Move(int from, int to, int positions)
    {
        Padded.MoveTail(earliestDepartureMs, from, to, positions);
        Padded.MoveTail(latestArrivalMs, from, to, positions);
    }

    public void Resize(int positions)
    {
        Array.Resize(ref earliestDepartureMs, positions);
        Array.Resize(ref latestArrivalMs, positions);
    }

    private bool RefreshDepartures(Route route, int firstChanged, int lastChanged)
    {
        var times = instance.Jobs;
        var jobs = route.Jobs;
        var legsMs = route.LegsMs;
        int[] departuresMs = earliestDepartureMs;
        long departureMs = departuresMs[firstChanged - 1];
        bool isInTime = true;
        for (int position = firstChanged; position < legsMs.Length; position++)
        {
            ref readonly var job = ref times[jobs[position]];
            long startMs = Branchless.Max(departureMs + legsMs[position - 1], job.EarliestStartMs);
            isInTime &= startMs <= job.LatestStartMs;
            departureMs = startMs + job.ServiceMs;
            int shiftMs = Narrow(departureMs) - departuresMs[position];
            if (position > lastChanged && (shiftMs == 0 || !instance.HasStartLimits))
            {
                if (shiftMs != 0)
                    Padded.Add(departuresMs, position, legsMs.Length - position, shiftMs);
                break;
            }
            departuresMs[position] = Narrow(departureMs);
        }
        return isInTime;
    }

    private void RefreshArrivals(Route route, int firstChanged, int lastChanged)
    {
        var times = instance.Jobs;
        var jobs = route.Jobs;
        var legsMs = route.LegsMs;
        int[] arrivalsMs = latestArrivalMs;
        long arrivalMs = arrivalsMs[lastChanged + 1];
        for (int position = lastChanged; position >= 1; position--)
        {
            ref readonly var job = ref times[jobs[position]];
            arrivalMs = Branchless.Min(arrivalMs - (legsMs[position] + job.ServiceMs), job.LatestStartMs);
            int shiftMs = Narrow(arrivalMs) - arrivalsMs[position];
            if (position < firstChanged && (shiftMs == 0 || !instance.HasStartLimits))
            {
                if (shiftMs != 0)
                    Padded.Add(arrivalsMs, 1, position, shiftMs);
                break;
            }
            arrivalsMs[position] = Narrow(arrivalMs);
        }
    }
}
