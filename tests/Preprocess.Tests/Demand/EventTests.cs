using Preprocess.Common;
using Preprocess.Model;
using static Preprocess.Tests.Days;
using static Preprocess.Tests.Demand.Happened;

namespace Preprocess.Tests.Demand;

public class EventTests
{
    internal static readonly DayMatrix Street = GeneratedDay.WithLengths(Road(10, 20, 30, 25));

    internal static readonly SolveRules Rules = Plain with
    {
        Cells = new([new("box", 3)], 1),
        Robots = 2,
        ServiceTime = Duration.FromSeconds(5),
        ReloadTime = Duration.FromSeconds(20),
        StatedRetryDelay = Duration.FromSeconds(100),
        Costs = new Costs(Robot: 1, Travel: 1),
    };

    internal static readonly Order[] Three =
    [
        At(1, [1]) with
        {
            Priority = 3,
        },
        At(2, [1]) with
        {
            Priority = 2,
        },
        At(3, [1]) with
        {
            Priority = 1,
        },
    ];

    /// <summary>One trip, with visits at 10, 25 and 40 s, which is back at 75 s.</summary>
    internal static PlannedDay Morning { get; } = PlannedDay.Solve(Three, Street, Rules);

    [Theory]
    [InlineData(20, 10, 42, "0 s1@10-15* s2@35-40* wait:s3@50* s3@50-55 back@85")]
    [InlineData(20, 100, 30, "0 s1@10-15* wait:s2@125* s2@125-130 s3@140-145 back@175")]
    [InlineData(12, 100, 30, "0 s1@10-115* s2@125-130 s3@140-145 back@175")]
    [InlineData(15, 100, 30, "0 s1@10-15* s2@125-130 s3@140-145 back@175")]
    [InlineData(0, 100, 30, "100 s1@110-115 s2@125-130 s3@140-145 back@175")]
    [InlineData(50, 100, 60, "0 s1@10-15* s2@25-30* s3@40-45* wait:depot@175* back@175")]
    public void A_delayed_robot_carries_on_late(int timeS, int delayS, int nowS, string expected)
    {
        var later = PlannedDay.Solve(Three, Street, Rules with { Robots = 1 }).After(nowS, Delayed(timeS, delayS));

        Assert.Equal(expected, Text(later));
        Assert.Equal(expected, Text(later.After(nowS + 1)));
    }

    [Fact]
    public void Delays_that_overlap_do_not_add_up_and_none_is_applied_twice()
    {
        var later = Morning.After(30, Delayed(20, 100)).After(60, Delayed(20, 100), Delayed(50, 80));

        Assert.Equal("0 s1@10-15* wait:s2@135* s2@135-140 s3@150-155 back@185", Text(later));
        Assert.Equal(2, later.Plan.Events.Count);
    }

    [Fact]
    public void A_delay_does_not_fix_a_visit_after_its_hard_window()
    {
        Order[] orders = [Three[0], Three[1] with { Latest = TimeOfDay.FromSeconds(30) }, Three[2]];

        var later = PlannedDay.Solve(orders, Street, Rules with { HardWindows = true }).After(32, Delayed(20, 10));

        Assert.Equal("0 s1@10-15* wait:s2@35* s3@45-50 back@80", Text(later));
        Assert.Equal("s2", Assert.Single(later.Plan.Unserved).OrderId);
    }

    [Theory]
    [InlineData(20, null, "between s1 and s2")]
    [InlineData(27, null, "at s2")]
    [InlineData(20, "s4", "at s4")]
    public void A_broken_robot_keeps_its_parcels_and_its_pickups_go_to_another(int timeS, string stop, string place)
    {
        Order[] orders = [.. Three, At(4, pickup: [1], earliest: 50)];

        var later = PlannedDay.Solve(orders, Street, Rules).After(100, Broken(timeS, stop: stop)).After(110);

        string cell = later.Plan.Trips[0].Undelivered[0].Cell;
        Assert.Null(later.Plan.Trips[0].Return);
        Assert.Equal(["s2", "s3"], later.Plan.Unserved.Select(order => order.OrderId));
        Assert.Equal(
            $"Robot 1 broke down at 00:00:{timeS} and is {place}. Its parcels are on board, in {cell}.",
            later.Plan.Unserved[0].Reason
        );
        Assert.Equal(["s4"], Served(later.Plan.Trips[1]));
    }

