using Preprocess.Common;
using Preprocess.Model;
using static Preprocess.Tests.Days;

namespace Preprocess.Tests.Solver;

/// <summary>
/// A random day that is small enough to try every route plan, without any of the solver's code. It has one size of
/// parcel, hard windows and whole orders, and its matrix has gaps and shortcuts.
/// </summary>
internal sealed record ExhaustiveDay(Order[] Orders, DayMatrix Times, SolveRules Rules)
{
    private const int StopCount = 5;

    public static ExhaustiveDay Draw(int seed)
    {
        var random = new Random(seed);
        int gapsInSix = random.Next(3);
        int DrawSeconds() => random.Next(6) < gapsInSix ? NoRoute : random.Next(1, random.Next(2) == 0 ? 100 : 900);
        var stops = Enumerable.Range(0, StopCount);
        var times = Seconds([.. stops.Select(from => stops.Select(to => from == to ? 0 : DrawSeconds()).ToArray())]);
        int[] millimetres = [.. times.Milliseconds.Select(ms => ms <= 0 ? 0 : 1000 * random.Next(10, 300))];
        var rules = Plain with
        {
            Cells = new([new("box", random.Next(3, 6))], 1),
            HardWindows = true,
            Split = false,
            ShiftEnd = TimeOfDay.FromSeconds(random.Next(600, 1800)),
            ServiceTime = Duration.FromSeconds(random.Next(60)),
            ReloadTime = Duration.FromSeconds(random.Next(200)),
            Robots = random.Next(3) is > 0 and var robots ? robots : null,
            RangeM = random.Next(4) == 0 ? random.Next(200, 600) : null,
        };
        Order[] orders =
        [
            .. Enumerable.Range(0, random.Next(3, 7)).Select(i => DrawOrder(random) with { Id = $"o{i}" }),
        ];
        return new ExhaustiveDay(orders, times with { Millimetres = millimetres }, rules);
    }

    /// <summary>Gives every set of orders that the fleet can serve, with one bit for each order.</summary>
    public HashSet<int> ServableSets()
    {
        HashSet<int> byOneRobot = [0];
        ExtendTrip(byOneRobot, served: 0, trip: [], freeAtS: 0);
        HashSet<int> sets = [0];
        for (int robot = 0; robot < (Rules.Robots ?? Orders.Length); robot++)
            sets = [.. sets.SelectMany(set => byOneRobot.Where(more => (set & more) == 0).Select(more => set | more))];
        return sets;
    }

    /// <summary>Only a fixed fleet has to choose between priorities.</summary>
    public int WorthOf(int set) =>
        Orders
            .Where((_, i) => (set & (1 << i)) != 0)
            .Sum(order => Rules.Robots is null ? 1 : 1 << (3 * order.Priority));

    public int ServedBy(RoutePlan plan) =>
        Orders.Select((order, i) => plan.Visits.Any(visit => visit.OrderId == order.Id) ? 1 << i : 0).Sum();

    private static Order DrawOrder(Random random)
    {
        int deliveries = random.Next(3);
        int pickups = random.Next(deliveries == 0 ? 1 : 0, 3);
        int? earliest = random.Next(2) == 0 ? random.Next(900) : null;
        return At(random.Next(1, StopCount), [deliveries], [pickups], earliest, earliest + random.Next(600)) with
        {
            Priority = random.Next(3),
            ReleaseTime = random.Next(3) == 0 ? TimeOfDay.FromSeconds(random.Next(500)) : null,
        };
    }

    private void ExtendTrip(HashSet<int> found, int served, Order[] trip, double freeAtS)
    {
        foreach (var (i, order) in Orders.Index().Where(entry => (served & (1 << entry.Index)) == 0))
        {
            Order[] longer = [.. trip, order];
            int withOrder = served | (1 << i);
            ExtendTrip(found, withOrder, longer, freeAtS);
            if (ReturnS(longer, freeAtS) is not { } returnS)
                continue;
            found.Add(withOrder);
            if (Rules.Robots is not null)
                ExtendTrip(found, withOrder, trip: [], returnS + Rules.ReloadTime.Seconds);
        }
    }

    /// <summary>Returns null if the trip breaks a rule.</summary>
    private double? ReturnS(Order[] trip, double freeAtS)
    {
        var releases = trip.Where(order => order.Deliver[0] > 0).Select(order => order.ReleaseTime?.Seconds ?? 0);
        double clockS = releases.Append(freeAtS).Max();
        int load = trip.Sum(order => order.Deliver[0]);
        int cells = Rules.Cells.Sizes[0].Count;
        var rows = Times.Rows();
        double? metres = 0;
        int stop = 0;
        foreach (var order in trip)
        {
            if (load > cells || Times.DriveBetween(stop, rows[order.Stop]) is not { } drive)
                return null;
            clockS = Math.Max(clockS + drive.Time.Seconds, order.Earliest?.Seconds ?? 0);
            if (clockS > order.Latest?.Seconds)
                return null;
            clockS += Rules.ServiceTime.Seconds;
            metres += drive.Metres;
            load += order.Pickup[0] - order.Deliver[0];
            stop = rows[order.Stop];
        }
        if (load > cells || Times.DriveBetween(stop, 0) is not { } back || metres + back.Metres > Rules.RangeM)
            return null;
        clockS += back.Time.Seconds;
        return clockS <= Rules.ShiftEnd.Seconds ? clockS : null;
    }
}
