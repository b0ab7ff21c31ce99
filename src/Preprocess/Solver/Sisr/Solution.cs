namespace Preprocess.Solver.Sisr;

/// <summary>What plans are ranked by: jobs left waiting, then robots where they come first, then cost.</summary>
internal readonly record struct Score(int Waiting, int RankedRobots, double Cost)
{
    public bool Beats(Score other) =>
        Waiting != other.Waiting ? Waiting < other.Waiting
        : RankedRobots != other.RankedRobots ? RankedRobots < other.RankedRobots
        : Cost < other.Cost;
}

/// <summary>
/// Routes, and the parcels that are on none of them. The first change to a route since <see cref="Commit"/> goes to a
/// spare, so that <see cref="Undo"/> only swaps the original back, summaries and all.
/// </summary>
internal sealed class Solution
{
    private readonly Instance instance;
    private readonly List<Route> routes = [];
    private readonly List<Route?> originals = [];
    private readonly List<int> changedSlots = [];
    private readonly Stack<Route> spares = [];
    private readonly int[] waitingParcels;
    private readonly List<int> committedJobs = [];
    private readonly List<int> committedParcels = [];
    private (int Robots, double Cost) committed;

    /// <summary>Copies the routes; what they do not serve is waiting.</summary>
    public Solution(Instance instance, IEnumerable<Route> start)
    {
        this.instance = instance;
        waitingParcels = instance.CopyDemand();
        WaitingJobs = [.. Enumerable.Range(0, instance.JobCount)];
        foreach (var route in start)
        {
            int slot = EmptySlot();
            routes[slot].CopyVisitsFrom(route);
            routes[slot].Refresh();
            for (int position = 1; position <= route.Count; position++)
                StopWaiting(route.Jobs[position], route.Parcels(position));
        }
        Commit();
    }

    /// <summary>Some slots may hold an empty route.</summary>
    public ReadOnlySpan<Route> Routes => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(routes);

    public List<int> WaitingJobs { get; }

    public int Robots { get; private set; }

    public double Cost { get; private set; }

    public Score Score => new(WaitingJobs.Count, instance.RobotsFirst ? Robots : 0, Cost);

    public ReadOnlySpan<int> ChangedSlots => System.Runtime.InteropServices.CollectionsMarshal.AsSpan(changedSlots);

    public bool IsChanged(int slot) => originals[slot] is not null;

    public Span<int> Waiting(int job) => waitingParcels.AsSpan(job * instance.Width, instance.Width);

    public int EmptySlot()
    {
        for (int slot = routes.Count - 1; slot >= 0; slot--)
            if (routes[slot].Count == 0)
                return slot;
        routes.Add(new(instance));
        originals.Add(null);
        return routes.Count - 1;
    }

    public void Serve(int slot, int before, int after, int job, ReadOnlySpan<int> parcels)
    {
        var route = BeginChange(slot);
        route.Serve(before, after, job, parcels);
        StopWaiting(job, parcels);
        route.Refresh();
        Tally(route, 1);
    }

    /// <summary>Takes out <paramref name="count"/> visits from <paramref name="first"/> on, but for a run of them in between.</summary>
    public void Remove(int slot, int first, int count, int firstKept = 0, int kept = 0)
    {
        var route = BeginChange(slot);
        int head = kept == 0 ? count : firstKept - first;
        Release(route, first + head + kept, count - head - kept);
        Release(route, first, head);
        route.JoinRepeats();
        route.Refresh();
        if (!route.IsFeasible)
        {
            Release(route, 1, route.Count);
            route.Refresh();
        }
        Tally(route, 1);
    }

    /// <summary>Gives each of two routes the other's visits after a position, unless that would break either.</summary>
    public void ExchangeTails(int slotA, int afterA, int slotB, int afterB)
    {
        if (!routes[slotA].CanGoOnAs(afterA, routes[slotB], afterB) || !routes[slotB].CanGoOnAs(afterB, routes[slotA], afterA))
            return;
        var (a, b) = (Spare(), Spare());
        a.Splice(routes[slotA], afterA, routes[slotB], afterB);
        b.Splice(routes[slotB], afterB, routes[slotA], afterA);
        if (a.IsFeasible && b.IsFeasible)
            (a, b) = (Replace(slotA, a), Replace(slotB, b));
        spares.Push(a);
        spares.Push(b);
    }

    public void Commit()
    {
        EndChanges(undo: false);
        // Adding up afresh keeps rounding errors from building up.
        (Robots, Cost) = (0, 0);
        foreach (var route in routes)
            Tally(route, 1);
        committed = (Robots, Cost);
        committedJobs.Clear();
        committedParcels.Clear();
        foreach (int job in WaitingJobs)
        {
            committedJobs.Add(job);
            committedParcels.AddRange(Waiting(job));
        }
    }

    public void Undo()
    {
        EndChanges(undo: true);
        (Robots, Cost) = committed;
        foreach (int job in WaitingJobs)
            Waiting(job).Clear();
        WaitingJobs.Clear();
        WaitingJobs.AddRange(committedJobs);
        for (int i = 0; i < committedJobs.Count; i++)
            committedParcels.CopyTo(i * instance.Width, waitingParcels, committedJobs[i] * instance.Width, instance.Width);
    }

    private Route BeginChange(int slot)
    {
        var route = routes[slot];
        Tally(route, -1);
        if (originals[slot] is null)
        {
            originals[slot] = route;
            changedSlots.Add(slot);
            routes[slot] = Spare();
            routes[slot].CopyVisitsFrom(route);
        }
        return routes[slot];
    }

    private Route Spare() => spares.TryPop(out var spare) ? spare : new(instance);

    /// <summary>Returns the route that is no longer needed.</summary>
    private Route Replace(int slot, Route route)
    {
        var replaced = BeginChange(slot);
        Tally(routes[slot] = route, 1);
        return replaced;
    }

    private void EndChanges(bool undo)
    {
        foreach (int slot in changedSlots)
        {
            var (kept, spare) = undo ? (originals[slot]!, routes[slot]) : (routes[slot], originals[slot]!);
            (routes[slot], originals[slot]) = (kept, null);
            spares.Push(spare);
        }
        changedSlots.Clear();
    }

    private void Tally(Route route, int sign)
    {
        Robots += route.Count > 0 ? sign : 0;
        Cost += sign * route.Cost;
    }

    private void Release(Route route, int first, int count)
    {
        for (int position = first; position < first + count; position++)
        {
            var waiting = Waiting(route.Jobs[position]);
            var parcels = route.Parcels(position);
            if (Instance.Count(waiting) == 0)
                WaitingJobs.Add(route.Jobs[position]);
            for (int i = 0; i < waiting.Length; i++)
                waiting[i] += parcels[i];
        }
        if (count > 0)
            route.Remove(first, count);
    }

    private void StopWaiting(int job, ReadOnlySpan<int> parcels)
    {
        var waiting = Waiting(job);
        for (int i = 0; i < waiting.Length; i++)
            waiting[i] -= parcels[i];
        if (Instance.Count(waiting) == 0)
            WaitingJobs.Remove(job);
    }
}
