using Preprocess.Common;
using Preprocess.Export.Sheets;
using Preprocess.Model;
using Preprocess.Pipeline.Planning;
using static Preprocess.Tests.Days;
using static Preprocess.Tests.Demand.EventTests;
using static Preprocess.Tests.Demand.Happened;

namespace Preprocess.Tests.Demand;

/// <summary>Checks reports and assumptions about visits that cannot have gone as they say.</summary>
public class VisitReportTests
{
    private static readonly DayMatrix LongStreet = Road(600, 1200, 1800);
    private static readonly SolveRules OneRobot = Rules with { Robots = 1 };

    /// <summary>One robot visits s1 at 600 s, and again on a second trip at 1825 s.</summary>
    private static readonly PlannedDay TwoTrips = PlannedDay.Solve([At(1, [6])], LongStreet, OneRobot);

    [Theory]
    [InlineData(EventKind.Done)]
    [InlineData(EventKind.Missed)]
    internal void A_report_that_is_much_too_soon_gives_a_warning(EventKind kind)
    {
        var day = PlannedDay.Solve([At(3, [1])], LongStreet, OneRobot);

        var later = day.After(200, Done(120, "s3") with { Kind = kind });

        Assert.Contains("was at depot at 00:00 and could not be there before 00:30", Assert.Single(later.Warnings));
        Assert.Empty(day.After(1600, Done(1500, "s3") with { Kind = kind }).Warnings);
    }

    [Theory]
    [InlineData(1260, null)]
    [InlineData(1260, 1)]
    [InlineData(1210, 1)]
    public void A_second_row_does_not_use_up_a_trip_that_cannot_have_arrived(int timeS, int? robot)
    {
        DayEvent[] rows = [Done(605, "s1", robot), Done(timeS, "s1", robot)];

        var later = TwoTrips.After(1300, rows);

        Assert.Equal([600, 1825], later.Plan.Visits.Select(visit => visit.Start.Seconds));
        Assert.Contains("taken to repeat the report at 00:10:05", Assert.Single(later.Warnings));
        Assert.Equal(later.Plan.Events, later.After(1400, rows).Plan.Events);
    }

    [Fact]
    public void A_second_row_reports_a_further_visit_that_could_have_been_made()
    {
        var later = TwoTrips.After(1900, Done(605, "s1"), Done(1860, "s1"));

        Assert.Equal([605, 1860], later.Plan.Visits.Select(visit => visit.End.Seconds));
        Assert.Empty(later.Warnings);
    }

    [Fact]
    public void A_second_row_does_not_use_up_the_visit_of_a_robot_that_is_still_far_away()
    {
        var day = PlannedDay.Solve(
            [At(3, [6], latest: 1800)],
            LongStreet,
            Rules with
            {
                HardWindows = false,
                Robots = null,
            }
        );
        DayEvent[] rows = [Delayed(100, 900, robot: 2), Done(1805, "s3", robot: 1)];

        var later = day.After(1900, [.. rows, Done(1865, "s3")]);

        Assert.Equal([1800, 2700], later.Plan.Visits.Select(visit => visit.Start.Seconds));
        Assert.Contains("robot 2 cannot be there for its next visit before 00:45", Assert.Single(later.Warnings));
        Assert.Contains("robot 2 cannot have made another", Refused(day, 1900, [.. rows, Done(1865, "s3", robot: 2)]));
    }

    [Fact]
    public void A_delivery_just_after_a_miss_is_about_the_parcels_on_board()
    {
        var day = PlannedDay.Solve([At(3, [6], latest: 1800)], LongStreet, Rules with { Robots = null });

        var later = day.After(1900, Delayed(100, 900, robot: 2), Missed(1805, "s3", robot: 1), Done(1865, "s3"));

        Assert.Equal(1, later.Plan.Events[^1].Robot);
    }

