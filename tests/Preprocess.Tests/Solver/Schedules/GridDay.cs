using Preprocess.Common;
using Preprocess.Demand;
using Preprocess.Model;

namespace Preprocess.Tests.Solver.Schedules;

/// <summary>
/// A random tiny day with waiting, battery, opening hours and earliness limited, in which everything is a whole number
/// of minutes or of units of charge. Order i is at stop i + 1, and the last stop has no order.
/// </summary>
internal sealed record GridDay(int[,] Minutes, Order[] Orders, SolveRules Rules)
{
    public const int ShiftMinutes = 70;

    // A minute of standing uses one unit of charge.
    public const int DriveUnits = 3;
    public const int ChargeUnits = 6;

    public int StopCount => Minutes.GetLength(0);

    public DayMatrix Times =>
        new(
            [.. Enumerable.Range(0, StopCount).Select(stop => new Stop($"s{stop}", StopKind.Room))],
            [.. Minutes.Cast<int>().Select(minutes => minutes * 60_000)]
        );

    public RoutingProblem Problem => ProblemBuilder.Build(Orders, Times, Rules);

    public static GridDay Random(int seed)
    {
        var random = new Random(seed);
        int count = random.Next(3, 5);
        (int X, int Y)[] points = [.. Enumerable.Range(0, count + 2).Select(_ => (random.Next(6), random.Next(6)))];
        int[,] minutes = new int[points.Length, points.Length];
        foreach (var (i, from) in points.Index())
        {
            foreach (var (j, to) in points.Index())
                minutes[i, j] = i == j ? 0 : 1 + Math.Abs(from.X - to.X) + Math.Abs(from.Y - to.Y);
        }

        Order RandomOrder(int index)
        {
            int opens = random.Next(5, 55);
            bool hasWindow = random.Next(5) > 0;
            int doorsOpen = random.Next(30);
            return new Order(
                $"o{index}",
                $"s{index + 1}",
                Deliver: [random.Next(1, 3)],
                Pickup: [0],
                hasWindow ? At(opens) : null,
                hasWindow ? At(opens + random.Next(10)) : null,
                Span(random.Next(1, 4))
            )
            {
                Hours = random.Next(4) == 0 ? new OpeningHours(At(doorsOpen), At(doorsOpen + 40)) : null,
            };
        }

        int capacity = 6 * random.Next(9, 20);
        bool limitsWaiting = random.Next(5) > 0;
        var rules = new SolveRules
        {
            Cells = new CellLayout([new CellSize("box", random.Next(3, 8))], Nesting: 1),
            Robots = random.Next(1, 3),
            ReloadTime = Span(random.Next(4)),
            ShiftEnd = At(ShiftMinutes),
            HardWindows = random.Next(2) == 0,
            Split = false,
            Costs = new Costs(Robot: 100 * random.Next(10), Travel: 1, Early: 0.25 * random.Next(1, 4), Late: 0.5),
            MaxEarliness = random.Next(3) > 0 ? Span(random.Next(10)) : null,
            MaxLateness = Span(random.Next(15)),
            MaxWait = limitsWaiting ? Span(random.Next(8)) : null,
            Parking = limitsWaiting
                ? [.. new[] { count + 1, 1 }.Take(random.Next(3)).Select(stop => $"s{stop}")]
                : null,
            Battery =
                random.Next(4) > 0
                    ? new Battery(Span(capacity / DriveUnits), Span(capacity), Span(capacity / ChargeUnits))
                    : null,
        };
        return new GridDay(minutes, [.. Enumerable.Range(0, count).Select(RandomOrder)], rules);
    }

    private static Duration Span(int minutes) => Duration.FromSeconds(60 * minutes);

    private static TimeOfDay At(int minutes) => TimeOfDay.FromSeconds(60 * minutes);
}
