using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Verify;
using static Preprocess.Tests.Days;
using static Preprocess.Tests.Demand.EventTests;
using static Preprocess.Tests.Demand.Happened;

namespace Preprocess.Tests.Demand;

/// <summary>Checks that the replan, the missions and the independent check agree on a delayed robot's charge.</summary>
public class HeldChargeTests
{
    private static readonly SolveRules WithBattery = Rules with
    {
        Robots = 1,
        HardWindows = true,
        Battery = new(
            DriveTime: Duration.FromSeconds(1000),
            IdleTime: Duration.FromSeconds(2000),
            ChargeTime: Duration.FromSeconds(100)
        ),
    };

    /// <summary>The robot serves s1, is at the depot from 25 s with its parcel for s3, and leaves at 470 s.</summary>
    private static PlannedDay Parked =>
        PlannedDay.Solve(
            [At(1, [1], latest: 10), At(3, [1], earliest: 500)],
            Street,
            WithBattery with
            {
                MaxWait = Duration.FromSeconds(10),
                ReloadTime = Duration.FromSeconds(5000),
            }
        );

    [Fact]
    public void A_delay_on_the_first_drive_drains_the_battery()
    {
        var later = PlannedDay.Solve([At(1, [1])], Street, WithBattery).After(6, Delayed(5, 400));

        AssertCharge(later, atFreeTime: 1 - 0.2 - 0.01, lowest: 0.79 - 0.0025 - 0.01, chargingS: 0);
    }

    [Fact]
    public void A_delay_after_a_stay_at_the_depot_drains_the_battery() =>
        AssertCharge(Parked.After(490, Delayed(480, 400)), atFreeTime: 0.77, lowest: 0.7375, chargingS: 445);

    [Fact]
    public void Several_delays_on_one_drive_all_drain_the_battery()
    {
        var later = Parked.After(700, Delayed(475, 100), Delayed(500, 175), Delayed(680, 200));

        AssertCharge(later, atFreeTime: 0.77, lowest: 0.7375, chargingS: 445);
    }

    [Fact]
    public void A_delay_at_the_depot_charges_the_battery() =>
        AssertCharge(Parked.After(880, Delayed(460, 410)), atFreeTime: 0.97, lowest: 0.9375, chargingS: 845);

    [Fact]
    public void A_visit_that_is_done_late_does_not_lengthen_the_stay_at_the_depot() =>
        AssertCharge(Parked.After(905, Done(905, "s3")), atFreeTime: 0.7675, lowest: 0.7375, chargingS: 445);

    [Fact]
    public void A_robot_that_breaks_down_on_its_way_home_does_not_charge()
    {
        var later = PlannedDay.Solve([At(1, [1])], Street, WithBattery).After(500, Broken(20), Seen(420, "depot"));

        Assert.DoesNotContain(ActivitiesOf(later), activity => activity.Kind == StepKind.Charge);
        Assert.Equal(1 - 0.015 - 0.0025 - 0.2, LowestCharge(later), precision: 9);
    }

    private static IEnumerable<Activity> ActivitiesOf(PlannedDay day) =>
        RobotDay.OfFleet(day.Plan, "depot", day.Problem.Rules)[1];

    private static double LowestCharge(PlannedDay day) =>
        PlanCheck.Check(day.Plan, day.Orders, day.Problem.Times, day.Problem.Rules).Figures.LowestCharge.Value;

    private static void AssertCharge(PlannedDay day, double atFreeTime, double lowest, double chargingS)
    {
        var activities = ActivitiesOf(day).ToList();
        var charging = activities.Where(activity => activity.Kind == StepKind.Charge);

        Assert.Equal(chargingS, charging.Sum(activity => (activity.End - activity.Start).Seconds));
        Assert.Equal(atFreeTime, day.Problem.Replan.Robots[0].Charge, precision: 9);
        Assert.Equal(lowest, activities.Min(activity => activity.Charge.At(activity.End)), precision: 9);
        Assert.Equal(lowest, LowestCharge(day), precision: 9);
    }
}
