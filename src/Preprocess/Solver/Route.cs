namespace Preprocess.Solver;

/// <summary>
/// One trip under construction, with the summaries that price a change to it. Visits have positions 1 to
/// <see cref="Count"/>, with the depot at 0 and Count + 1; leg i runs from position i to i + 1.
/// Call <see cref="Refresh"/> after changes and before reading a summary.
/// </summary>
internal sealed class Route
{
    public const int Depot = -1;

    private readonly Instance instance;
    private readonly int width;
    private readonly PenaltyCurves forward;
    private readonly PenaltyCurves backward;
    private int[] jobs = [Depot, Depot];
    private int[] stops = [0, 0];
    private int[] legs = [0, 0];
    private int[] parcels;

    // How many visits at each end still have valid curves.
    private int keptPrefix;
    private int keptSuffix;

    public Route(Instance instance)
    {
        this.instance = instance;
        width = instance.Width;
        parcels = new int[2 * width];
        (forward, backward, Load) = (new(instance.ShiftStart), new(-instance.ShiftEnd), new(instance));
        Refresh();
    }

    public int Count { get; private set; }

    public ReadOnlySpan<int> Jobs => jobs.AsSpan(0, Count + 2);

    public ReadOnlySpan<int> Stops => stops.AsSpan(0, Count + 2);

    /// <summary>Milliseconds on each leg.</summary>
    public ReadOnlySpan<int> Legs => legs.AsSpan(0, Count + 1);

    public LoadProfile Load { get; }

    /// <summary>Even taking a visit out can break a route, where the direct leg is missing or slower.</summary>
    public bool IsFeasible { get; private set; }

    public long TravelMs { get; private set; }

    public double Penalty { get; private set; }

    /// <summary>Includes <see cref="Instance.VisitPrice"/>.</summary>
    public double Cost { get; private set; }

    public Span<int> Parcels(int position) => parcels.AsSpan(position * width, width);

    /// <summary>Serves the parcels between two positions: at a new visit if they are adjacent, else at the visit between them.</summary>
    public void Serve(int before, int after, int job, ReadOnlySpan<int> served)
    {
        int position = before + 1;
        Keep(before, after);
        if (after == position)
        {
            Reserve(Count + 1);
            MoveTail(position, position + 1);
            (jobs[position], stops[position]) = (job, instance.Jobs[job].Stop);
            Parcels(position).Clear();
        }
        AddParcels(position, served);
    }

    public void Remove(int first, int count)
    {
        Keep(first - 1, first + count);
        MoveTail(first + count, first);
    }

    /// <summary>Makes one visit of any two in a row at the same order, which is never worse.</summary>
    public void JoinRepeats()
    {
        for (int position = Count; position > 1; position--)
        {
            if (jobs[position] == jobs[position - 1])
            {
                Serve(position - 2, position, jobs[position], Parcels(position));
                Remove(position, 1);
            }
        }
    }

    public void CopyVisitsFrom(Route other)
    {
        Reserve(other.Count);
        (Count, keptPrefix, keptSuffix) = (other.Count, 0, 0);
        other.Jobs.CopyTo(jobs);
        other.Stops.CopyTo(stops);
        other.parcels.AsSpan(0, (Count + 2) * width).CopyTo(parcels);
    }

    public void Refresh()
    {
        bool feasible = Load.Refresh(parcels.AsSpan(width), Count);
        long travel = 0;
        for (int leg = 0; leg <= Count; leg++)
        {
            travel += legs[leg] = Count == 0 ? 0 : instance.Travel(stops[leg], stops[leg + 1]);
            feasible &= legs[leg] >= 0;
        }
        if (instance.HardWindows)
            feasible &= RefreshHardTimes();
        else
            RefreshSoftTimes();
        (keptPrefix, keptSuffix) = (Count, Count);

        long slack = instance.ShiftEnd - legs[Count] - forward.Ready(Count);
        (IsFeasible, TravelMs, Penalty) = (Count == 0 || (feasible && slack >= 0), travel, forward.Penalty(Count, slack));
        Cost = Count == 0 ? 0 : instance.RobotPrice + (instance.TravelPrice * travel) + Penalty + (instance.VisitPrice * Count);
    }