    [Theory]
    [InlineData("hours", "Its stop closes at 00:01")]
    [InlineData("window", "Its window closes at 00:00:30")]
    [InlineData("lateness", "max_late_s allow no visit after 00:00:40")]
    public void A_visit_that_is_assumed_after_a_hard_limit_gives_a_warning(string limit, string reason)
    {
        var order =
            limit == "hours"
                ? At(2, [1]) with
                {
                    Hours = new(TimeOfDay.Midnight, TimeOfDay.FromSeconds(60)),
                }
                : At(2, [1], latest: 30);
        var rules = OneRobot with { HardWindows = limit == "window", MaxLateness = Duration.FromSeconds(10) };
        var day = PlannedDay.Solve([order], Street, rules);

        string warning = Assert.Single(day.After(300, Delayed(5, 100)).Warnings);

        Assert.Contains(reason, warning);
        Assert.Contains("add a missed event for order s2 at 00:02:05", warning);
        Assert.Empty(day.After(300, Delayed(5, 5)).Warnings);
        Assert.Single(day.After(300, Delayed(5, 100), Missed(125, "s2")).Plan.Unserved);
    }

    [Theory]
    [InlineData(15)]
    [InlineData(100)]
    public void A_report_of_a_visit_from_before_a_breakdown_only_confirms_it(int timeS)
    {
        var later = Morning.After(30, Broken(20)).After(200, Done(timeS, "s1"));

        Assert.Contains("the visit that robot 1 made at 00:00:10, before it broke down", Assert.Single(later.Warnings));
        Assert.DoesNotContain(later.Plan.Events, happened => happened.IsDoneByHand);
        Assert.Equal(3, later.After(300, Done(timeS, "s1"), Seen(290, "s2")).Plan.Events.Count);
    }

    [Fact]
    public void A_report_of_a_visit_from_before_a_breakdown_does_not_drop_the_rest_of_the_order()
    {
        var later = TwoTrips.After(900, Broken(700), Done(800, "s1"));

        Assert.Equal("s1", Assert.Single(later.Plan.Unserved).OrderId);
    }

    [Fact]
    public void A_parcel_is_not_delivered_by_hand_before_its_robot_breaks_down() =>
        Assert.Contains("comes before robot 1's event", Refused(Morning.After(30, Broken(20)), 40, Done(19, "s2")));

    [Fact]
    public void A_parcel_that_was_delivered_by_hand_is_neither_cancelled_nor_on_board()
    {
        var broken = Morning.After(100, Broken(20), Done(90, "s2"));
        var repaired = broken.After(200, Seen(190, "s2"));
        var changes = PlanChanges.Between(Morning.Plan, Three, broken.Plan, broken.Orders);
        var arrivals = ArrivalList.Of(repaired.Plan, repaired.Orders).Rows;

        Assert.Equal(OrderChange.DoneByHand, changes.Changed.Single(order => order.OrderId == "s2").Change);
        Assert.Empty(DayWarnings.AboutUndelivered(broken.Plan));
        Assert.Empty(DayWarnings.AboutUndelivered(repaired.Plan));
        Assert.Equal("made", arrivals.Single(row => Equals(row[0], "s2"))[2]);
    }

    [Fact]
    public void Promises_follow_a_trip_whose_number_an_extra_trip_has_raised()
    {
        var rules = OneRobot with { PromiseTolerance = Duration.FromSeconds(10) };
        var day = PlannedDay.Solve([At(1, [6]) with { ReleaseTime = TimeOfDay.FromSeconds(5000) }], LongStreet, rules);
        var (first, second) = (day.Plan.Trips[0].Visits[0], day.Plan.Trips[1].Visits[0]);

        var later = day.After(
            first.End.Seconds,
            Seen(1000, "s2"),
            Seen(2500, "depot"),
            Done(first.End.Seconds, "s1", robot: 1)
        );

        Assert.Equal([0, 1, 1], later.Plan.Trips.Select(trip => trip.Visits.Count));
        Assert.Equal(new Promise(second.Start, second.Start), Assert.Single(later.Problem.Jobs).Promise);
        Assert.Empty(later.Plan.BrokenPromises);
    }
}
