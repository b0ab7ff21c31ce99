using Preprocess.Common;
using Preprocess.Demand;
using Preprocess.Model;
using Preprocess.Solver;
using Preprocess.Tests.Demand;
using Preprocess.Verify;

namespace Preprocess.Tests.Solver.Sisr;

public class DecomposedSearchTests
{
    private const int Iterations = 1500;

    private static readonly SolveRules FixedFleet = LargeDay.Rules with
    {
        Robots = 12,
        ReloadTime = Duration.FromSeconds(300),
    };

    private static readonly Dictionary<string, SolveRules> RulesByName = new()
    {
        ["fewest robots"] = LargeDay.Rules,
        ["whole orders"] = LargeDay.Rules with { HardWindows = true, Split = false },
        ["lowest cost"] = LargeDay.Rules with { Objective = Objective.Cost },
        ["range"] = LargeDay.Rules with { RangeM = 2000 },
        ["fixed fleet"] = FixedFleet,
        ["waiting and battery"] = FixedFleet with
        {
            Robots = 20,
            MaxWait = Duration.FromSeconds(900),
            Parking = ["s35"],
            Battery = new Battery(Duration.FromSeconds(9000), Duration.FromSeconds(40_000), Duration.FromSeconds(3600)),
        },
    };

    public static TheoryData<string> RuleNames => [.. RulesByName.Keys];

    [Theory]
    [MemberData(nameof(RuleNames))]
    public void A_large_day_gets_a_valid_plan_that_beats_its_first_one(string rules)
    {
        var first = Solve(RulesByName[rules], iterations: 0);

        var plan = Solve(RulesByName[rules], Iterations);

        Assert.Empty(plan.Unserved);
        Assert.True(plan.Cost < first.Cost, $"{plan.Cost} is not below {first.Cost}.");
        if (RulesByName[rules] is { Objective: Objective.RobotsFirst, Robots: null })
            Assert.InRange(plan.Robots, 1, first.Robots);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(5)]
    public void The_same_seed_and_threads_give_the_same_plan(int threads)
    {
        string Text(int seed) => PlanText.Of(Solve(LargeDay.Rules, iterations: 500, threads, seed));

        Assert.Equal(Text(seed: 1), Text(seed: 1));
        Assert.NotEqual(Text(seed: 1), Text(seed: 2));
    }

    [Fact]
    public void Fleet_minimisation_brings_whole_orders_down_to_the_fleet_bound()
    {
        var rules = LargeDay.Rules with { Split = false, MaxLateness = Duration.FromSeconds(600) };
        int bound = ProblemBuilder.Build(LargeDay.Orders, LargeDay.Campus, rules).FleetBound;

        Assert.True(Solve(rules, iterations: 0).Robots > bound);
        Assert.Equal(bound, Solve(rules, iterations: 8000).Robots);
    }

    [Fact]
    public void A_search_that_is_cancelled_while_jobs_are_left_out_serves_all_and_keeps_its_gains()
    {
        var problem = ProblemBuilder.Build(LargeDay.Orders, LargeDay.Campus, LargeDay.Rules);
        using var recorder = new ProgressRecorder(cancelAtReport: 45);

        var plan = Planner.Solve(problem, new SolveOptions { Iterations = 5000 }, recorder, recorder.Token);

        Assert.Empty(PlanCheck.Check(plan, LargeDay.Orders, LargeDay.Campus, LargeDay.Rules).BrokenRules);
        Assert.Equal((problem.FleetBound, 0), (plan.Robots, plan.Unserved.Count));
        Assert.True(plan.Cost < Solve(LargeDay.Rules, iterations: 0).Cost);
    }

    [Fact]
    public void A_fleet_that_is_too_small_serves_more_than_its_first_plan()
    {
        var rules = FixedFleet with { Robots = 8, ServiceTime = Duration.FromSeconds(700) };

        int unserved = Solve(rules, Iterations).Unserved.Count;

        Assert.InRange(unserved, 1, Solve(rules, iterations: 0).Unserved.Count - 1);
    }

    [Fact]
    public void A_replan_keeps_the_parcels_on_board_with_their_robots()
    {
        var rules = FixedFleet with { PromiseTolerance = Duration.FromSeconds(900) };
        var morning = PlannedDay.Solve(LargeDay.Orders[..^20], LargeDay.Campus, rules);

        var replanned = morning.Replan(LargeDay.Orders, nowS: 11.5 * 3600);

        Assert.True(replanned.Problem.Jobs.Count >= 400);
        Assert.Contains(replanned.Problem.Jobs, job => job.OnBoard is not null);
        Assert.Empty(replanned.Plan.Unserved);
    }

    private static RoutePlan Solve(SolveRules rules, int iterations, int threads = 2, int seed = 1)
    {
        var options = new SolveOptions
        {
            Iterations = iterations,
            Threads = threads,
            Seed = seed,
        };
        return Days.Solve(LargeDay.Orders, LargeDay.Campus, rules, options);
    }
}
