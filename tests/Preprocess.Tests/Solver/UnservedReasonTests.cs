using Preprocess.Common;
using Preprocess.Demand;
using Preprocess.Model;
using Preprocess.Solver;
using Preprocess.Tests.Demand;
using static Preprocess.Tests.Days;

namespace Preprocess.Tests.Solver;

public class UnservedReasonTests
{
    private static readonly SolveRules Boxes = Plain with { Cells = new([new("box", 2)], 1), HardWindows = true };

    [Theory]
    [InlineData(Planner.Sisr)]
    [InlineData(Planner.Baseline)]
    public void Each_reason_on_random_tiny_days_agrees_with_trying_every_route_plan(string algorithm)
    {
        foreach (var day in Enumerable.Range(0, 200).Select(ExhaustiveDay.Draw))
        {
            var sets = day.ServableSets();
            var screened = ProblemBuilder.Build(day.Orders, day.Times, day.Rules).Unserved;
            var plan = Solve(day.Orders, day.Times, day.Rules, new() { Algorithm = algorithm, Iterations = 20 });
            foreach (var unserved in plan.Unserved)
            {
                int bit = 1 << Array.FindIndex(day.Orders, order => order.Id == unserved.OrderId);
                if (screened.Contains(unserved))
                    Assert.DoesNotContain(sets, set => (set & bit) != 0);
                else
                    Assert.Equal(!sets.Contains(bit), unserved.Reason.StartsWith("No robot", StringComparison.Ordinal));
                if (unserved.Reason.StartsWith("The fleet is full", StringComparison.Ordinal))
                    Assert.Equal(day.Rules.Robots, plan.Robots);
            }
        }
    }

    [Fact]
    public void An_order_that_needs_more_trips_than_there_is_time_for_is_not_blamed_on_other_orders()
    {
        var plan = Solve([At(1, [5], latest: 15)], Road(10), Boxes with { Robots = 2 });

        Assert.StartsWith("Its parcels need several trips", Assert.Single(plan.Unserved).Reason);
    }

    [Fact]
    public void A_stop_that_is_in_range_by_way_of_another_is_served()
    {
        var times = Road(10, 20) with { Millimetres = [0, 10_000, 90_000, 10_000, 0, 10_000, 30_000, 10_000, 0] };
        Order[] orders = [At(1, [1]), At(2, [1])];

        Assert.Empty(Solve(orders, times, Boxes with { RangeM = 50 }).Unserved);
        Assert.Equal(
            "The way there and back is 40 m, and a robot's range is 39 m.",
            Assert.Single(Solve(orders, times, Boxes with { RangeM = 39 }).Unserved).Reason
        );
    }

    [Fact]
    public void Late_deliveries_are_named_if_the_pickups_could_be_in_time()
    {
        var order = At(1, [1], [1], latest: 60) with { ReleaseTime = TimeOfDay.FromSeconds(120) };

        Assert.Equal(
            "Its deliveries cannot leave before 00:02. Its window closes at 00:01, "
                + "and no robot can be there before 00:03 with its deliveries.",
            Assert.Single(Solve([order], Road(60), Boxes).Unserved).Reason
        );
    }

    [Theory]
    [InlineData(120, true)]
    [InlineData(105, false)]
    public void A_robot_under_way_takes_a_pickup_that_is_too_far_from_the_depot(int latestS, bool isServed)
    {
        var day = PlannedDay.Solve([At(1, [1])], Road(100, 110), Boxes with { Robots = 2 });

        var later = day.Replan([At(1, [1]), At(2, pickup: [1], latest: latestS)], nowS: 90);

        Assert.Equal(isServed, later.Plan.Unserved.Count == 0);
        Assert.All(later.Plan.Unserved, order => Assert.StartsWith("No robot can serve it", order.Reason));
    }

    [Fact]
    public void The_fleet_is_not_called_full_while_a_robot_stands_idle()
    {
        var day = PlannedDay.Solve([At(1, [1])], Road(100, 110), Boxes with { Robots = 2, Split = false });
        var pickup = At(2, pickup: [2], latest: 120);

        var later = day.Replan([At(1, [1]), pickup, pickup with { Id = "other" }], nowS: 90);

        Assert.StartsWith("It needs a robot that is busy", Assert.Single(later.Plan.Unserved).Reason);
    }

    [Fact]
    public void Parcels_on_board_are_delivered_although_the_way_from_the_depot_has_closed()
    {
        Order[] orders = [At(1, [1], latest: 10), At(2, [1], earliest: 100)];
        var day = PlannedDay.Solve(orders, Road(10, 20), Boxes);
        var closed = Seconds([0, NoRoute, NoRoute], [10, 0, 10], [20, 10, 0]);

        Assert.Empty(day.Replan(orders, nowS: 30, closed).Plan.Unserved);
    }
}
