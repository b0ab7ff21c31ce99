using CsCheck;
using Preprocess.Common;
using Preprocess.Demand;
using Preprocess.Model;
using Preprocess.Solver;
using Preprocess.Verify;
using static Preprocess.Tests.Days;
using static Preprocess.Tests.Solver.BusyDay;

namespace Preprocess.Tests.Solver;

public class PlannerTests
{
    [Fact]
    public void Orders_are_split_where_that_saves_a_robot()
    {
        Order[] orders = [At(1, [0, 60]), At(2, [0, 60]), At(3, [0, 60])];
        var split = Solve(orders, Road(10, 20, 30), Plain);
        Assert.Equal((2, 100, 4), (split.Robots, split.Cost, split.Trips.Sum(trip => trip.Visits.Count)));
        Assert.Equal(3, Solve(orders, Road(10, 20, 30), Plain with { Split = false }).Robots);
    }

    [Fact]
    public void A_pickup_waits_for_the_cells_that_a_delivery_frees()
    {
        var plan = Solve([At(1, pickup: [20, 10]), At(2, [20, 10])], Seconds([0, 1, 9], [9, 0, 1], [1, 9, 0]), Plain);
        Assert.Equal(["s2", "s1"], Served(Assert.Single(plan.Trips)));
    }

    [Theory]
    [InlineData(4, 1)]
    [InlineData(5, 2)]
    public void Cells_nest_through_every_size(int smallest, int robots)
    {
        var rules = Plain with { Cells = new CellLayout([new("l", 1), new("m", 1), new("s", 0)], Nesting: 2) };
        Assert.Equal(robots, Solve([At(1, [0, 1, smallest])], Road(5), rules).Robots);
    }

    [Fact]
    public void The_order_with_fewer_parcels_gives_way_when_soft_windows_clash()
    {
        Order[] orders = [At(1, [0, 1], earliest: 100, latest: 100), At(2, [0, 3], earliest: 105, latest: 105)];
        var plan = Solve(orders, Road(10, 30), Plain);
        Assert.Equal([85, 105], Assert.Single(plan.Trips).Visits.Select(visit => visit.Start.Seconds));
        Assert.Equal(15, plan.Penalty, 1e-9);
        Assert.Equal(2, Solve(orders, Road(10, 30), Plain with { HardWindows = true }).Robots);
    }

    [Theory]
    [InlineData(0, 2, 40)]
    [InlineData(100, 1, 160)]
    public void Under_the_cost_objective_a_robot_is_added_only_if_it_pays(double price, int robots, double cost)
    {
        Order[] orders = [At(1, [0, 1], latest: 10), At(2, [0, 1], latest: 10)];
        var plan = Solve(orders, Road(10, -10), Plain with { Objective = Objective.Cost, Costs = new(price, 1) });
        Assert.Equal((robots, cost), (plan.Robots, plan.Cost));
    }

    [Fact]
    public void A_short_shift_takes_more_robots() =>
        Assert.Equal(
            2,
            Solve(
                [At(1, [0, 1]), At(2, [0, 1])],
                Road(10, -10),
                Plain with
                {
                    ShiftEnd = TimeOfDay.FromSeconds(39),
                }
            ).Robots
        );

    [Fact]
    public void A_stop_with_no_direct_route_is_reached_by_way_of_another()
    {
        var plan = Solve([At(1, [0, 1]), At(2, [0, 1])], Seconds([0, 5, NoRoute], [5, 0, 5], [5, NoRoute, 0]), Plain);
        Assert.Equal(["s1", "s2"], Served(Assert.Single(plan.Trips)));
    }

    [Fact]
    public void Every_plan_passes_the_check_whatever_the_rules_and_the_matrix() =>
        Gen.Select(GeneratedDay.WithPaperRules, GeneratedDay.SolverSeeds)
            .Holds(300, sample =>
            {
                var (day, seed) = sample;
                var plan = day.Solve(new SolveOptions { Iterations = 100, Seed = seed });
                var baseline = day.Solve(new SolveOptions { Algorithm = Planner.Baseline });
                Assert.InRange(plan.Unserved.Count, 0, baseline.Unserved.Count);
            });

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void The_same_seed_iterations_and_threads_give_the_same_plan(int threads)
    {
        (int, string, TimeOfDay)[] Run(int seed)
        {
            var options = new SolveOptions
            {
                Iterations = 200,
                Seed = seed,
                Threads = threads,
            };
            var trips = Solve(Orders, Street, new SolveRules(), options).Trips;
            return [.. trips.SelectMany(trip => trip.Visits.Select(visit => (trip.Robot, visit.OrderId, visit.Start)))];
        }

        Assert.Equal(Run(5), Run(5));
        Assert.NotEqual(Run(5), Run(6));
    }

    [Fact]
    public void Cancelling_returns_the_plan_last_reported()
    {
        using var recorder = new ProgressRecorder(cancelAtReport: 1);
        var plan = Planner.Solve(
            ProblemBuilder.Build(Orders, Street, new()),
            new() { Iterations = 10_000 },
            recorder,
            recorder.Token
        );
        // Breaking ties comes after the search, and may happen to save a little.
        double reported = Assert.Single(recorder.Reports).Cost;
        Assert.InRange(plan.Cost, 0.98 * reported, reported + 1e-6);
        Assert.True(PlanCheck.Check(plan, Orders, Street, new()).Passed);
    }

    [Fact]
    public void With_no_time_at_all_every_order_is_still_served() =>
        Assert.Empty(
            Solve(Orders, Street, new(), new() { TimeLimit = TimeSpan.Zero, Iterations = long.MaxValue }).Unserved
        );

    [Fact]
    public void With_no_limit_a_small_day_ends_at_its_optimum() =>
        Assert.Equal(80, Solve([At(1, [1, 0]), At(2, [1, 0]), At(3, [1, 0])], Road(5, -10, 30), Plain, new()).Cost);

    [Fact]
    public void A_day_with_nothing_to_serve_takes_no_robot() =>
        Assert.Empty(Solve([At(1, [0, 0])], Road(5), Plain).Trips);

    [Fact]
    public void The_error_for_an_unknown_algorithm_lists_the_known_ones() =>
        Assert.Contains(
            "sisr, baseline",
            Assert.Throws<InputException>(() => Solve([], Road(), Plain, new() { Algorithm = "x" })).Message
        );
}
