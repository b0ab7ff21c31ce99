using Preprocess.Model;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr;

/// <summary>Builds the routes that a replan's search starts from.</summary>
internal static class WarmStart
{
    /// <summary>Keeps the earlier plan's remaining visits in their order, except those that no longer fit.</summary>
    public static List<Route> FromEarlierPlan(Instance instance)
    {
        var remaining = new RemainingDemand(instance);
        List<Route> routes = [];
        foreach (var robot in instance.EarlierRobots)
        {
            var route = Route.CreateEmpty(instance, robot);
            AppendTrip(instance, route, robot.CurrentTrip?.PendingVisits ?? [], remaining);
            foreach (var trip in robot.State!.LaterTrips.Take(robot.MaxLoadings))
            {
                route.InsertLoading(route.Count);
                AppendTrip(instance, route, trip, remaining);
                route.Normalize();
            }
            routes.Add(route);
        }
        return routes;
    }

    /// <summary>
    /// The whole trip is tried first, because a visit may be feasible only with the one that follows it.
    /// </summary>
    private static void AppendTrip(
        Instance instance,
        Route route,
        IReadOnlyList<PendingVisit> trip,
        RemainingDemand remaining
    )
    {
        int countBefore = route.Count;
        foreach (var visit in trip)
        {
            int[] parcels = ParcelsOf(instance, visit, remaining);
            if (ParcelCounts.Total(parcels) == 0)
                continue;
            route.Insert(route.Count, route.Count + 1, visit.Job, parcels);
            remaining.Subtract(visit.Job, parcels);
        }
        route.Refresh();
        if (route.IsFeasible)
            return;

        for (int position = countBefore + 1; position <= route.Count; position++)
            ParcelCounts.Add(remaining.Of(route.Jobs[position]), route.ParcelsAt(position));
        route.Remove(countBefore + 1, route.Count - countBefore);
        route.Refresh();
        foreach (var visit in trip)
        {
            int[] parcels = ParcelsOf(instance, visit, remaining);
            if (ParcelCounts.Total(parcels) > 0 && route.TryAppend(visit.Job, parcels))
                remaining.Subtract(visit.Job, parcels);
        }
    }

    private static int[] ParcelsOf(Instance instance, PendingVisit visit, RemainingDemand remaining)
    {
        int[] parcels = remaining.Of(visit.Job).ToArray();
        if (instance.MaySplit(visit.Job))
        {
            for (int i = 0; i < parcels.Length; i++)
                parcels[i] = Math.Min(parcels[i], visit.Parcels[i]);
        }
        return parcels;
    }
}
