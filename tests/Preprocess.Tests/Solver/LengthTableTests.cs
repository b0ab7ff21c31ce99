using Preprocess.Demand;
using Preprocess.Model;
using Preprocess.Solver.Instances;

namespace Preprocess.Tests.Solver;

public class LengthTableTests
{
    private static readonly Order[] Orders = [Days.At(1, [1, 0]), Days.At(2, [1, 0])];

    /// <summary>The stops are 100 m from each other and from the depot.</summary>
    private static readonly DayMatrix Times = Days.Road(10, 20) with
    {
        LookUpMillimetres = (from, to) => from == to ? 0 : 100_000,
    };

    [Fact]
    public void Without_a_range_no_lengths_are_tabulated_but_each_drive_has_its_own()
    {
        var plan = Days.Solve(Orders, Times, Days.Plain);

        Assert.Null(InstanceBuilder.Build(ProblemBuilder.Build(Orders, Times, Days.Plain)).LengthsMm);
        Assert.Equal([100, 100, 100], Assert.Single(plan.Trips).Drives.Select(drive => drive.Metres));
    }

    [Fact]
    public void A_range_is_kept_with_lengths_that_are_looked_up() =>
        Assert.Equal(2, Days.Solve(Orders, Times, Days.Plain with { RangeM = 250 }).Trips.Count);
}
