using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Tests.Demand;
using static Preprocess.Tests.Days;

namespace Preprocess.Tests.Solver.Sisr;

public class ChainInsertionTests
{
    private static readonly SolveRules Boxes = Plain with { Cells = new([new("box", 8)], 1), HardWindows = true };

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Two_orders_that_are_in_time_only_together_are_served(int seed)
    {
        var times = Seconds([0, 40, 900, 30], [900, 0, 50, 900], [60, 900, 0, 900], [20, 900, 900, 0]);
        Order[] orders = [At(1, [4], earliest: 400, latest: 400), At(2, [3]) with { Priority = 1 }, At(3, [8])];
        var rules = Boxes with { Robots = 1, Split = false, ShiftEnd = TimeOfDay.FromSeconds(530) };

        var plan = Solve(orders, times, rules, new() { Seed = seed, Iterations = 100 });

        Assert.Equal(
            [
                ["s3"],
                ["s1", "s2"],
            ],
            plan.Trips.Select(Served)
        );
        Assert.Equal(200, plan.Cost, 6);
    }

    [Theory]
    [InlineData(false, 1)]
    [InlineData(true, 1)]
    [InlineData(true, 2)]
    public void A_one_way_ring_is_served_and_survives_a_replan(bool split, int parcelsEach)
    {
        var stops = Enumerable.Range(0, 8);
        int SecondsBetween(int from, int to) => to == (from + 1) % 8 ? 10 : NoRoute;
        var times = Seconds([.. stops.Select(a => stops.Select(b => a == b ? 0 : SecondsBetween(a, b)).ToArray())]);
        Order[] orders = [.. stops.Skip(1).Select(stop => At(stop, [parcelsEach]))];

        var day = PlannedDay.Solve(orders, times, Boxes with { Split = split, Cells = new([new("box", 14)], 1) });

        Assert.Empty(day.Plan.Unserved);
        Assert.Equal(80, day.Plan.Cost, 6);
        Assert.Empty(day.Replan(orders, nowS: null, iterations: 0).Plan.Unserved);
    }

    [Fact]
    public void Random_tiny_days_serve_as_much_as_any_route_plan_could()
    {
        foreach (int seed in Enumerable.Range(0, 200))
        {
            var day = ExhaustiveDay.Draw(seed);
            var plan = Solve(day.Orders, day.Times, day.Rules);
            Assert.Equal((seed, day.ServableSets().Max(day.WorthOf)), (seed, day.WorthOf(day.ServedBy(plan))));
        }
    }
}
