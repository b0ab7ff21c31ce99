using Preprocess.Common;
using Preprocess.Demand;
using Preprocess.Model;
using Preprocess.Solver;

namespace Preprocess.Tests.Solver.Schedules;

/// <summary>The stops lie along a road, at 0 (the depot), 10, 12 and 14 minutes. A visit takes one minute.</summary>
public class SchedulerTests
{
    private static readonly SolveRules Rules = new()
    {
        Cells = new CellLayout([new CellSize("box", 2)], Nesting: 1),
        Robots = 1,
        HardWindows = true,
        ServiceTime = Minutes(1),
        Costs = new Costs(Travel: 1),
    };

    [Theory]
    [InlineData(60, null, "A 01:00, B 01:30, D 01:43")]
    [InlineData(5, "P", "A 01:00, wait P 01:05, B 01:30, D 01:43")]
    [InlineData(5, "B", "A 01:00, wait B 01:03, B 01:30, D 01:43")]
    [InlineData(5, "A", "A 01:00, B 01:30, D 01:43")]
    public void A_long_wait_is_spent_at_the_nearest_parking(int maxWait, string parking, string expected)
    {
        var rules = Rules with { MaxWait = Minutes(maxWait), Parking = parking is null ? null : [parking] };

        Assert.Equal(expected, Describe(Solve(rules, Visit("A", 60, 60), Visit("B", 90, 90))));
    }

    [Fact]
    public void The_time_that_a_short_cut_through_the_parking_saves_is_spent_standing()
    {
        var times = Days.Seconds([0, 10, 999, 999], [999, 0, 100, 10], [10, 999, 0, 999], [999, 999, 10, 0]);
        var rules = Days.Plain with
        {
            Cells = new([new("box", 2)], 1),
            HardWindows = true,
            MaxWait = Duration.Zero,
            Parking = ["s3"],
            Battery = new Battery(Duration.FromSeconds(9000), Duration.FromSeconds(150), Duration.FromSeconds(100)),
        };
        Order[] orders = [Days.At(1, [1], latest: 10), Days.At(2, [1], earliest: 200, latest: 200)];

        // Standing from 20 s to 190 s would empty the battery.
        Assert.Equal("s2", Assert.Single(Days.Solve(orders, times, rules).Unserved).OrderId);
    }

    [Fact]
    public void A_short_penalty_is_paid_rather_than_a_long_drive_to_park()
    {
        var rules = Rules with { MaxWait = Minutes(20), HardWindows = false, MaxLateness = Duration.Zero };

        var plan = Solve(rules, Visit("A", 60, 60), Visit("B", 90, 90));

        Assert.Equal("A 01:00, B 01:23, D 01:36", Describe(plan));
        Assert.Equal(7 * 60, plan.Penalty, 0.001);
    }

    [Fact]
    public void An_order_is_unserved_if_there_is_neither_time_to_park_nor_leave_to_wait() =>
        Assert.Single(Solve(Rules with { MaxWait = Minutes(5) }, Visit("A", 60, 60), Visit("B", 75, 75)).Unserved);

    [Fact]
    public void A_robot_leaves_as_late_as_it_can_instead_of_waiting_on_its_way()
    {
        var rules = Rules with { MaxWait = Minutes(5), Parking = ["P"] };

        Assert.Equal(
            "A 01:20, wait P 01:25, B 03:00, D 03:13",
            Describe(Solve(rules, Visit("A", 20, 80), Visit("B", 180, 200)))
        );
    }

    /// <summary>
    /// A trip uses 20/30 + 1/60 of the battery, so the second lacks 22/60, which takes 22 minutes to charge.
    /// </summary>
    [Fact]
    public void A_robot_charges_for_just_as_long_as_its_next_trip_needs()
    {
        var rules = Rules with { Battery = new Battery(Minutes(30), Minutes(60), Minutes(60)) };

        var plan = Solve(rules, Visit("A", 0, 600) with { Deliver = [4] });

        Assert.Equal("A 00:10, D 00:21, A 00:53, D 01:04", Describe(plan));
    }

    [Fact]
    public void An_order_beyond_the_battery_is_unserved() =>
        Assert.Single(
            Solve(
                Rules with
                {
                    Battery = new Battery(Minutes(20), Minutes(600), Minutes(1)),
                },
                Visit("A", 0, 600)
            ).Unserved
        );

    private static Duration Minutes(int minutes) => Duration.FromSeconds(60 * minutes);

    private static Order Visit(string stop, int from, int to) =>
        new(
            stop,
            stop,
            [1],
            [0],
            TimeOfDay.Midnight + Minutes(from),
            TimeOfDay.Midnight + Minutes(to),
            ServiceTime: null
        );

    private static RoutePlan Solve(SolveRules rules, params Order[] orders)
    {
        (string Key, int Minute)[] road = [("D", 0), ("A", 10), ("B", 12), ("P", 14)];
        var times = new DayMatrix(
            [.. road.Select(stop => new Stop(stop.Key, StopKind.Room))],
            [.. from one in road from other in road select 60_000 * Math.Abs(one.Minute - other.Minute)]
        );
        return Planner.Solve(ProblemBuilder.Build(orders, times, rules), new SolveOptions { Iterations = 100 });
    }

    private static string Describe(RoutePlan plan)
    {
        var drives = plan.Trips.SelectMany(trip => PlannedDrive.Of(trip, "D"));
        return string.Join(
            ", ",
            drives.Select(drive => $"{(drive.Halt is null ? "" : "wait ")}{drive.To} {drive.Arrival}")
        );
    }
}
