using Preprocess.Common;
using Preprocess.Demand;
using Preprocess.Model;
using Preprocess.Solver;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;
using Preprocess.Solver.Sisr;
using Preprocess.Solver.Sisr.Decomposition;

namespace Preprocess.Tests.Solver.Sisr;

public class PartitionTests
{
    [Fact]
    public void Each_route_unassigned_job_and_spare_robot_is_in_one_part()
    {
        var (instance, solution) = Construct(LargeDay.Rules);
        solution.RemoveShortestRoutes(solution.NewRobots - 3);

        var parts = new Partition(instance, new FastRandom(1)).Divide(solution, threads: 2, spareRobots: 3);

        Assert.Equal(2, parts.Count);
        Assert.Equal(solution.NewRobots, parts.Sum(part => part.Routes.Count));
        Assert.Equal(solution.NewRobots, parts.SelectMany(part => part.Routes).Distinct().Count());
        Assert.Equal(solution.Unassigned.Jobs.ToArray().Order(), parts.SelectMany(part => part.UnassignedJobs).Order());
        Assert.Equal(3, parts.Sum(part => part.SpareRobots));
    }

    [Fact]
    public void A_part_gets_only_a_sample_of_a_long_backlog_with_the_most_important_jobs_in_it()
    {
        Order[] orders = [.. LargeDay.Orders.Select((order, index) => order with { Priority = index % 3 })];
        var rules = LargeDay.Rules with { Robots = 1 };
        var instance = InstanceBuilder.Build(ProblemBuilder.Build(orders, LargeDay.Campus, rules));
        var empty = Solution.FromRoutes(instance, []);

        var part = Assert.Single(new Partition(instance, new FastRandom(1)).Divide(empty, threads: 2, spareRobots: 1));

        Assert.Equal(400, part.UnassignedJobs.Distinct().Count());
        Assert.Equal(orders.Length / 3, part.UnassignedJobs.Count(job => orders[job].Priority == 2));
    }

    [Fact]
    public void The_routes_of_a_part_lie_near_each_other()
    {
        var (instance, solution) = Construct(LargeDay.Rules with { Objective = Objective.Cost });
        var partition = new Partition(instance, new FastRandom(1));

        double BuildingsApart(int _)
        {
            var parts = partition.Divide(solution, threads: 2, spareRobots: 0);
            return Math.Abs(MeanBuilding(parts[0]) - MeanBuilding(parts[1]));
        }

        // The two ends of the road are four buildings apart on average, and random halves less than one.
        Assert.InRange(Enumerable.Range(0, 20).Average(BuildingsApart), 2.5, 4.5);
    }

    [Fact]
    public void A_part_costs_the_same_in_its_subproblem_and_comes_back_unchanged()
    {
        var rules = LargeDay.Rules with
        {
            Robots = 12,
            RangeM = 2500,
            MaxWait = Duration.FromSeconds(900),
            Parking = ["s35"],
        };
        var (instance, solution) = Construct(rules);

        foreach (var part in new Partition(instance, new FastRandom(1)).Divide(solution, threads: 2, spareRobots: 0))
        {
            var subproblem = Subproblem.Of(instance, part, solution.Unassigned);
            var start = subproblem.Start();

            Assert.InRange(subproblem.Instance.JobCount, 100, instance.JobCount - 100);
            Assert.Equal(part.Routes.Sum(route => route.Cost), start.Cost, 1e-6);
            Assert.Equal(part.UnassignedJobs.Count, start.Unassigned.Count);
            Assert.Equal(part.Routes.Select(TextOf), subproblem.ToWhole(start.Routes.ToArray()).Select(TextOf));
        }
    }

    [Fact]
    public void The_tour_starts_far_from_the_depot_and_finishes_each_building_before_the_next()
    {
        var instance = InstanceBuilder.Build(ProblemBuilder.Build(LargeDay.Orders, LargeDay.Campus, LargeDay.Rules));
        int[] stops = [.. Enumerable.Range(1, instance.StopCount - 1)];

        int[] positions = StopTour.Positions(instance, stops);

        var buildings = stops.OrderBy(stop => positions[stop]).Select(LargeDay.BuildingOf);
        Assert.Equal(stops.Select(LargeDay.BuildingOf).Reverse(), buildings);
    }

    private static (Instance Instance, Solution Solution) Construct(SolveRules rules)
    {
        var instance = InstanceBuilder.Build(ProblemBuilder.Build(LargeDay.Orders, LargeDay.Campus, rules));
        var search = RuinAndRecreate.StartFrom(instance, [], new FastRandom(1));
        search.Construct(Budget.Start(new SolveOptions(), instance.Problem, CancellationToken.None));
        return (instance, search.Current);
    }

    private static double MeanBuilding(Part part) =>
        part.Routes.SelectMany(route => route.Stops[1..^1].ToArray()).Average(LargeDay.BuildingOf);

    private static string TextOf(Route route)
    {
        var parcels = route.ParcelsOf(new TripRange(0, route.Count)).ToArray();
        return $"{string.Join(' ', route.Jobs.ToArray())}: {string.Join(' ', parcels)}";
    }
}
