using System.Globalization;
using Preprocess.Common;
using Preprocess.Demand;
using Preprocess.Generate;
using Preprocess.Ingest.Matrices;
using Preprocess.Ingest.Orders;
using Preprocess.Model;
using Preprocess.Solver;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Sisr;
using static Preprocess.Tests.Days;

namespace Preprocess.Tests.Solver.Sisr;

public class SisrSolverTests
{
    [SkippableFact]
    public void Every_dormitory_case_takes_the_fewest_robots()
    {
        string folder = Checkout.Shared("cases/dorms");
        var times = MatrixReader.Read(Path.Combine(folder, "matrix.csv")).Times;
        var rules = new SolveRules
        {
            ShiftStart = TimeOfDay.FromSeconds(10 * 3600),
            ShiftEnd = TimeOfDay.FromSeconds(22 * 3600),
        };
        var rows = File.ReadLines(Path.Combine(folder, "reference.csv")).Skip(1).Select(line => line.Split(','));
        foreach (string[] row in rows)
        {
            string name = row[0];
            int fewestRobots = int.Parse(row[1], CultureInfo.InvariantCulture);
            var orders = OrderReader
                .Read(Path.Combine(folder, name, "orders.csv"), new(rules, new(times.Stops)))
                .Orders;
            var plan = Solve([.. orders], times, rules, new SolveOptions { Iterations = 1500 });
            Assert.Equal((name, fewestRobots, 0), (name, plan.Robots, plan.Unserved.Count));
        }
    }

    [Fact]
    public void The_fleet_shrinks_to_a_packing_that_the_first_plan_misses()
    {
        int[] loads = [40, 40, 25, 25, 25, 25];
        Order[] orders = [.. loads.Select((load, i) => At(i + 1, [0, load]))];
        var times = Road(60, 59, 13, 12, 11, 10);
        var rules = Plain with { Split = false };
        Assert.Equal(3, Solve(orders, times, rules, new() { Iterations = 0 }).Robots);
        Assert.Equal(2, Solve(orders, times, rules).Robots);
    }

    [Fact]
    public void Memory_allocated_does_not_grow_with_the_iterations()
    {
        var times = Road([.. Enumerable.Range(1, 20).Select(i => i * 7)]);
        var orders = OrderGenerator.Generate([.. times.Stops.Skip(1)], new(), 40, OrderMix.Both, 1);
        var instance = InstanceBuilder.Build(ProblemBuilder.Build(orders, times, new()));
        var budget = Budget.Start(new() { Iterations = 10_000 }, instance.Problem, CancellationToken.None);
        var search = Search.StartFrom(instance, [], seed: 1, lastRound: Budget.Rounds - 1);
        search.Construct(budget);
        search.RunRound(Budget.Rounds / 2, budget);
        long before = GC.GetAllocatedBytesForCurrentThread();
        search.RunRound(Budget.Rounds - 1, budget);
        // Buffers may still grow, but one object an iteration would be over 100,000 bytes.
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 50_000);
    }
}
