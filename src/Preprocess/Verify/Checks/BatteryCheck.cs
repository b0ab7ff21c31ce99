using Preprocess.Common;
using Preprocess.Model;
using static Preprocess.Verify.CheckWording;

namespace Preprocess.Verify.Checks;

/// <summary>Follows each robot's charge through its day, and checks that it never falls below 0.</summary>
internal sealed class BatteryCheck(CheckContext context, string depot)
{
    // Times are rounded, so the charge may be short by as much as this much driving uses.
    private const double ToleranceS = 0.0015;

    private readonly RoutePlan plan = context.Plan;

    /// <summary>
    /// The lowest share of a full battery among the robots checked so far, or null without a battery.
    /// </summary>
    public double? LowestCharge { get; private set; } = context.Rules.Battery is null ? null : 1;

    /// <summary>Checks one robot's day.</summary>
    public void Check(IEnumerable<Period> timeline)
    {
        if (context.Rules.Battery is not { } battery)
            return;

        double charge = 1;
        double tolerance = ToleranceS / battery.DriveTime.Seconds;
        Trip? reported = null;
        foreach (var period in timeline.SelectMany(SplitAtReplan))
        {
            double rate = RatePerSecond(period, battery);
            double before = charge;
            charge = Math.Min(1, charge + (rate * period.Length.Seconds));
            LowestCharge = Math.Clamp(charge, 0, LowestCharge ?? 1);
            if (charge >= -tolerance)
                continue;

            charge = 0;
            if (period.IsHistory || context.IsWhollyFixed(period.Trip))
            {
                WarnIfStillOut(period.Trip);
            }
            else if (!ReferenceEquals(reported, period.Trip))
            {
                var emptyAt = period.Start + Duration.FromSeconds(Math.Max(0, before) / -rate);
                context.Report($"{Name(period.Trip)} runs its battery empty at {emptyAt}.");
                reported = period.Trip;
            }
        }
    }

    private double RatePerSecond(Period period, Battery battery) =>
        period.Activity switch
        {
            Activity.Driving => -1 / battery.DriveTime.Seconds,
            Activity.Waiting when period.Stop == depot => 1 / battery.ChargeTime.Seconds,
            _ => -1 / battery.IdleTime.Seconds,
        };

    /// <summary>The part of a period that had passed at the time of a replan is history.</summary>
    private IEnumerable<Period> SplitAtReplan(Period period)
    {
        if (period.IsHistory || plan.Now is not { } now || now <= period.Start)
            return [period];

        var past = period with { End = TimeOfDay.Min(period.End, now), IsHistory = true };
        return now >= period.End ? [past] : [past, period with { Start = now }];
    }

    private void WarnIfStillOut(Trip trip)
    {
        if (context.HasBegun(trip) && trip.Return is { } home && !plan.IsPast(home.Arrival))
            context.Warn(
                $"Robot {trip.Robot} may not get back to the depot: "
                    + $"by robot.battery, its charge runs out on trip {trip.Number}."
            );
    }
}
