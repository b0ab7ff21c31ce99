using Preprocess.Common;
using Preprocess.Demand;
using Preprocess.Model;
using Preprocess.Solver;
using Preprocess.Tests.Solver.Schedules;
using static Preprocess.Tests.Days;

namespace Preprocess.Tests.Solver;

/// <summary>Opening hours and the other limits on a visit, and the reasons that they give an unserved order.</summary>
public class VisitLimitTests
{
    private static readonly SolveRules Daytime = Plain with
    {
        Cells = new([new("box", 2)], 1),
        ServiceTime = Duration.FromSeconds(90),
        ShiftStart = Hour(8),
        ShiftEnd = Hour(20),
    };

    private static readonly SolveRules Night = Daytime with { ShiftStart = Hour(20), ShiftEnd = Hour(34) };

    [Theory]
    [InlineData(0, 6, null, null, 24)]
    [InlineData(22, 26, 25.0, 25.5, 25)]
    [InlineData(8, 17, null, null, 32)]
    [InlineData(0, 6, 23.0, 23.5, 24)]
    [InlineData(8, 22, 20.5, 21.0, 20.5)]
    [InlineData(8, 22, 33.0, 33.5, 33)]
    [InlineData(8, 20.01, 20.0, 21.0, 32)]
    public void A_night_shift_uses_the_hours_of_the_right_day(
        double open,
        double close,
        double? from,
        double? to,
        double start
    )
    {
        var plan = Solve([OrderOf(open, close, from, to)], Road(60), Night);

        Assert.Equal(Hour(start), Assert.Single(plan.Visits).Start);
    }

    [Fact]
    public void A_ready_time_after_closing_leads_to_the_next_morning()
    {
        var order = OrderOf(9, 23) with { ReleaseTime = Hour(23.5) };

        Assert.Equal(Hour(33), Assert.Single(Solve([order], Road(60), Night).Visits).Start);
    }

    [Fact]
    public void Hours_past_midnight_also_cover_the_early_morning()
    {
        var morning = Daytime with { ShiftStart = Hour(1) };

        Assert.Single(Solve([OrderOf(22, 26)], Road(60), morning).Visits);
    }

    [Fact]
    public void The_reason_names_the_opening_hours()
    {
        var hard = Daytime with { HardWindows = true };

        Assert.Equal(
            "Its window opens at 18:00, but its stop closes at 17:00, so its visit of 90 s has to start by 16:58:30.",
            Reason(OrderOf(9, 17, 18, 19), hard)
        );
        Assert.Equal("Its stop opens at 12:00, but its window closes at 10:00.", Reason(OrderOf(12, 17, 9, 10), hard));
        Assert.Contains("too short for its visit of 90 s", Reason(OrderOf(9, 9.02), Daytime));
        Assert.Contains("outside the shift (08:00 to 20:00)", Reason(OrderOf(21, 23), Daytime));
        Assert.StartsWith("Its stop opens at 19:57", Reason(OrderOf(19.95, 23), Daytime, driveS: 600));
        Assert.StartsWith("Its stop closes at 09:00", Reason(OrderOf(7, 9), Daytime, driveS: 3600));
    }

    [Fact]
    public void The_reason_names_max_early_s_and_retry_s()
    {
        var punctual = Daytime with { MaxEarliness = Duration.FromSeconds(300) };
        var missed = OrderOf(0, 23, 9, 10) with { RetryAfter = Hour(10.5) };

        Assert.StartsWith(
            "Its window and max_early_s allow no visit before 20:55",
            Reason(OrderOf(0, 23, 21, 22), punctual)
        );
        Assert.Contains("It cannot be tried again before 10:30", Reason(missed, Daytime));
    }

    [Fact]
    public void The_reason_names_the_battery()
    {
        var battery = new Battery(Duration.FromSeconds(100), Duration.FromSeconds(900), Duration.FromSeconds(60));
        var rules = Daytime with { Battery = battery };

        Assert.EndsWith("need 130% of a full battery.", Reason(OrderOf(0, 23), rules));
        Assert.Single(Solve([OrderOf(0, 23)], Road(45), rules).Visits);

        // The way through s2 is short enough, but s2 has no order.
        var shortcut = Seconds([0, 60, 10], [60, 0, 10], [10, 10, 0]);
        Assert.Contains("no robot's battery would last", Solve([OrderOf(0, 23)], shortcut, rules).Unserved[0].Reason);
    }

    [Fact]
    public void An_order_that_is_set_aside_on_a_random_day_cannot_be_served_alone()
    {
        foreach (var day in Enumerable.Range(1, 300).Select(GridDay.Random))
        {
            var setAside = day.Problem.Unserved.Select(unserved => unserved.OrderId).ToHashSet();
            foreach (var (index, order) in day.Orders.Index().Where(entry => setAside.Contains(entry.Item.Id)))
            {
                var unscreened = day.Problem with { Jobs = [new Job(order, index + 1)], Unserved = [] };
                Assert.Empty(Planner.Solve(unscreened, new SolveOptions { Iterations = 20 }).Visits);
            }
        }
    }

    [Theory]
    [InlineData("tacsatp")]
    [InlineData("aco")]
    public void The_ants_keep_to_hours_and_earliness_and_refuse_a_battery_or_a_limit_on_waiting(string algorithm)
    {
        var options = new SolveOptions { Algorithm = algorithm, Iterations = 2 };
        var days = Enumerable.Range(1, 60).Select(GridDay.Random).ToList();
        var rules = days.ConvertAll(day => day.Rules with { Robots = null, Battery = null, MaxWait = null });

        var plans = days.Select((day, i) => Solve(day.Orders, day.Times, rules[i], options)).ToList();

        Assert.InRange(plans.Count(plan => plan.Algorithm == algorithm), 55, 60);
        var hour = Duration.FromSeconds(3600);
        foreach (
            var refused in new[] { Daytime with { MaxWait = hour }, Daytime with { Battery = new(hour, hour, hour) } }
        )
        {
            var error = Assert.Throws<InputException>(() => Solve([OrderOf(0, 23)], Road(60), refused, options));
            Assert.Contains("a battery or a limit on waiting", error.Message);
        }
    }

    private static TimeOfDay Hour(double hours) => TimeOfDay.FromSeconds(3600 * hours);

    private static Order OrderOf(double open, double close, double? from = null, double? to = null) =>
        At(1, [1], earliest: 3600 * from, latest: 3600 * to) with
        {
            Hours = new(Hour(open), Hour(close)),
        };

    private static string Reason(Order order, SolveRules rules, int driveS = 60) =>
        Assert.Single(ProblemBuilder.Build([order], Road(driveS), rules).Unserved).Reason;
}
