using Preprocess.Solver;
using Preprocess.Verify;

namespace Preprocess.Tests.Solver.Schedules;

public class ScheduleOptimumTests
{
    /// <summary>A plan may also be cheaper than the search's, because its times need not be whole minutes.</summary>
    [Fact]
    public void Tiny_days_get_the_optimum_in_at_least_98_of_100()
    {
        const int Days = 300;
        var misses = new List<string>();
        for (int seed = 1; seed <= Days; seed++)
        {
            var day = GridDay.Random(seed);
            var (served, cost) = new GridSearch(day).FindOptimum();

            var plan = Planner.Solve(day.Problem, new SolveOptions { Iterations = 1000 });

            Assert.Empty(PlanCheck.Check(plan, day.Orders, day.Times, day.Rules).BrokenRules);
            int planned = day.Orders.Length - plan.Unserved.Count;
            if (planned < served || (planned == served && plan.Cost > cost + 0.01))
                misses.Add($"Day {seed} serves {planned} for {plan.Cost}, and not {served} for {cost}.");
        }

        Assert.True(misses.Count <= 0.02 * Days, string.Join('\n', misses));
    }
}
