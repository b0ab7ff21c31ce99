using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Plans;

/// <summary>
/// Finds how much of a job some robots could serve by driving straight to it, if they had no other job.
/// </summary>
internal sealed class LoneService(Instance instance)
{
    private readonly Dictionary<int, Route> emptyRoutes = [];
    private readonly Route route = Route.CreateEmpty(instance);
    private readonly int[] taken = new int[instance.CountsLength];

    public enum Share
    {
        None,
        Part,
        All,
    }

    /// <summary>
    /// Tells whether the whole fleet could serve the job. One that is on board has only its own robot.
    /// </summary>
    public bool CanServeAll(int job)
    {
        if (!instance.IsOnBoard(job))
            return Serve(job, instance.EarlierRobots.Where(robot => robot.IsInService), instance.MaxNewRobots)
                == Share.All;

        // Its pickups may need the room that other deliveries make, so only its deliveries are tried.
        int[] deliveries = new int[instance.CountsLength];
        instance.DemandOf(job)[..instance.SizeCount].CopyTo(deliveries);
        return Route
            .CreateEmpty(instance, instance.EarlierRobots[instance.CarrierOfJob[job]])
            .TryAppend(job, deliveries);
    }

    public Share Serve(int job, IEnumerable<Robot> robotsInService, int newRobots)
    {
        int[] left = [.. instance.DemandOf(job)];
        for (int i = 0; i < newRobots && ParcelCounts.Total(left) > 0; i++)
        {
            // New robots are all alike, so if one can take nothing, neither can the next.
            if (!TryServeSome(instance.NewRobot, job, left))
                break;
        }
        foreach (var robot in robotsInService.TakeWhile(_ => ParcelCounts.Total(left) > 0))
            TryServeSome(robot, job, left);

        if (ParcelCounts.Total(left) == 0)
            return Share.All;
        return instance.DemandOf(job).SequenceEqual(left) ? Share.None : Share.Part;
    }

    private bool TryServeSome(Robot robot, int job, int[] left)
    {
        if (!emptyRoutes.TryGetValue(robot.Index, out var empty))
            emptyRoutes[robot.Index] = empty = Route.CreateEmpty(instance, robot);
        route.CopyVisitsFrom(empty);
        route.Refresh();

        bool hasServed = false;
        if (route.Trips.Length > 0)
        {
            route.Loads.TakeWhatFits(0, 0, left, taken);
            // A trip that has left has none of these deliveries on board.
            if (robot.CurrentTrip is not null)
                Array.Clear(taken, 0, instance.SizeCount);
            hasServed = TryAppendTaken(job, left);
        }
        while (route.MayLoadAgain && ParcelCounts.Total(left) > 0)
        {
            route.InsertLoading(route.Count);
            route.Loads.TakeWhatFitsInNewTrip(left, taken);
            if (!TryAppendTaken(job, left))
                break;
            hasServed = true;
        }
        return hasServed;
    }

    private bool TryAppendTaken(int job, int[] left)
    {
        bool isEnough = instance.MaySplit(job) ? ParcelCounts.Total(taken) > 0 : taken.SequenceEqual(left);
        if (!isEnough || !route.TryAppend(job, taken))
            return false;
        ParcelCounts.Subtract(left, taken);
        return true;
    }
}
