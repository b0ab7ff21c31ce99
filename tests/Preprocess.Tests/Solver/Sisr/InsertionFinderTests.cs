using Preprocess.Demand;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;
using Preprocess.Solver.Sisr;
using Preprocess.Solver.Sisr.Insertions;

namespace Preprocess.Tests.Solver.Sisr;

public class InsertionFinderTests
{
    [Fact]
    public void An_insertion_costs_what_making_it_costs_and_no_place_is_cheaper()
    {
        int insertions = 0;
        GeneratedDay.WithFleetRules.Holds(300, day => insertions += InsertEachJobAndCompare(day, simulate: true));
        Assert.InRange(insertions, 500, 3600);
    }

    [Fact]
    public void With_hard_windows_a_later_release_time_is_priced_exactly_without_a_copy_of_the_route()
    {
        int insertions = 0;
        GeneratedDay.WithFleetRules.Holds(300, day =>
        {
            var rules = day.Rules with { HardWindows = true, CountsOnly = true };
            insertions += InsertEachJobAndCompare(day with { Rules = rules }, simulate: false);
        });
        Assert.InRange(insertions, 300, 3600);
    }

    /// <summary>Returns the number of jobs that were inserted.</summary>
    private static int InsertEachJobAndCompare(GeneratedDay day, bool simulate)
    {
        var rules = day.Rules with { Robots = 1, Split = false };
        var instance = InstanceBuilder.Build(ProblemBuilder.Build(day.Orders, day.Times, rules));
        var solution = Solution.FromRoutes(instance, []);
        var finder = new InsertionFinder(instance, new FastRandom(1));
        int routeIndex = solution.FindOrAddEmptyRoute();
        int inserted = 0;
        for (int job = 0; job < instance.JobCount; job++)
        {
            var route = solution.Routes[routeIndex];
            double costBefore = solution.Cost;
            double leastExtraCost = LeastCostWith(instance, route, job) - costBefore;

            finder.Begin(job, instance.DemandOf(job), mayBlink: false, simulate);
            finder.Scan(route, routeIndex);
            var insertion = finder.ChooseBest();

            Assert.Equal(double.IsFinite(leastExtraCost), insertion.Exists);
            if (!insertion.Exists)
                continue;
            Assert.True(solution.TryInsert(insertion, job, instance.DemandOf(job)));
            Assert.Equal(solution.Cost - costBefore, insertion.Cost, 1e-6);
            Assert.Equal(leastExtraCost, insertion.Cost, 1e-6);
            inserted++;
        }
        return inserted;
    }

    /// <summary>Tries the job on every leg, and as a new trip wherever the robot is at the depot.</summary>
    private static double LeastCostWith(Instance instance, Route route, int job)
    {
        double least = double.PositiveInfinity;
        for (int leg = 0; leg <= route.Count; leg++)
        {
            least = Math.Min(least, CostAfterInserting(route.CopyFor(instance), leg));
            bool endsAtDepot = leg == route.Count || instance.IsLoading(route.Jobs[leg + 1]);
            if (!endsAtDepot)
                continue;
            var withNewTrip = route.CopyFor(instance);
            withNewTrip.InsertLoading(leg);
            least = Math.Min(least, CostAfterInserting(withNewTrip, leg + 1));
        }
        return least;

        double CostAfterInserting(Route copy, int leg) =>
            copy.TryInsert(leg, leg + 1, job, instance.DemandOf(job)) ? copy.Cost : double.PositiveInfinity;
    }
}
