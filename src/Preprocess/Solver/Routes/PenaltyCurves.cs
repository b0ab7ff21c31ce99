using System.Runtime.CompilerServices;

namespace Preprocess.Solver.Routes;

/// <summary>A bend in a penalty curve. Each millisecond by which a wait falls short of it adds its slope.</summary>
internal readonly record struct Breakpoint(long WaitMs, double Slope);

/// <summary>The least penalty of some visits, as a function of the time by which they must have ended.</summary>
/// <param name="EarliestEndMs">The earliest that they can end. Waits count from here.</param>
/// <param name="MinPenalty">Their penalty if they may take as long as they like.</param>
/// <param name="FirstBreakpoint">Where its breakpoints begin in the array that all curves share.</param>
/// <param name="BreakpointCount">How many breakpoints it has.</param>
/// <param name="BestEndMs">The earliest end at which the penalty is at its minimum.</param>
/// <param name="LastSlope">The least that it costs to end one millisecond before that.</param>
internal readonly record struct PenaltyCurve(
    long EarliestEndMs,
    double MinPenalty,
    int FirstBreakpoint,
    int BreakpointCount,
    long BestEndMs,
    double LastSlope
);

/// <summary>
/// A penalty curve for each prefix of a route, indexed by its number of visits. Each curve is convex and piecewise
/// linear, and falls as more time is allowed, so it is stored as its minimum and its breakpoints in rising order:
/// <code>penalty(EarliestEndMs + wait) = MinPenalty + sum of Slope * max(0, WaitMs - wait)</code>
/// </summary>
internal sealed class PenaltyCurves
{
    private const int InitialCapacity = 16;

    /// <summary>The slope before a curve's earliest end, where it cannot end at any price.</summary>
    private const double VerticalSlope = double.MaxValue;

    private PenaltyCurve[] curves = new PenaltyCurve[InitialCapacity];
    private Breakpoint[] breakpoints = new Breakpoint[InitialCapacity];

    public PenaltyCurves(long startMs) =>
        curves[0] = new PenaltyCurve(
            startMs,
            MinPenalty: 0,
            FirstBreakpoint: 0,
            BreakpointCount: 0,
            startMs,
            VerticalSlope
        );

    public ref readonly PenaltyCurve this[int visits] => ref curves[visits];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Breakpoint> Breakpoints(int visits) =>
        breakpoints.AsSpan(curves[visits].FirstBreakpoint, curves[visits].BreakpointCount);

    /// <summary>Gives the shortest wait at which the penalty reaches its minimum.</summary>
    public long BestWaitMs(int visits) => curves[visits].BestEndMs - curves[visits].EarliestEndMs;

    public double PenaltyAfterWaiting(int visits, long waitMs)
    {
        double penalty = curves[visits].MinPenalty;
        foreach (var breakpoint in Breakpoints(visits))
            penalty += breakpoint.Slope * Math.Max(0, breakpoint.WaitMs - waitMs);
        return penalty;
    }

    /// <summary>Copies another route's curves for up to so many visits.</summary>
    public void CopyFrom(PenaltyCurves other, int visits)
    {
        int breakpointsUsed = other.curves[visits].FirstBreakpoint + other.curves[visits].BreakpointCount;
        if (curves.Length <= visits)
            curves = new PenaltyCurve[other.curves.Length];
        if (breakpoints.Length < breakpointsUsed)
            breakpoints = new Breakpoint[other.breakpoints.Length];
        other.curves.AsSpan(0, visits + 1).CopyTo(curves);
        other.breakpoints.AsSpan(0, breakpointsUsed).CopyTo(breakpoints);
    }

