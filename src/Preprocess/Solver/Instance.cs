using Preprocess.Model;

namespace Preprocess.Solver;

/// <summary>A job's place and times, in milliseconds. An open end of a window is too far off to matter.</summary>
internal readonly record struct JobTimes(int Stop, long Opens, long Closes, long Service);

/// <summary>
/// The problem as flat arrays that threads share. Parcels are counted in lists of <see cref="Width"/>: deliveries by
/// size, then pickups by size. Bulk is counted in units of the smallest size.
/// </summary>
internal sealed class Instance
{
    private const long FarOff = long.MaxValue / 8;

    private readonly int stops;
    private readonly int[] outbound;
    private readonly int[] inbound;
    private readonly int[] demand;

    public Instance(Problem problem)
    {
        var rules = problem.Rules;
        Problem = problem;
        stops = problem.Times.Stops.Count;
        outbound = problem.Times.Milliseconds;
        inbound = Transposed(outbound, stops);
        demand = [.. problem.Jobs.SelectMany(job => job.Order.Deliver.Concat(job.Order.Pickup))];
        Jobs =
        [
            .. problem.Jobs.Select(job => new JobTimes(
                job.Stop,
                job.Order.EarliestS is { } opens ? Clock.Milliseconds(opens) : -FarOff,
                job.Order.LatestS is { } closes ? Clock.Milliseconds(closes) : FarOff,
                Clock.Milliseconds(job.Order.ServiceS ?? rules.ServiceS)
            )),
        ];
        Sizes = rules.Cells.Sizes.Count;
        GoesBothWays = problem.Jobs.Any(job => job.Order.Deliver.Sum() > 0) && problem.Jobs.Any(job => job.Order.Pickup.Sum() > 0);
        (UnitsOfSize, Capacity) = MeasureCells(rules.Cells);
        (ShiftStart, ShiftEnd) = (Clock.Milliseconds(rules.ShiftStartS), Clock.Milliseconds(rules.ShiftEndS));
        (HardWindows, Split, RobotsFirst) = (rules.HardWindows, rules.Split, rules.Objective == Objective.RobotsFirst);
        (RobotPrice, TravelPrice) = (rules.Costs.Robot, rules.Costs.Travel / 1000);
        (EarlyPrice, LatePrice) = (rules.Costs.Early / 1000, rules.Costs.Late / 1000);
        VisitPrice = Split ? Math.Max(TravelPrice, 1e-6) : 0;
    }

    public Problem Problem { get; }

    public JobTimes[] Jobs { get; }

    public int JobCount => Jobs.Length;

    public int Sizes { get; }

    public int Width => 2 * Sizes;

    /// <summary>There are both deliveries and pickups.</summary>
    public bool GoesBothWays { get; }

    public bool IsSymmetric => ReferenceEquals(inbound, outbound);

    public long[] UnitsOfSize { get; }

    /// <summary>For each size, the units in the cells of that size and larger.</summary>
    public long[] Capacity { get; }

    public long ShiftStart { get; }

    public long ShiftEnd { get; }

    public bool HardWindows { get; }

    public bool Split { get; }

    public bool RobotsFirst { get; }

    public double RobotPrice { get; }

    /// <summary>For a millisecond, as are the early and late prices.</summary>
    public double TravelPrice { get; }

    public double EarlyPrice { get; }

    public double LatePrice { get; }

    /// <summary>A token price, no part of a plan's cost, so that a customer is not visited twice for no gain.</summary>
    public double VisitPrice { get; }

    /// <summary>Milliseconds from a stop to every other; negative where there is no route.</summary>
    public ReadOnlySpan<int> From(int stop) => outbound.AsSpan(stop * stops, stops);

    public ReadOnlySpan<int> To(int stop) => inbound.AsSpan(stop * stops, stops);

    public int Travel(int from, int to) => outbound[(from * stops) + to];

    /// <summary>Every job's parcels, one list after another, for the caller to count down.</summary>
    public int[] CopyDemand() => [.. demand];

    public long Units(ReadOnlySpan<int> parcels)
    {
        long units = 0;
        for (int size = 0; size < Sizes; size++)
            units += (parcels[size] + (long)parcels[Sizes + size]) * UnitsOfSize[size];
        return units;
    }

    public static int Count(ReadOnlySpan<int> parcels)
    {
        int total = 0;
        foreach (int count in parcels)
            total += count;
        return total;
    }

    private static (long[] UnitsOfSize, long[] Capacity) MeasureCells(CellLayout cells)
    {
        const double MostUnitsInACell = 1e8;
        int sizes = cells.Sizes.Count;
        if (Math.Pow(cells.Nesting, sizes - 1) > MostUnitsInACell)
            throw new InputException("The robot's largest cell would hold over 100 million of its smallest parcels. Lower the nesting.");
        long[] units = new long[sizes],
            capacity = new long[sizes];
        for (int size = sizes - 1; size >= 0; size--)
            units[size] = size == sizes - 1 ? 1 : units[size + 1] * cells.Nesting;
        for (int size = 0; size < sizes; size++)
            capacity[size] = (size == 0 ? 0 : capacity[size - 1]) + (cells.Sizes[size].Count * units[size]);
        return (units, capacity);
    }

    /// <summary>Pricing an insertion reads one column many times, which is quick only when it lies in a row.</summary>
    private static int[] Transposed(int[] matrix, int side)
    {
        const int Block = 32;
        int[] turned = new int[matrix.Length];
        for (int first = 0; first < side; first += Block)
        {
            for (int to = 0; to < side; to++)
            {
                for (int from = first; from < Math.Min(first + Block, side); from++)
                    turned[(to * side) + from] = matrix[(from * side) + to];
            }
        }
        return turned.AsSpan().SequenceEqual(matrix) ? matrix : turned;
    }
}
