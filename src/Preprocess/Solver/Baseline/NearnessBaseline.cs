namespace Preprocess.Solver.Baseline;

/// <summary>The paper's baseline: each robot drives on to the nearest order that it can still serve, until there is none.</summary>
internal static class NearnessBaseline
{
    public static IReadOnlyList<Route> Build(Instance instance)
    {
        int[] waiting = instance.CopyDemand(),
            taken = new int[instance.Width];
        List<int> open = [.. Enumerable.Range(0, instance.JobCount)];
        List<Route> routes = [];
        while (true)
        {
            var route = new Route(instance);
            while (Nearest(instance, route, open, waiting, taken) is { } job)
            {
                var wanted = waiting.AsSpan(job * instance.Width, instance.Width);
                route.Load.Fit(route.Count, route.Count, wanted, taken);
                route.Serve(route.Count, route.Count + 1, job, taken);
                route.Refresh();
                for (int i = 0; i < taken.Length; i++)
                    wanted[i] -= taken[i];
                if (Instance.Count(wanted) == 0)
                    open.Remove(job);
            }
            if (route.Count == 0)
                return routes;
            routes.Add(route);
        }
    }

    private static int? Nearest(Instance instance, Route route, List<int> open, int[] waiting, int[] taken)
    {
        int last = route.Count,
            nearestMs = int.MaxValue;
        int? nearest = null;
        ReadOnlySpan<int> onward = instance.From(route.Stops[last]),
            home = instance.To(0);
        foreach (int job in open)
        {
            ref readonly var times = ref instance.Jobs[job];
            int legIn = onward[times.Stop],
                legOut = home[times.Stop];
            if (legIn >= nearestMs || legIn < 0 || legOut < 0 || !route.HasTime(last, last + 1, times, legIn, legOut))
                continue;
            var wanted = waiting.AsSpan(job * instance.Width, instance.Width);
            if (route.Load.Fit(last, last, wanted, taken) >= (instance.Split ? 1 : instance.Units(wanted)))
                (nearest, nearestMs) = (job, legIn);
        }
        return nearest;
    }
}
