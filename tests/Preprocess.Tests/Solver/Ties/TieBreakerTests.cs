using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Tests.Demand;
using static Preprocess.Tests.Days;

namespace Preprocess.Tests.Solver.Ties;

public class TieBreakerTests
{
    private static readonly SolveRules OneRobot = Plain with
    {
        Cells = new([new("box", 5)], 1),
        Robots = 1,
        Split = false,
        ServiceTime = Duration.FromSeconds(20),
        ReloadTime = Duration.FromSeconds(50),
    };

    public static TheoryData<int, int> SeedsAndIterations =>
        new()
        {
            { 1, 0 },
            { 2, 30 },
            { 3, 300 },
            { 4, 300 },
        };

    [Theory]
    [MemberData(nameof(SeedsAndIterations))]
    public void Trips_leave_in_the_order_of_their_priorities(int seed, int iterations)
    {
        Order[] orders = [At(1, [5]), At(2, [2]), At(3, [3]), Urgent(At(4, [5])), At(5, [5]) with { Priority = 1 }];

        var plan = Solve(orders, Road(20, 45, 50, -170, -90), OneRobot, new() { Seed = seed, Iterations = iterations });

        Assert.Equal(["s4", "s5"], plan.Visits.Take(2).Select(visit => visit.OrderId));
        Assert.Equal(660, plan.Cost, 6);
    }

    [Theory]
    [MemberData(nameof(SeedsAndIterations))]
    public void A_loop_is_driven_in_the_direction_that_reaches_the_urgent_order_first(int seed, int iterations)
    {
        var times = Seconds([0, 10, 20, 12], [10, 0, 11, 21], [20, 11, 0, 10], [12, 21, 10, 0]);
        Order[] orders = [At(1, [1]), At(2, [1]), Urgent(At(3, [1]))];

        var plan = Solve(
            orders,
            times,
            OneRobot with
            {
                Robots = null,
            },
            new() { Seed = seed, Iterations = iterations }
        );

        Assert.Equal(["s3", "s2", "s1"], Served(Assert.Single(plan.Trips)));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(20)]
    public void The_orders_of_one_room_are_served_by_priority(int serviceS)
    {
        Order[] orders = [.. Enumerable.Range(0, 4).Select(i => At(1, [1]) with { Id = $"p{i}", Priority = i })];

        var plan = Solve(orders, Road(30), OneRobot with { ServiceTime = Duration.FromSeconds(serviceS) });

        Assert.Equal(["p3", "p2", "p1", "p0"], Served(Assert.Single(plan.Trips)));
    }

    [Theory]
    [MemberData(nameof(SeedsAndIterations))]
    public void Urgent_orders_share_the_first_trip_to_a_room(int seed, int iterations)
    {
        Order[] orders = [.. Enumerable.Range(0, 15).Select(i => At(1, [1]) with { Id = $"o{i}", Priority = i % 3 })];

        var plan = Solve(orders, Road(30), OneRobot, new() { Seed = seed, Iterations = iterations });

        var priorities = plan.Visits.Select(visit => orders.Single(order => order.Id == visit.OrderId).Priority);
        Assert.Equal(orders.Select(order => order.Priority).OrderDescending(), priorities);
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(1, 1)]
    public void An_idle_robot_takes_an_urgent_trip_unless_it_costs_something(int robotCost, int robots)
    {
        var rules = OneRobot with { Robots = 2, Costs = new(robotCost, Travel: 1) };

        Assert.Equal(robots, Solve([Urgent(At(1, [5])), Urgent(At(2, [5])), At(3, [5])], Road(9, 8, 7), rules).Robots);
    }

    [Fact]
    public void An_urgent_order_waits_if_going_first_would_cost_more()
    {
        var plan = Solve([At(1, [5], latest: 10), Urgent(At(2, [5]))], Road(10, 20), OneRobot);

        Assert.Equal(["s1", "s2"], plan.Visits.Select(visit => visit.OrderId));
    }

    [Theory]
    [MemberData(nameof(SeedsAndIterations))]
    public void No_trip_of_a_long_day_returns_to_a_room(int seed, int iterations)
    {
        var random = new Random(seed);
        var times = Road([.. Enumerable.Range(1, 12).Select(stop => stop % 3 == 0 ? -9 * stop : 11 * stop)]);
        Order[] orders =
        [
            .. Enumerable
                .Range(0, 150)
                .Select(i => At(random.Next(1, 13), [random.Next(1, 5)]) with { Id = $"o{i}", Priority = i % 2 }),
        ];
        var rules = Plain with { Cells = new([new("box", 40)], 1), ServiceTime = Duration.FromSeconds(45) };

        var plan = Solve(orders, times, rules, new() { Seed = seed, Iterations = iterations });

        Assert.All(plan.Trips, trip => Assert.Equal(0, CountReturns(trip)));
        Assert.All(plan.Trips, trip => Assert.Distinct(Served(trip)));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(1000, 1)]
    public void A_return_may_save_a_second_but_not_a_rounding_error(int savedMs, int returns)
    {
        var times = Road(10, 20);
        times.Milliseconds[2] += savedMs;
        times.Milliseconds[6] += savedMs;

        var plan = Solve([At(1, [1]), At(1, [1]) with { Id = "again" }, At(2, [1])], times, OneRobot);

        Assert.Equal(returns, CountReturns(Assert.Single(plan.Trips)));
    }

    [Fact]
    public void A_replan_places_a_new_order_by_its_priority_and_keeps_the_earlier_visits_in_order()
    {
        Order[] orders = [At(1, [5]), At(2, [5]), At(3, [5])];
        var day = PlannedDay.Solve(orders, Road(10, 20, 30, 40), OneRobot);
        string[] earlier = [.. day.Plan.Visits.Select(visit => visit.OrderId)];
        var raised = orders.Select(order => order.Id == earlier[^1] ? order with { Priority = 1 } : order);

        var later = day.Replan([.. raised, Urgent(At(4, [5]))], nowS: null);

        Assert.Equal(["s4", .. earlier], later.Plan.Visits.Select(visit => visit.OrderId));
    }

    private static Order Urgent(Order order) => order with { Priority = 2 };

    private static int CountReturns(Trip trip)
    {
        int calls = trip.Visits.Where((visit, i) => i == 0 || trip.Visits[i - 1].Stop != visit.Stop).Count();
        return calls - trip.Visits.DistinctBy(visit => visit.Stop).Count();
    }
}
