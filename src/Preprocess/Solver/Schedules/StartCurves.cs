using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Schedules;

/// <summary>A corner of a <see cref="StartCurve"/>, with the slope from there to the next.</summary>
internal readonly record struct Corner(long TimeMs, double Cost, double Slope);

/// <summary>
/// The least cost of a route up to one visit, as a function of that visit's exact start, for one choice of the legs on
/// which the robot parks. It is convex and piecewise linear, and no start outside its corners is possible.
/// </summary>
/// <param name="First">The index of its first corner in the array that all curves share.</param>
/// <param name="Last">The index of its last corner.</param>
/// <param name="BestFirst">The index of the first corner at which the cost is least.</param>
/// <param name="BestLast">The index of the last such corner.</param>
/// <param name="Previous">The index of the curve for the position before.</param>
/// <param name="Leg">How the robot gets here from that position.</param>
internal readonly record struct StartCurve(
    int First,
    int Last,
    int BestFirst,
    int BestLast,
    int Previous,
    TimedLeg Leg
);

/// <summary>One way to get from the start of one visit to the start of the next.</summary>
/// <param name="LeadMs">The least time that this takes, which includes the first visit itself.</param>
/// <param name="MaxWaitMs">How much longer it may take.</param>
/// <param name="ParkingStop">
/// The parking stop that the robot drives to, or <see cref="Instances.Parking.None"/>.
/// </param>
/// <param name="DetourMs">The driving that this adds.</param>
internal readonly record struct TimedLeg(long LeadMs, long MaxWaitMs, int ParkingStop, long DetourMs);

/// <summary>The curves of one route. They share their arrays, so that scheduling it again allocates nothing.</summary>
internal sealed class StartCurves
{
    /// <summary>Slopes are sums of prices, so one that should be 0 may be off by this share of a price.</summary>
    private const double RelativeSlopeError = 1e-9;

    private StartCurve[] curves = new StartCurve[16];
    private Corner[] corners = new Corner[64];
    private Corner[] arrivals = new Corner[16];
    private int cornerCount;
    private double slopeError;

    public int Count { get; private set; }

    public ref readonly StartCurve this[int index] => ref curves[index];

    /// <summary>Leaves only the curve of position 0, which the robot is free to leave at a given time.</summary>
    public void Reset(long startMs, double pricePerMs)
    {
        corners[0] = new Corner(startMs, Cost: 0, Slope: 0);
        curves[0] = default;
        cornerCount = 1;
        Count = 1;
        slopeError = RelativeSlopeError * pricePerMs;
    }

    public double MinCost(int curve) => corners[curves[curve].BestFirst].Cost;

    public long BestFromMs(int curve) => corners[curves[curve].BestFirst].TimeMs;

    public long BestUntilMs(int curve) => corners[curves[curve].BestLast].TimeMs;

    public long LatestMs(int curve) => corners[curves[curve].Last].TimeMs;

    /// <summary>The result is infinite if that start is not possible.</summary>
    public double CostAt(int curve, long timeMs)
    {
        int index = curves[curve].Last;
        if (timeMs > corners[index].TimeMs || timeMs < corners[curves[curve].First].TimeMs)
            return double.PositiveInfinity;

        while (corners[index].TimeMs > timeMs)
            index--;

        ref readonly var corner = ref corners[index];
        return corner.Cost + (corner.Slope * (timeMs - corner.TimeMs));
    }

    /// <summary>Removes a curve that no other one continues. The last curve takes its index.</summary>
    public void Remove(int curve) => curves[curve] = curves[--Count];

    /// <summary>Adds the curve of the next visit, unless its hard limits leave no possible start.</summary>
    public void Extend(int previous, in TimedLeg leg, double legCost, in PricedWindow window)
    {
        var before = ArrivalsAfter(curves[previous], leg);
        long timeMs = Math.Max(before[0].TimeMs, window.EarliestStartMs);
        long endMs = Math.Min(before[^1].TimeMs, window.LatestStartMs);
        if (timeMs > endMs)
            return;

        // Each end of the window and each hard limit adds at most one corner.
        if (corners.Length < cornerCount + before.Length + 4)
            Array.Resize(ref corners, 2 * (cornerCount + before.Length + 4));

        int first = cornerCount;
        int index = 0;
        while (true)
        {
            while (index + 1 < before.Length && before[index + 1].TimeMs <= timeMs)
                index++;

            corners[cornerCount++] = CornerAt(timeMs, before[index], legCost, window);
            if (timeMs == endMs)
                break;

            long nextMs = Math.Min(endMs, before[index + 1].TimeMs);
            long windowEdgeMs = window.StartMs > timeMs ? window.StartMs : window.EndMs;
            timeMs = windowEdgeMs > timeMs ? Math.Min(nextMs, windowEdgeMs) : nextMs;
        }

        Add(first, previous, leg);
    }

    private static Corner CornerAt(long timeMs, in Corner before, double legCost, in PricedWindow window)
    {
        double cost = before.Cost + (before.Slope * (timeMs - before.TimeMs)) + legCost;
        if (timeMs < window.StartMs)
            return new Corner(
                timeMs,
                cost + (window.EarlyPerMs * (window.StartMs - timeMs)),
                before.Slope - window.EarlyPerMs
            );

        if (timeMs >= window.EndMs)
            return new Corner(
                timeMs,
                cost + (window.LatePerMs * (timeMs - window.EndMs)),
                before.Slope + window.LatePerMs
            );

        return new Corner(timeMs, cost, before.Slope);
    }

    /// <summary>
    /// Gives the cost of being ready for the next visit at each time. Waiting stretches the cheapest part of the curve,
    /// and moves the part after it later.
    /// </summary>
    private ReadOnlySpan<Corner> ArrivalsAfter(in StartCurve curve, in TimedLeg leg)
    {
        int length = curve.Last - curve.First + 2;
        if (arrivals.Length < length)
            arrivals = new Corner[2 * length];

        int count = 0;
        for (int i = curve.First; i <= curve.BestFirst; i++)
            arrivals[count++] = corners[i] with { TimeMs = corners[i].TimeMs + leg.LeadMs };

        arrivals[count - 1] = arrivals[count - 1] with { Slope = 0 };
        for (int i = curve.BestLast; i <= curve.Last; i++)
            arrivals[count++] = corners[i] with { TimeMs = corners[i].TimeMs + leg.LeadMs + leg.MaxWaitMs };

        return arrivals.AsSpan(0, count);
    }

    private void Add(int first, int previous, in TimedLeg leg)
    {
        int last = cornerCount - 1;
        int bestFirst = first;
        while (bestFirst < last && corners[bestFirst].Slope < -slopeError)
            bestFirst++;

        int bestLast = bestFirst;
        while (bestLast < last && corners[bestLast].Slope <= slopeError)
            bestLast++;

        if (Count == curves.Length)
            Array.Resize(ref curves, 2 * Count);

        curves[Count++] = new StartCurve(first, last, bestFirst, bestLast, previous, leg);
    }
}
