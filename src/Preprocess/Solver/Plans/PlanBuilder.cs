using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Plans;

/// <summary>
/// Turns any algorithm's routes into a route plan with times and a cost, so that all algorithms are judged alike. It
/// first removes jobs that are only partly served from the routes themselves.
/// </summary>
internal static class PlanBuilder
{
    public static RoutePlan Build(Instance instance, IReadOnlyList<Route> routes, string algorithm, int seed) =>
        Build(instance, routes, algorithm, seed, isFinal: true);

    /// <summary>
    /// Builds a plan whose parcels have no cells and whose unserved jobs have no reasons, which is much faster.
    /// </summary>
    public static RoutePlan BuildForComparison(Instance instance, IReadOnlyList<Route> routes, string algorithm) =>
        Build(instance, routes, algorithm, seed: 0, isFinal: false);

    private static RoutePlan Build(
        Instance instance,
        IReadOnlyList<Route> routes,
        string algorithm,
        int seed,
        bool isFinal
    )
    {
        var problem = instance.Problem;
        bool[] isUnserved = PartlyServedJobs.RemoveFrom(instance, routes);
        var usedRoutes = RoutesOfUsedRobots(instance, routes);
        bool assignCells = isFinal && !problem.Rules.CountsOnly;
        var trips = NumberRobots(usedRoutes, BuildTimetables(instance, usedRoutes, assignCells));

        var costs = problem.Rules.Costs;
        var travelTime = Duration.Sum(trips.SelectMany(trip => trip.Drives).Select(drive => drive.Time));
        double penalty = usedRoutes.Sum(route => PenaltyOf(instance, route)) + (problem.Replan?.Penalty ?? 0);
        double cost =
            (costs.Robot * trips.DistinctBy(trip => trip.Robot).Count())
            + (costs.Travel * travelTime.Seconds)
            + penalty;
        Func<int, string> explain = isFinal ? UnservedExplanation.Of(instance, usedRoutes).Explain : _ => "";
        var unserved = ListUnserved(problem, isUnserved, explain);
        return new RoutePlan(algorithm, seed, trips, unserved, travelTime, penalty, cost)
        {
            Now = problem.Replan?.Now,
            Events = problem.Replan?.Events ?? [],
        };
    }

    private static double PenaltyOf(Instance instance, Route route)
    {
        if (route.Schedule is not { } schedule)
            return route.Penalty;

        long detoursMs = schedule.LegsTo[1..(route.Count + 1)].Sum(leg => leg.DetourMs);
        return Math.Max(0, Math.Round(schedule.Cost - (instance.Prices.TravelPerMs * detoursMs), digits: 6));
    }

    /// <summary>A robot that is in service is part of the plan even if it has no visits left.</summary>
    private static Route[] RoutesOfUsedRobots(Instance instance, IReadOnlyList<Route> routes)
    {
        Route[] withVisits = [.. routes.Where(route => route.Count > 0)];
        var withoutVisits = instance
            .EarlierRobots.Where(robot => robot.IsInService)
            .Where(robot => !withVisits.Any(route => route.Robot.Index == robot.Index))
            .Select(robot => Route.CreateEmpty(instance, robot));
        return [.. withVisits, .. withoutVisits];
    }

    private static List<Trip>[] BuildTimetables(Instance instance, Route[] routes, bool assignCells)
    {
        if (!assignCells)
            return Array.ConvertAll(routes, route => Timetable.Build(instance, route, assignCells: false));
        var timetables = new List<Trip>[routes.Length];
        Parallel.For(0, routes.Length, i => timetables[i] = Timetable.Build(instance, routes[i], assignCells: true));
        return timetables;
    }

    /// <summary>
    /// The robots of an earlier plan keep their numbers. The others take the free ones as they leave.
    /// </summary>
    private static Trip[] NumberRobots(Route[] routes, List<Trip>[] timetables)
    {
        var keptNumbers = routes.Select(route => route.Robot.State?.Number).OfType<int>();
        var freeNumbers = new Queue<int>(Enumerable.Range(1, routes.Length).Except(keptNumbers));
        var byDeparture = Enumerable
            .Range(0, routes.Length)
            .Where(i => timetables[i].Count > 0)
            .OrderBy(i => timetables[i][0].Departure);
        List<Trip> trips = [];
        foreach (int i in byDeparture)
        {
            int number = routes[i].Robot.State?.Number ?? freeNumbers.Dequeue();
            trips.AddRange(timetables[i].Select(trip => trip with { Robot = number }));
        }
        return [.. trips.OrderBy(trip => (trip.Robot, trip.Number))];
    }

    private static UnservedOrder[] ListUnserved(RoutingProblem problem, bool[] isUnserved, Func<int, string> explain)
    {
        var leftOut = Enumerable
            .Range(0, problem.Jobs.Count)
            .Where(job => isUnserved[job])
            .Select(job => new UnservedOrder(problem.Jobs[job].Order.Id, explain(job)));
        return [.. problem.Unserved.Concat(leftOut).DistinctBy(order => order.OrderId)];
    }
}