    [Fact]
    public void A_broken_robot_carries_on_once_it_is_reported_at_a_stop()
    {
        var later = Morning.After(30, Broken(20)).After(200, Seen(190, "s2"));

        Assert.Equal("0 s1@10-15* reported:s2@20* reported:s2@190* s2@200-205 s3@215-220 back@250", Text(later));
        Assert.Empty(Breakdown.In(later.Plan, "depot"));
    }

    [Fact]
    public void The_parcels_of_a_robot_that_is_broken_at_the_depot_go_to_another()
    {
        var later = Morning.After(30, Broken(20)).After(200, Broken(190, stop: "depot"));

        Assert.Equal(190, later.Plan.Trips[0].Return.Value.Arrival.Seconds);
        Assert.Equal("220 s2@240-245 s3@255-260 back@290", Text(later, trip: 1));
        Assert.Equal(2, later.Plan.Trips[1].Robot);
        Assert.Empty(Assert.Single(Breakdown.In(later.Plan, "depot")).Parcels);
    }

    [Fact]
    public void A_parcel_may_be_taken_from_a_broken_robot_and_delivered_by_hand()
    {
        var later = Morning.After(30, Broken(20)).After(200, Done(190, "s2"));

        Assert.Equal("s3", Assert.Single(later.Plan.Unserved).OrderId);
        Assert.Equal("s3", Assert.Single(Breakdown.In(later.Plan, "depot")[0].Parcels).Cargo.OrderId);
        Assert.Equal(["s1", "s3"], Served(later.Replan(Three, nowS: 300, events: [Seen(300, "s2")]).Plan.Trips[0]));
    }

    [Fact]
    public void A_broken_robot_without_a_trip_keeps_its_place_in_the_fleet()
    {
        var later = Morning.After(5, Broken(1, robot: 2)).Replan([.. Three, At(4, [1], latest: 60)], nowS: 6);

        Assert.Equal([1, 1], later.Plan.Trips.Select(trip => trip.Robot));
    }

    [Fact]
    public void A_robot_stands_where_it_is_reported_until_the_replan()
    {
        var later = Morning.After(100, Seen(22, "s1"));

        Assert.Equal("0 s1@10-15* reported:s1@22* s2@110-115 s3@125-130 back@160", Text(later));
        Assert.Contains("not to have visited orders s2, s3", Assert.Single(later.Warnings));
    }

    [Fact]
    public void A_place_that_is_behind_the_plan_gives_a_warning() =>
        Assert.Contains("still assumed to have visited order s2", Morning.After(33, Seen(33, "s1")).Warnings[0]);

    [Fact]
    public void A_visit_that_is_done_late_delays_the_rest() =>
        Assert.Equal("0 s1@10-15* s2@95-100* s3@110-115 back@145", Text(Morning.After(100, Done(100, "s2"))));

    [Fact]
    public void A_visit_that_a_report_contradicts_is_not_assumed_unless_it_is_reported_too()
    {
        var later = Morning.After(28, Done(28, "s3"));
        var swapped = Morning.After(50, Done(43, "s2"), Done(28, "s3"));

        Assert.Equal("0 s1@10-15* s3@23-28* s2@38-43 back@63", Text(later));
        Assert.Contains("order s2, which it is therefore not assumed to have served", Assert.Single(later.Warnings));
        Assert.Equal("0 s1@10-15* s3@23-28* s2@38-43* back@65", Text(swapped));
        Assert.Empty(swapped.Warnings);
    }

