using Preprocess.Model;
using Preprocess.Tests.Demand;
using static Preprocess.Tests.Demand.EventTests;
using static Preprocess.Tests.Demand.Happened;
using static Preprocess.Tests.Verify.CheckedDay;

namespace Preprocess.Tests.Verify;

public class EventCheckTests
{
    [Fact]
    public void A_broken_robot_does_nothing_more()
    {
        WithEvents(Checked(Morning.After(20)), Broken(16)).Breaks("goes on after the robot broke down");
        WithEvents(Checked(Morning.After(200)), Broken(60)).Breaks("goes on after the robot broke down");
        WithEvents(Checked(Morning.After(30, Broken(20)))).Breaks("has no return");
    }

    [Fact]
    public void The_parcels_of_a_broken_robot_are_not_loaded_again()
    {
        var day = Checked(Morning.After(30, Broken(20)));
        var again = new Trip(2, 1, [VisitTo("s2", 20, 120, Delivery("box", "box-1"))])
        {
            Departure = AtSecond(100),
            Return = ReturnAfter(20, 145),
        };

        day.WithTrips(day.Plan.Trips[0], again)
            .WithUnserved("s3")
            .Breaks("its parcels are on a robot that is not back");
    }

    [Fact]
    public void A_hold_is_respected()
    {
        WithEvents(Checked(Morning.After(30, Delayed(15, 100))), Delayed(15, 101)).Breaks("while the robot is held");
        WithEvents(Checked(Morning.After(200)), Delayed(20, 10)).Breaks("while the robot is held");
    }

    [Fact]
    public void Reports_are_recorded()
    {
        WithEvents(Checked(Morning.After(50)), Done(33, "s2", robot: 1)).Breaks("robot 1 has no such visit");
        WithEvents(Checked(Morning.After(50)), Missed(30, "s2", robot: 1)).Breaks("robot 1 has no such visit");
        WithEvents(Checked(Morning.After(50)), Seen(50, "s4")).Breaks("the plan does not have it there");
        WithEvents(Checked(Morning.After(50)), Seen(50, "depot")).Breaks("the plan does not have it there");
        WithEvents(Checked(Morning.After(12)), Done(5, "s3")).Breaks("still has a visit for it");
        WithEvents(Checked(Morning.After(12)), Delayed(500, 1)).Breaks("is after the time of the plan");
    }

    [Fact]
    public void A_missed_visit_has_an_event_and_no_parcels()
    {
        var missed = Morning.After(15, Missed(15, "s1"));

        WithEvents(Checked(missed)).Breaks("that no event reports");
        WithEvents(Checked(missed.After(16))).Breaks("has lost the earlier plan's missed event");
        Checked(missed).WithParcels(0, 0, Delivery("box", "box-1")).Breaks("that has parcels or is not fixed");
    }

    [Fact]
    public void A_retry_is_neither_too_soon_nor_after_the_window()
    {
        var day = Checked(Morning.After(15, Missed(15, "s1")));

        day.WithRules(rules => rules with { StatedRetryDelay = OfSeconds(101) }).Breaks("not before 00:01:56");
        day.WithOrder(0, order => order with { Latest = AtSecond(114) }).Breaks("after its window has closed");
    }

    [Fact]
    public void Events_change_neither_loads_nor_what_came_before()
    {
        var day = Checked(Morning.After(60, Delayed(20, 10)));

        day.WithTrip(0, trip => trip with { Undelivered = [new("s1", "box", "box-1")] }).Breaks("another load");
        day.WithVisit(0, 0, visit => visit with { End = AtSecond(14) }).Breaks("before any new event");
        day.WithTrip(0, trip => trip with { Departure = AtSecond(-1) }).Breaks("before any new event");
        day.WithVisit(0, 2, visit => visit with { Start = AtSecond(39) }).Breaks("neither due nor reported");
    }

    [Fact]
    public void A_robot_without_new_events_keeps_its_history_and_its_halts_exactly()
    {
        var day = Checked(Morning.After(30, Delayed(20, 100)).After(40, Delayed(35, 10, robot: 2)));

        CheckedDay WithHalts(Func<Halt, Halt[]> change) =>
            day.WithVisit(0, 1, visit => visit with { HaltsBefore = change(visit.HaltsBefore[0]) });

        day.WithVisit(0, 0, visit => visit with { End = AtSecond(14) }).Breaks("differs from the earlier plan");
        WithHalts(halt => [halt with { Arrival = AtSecond(124) }]).Breaks("a fixed drive to s2 that differs");
        WithHalts(halt => [halt with { Kind = HaltKind.Reported }]).Breaks("a fixed drive to s2 that differs");
        Checked(Morning.Replan([Three[0], Three[2]], nowS: 19).After(30))
            .WithVisit(0, 1, visit => visit with { HaltsBefore = [], IsFixed = false })
            .Breaks("that halt is not kept");
    }

    private static CheckedDay Checked(PlannedDay day) =>
        new(day.Plan, [.. day.Orders], day.Problem.Times, day.Problem.Rules, day.EarlierPlan);

    private static CheckedDay WithEvents(CheckedDay day, params DayEvent[] events) =>
        day.WithPlan(plan => plan with { Events = events });
}
