using Preprocess.Model;
using Preprocess.Solver;
using Preprocess.Tests.Solver.Schedules;
using Preprocess.Verify;
using static Preprocess.Tests.Days;
using static Preprocess.Tests.Verify.CheckedDay;

namespace Preprocess.Tests.Verify;

/// <summary>The checks of waiting, the battery, opening hours, earliness and promises.</summary>
public class DayRulesCheckTests
{
    /// <summary>
    /// The robot serves s1 until 15 s, waits there for 100 s, serves s2 at 135 s and is back at 170 s.
    /// </summary>
    private static readonly CheckedDay Waiting = TwoTrips
        .WithTrips(TwoTrips.Plan.Trips[0])
        .WithUnserved("s3")
        .WithRules(r => r with { ShiftEnd = AtSecond(999), RangeM = null, MaxWait = OfSeconds(100) })
        .WithOrder(1, o => o with { Earliest = AtSecond(135), Latest = AtSecond(140) })
        .WithVisit(0, 1, v => v with { Arrival = AtSecond(135), Start = AtSecond(135), End = AtSecond(140) })
        .WithTrip(0, t => t with { Return = ReturnAfter(30, 170) })
        .WithTotals(60, 0);

    /// <summary>Instead, it drives on to s3, and waits there from 45 s to 125 s.</summary>
    private static readonly CheckedDay Parked = Via(new Halt(HaltKind.Wait, "s3", AtSecond(45), Driving(30)), 10)
        .WithRules(r => r with { MaxWait = OfSeconds(0), Parking = ["s3"] })
        .WithTotals(80, 0);

    [Fact]
    public void The_waits_at_doors_between_two_visits_are_limited_together()
    {
        Waiting.Passes();
        LimitWait(Waiting, 99).Breaks("waits 100 s at s1, but max_wait_s allows 99 s");

        var divided = Waiting.WithVisit(0, 1, v => v with { Arrival = AtSecond(95) });
        LimitWait(divided, 99).Breaks("waits 100 s at s1 and s2");
        Assert.Equal(OfSeconds(60), divided.Check().Figures.LongestDoorWait);
        Waiting.WithTrip(0, t => t with { Return = ReturnAfter(30, 271) }).Breaks("waits 101 s at s2");
    }

    [Fact]
    public void A_wait_is_unlimited_only_at_a_parking_stop_or_the_depot()
    {
        Parked.Passes();
        var figures = Parked.Check().Figures;
        Assert.Equal((OfSeconds(80), OfSeconds(0)), (figures.WaitTime, figures.DoorWaitTime));
        Parked.WithRules(r => r with { Parking = null }).Breaks("waits 80 s at s3");

        var atDepot = LimitWait(ViaDepot(), 0);
        atDepot.Passes();
        Assert.Equal(OfSeconds(0), atDepot.Check().Figures.WaitTime);
    }

    [Fact]
    public void A_halt_is_driven_like_any_other_stop()
    {
        Parked.WithTotals(60, 0).Breaks("travel time");
        Parked.WithRules(r => r with { RangeM = 159 }).Breaks("160 m long");
        Parked.WithDrive(1, 3, 31).Breaks("for the drive to its halt at s3");
        Parked.WithDrive(3, 2, NoRoute).Breaks("from s3 to s2, where there is no route");
        ChangeHalt(Parked, h => h with { Arrival = AtSecond(126) }).Breaks("before it is free to leave s3");
        ChangeHalt(Parked, h => h with { IsFixed = true }).Breaks("for which it had not set out");
        ChangeHalt(Parked, h => h with { Kind = HaltKind.Reported }).Breaks("unplanned halt at s3 that is not fixed");
    }

    [Fact]
    public void Time_already_waited_counts_against_the_next_wait_but_is_not_itself_judged()
    {
        Replanned(Waiting, 60).Passes();
        LimitWait(Replanned(Waiting, 60), 99).Breaks("waits 55 s at s1, after 45 s before the replan");
        LimitWait(Replanned(Waiting, 115), 10).Passes();
        LimitWait(Replanned(Waiting, 120), 10).Passes();
    }

    [Fact]
    public void A_delayed_robot_is_judged_from_when_it_is_free()
    {
        var delay = new DayEvent(AtSecond(50), EventKind.Delayed) { Robot = 1, Delay = OfSeconds(55) };
        var held = Replanned(Waiting, 60).WithPlan(p => p with { Events = [delay] });

        LimitWait(held, 10).Passes();
        LimitWait(held, 9).Breaks("waits 10 s at s1");
    }