    /// <summary>Whether there is time for <paramref name="job"/> as the only visit between two positions, given its two legs.</summary>
    public bool HasTime(int before, int after, in JobTimes job, int legIn, int legOut)
    {
        long earliest = forward.Ready(before) + legIn,
            latest = -backward.Ready(Count + 1 - after) - legOut - job.Service;
        return instance.HardWindows ? Math.Max(earliest, job.Opens) <= Math.Min(latest, job.Closes) : earliest <= latest;
    }

    /// <summary>The whole route's least penalty with such a visit, for which there must be time.</summary>
    public double PenaltyWith(int before, int after, in JobTimes job, int legIn, int legOut, int parcelCount)
    {
        if (instance.HardWindows)
            return 0;
        int suffix = Count + 1 - after;
        long earliest = forward.Ready(before) + legIn,
            slack = -backward.Ready(suffix) - legOut - job.Service - earliest;
        Kink opens = new(job.Opens - earliest, instance.EarlyPrice * parcelCount);
        Kink closes = new(job.Closes - earliest, instance.LatePrice * parcelCount);
        return forward.Floor(before)
            + backward.Floor(suffix)
            + PenaltyCurves.Join(forward.Kinks(before), opens, closes, backward.Kinks(suffix), slack);
    }

    /// <summary>The earliest start times that give the least penalty, in order of visit.</summary>
    public long[] BestStarts()
    {
        long[] starts = new long[Count];
        long next = instance.ShiftEnd;
        for (int position = Count; position >= 1; position--)
        {
            long done = Math.Min(forward.Ready(position) + forward.BestWait(position), next - legs[position]);
            starts[position - 1] = next = done - instance.Jobs[jobs[position]].Service;
        }
        return starts;
    }

    private bool RefreshHardTimes()
    {
        bool onTime = true;
        for (int position = 1; position <= Count; position++)
        {
            ref readonly var job = ref instance.Jobs[jobs[position]];
            if (position > keptPrefix)
                forward.ExtendHard(position - 1, legs[position - 1], job.Opens, job.Service);
            onTime &= forward.Ready(position) - job.Service <= job.Closes;
        }
        for (int position = Count - keptSuffix; position >= 1; position--)
        {
            ref readonly var job = ref instance.Jobs[jobs[position]];
            backward.ExtendHard(Count - position, legs[position] + job.Service, -job.Closes, 0);
        }
        return onTime;
    }

    private void RefreshSoftTimes()
    {
        for (int position = keptPrefix + 1; position <= Count; position++)
        {
            ref readonly var job = ref instance.Jobs[jobs[position]];
            var (early, late) = WindowPrices(position);
            forward.ExtendSoft(position - 1, legs[position - 1], new(job.Opens, early), new(job.Closes, late), job.Service);
        }
        for (int position = Count - keptSuffix; position >= 1; position--)
        {
            ref readonly var job = ref instance.Jobs[jobs[position]];
            var (early, late) = WindowPrices(position);
            backward.ExtendSoft(Count - position, legs[position] + job.Service, new(-job.Closes, late), new(-job.Opens, early), 0);
        }
    }

    private (double Early, double Late) WindowPrices(int position)
    {
        int count = Instance.Count(Parcels(position));
        return (instance.EarlyPrice * count, instance.LatePrice * count);
    }

    private void AddParcels(int position, ReadOnlySpan<int> more)
    {
        var held = Parcels(position);
        for (int i = 0; i < held.Length; i++)
            held[i] += more[i];
    }

    private void Keep(int before, int after) =>
        (keptPrefix, keptSuffix) = (Math.Min(keptPrefix, before), Math.Min(keptSuffix, Count + 1 - after));

    private void MoveTail(int from, int to)
    {
        int length = Count + 2 - from;
        jobs.AsSpan(from, length).CopyTo(jobs.AsSpan(to));
        stops.AsSpan(from, length).CopyTo(stops.AsSpan(to));
        parcels.AsSpan(from * width, length * width).CopyTo(parcels.AsSpan(to * width));
        Count += to - from;
    }

    private void Reserve(int visits)
    {
        if (jobs.Length >= visits + 2)
            return;
        int positions = 2 * (visits + 2);
        Array.Resize(ref jobs, positions);
        Array.Resize(ref stops, positions);
        Array.Resize(ref legs, positions);
        Array.Resize(ref parcels, positions * width);
    }
}