    [Fact]
    public void An_order_that_is_done_by_hand_stays_out_of_the_day()
    {
        Order[] orders = [.. Three, At(4, [1]) with { ReleaseTime = TimeOfDay.FromSeconds(500) }];

        var later = PlannedDay
            .Solve([.. Three[..1], orders[3] with { Deliver = [3] }], Street, Rules)
            .After(900, Done(400, "s4"));

        Assert.Contains("It is dropped from the day", Assert.Single(later.Warnings));
        Assert.DoesNotContain(later.Replan(orders, nowS: 950).Plan.Visits, visit => visit.OrderId == "s4");
        Assert.DoesNotContain(later.Plan.Trips.SelectMany(trip => trip.Loaded), cargo => cargo.OrderId == "s4");
    }

    [Fact]
    public void A_missed_delivery_is_tried_again_after_the_delay()
    {
        var later = Morning.After(15, Missed(15, "s1")).After(16);

        Assert.Equal("0 missed:s1@10-15* s2@25-30* s3@40-45 s1@115-120 back@130", Text(later));
    }

    [Fact]
    public void A_missed_delivery_rides_back_if_its_window_has_closed()
    {
        Order[] orders = [Three[0] with { Latest = TimeOfDay.FromSeconds(60) }, .. Three[1..]];

        var later = PlannedDay.Solve(orders, Street, Rules).After(15, Missed(15, "s1"));

        Assert.Equal("s1", Assert.Single(later.Plan.Trips[0].Undelivered).OrderId);
        Assert.Equal(
            "Its visit was missed at 00:00:15. It cannot be tried again before 00:01:55, and no visit may start after "
                + "00:01. Its parcels ride back to the depot on robot 1.",
            Assert.Single(later.Plan.Unserved).Reason
        );
        Assert.Single(later.After(500).Plan.Unserved);
    }

    [Fact]
    public void A_pickup_is_not_assumed_in_the_cell_of_a_missed_delivery()
    {
        var rules = Rules with { Cells = new([new("box", 1)], 1) };
        var day = PlannedDay.Solve([At(1, [1]), At(2, pickup: [1])], Street, rules);

        var later = day.After(100, Missed(15, "s1"));

        Assert.Equal("0 missed:s1@10-15* wait:s2@25* back@50", Text(later));
        Assert.Contains("not assumed to be collected", Assert.Single(later.Warnings));
        Assert.Empty(later.Plan.Unserved);
        Assert.Contains("had no room", Refused(day, 100, Missed(15, "s1"), Done(30, "s2")));
    }

    [Fact]
    public void A_late_report_corrects_what_was_assumed_unless_another_event_has_built_on_it()
    {
        Assert.Equal(
            ["s2", "s3"],
            Morning.After(200).After(210, Broken(20)).Plan.Unserved.Select(order => order.OrderId)
        );
        Assert.Contains(
            "comes before robot 1's event at 00:00:45",
            Refused(Morning.After(50, Done(45, "s3")), 60, Broken(20))
        );
    }

    [Fact]
    public void A_robot_does_not_leave_with_parcels_that_a_broken_one_was_to_bring_back()
    {
        var day = PlannedDay.Solve(Three, Street, Rules with { Robots = null }).After(50, Missed(45, "s3"));
        Assert.Equal(["s3"], Served(day.Plan.Trips[1]));

        var later = day.After(500, Broken(60));

        Assert.Empty(later.Plan.Trips[1].Loaded);
        Assert.Contains("is between s3 and depot", Assert.Single(later.Plan.Unserved).Reason);
    }

    [Fact]
    public void Every_row_that_cannot_be_applied_is_listed()
    {
        string message = Refused(Morning, 50, Broken(10, robot: 3), Done(20, "s9"), Done(30, "s2", robot: 2));

        Assert.Contains("row 2: There is no robot 3: the fleet has 2 robots", message);
        Assert.Contains("row 3: \"s9\" is no order of this day", message);
        Assert.Contains("row 4: Robot 2 has no visit to order s2", message);
    }

    internal static string Text(PlannedDay day, int trip = 0) => PlanText.Of(day.Plan.Trips[trip]);

    internal static string Refused(PlannedDay day, double nowS, params DayEvent[] events) =>
        Assert.Throws<InputException>(() => day.After(nowS, events)).Message;
}