    /// <summary>Computes the next curve from that of so many visits, by adding one more visit.</summary>
    /// <param name="visits">The number of visits before the new one.</param>
    /// <param name="leadMs">The least time from the end of the previous visit to the start of the new one.</param>
    /// <param name="window">When the new visit should start.</param>
    /// <param name="tailMs">The time from its start to its end.</param>
    public void Extend(int visits, long leadMs, in PricedWindow window, long tailMs)
    {
        ref readonly var previous = ref curves[visits];
        long arrivalMs = previous.EarliestEndMs + leadMs;
        long startMs = Math.Max(arrivalMs, window.EarliestStartMs);

        // Each end of the window adds at most one breakpoint.
        int first = previous.FirstBreakpoint + previous.BreakpointCount;
        int maxCount = previous.BreakpointCount + 2;
        if (breakpoints.Length < first + maxCount)
            Array.Resize(ref breakpoints, 2 * (first + maxCount));

        var next = new CurveBuilder(breakpoints.AsSpan(first, maxCount), previous.MinPenalty);
        next.CopyAfterWaiting(Breakpoints(visits), startMs - arrivalMs);
        next.Add(new Breakpoint(window.StartMs - startMs, window.EarlyPerMs));
        next.LimitWait(Math.Max(0, window.LatestStartMs - startMs));
        next.AddLateness(window.EndMs - startMs, window.LatePerMs);

        var last = next.Count > 0 ? next.Last : new Breakpoint(0, VerticalSlope);
        long endMs = startMs + tailMs;
        if (visits + 1 == curves.Length)
            Array.Resize(ref curves, 2 * curves.Length);
        curves[visits + 1] = new PenaltyCurve(
            endMs,
            next.MinPenalty,
            first,
            next.Count,
            endMs + last.WaitMs,
            last.Slope
        );
    }

    /// <summary>A curve while it is being computed. Its methods are inlined so that it can stay in registers.</summary>
    private ref struct CurveBuilder(Span<Breakpoint> buffer, double minPenalty)
    {
        private readonly Span<Breakpoint> sorted = buffer;

        public int Count { get; private set; }

        public double MinPenalty { get; private set; } = minPenalty;

        public readonly Breakpoint Last => sorted[Count - 1];

        /// <summary>Starts from the previous curve's breakpoints, less the wait that a hard limit forces.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void CopyAfterWaiting(ReadOnlySpan<Breakpoint> previous, long forcedWaitMs)
        {
            if (forcedWaitMs == 0)
            {
                previous.CopyTo(sorted);
                Count = previous.Length;
                return;
            }
            foreach (var breakpoint in previous)
                Add(new Breakpoint(breakpoint.WaitMs - forcedWaitMs, breakpoint.Slope));
        }

        /// <summary>Inserts a breakpoint in order, unless it has no effect.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(Breakpoint breakpoint)
        {
            if (breakpoint.WaitMs <= 0 || breakpoint.Slope <= 0)
                return;
            int index = Count++;
            for (; index > 0 && sorted[index - 1].WaitMs > breakpoint.WaitMs; index--)
                sorted[index] = sorted[index - 1];
            sorted[index] = breakpoint;
        }

        /// <summary>No wait can pass the latest start, so what a longer one would save is always paid.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void LimitWait(long maxWaitMs)
        {
            double slopeAtLimit = 0;
            while (Count > 0 && Last.WaitMs > maxWaitMs)
            {
                var beyond = Last;
                MinPenalty += beyond.Slope * (beyond.WaitMs - maxWaitMs);
                slopeAtLimit += beyond.Slope;
                Count--;
            }
            Add(new Breakpoint(maxWaitMs, slopeAtLimit));
        }

        /// <summary>
        /// Waiting past the window's end helps only while earlier visits gain more than this one loses.
        /// </summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void AddLateness(long untilWindowEndMs, double latePerMs)
        {
            long onTimeWaitMs = Math.Max(0, untilWindowEndMs);
            MinPenalty += latePerMs * Math.Max(0, -untilWindowEndMs);
            double unmatchedSlope = latePerMs;
            while (unmatchedSlope > 0 && Count > 0 && Last.WaitMs > onTimeWaitMs)
            {
                var last = Last;
                double matchedSlope = Math.Min(unmatchedSlope, last.Slope);
                MinPenalty += matchedSlope * (last.WaitMs - onTimeWaitMs);
                unmatchedSlope -= matchedSlope;
                if (matchedSlope < last.Slope)
                    sorted[Count - 1] = new Breakpoint(last.WaitMs, last.Slope - matchedSlope);
                else
                    Count--;
            }
            Add(new Breakpoint(onTimeWaitMs, latePerMs - unmatchedSlope));
        }
    }
}
