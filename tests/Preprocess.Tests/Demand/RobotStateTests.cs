using Preprocess.Common;
using Preprocess.Model;
using static Preprocess.Tests.Days;
using static Preprocess.Tests.Demand.EventTests;
using static Preprocess.Tests.Demand.Happened;

namespace Preprocess.Tests.Demand;

/// <summary>Checks what a replan tells the solver about each robot and each job.</summary>
public class RobotStateTests
{
    private static readonly Battery Battery = new(
        DriveTime: Duration.FromSeconds(100),
        IdleTime: Duration.FromSeconds(1000),
        ChargeTime: Duration.FromSeconds(200)
    );

    [Theory]
    [InlineData(20, "0 s1@10-15* wait:s4@30* s3@1000-1005 back@1035")]
    [InlineData(500, "0 s1@10-15* wait:s4@30* s3@1000-1005 back@1035")]
    [InlineData(997, "0 s1@10-15* wait:s4@30* s3@1000-1005* back@1035")]
    public void The_way_to_a_parking_stop_is_kept(int nowS, string expected)
    {
        var rules = Rules with { Robots = 1, HardWindows = true, MaxWait = Duration.FromSeconds(60), Parking = ["s4"] };
        var day = PlannedDay.Solve([At(1, [1], latest: 10), At(3, [1], earliest: 1000)], Street, rules);

        Assert.Equal(expected, Text(day.After(nowS)));
    }

    [Fact]
    public void The_wait_so_far_counts_towards_the_limit()
    {
        var rules = Rules with { Robots = 1, HardWindows = true, MaxWait = Duration.FromSeconds(60) };
        var day = PlannedDay.Solve([At(1, [1], latest: 10), At(2, [1], earliest: 70)], Street, rules);

        Assert.Equal(25, StateOf(day.After(40)).CurrentTrip.WaitedTime.Seconds);
    }

    [Fact]
    public void The_charge_follows_driving_standing_loading_and_charging()
    {
        Order[] orders = [At(1, [3], latest: 10), At(2, [3], earliest: 80)];
        var day = PlannedDay.Solve(orders, Street, Rules with { Robots = 1, Battery = Battery, HardWindows = true });
        Assert.Equal("60 s2@80-85 back@105", Text(day, trip: 1));

        Assert.Equal(1 - 0.2 - 0.005, StateOf(day.After(30)).Charge, precision: 9);
        Assert.Equal(0.795 + 0.075 - 0.02 - 0.2 - 0.005, StateOf(day.After(70)).Charge, precision: 9);
        Assert.Equal(0, StateOf(day.After(70, Delayed(65, 5000))).Charge);
    }

    [Fact]
    public void Turning_back_counts_towards_range_and_charge_in_later_replans_but_not_towards_the_cost()
    {
        Order[] left = [Three[0], Three[2]];
        var turned = PlannedDay.Solve(Three, Street, Rules with { Battery = Battery }).Replan(left, nowS: 19);

        var later = turned.Replan(left, nowS: 30);

        double MetresOf(int from, int to) => Street.DriveBetween(from, to).Value.Metres.Value;
        Assert.Equal(23, turned.Plan.Trips[0].ResumeTime.Value.Seconds);
        Assert.Equal("0 s1@10-15* turn-back:s1@23* s3@43-48* back@78", Text(later));
        Assert.Equal(
            MetresOf(0, 1) + (0.8 * MetresOf(1, 2)) + MetresOf(1, 3),
            StateOf(later).CurrentTrip.DrivenM,
            precision: 9
        );
        Assert.Equal(1 - 0.38 - 0.01, StateOf(later).Charge, precision: 9);
        Assert.Equal(60, later.Plan.TravelTime.Seconds);
    }

    [Fact]
    public void A_robot_finishes_its_drive_to_an_order_that_has_changed_but_not_moved()
    {
        var later = Morning.Replan([Three[0], Three[1] with { Pickup = [1] }, Three[2]], nowS: 19);

        Assert.StartsWith("0 s1@10-15* wait:s2@25* s2@25-30", Text(later));
        Assert.Empty(later.Warnings);
    }

    [Fact]
    public void A_robot_that_is_cut_off_delivers_what_it_can_reach()
    {
        var cut = Seconds(
            [0, NoRoute, NoRoute, 30, 25],
            [NoRoute, 0, 10, NoRoute, NoRoute],
            [NoRoute, 10, 0, NoRoute, NoRoute],
            [30, NoRoute, NoRoute, 0, 5],
            [25, NoRoute, NoRoute, 5, 0]
        );

        var later = Morning.Replan(Three, nowS: 12, times: cut);

        Assert.Equal("0 s1@10-15* s2@25-30", Text(later));
        Assert.Equal("s3", Assert.Single(later.Plan.Unserved).OrderId);
        Assert.Equal("0 s1@10-15* s2@25-30* s3@110-115 back@145", Text(later.Replan(Three, nowS: 100, times: Street)));
    }

    [Fact]
    public void Promises_are_the_times_before_the_events_of_the_orders_that_were_not_moved_or_missed()
    {
        var day = PlannedDay.Solve(Three, Street, Rules with { PromiseTolerance = Duration.FromSeconds(10) });
        Order[] moved = [Three[0], Three[1] with { Stop = "s4" }, Three[2]];

        static double?[] Promised(PlannedDay replan) =>
            [.. replan.Problem.Jobs.Select(job => job.Promise?.First.Seconds)];

        Assert.Equal([10, null, 40], Promised(day.Replan(moved, nowS: null)));
        Assert.Equal([null, 25, 40], Promised(day.After(20, Missed(15, "s1"), Delayed(15, 500))));
        Assert.Equal([null, null, null], Promised(Morning.Replan(Three, nowS: null)));
    }

    private static RobotState StateOf(PlannedDay day) => day.Problem.Replan.Robots[0];
}