    [Fact]
    public void The_battery_drains_while_driving_serving_waiting_and_loading()
    {
        // The robot drives for 60 s and stands for 110 s.
        Assert.Equal(0.3, WithBattery(Waiting, 100, 1100, 10).Check().Figures.LowestCharge.Value, precision: 9);
        WithBattery(Waiting, 100, 275, 10).Passes();
        WithBattery(Waiting, 100, 274, 10).Breaks("runs its battery empty at 00:02:50");
        Assert.Null(Waiting.Check().Figures.LowestCharge);

        // It drives for 140 s, serves for 15 s and is loaded for 10 s, which leaves no time to charge.
        WithBattery(TwoTrips, 165, 165, 1).Passes();
        WithBattery(TwoTrips, 164, 164, 1).Breaks("Trip 2 of robot 1 runs its battery empty");
    }

    [Fact]
    public void The_battery_charges_at_the_depot_up_to_full()
    {
        var quickReload = TwoTrips.WithRules(r => r with { ReloadTime = OfSeconds(5) });
        WithBattery(quickReload, 90, 90, 1).Passes();
        WithBattery(quickReload, 89, 89, 1).Breaks("Trip 2 of robot 1 runs its battery empty");
        WithBattery(quickReload, 90, 90, 7).Breaks("Trip 2 of robot 1 runs its battery empty");
        WithBattery(ViaDepot(), 65, 65, 10).Passes();
    }

    [Fact]
    public void A_trip_to_which_a_replan_adds_nothing_gets_a_warning_if_its_charge_runs_out()
    {
        var result = WithBattery(Replanned(Waiting, 120), 50, 1000, 10).Check();

        Assert.Empty(result.BrokenRules);
        Assert.StartsWith("Robot 1 may not get back", Assert.Single(result.Warnings));
        Assert.Empty(WithBattery(Replanned(Waiting, 200), 50, 1000, 10).Check().Warnings);
        WithBattery(Replanned(Waiting, 60), 50, 1000, 10).Breaks("runs its battery empty");
    }

    [Fact]
    public void A_visit_starts_and_ends_within_the_opening_hours()
    {
        Open(Waiting, 135, 140).Passes();
        Open(Waiting, 136, 999).Breaks("outside the opening hours");
        Open(Waiting, 0, 139).Breaks("outside the opening hours");
        Open(Waiting, 80_000, 86_400 + 140).Passes();
        Open(Waiting, 80_000, 86_400 + 139).Breaks("outside the opening hours");
        Open(Replanned(Waiting, 136), 0, 100).Passes();
    }

    [Fact]
    public void Early_visits_are_counted_and_limited()
    {
        var early = Waiting.WithOrder(0, o => o with { Earliest = AtSecond(17) }).WithTotals(60, 7);

        var figures = early.Check().Figures;
        Assert.Equal((1, OfSeconds(7)), (figures.EarlyVisits, figures.WorstEarliness));
        early.WithRules(r => r with { MaxEarliness = OfSeconds(7) }).Passes();
        early.WithRules(r => r with { MaxEarliness = OfSeconds(6) }).Breaks("is 7 s early for order s1");
    }

    [Fact]
    public void A_visit_that_moves_too_far_must_be_listed_as_a_broken_promise()
    {
        static IEnumerable<string> Check(CheckedDay day, double limitS, Order[] earlierOrders = null) =>
            PlanCheck
                .Check(
                    day.Plan,
                    day.Orders,
                    day.Times,
                    day.Rules with
                    {
                        PromiseTolerance = OfSeconds(limitS),
                    },
                    TwoTrips.Plan,
                    earlierOrders ?? day.Orders
                )
                .BrokenRules;

        var listed = Waiting.WithPlan(p =>
            p with
            {
                BrokenPromises = [new("s2", AtSecond(35), AtSecond(135), "Any.")],
            }
        );
        var missed = Waiting.WithPlan(p => p with { Events = [new(AtSecond(0), EventKind.Missed) { OrderId = "s2" }] });

        Assert.Empty(Check(Waiting, 100));
        Assert.StartsWith("Order s2 has moved from 00:00:35 to 00:02:15", Assert.Single(Check(Waiting, 99)));
        Assert.Single(Check(Replanned(Waiting, 12), 99));
        Assert.Empty(Check(listed, 99));
        Assert.Empty(Check(Waiting, 99, earlierOrders: TwoTrips.Orders));
        Assert.DoesNotContain(Check(missed, 99), rule => rule.Contains("promise", StringComparison.Ordinal));
    }

