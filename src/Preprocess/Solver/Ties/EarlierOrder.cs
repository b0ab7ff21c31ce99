using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Ties;

/// <summary>The order in which the earlier plan of a replan had its remaining visits. It is empty otherwise.</summary>
internal sealed class EarlierOrder
{
    private readonly Instance instance;
    private readonly HashSet<Link> links = [];
    private readonly Dictionary<int, int> placeOfJob = [];

    private EarlierOrder(Instance instance) => this.instance = instance;

    public bool IsEmpty => links.Count == 0;

    public static EarlierOrder Of(Instance instance)
    {
        var order = new EarlierOrder(instance);
        foreach (var robot in instance.EarlierRobots)
        {
            var underWay = (robot.CurrentTrip?.PendingVisits ?? []).Select(visit => visit.Job);
            var later = robot.State!.LaterTrips.SelectMany(trip =>
                trip.Select(visit => visit.Job).Prepend(instance.FirstLoading)
            );
            int[] jobs = [.. underWay, .. later];
            foreach (int job in jobs.Where(job => !instance.IsLoading(job)))
                order.placeOfJob.TryAdd(job, order.placeOfJob.Count);
            order.links.UnionWith(order.LinksOf(robot, jobs));
        }
        return order;
    }

    /// <summary>Gives a number that rises along the earlier routes, or null for a job that they did not have.</summary>
    public int? PlaceOf(int job) => placeOfJob.TryGetValue(job, out int place) ? place : null;

    /// <summary>Counts the earlier visits that no longer follow the same visit. New visits are passed over.</summary>
    public int CountChanges(Route route) =>
        IsEmpty ? 0 : LinksOf(route.Robot, route.Jobs[1..^1]).Count(link => !links.Contains(link));

    private List<Link> LinksOf(Robot robot, ReadOnlySpan<int> jobs)
    {
        List<Link> found = [];
        int previous = Route.Depot;
        bool hasLoaded = false;
        foreach (int job in jobs)
        {
            hasLoaded |= instance.IsLoading(job);
            if (!placeOfJob.ContainsKey(job))
                continue;
            found.Add(new Link(robot.Index, previous, job, hasLoaded));
            previous = job;
            hasLoaded = false;
        }
        return found;
    }

    private readonly record struct Link(int Robot, int PreviousJob, int Job, bool IsOnNextTrip);
}
