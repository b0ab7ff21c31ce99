using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;
using Preprocess.Solver.Sisr.Insertions;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// The routes and unassigned jobs that a search is working on. After a <see cref="Commit"/>, a route is copied before
/// its first change, so that <see cref="Undo"/> only has to put the original back, with its segments still valid.
/// </summary>
internal sealed class Solution
{
    private readonly Instance instance;
    private readonly List<Route> routes;

    // For each route, its version at the last commit, or null if it has not changed since.
    private readonly List<Route?> originals;
    private readonly List<int> changedRoutes = [];

    // Routes that are not in use are kept here, so that an iteration allocates nothing.
    private readonly Stack<Route> pool = [];
    private int committedNewRobots;
    private double committedCost;

    private Solution(Instance instance, List<Route> routes, UnassignedJobs unassigned)
    {
        this.instance = instance;
        this.routes = routes;
        originals = [.. routes.Select(_ => (Route?)null)];
        Unassigned = unassigned;
    }

    /// <summary>
    /// Some routes may be empty. Those of an earlier plan's robots come first, at their robots' indexes.
    /// </summary>
    public ReadOnlySpan<Route> Routes => CollectionsMarshal.AsSpan(routes);

    /// <summary>The indexes of the routes that have changed since the last commit.</summary>
    public ReadOnlySpan<int> ChangedRoutes => CollectionsMarshal.AsSpan(changedRoutes);

    public UnassignedJobs Unassigned { get; }

    /// <summary>The number of robots that are used, besides those that were already in service.</summary>
    public int NewRobots { get; private set; }

    public double Cost { get; private set; }

    public Score Score => new(Unassigned.Weight, instance.RobotsFirst ? NewRobots : 0, Cost);

    /// <summary>Copies the routes. Whatever they do not serve is unassigned.</summary>
    public static Solution FromRoutes(Instance instance, IEnumerable<Route> start) =>
        Of(instance, start.Select(route => RefreshedCopyOf(instance, route)));

    /// <summary>Takes over refreshed routes. Whatever they do not serve is unassigned.</summary>
    public static Solution Of(Instance instance, IEnumerable<Route> start)
    {
        List<Route> routes = [.. instance.EarlierRobots.Select(robot => Route.CreateEmpty(instance, robot))];
        foreach (var route in start)
        {
            if (route.Robot.Index != Robot.NoIndex)
                routes[route.Robot.Index] = route;
            else if (route.Count > 0)
                routes.Add(route);
        }
        var solution = new Solution(instance, routes, UnassignedJobs.Of(instance, routes));
        solution.Commit();
        return solution;
    }

    public bool IsChanged(int routeIndex) => originals[routeIndex] is not null;

    /// <summary>Returns the index of an empty route for a robot that no earlier plan uses.</summary>
    public int FindOrAddEmptyRoute()
    {
        for (int index = routes.Count - 1; index >= instance.EarlierRobots.Length; index--)
        {
            if (routes[index].Count == 0)
                return index;
        }
        routes.Add(Route.CreateEmpty(instance));
        originals.Add(null);
        return routes.Count - 1;
    }

    /// <summary>
    /// An insertion that was found from the segments may break a rule that they leave out, or exceed its cost by more
    /// than a tolerance. In that case the visits stay as they were, and the result is false.
    /// </summary>
    public bool TryInsert(
        Insertion insertion,
        int job,
        ReadOnlySpan<int> parcels,
        double costTolerance = double.PositiveInfinity
    )
    {
        double maxCost = routes[insertion.RouteIndex].Cost + insertion.Cost + costTolerance;
        var route = BeginChange(insertion.RouteIndex);
        int shift = 0;
        if (insertion.IsNewTrip)
        {
            route.InsertLoading(insertion.Before);
            shift = 1;
        }
        bool isInserted = route.TryInsert(insertion.Before + shift, insertion.After + shift, job, parcels, maxCost);
        if (isInserted)
            Unassigned.Subtract(job, parcels);
        else
            route.Normalize();
        AddToTotals(route);
        return isInserted;
    }

    /// <summary>Inserts several visits in a row, if the route is feasible with all of them.</summary>
    public bool TryInsertChain(ChainPlace place, List<ChainVisit> chain)
    {
        var route = TakeFromPool();
        route.CopyVisitsFrom(routes[place.RouteIndex]);
        int before = place.Before;
        if (place.IsNewTrip)
        {
            route.InsertLoading(before);
            before++;
        }
        foreach (var visit in chain)
        {
            route.Insert(before, before + 1, visit.Job, visit.Parcels);
            before++;
        }
        route.Normalize();
        if (!route.IsFeasible)
        {
            pool.Push(route);
            return false;
        }

        pool.Push(Replace(place.RouteIndex, route));
        foreach (var visit in chain)
            Unassigned.Subtract(visit.Job, visit.Parcels);
        return true;
    }

    public void RemoveAllVisitsTo(int job)
    {
        for (int index = 0; index < routes.Count; index++)
        {
            while (routes[index].Jobs.Contains(job))
                Remove(index, routes[index].Jobs.IndexOf(job), count: 1);
        }
    }

    public void RemovePartlyServedJobs()
    {
        while (Unassigned.FindPartlyServed() is { } job)
            RemoveAllVisitsTo(job);
    }