    [Fact]
    public void A_change_to_the_network_is_judged_along_the_halts_and_under_the_new_rules()
    {
        static PlanStatus Status(CheckedDay day) =>
            PlanStatus.Of(day.Plan, day.Orders, day.Rules, TwoTrips.Times, day.Times);

        Assert.Equal(PlanState.Current, Status(Parked.WithDrive(1, 2, NoRoute)).State);
        Assert.Equal("robot 1 has no route from s1 to s3", Status(Parked.WithDrive(1, 3, NoRoute)).Reason);
        Assert.EndsWith("may no longer keep to max_wait_s", Status(Parked.WithDrive(3, 2, 11)).Reason);
        Assert.Equal(PlanState.Stale, Status(Open(Waiting, 0, 140).WithDrive(1, 2, 120)).State);
        Assert.Contains("opening hours", Status(Open(Waiting, 0, 140).WithDrive(1, 2, 121)).Reason);
        Assert.Contains("full battery", Status(WithBattery(Waiting, 100, 1000, 10).WithDrive(2, 0, 70)).Reason);

        var slowReturn = Waiting.WithDrive(2, 0, 900);
        Assert.Equal(PlanState.Stale, Status(slowReturn).State);
        Assert.Equal(PlanState.Infeasible, Status(Open(slowReturn, 135, 999)).State);
        Assert.Equal(
            PlanState.Infeasible,
            Status(slowReturn.WithRules(r => r with { MaxEarliness = OfSeconds(0) })).State
        );
    }

    [Theory]
    [InlineData(Planner.Sisr)]
    [InlineData(Planner.Baseline)]
    public void The_plans_of_random_days_are_valid_and_current(string algorithm)
    {
        for (int seed = 1; seed <= 500; seed++)
        {
            var day = GridDay.Random(seed);
            var plan = Planner.Solve(day.Problem, new SolveOptions { Algorithm = algorithm, Iterations = 50 });

            var result = PlanCheck.Check(plan, day.Orders, day.Times, day.Rules);
            Assert.True(result.Passed, $"Day {seed}: {string.Join(' ', result.BrokenRules)}");
            Assert.Equal(PlanState.Current, PlanStatus.Of(plan, day.Orders, day.Rules, day.Times, day.Times).State);
        }
    }

    private static Drive Driving(double seconds) => new(OfSeconds(seconds), 2 * seconds);

    private static CheckedDay Via(Halt halt, double onwardS) =>
        Waiting.WithVisit(0, 1, v => v with { HaltsBefore = [halt], Drive = Driving(onwardS) });

    private static CheckedDay ViaDepot() =>
        Via(new Halt(HaltKind.Wait, "depot", AtSecond(25), Driving(10)), 30).WithTotals(80, 0);

    private static CheckedDay ChangeHalt(CheckedDay day, Func<Halt, Halt> change) =>
        day.WithVisit(0, 1, v => v with { HaltsBefore = [change(v.HaltsBefore[0])] });

    private static CheckedDay LimitWait(CheckedDay day, double seconds) =>
        day.WithRules(r => r with { MaxWait = OfSeconds(seconds) });

    private static CheckedDay WithBattery(CheckedDay day, double driveS, double idleS, double chargeS) =>
        day.WithRules(r => r with { Battery = new(OfSeconds(driveS), OfSeconds(idleS), OfSeconds(chargeS)) });

    private static CheckedDay Open(CheckedDay day, double fromS, double toS) =>
        day.WithOrder(1, o => o with { Hours = new(AtSecond(fromS), AtSecond(toS)) });

    private static CheckedDay Replanned(CheckedDay day, double nowS)
    {
        Visit Mark(Visit visit) => visit with { IsFixed = visit.DriveStart < AtSecond(nowS) };

        var replanned = day.WithVisit(0, 0, Mark).WithVisit(0, 1, Mark).WithPlan(p => p with { Now = AtSecond(nowS) });
        return replanned with { Earlier = day.Plan };
    }
}
