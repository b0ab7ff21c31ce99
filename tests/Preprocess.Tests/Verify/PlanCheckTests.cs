using Preprocess.Model;
using Preprocess.Verify;
using static Preprocess.Tests.Days;

namespace Preprocess.Tests.Verify;

public class PlanCheckTests
{
    private static readonly Parcel Large = new(ParcelKind.Deliver, "large");
    private static readonly Parcel Collected = new(ParcelKind.Pickup, "small");
    private static readonly Order[] Orders = [At(1, [1, 0]), At(2, pickup: [0, 2], latest: 25)];
    private static readonly SolveRules Rules = Plain with { Cells = new([new("large", 1), new("small", 0)], 2), Costs = new(100, 2, 1, 3) };
    private static readonly Visit First = new("s1", "s1", 10, 10, [Large]);
    private static readonly Visit Second = new("s2", "s2", 30, 30, [Collected, Collected]);
    private static readonly Plan Sound = new("any", 0, [new(1, 1, [First, Second])], [], 60, 30, 250);

    [Fact]
    public void A_sound_plan_passes_with_its_figures_worked_out_again()
    {
        var result = PlanCheck.Check(Sound, Orders, Road(10, 30), Rules);
        Assert.Empty(result.BrokenRules);
        Assert.Equal(new CheckResult(result.BrokenRules, 1, 60, 30, 250, 3, 1), result);
    }

    [Fact]
    public void Each_fault_in_a_plan_is_named()
    {
        Breaks("Order s2 is neither visited nor listed", With(First));
        Breaks("Order s1 is both visited and listed", Sound with { Unserved = [new("s1", "")] });
        Breaks("Order x is in the plan and not among", With(First with { OrderId = "x" }, Second));
        Breaks("Order s1 is served at s2", With(First with { Stop = "s2" }, Second));
        Breaks("Order s2 has 2 small pickups, and the plan makes 1", With(First, Second with { Parcels = [Collected] }));
        Breaks("unknown size odd", With(First with { Parcels = [Large, Large with { Size = "odd" }] }, Second));
        Breaks("has no parcel", With(First, Second, Second with { Parcels = [] }));
        Breaks("leaves the depot overloaded", With(First with { Parcels = [Large, Large] }, Second));
        Breaks("overloaded after order s2", With(Second, First with { ArriveS = 50, StartS = 50 }));
        Breaks("at order s2 before it can arrive", With(First, Second with { StartS = 29 }));
        Breaks("more than one trip", Sound with { Trips = [new(1, 1, [First]), new(1, 2, [Second])] });
        Breaks("states a cost of 249, and its visits give 250", Sound with { Cost = 249 });
    }

    [Fact]
    public void Each_rule_of_the_day_is_held()
    {
        var half = Second with { Parcels = [Collected] };
        Breaks("Order s2 is split", With(First, half, half), Rules with { Split = false });
        Breaks("Order s2 misses its hard window", Sound, Rules with { HardWindows = true });
        Breaks("returns after the shift", Sound, Rules with { ShiftEndS = 59 });
        Breaks("at order s1 before it can arrive", Sound, Rules with { ShiftStartS = 1 });
        Breaks("at order s2 before it can arrive", Sound, Rules with { ServiceS = 1 });
        Breaks("from s1 to s2, where there is no route", Sound, times: Seconds([0, 10, 30], [10, 0, NoRoute], [30, 20, 0]));
    }

    private static Plan With(params Visit[] visits) => Sound with { Trips = [new(1, 1, visits)] };

    private static void Breaks(string rule, Plan plan, SolveRules rules = null, StopTimes times = null) =>
        Assert.Contains(rule, string.Join('\n', PlanCheck.Check(plan, Orders, times ?? Road(10, 30), rules ?? Rules).BrokenRules));
}