    /// <summary>
    /// Empties the routes with the fewest visits until only so many new robots are left, and commits.
    /// </summary>
    public void RemoveShortestRoutes(int maxRobots)
    {
        var removable = Enumerable.Range(0, routes.Count).Where(index => routes[index].UsesNewRobot);
        foreach (int index in removable.OrderBy(index => routes[index].Count).Take(NewRobots - maxRobots).ToList())
            Remove(index, first: 1, routes[index].Count);
        Commit();
    }

    /// <summary>
    /// Removes <paramref name="count"/> consecutive visits, except <paramref name="keptCount"/> of them in the middle.
    /// If that makes the route infeasible, more visits are removed.
    /// </summary>
    public void Remove(int routeIndex, int first, int count, int firstKept = 0, int keptCount = 0)
    {
        var route = BeginChange(routeIndex);
        int countBeforeKept = keptCount == 0 ? count : firstKept - first;
        Unassign(route, first + countBeforeKept + keptCount, count - countBeforeKept - keptCount);
        Unassign(route, first, countBeforeKept);
        route.Normalize();
        if (!route.IsFeasible && first <= route.Count)
        {
            // Pickups after the gap may have needed the cells that a delivery from on board was going to empty.
            int restOfTrip = Math.Max(0, route.TripOf(first - 1).LastVisit + 1 - first);
            Unassign(route, first, restOfTrip);
            route.Normalize();
        }
        if (!route.IsFeasible)
        {
            Unassign(route, first: 1, route.Count);
            route.Refresh();
        }
        AddToTotals(route);
    }

    /// <summary>Swaps what follows a position in each of two routes (2-opt*), if both routes stay feasible.</summary>
    public void SwapTails(int indexA, int afterA, int indexB, int afterB)
    {
        var routeA = routes[indexA];
        var routeB = routes[indexB];
        if (!routeA.HasTimeForTail(afterA, routeB, afterB) || !routeB.HasTimeForTail(afterB, routeA, afterA))
            return;
        var newA = TakeFromPool();
        var newB = TakeFromPool();
        newA.Splice(routeA, afterA, routeB, afterB);
        newB.Splice(routeB, afterB, routeA, afterA);
        if (!newA.IsFeasible || !newB.IsFeasible)
        {
            pool.Push(newA);
            pool.Push(newB);
            return;
        }
        var unusedA = Replace(indexA, newA);
        var unusedB = Replace(indexB, newB);
        pool.Push(unusedA);
        pool.Push(unusedB);
    }

    /// <summary>Removes a loading, inserts one, or does both, if the route stays feasible.</summary>
    public void MoveLoading(int routeIndex, int? removeAt, int? insertAfter)
    {
        var route = TakeFromPool();
        route.CopyVisitsFrom(routes[routeIndex]);
        if (insertAfter is { } before)
            route.InsertLoading(before);
        if (removeAt is { } position)
            route.Remove(position > insertAfter ? position + 1 : position, 1);
        route.Normalize();
        var unused = route.IsFeasible ? Replace(routeIndex, route) : route;
        pool.Push(unused);
    }

    public void Commit()
    {
        foreach (int index in changedRoutes)
        {
            pool.Push(originals[index]!);
            originals[index] = null;
        }
        changedRoutes.Clear();

        // Adding up from zero keeps rounding errors from accumulating.
        NewRobots = 0;
        Cost = 0;
        foreach (var route in routes)
            AddToTotals(route);
        committedNewRobots = NewRobots;
        committedCost = Cost;
        Unassigned.Commit();
    }

    public void Undo()
    {
        foreach (int index in changedRoutes)
        {
            pool.Push(routes[index]);
            routes[index] = originals[index]!;
            originals[index] = null;
        }
        changedRoutes.Clear();
        NewRobots = committedNewRobots;
        Cost = committedCost;
        Unassigned.Undo();
    }

    private static Route RefreshedCopyOf(Instance instance, Route route)
    {
        var copy = Route.CreateEmpty(instance);
        copy.CopyVisitsFrom(route);
        copy.Refresh();
        return copy;
    }

    /// <summary>Returns the route to edit. The caller has to add it to the totals again afterwards.</summary>
    private Route BeginChange(int routeIndex)
    {
        var route = routes[routeIndex];
        NewRobots -= route.UsesNewRobot ? 1 : 0;
        Cost -= route.Cost;
        if (IsChanged(routeIndex))
            return route;

        originals[routeIndex] = route;
        changedRoutes.Add(routeIndex);
        var copy = TakeFromPool();
        copy.CopyVisitsFrom(route);
        routes[routeIndex] = copy;
        return copy;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddToTotals(Route route)
    {
        NewRobots += route.UsesNewRobot ? 1 : 0;
        Cost += route.Cost;
    }

    /// <summary>Returns the route that is no longer needed.</summary>
    private Route Replace(int routeIndex, Route route)
    {
        var replaced = BeginChange(routeIndex);
        routes[routeIndex] = route;
        AddToTotals(route);
        return replaced;
    }

    private Route TakeFromPool() => pool.TryPop(out var route) ? route : Route.CreateEmpty(instance);

    private void Unassign(Route route, int first, int count)
    {
        for (int position = first; position < first + count; position++)
        {
            int job = route.Jobs[position];
            if (!instance.IsLoading(job))
                Unassigned.Add(job, route.ParcelsAt(position));
        }
        if (count > 0)
            route.Remove(first, count);
    }
}
