using System.Runtime.CompilerServices;
using Preprocess.Solver.Cells;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Schedules;

namespace Preprocess.Solver.Routes;

/// <summary>
/// One robot's day while it is being planned. Its visits, and the loadings that begin its trips, have the positions 1
/// to <see cref="Count"/>. Leg i runs from position i to position i + 1:
/// <code>
/// position   0         1         2         3         4 = Count + 1
///            start --- loading - visit --- visit --- depot
/// leg               0         1         2         3
/// </code>
/// This file edits the sequence. Call <see cref="Refresh"/> after editing, and before reading costs or times.
/// </summary>
internal sealed partial class Route
{
    /// <summary>Stands in <see cref="Jobs"/> at both ends of the route, where there is no job.</summary>
    public const int Depot = -1;

    private readonly Instance instance;
    private readonly int countsLength;
    private readonly int[] totalParcels;
    private readonly TripList trips;
    private readonly CellCheck cellCheck;

    // This is null with hard time windows, which have no penalties.
    private readonly PenaltySegments? penalties;

    // This is null unless waiting is limited or the robots have a battery.
    private readonly Scheduler? scheduler;

    private int[] jobs = [];
    private int[] stops = [];
    private int[] legsMs = [];
    private int[] parcels = [];

    // The number of legs that cannot be driven.
    private int missingLegs;

    // The numbers of visits at each end that have not changed since the last refresh, whose segments are still valid.
    private int unchangedPrefix;
    private int unchangedSuffix;

    private Route(Instance instance, Robot robot)
    {
        this.instance = instance;
        Robot = robot;
        countsLength = instance.CountsLength;
        totalParcels = new int[countsLength + Padded.Lanes];
        trips = new TripList(instance);
        cellCheck = new CellCheck(instance);
        penalties = instance.HasHardWindows ? null : new PenaltySegments(instance, robot.FreeAtMs);
        scheduler = instance.NeedsScheduler ? new Scheduler(instance) : null;
        Durations = new DurationSegments(instance);
        Loads = new LoadSegments(instance);
    }

    public Robot Robot { get; private set; }

    /// <summary>The number of visits and loadings.</summary>
    public int Count { get; private set; }

    /// <summary>True if this route adds a robot to the plan.</summary>
    public bool UsesNewRobot => Count > 0 && !Robot.IsInService;

    /// <summary>The job at each position.</summary>
    public ReadOnlySpan<int> Jobs => jobs.AsSpan(0, Count + 2);

    /// <summary>The stop at each position.</summary>
    public ReadOnlySpan<int> Stops => stops.AsSpan(0, Count + 2);

    /// <summary>The travel time of each leg, which is negative if the leg cannot be driven.</summary>
    public ReadOnlySpan<int> LegsMs => legsMs.AsSpan(0, Count + 1);

    /// <summary>The array behind <see cref="Stops"/>. It is long enough to read a vector at any position.</summary>
    public int[] PaddedStops => stops;

    /// <summary>The array behind <see cref="LegsMs"/>, which is as long as <see cref="PaddedStops"/>.</summary>
    public int[] PaddedLegsMs => legsMs;

    /// <summary>Creates a refreshed route with no visits. The default robot is a new one.</summary>
    public static Route CreateEmpty(Instance instance, Robot? robot = null)
    {
        robot ??= instance.NewRobot;
        var route = new Route(instance, robot);
        route.EnsureCapacity(0);
        route.jobs[0] = Depot;
        route.jobs[1] = Depot;
        route.stops[0] = robot.StartStop;
        route.stops[1] = Instance.DepotStop;
        route.AddLeg(0);
        route.Durations.SetEmptyRoute(robot.FreeAtMs);
        route.Refresh();
        return route;
    }

    /// <summary>Gives the <see cref="ParcelCounts"/> that a visit serves.</summary>
    public ReadOnlySpan<int> ParcelsAt(int position) => EditableParcelsAt(position);

    /// <summary>Gives the <see cref="ParcelCounts"/> of a trip's visits, one after another.</summary>
    public ReadOnlySpan<int> ParcelsOf(TripRange trip) =>
        parcels.AsSpan(trip.FirstVisit * countsLength, trip.VisitCount * countsLength);

    /// <summary>Tells whether the robot had already left on a trip at the time of the replan.</summary>
    public bool IsInProgress(TripRange trip) => trip.Start == 0 && Robot.CurrentTrip is not null;

    /// <summary>
    /// Serves parcels between two positions. If the positions are adjacent, this makes a new visit. Otherwise the
    /// parcels are added to the one visit between them, which must be to the same job.
    /// </summary>
    public void Insert(int before, int after, int job, ReadOnlySpan<int> served)
    {
        int position = before + 1;
        bool isNewVisit = after == position;
        MarkChangedBetween(before, after);
        if (isNewVisit)
        {
            EnsureCapacity(Count + 1);
            DropLeg(before);
            MoveTail(position, position + 1);
            jobs[position] = job;
            stops[position] = instance.Jobs[job].Stop;
            AddLeg(before);
            AddLeg(position);
        }
        var atVisit = EditableParcelsAt(position);
        for (int i = 0; i < atVisit.Length; i++)
        {
            atVisit[i] = isNewVisit ? served[i] : atVisit[i] + served[i];
            totalParcels[i] += served[i];
        }
    }

    /// <summary>Inserts and refreshes, but undoes the insertion if it makes the route infeasible or too dear.</summary>
    public bool TryInsert(
        int before,
        int after,
        int job,
        ReadOnlySpan<int> served,
        double maxCost = double.PositiveInfinity
    )
    {
        Insert(before, after, job, served);
        Refresh();
        if (IsFeasible && Cost <= maxCost)
            return true;

        int position = before + 1;
        ParcelCounts.Subtract(EditableParcelsAt(position), served);
        ParcelCounts.Subtract(totalParcels.AsSpan(0, countsLength), served);
        if (after == position)
            Remove(position, 1);
        Refresh();
        return false;
    }

    /// <summary>Adds a visit at the end, as <see cref="TryInsert"/> does.</summary>
    public bool TryAppend(int job, ReadOnlySpan<int> served) => TryInsert(Count, Count + 1, job, served);

    /// <summary>Makes the robot drive to the depot and load after a position.</summary>
    public void InsertLoading(int before) =>
        Insert(before, before + 1, instance.FirstLoading, stackalloc int[countsLength]);

    /// <summary>Replaces the loading at a position with one that has another release time.</summary>
    public void SetLoading(int position, int loading)
    {
        if (jobs[position] != loading)
            MarkChangedBetween(position - 1, position + 1);
        jobs[position] = loading;
    }

    public void Remove(int first, int count)
    {
        int end = first + count;
        MarkChangedBetween(first - 1, end);
        for (int position = first; position < end; position++)
            ParcelCounts.Subtract(totalParcels.AsSpan(0, countsLength), ParcelsAt(position));
        for (int leg = first - 1; leg < end; leg++)
            DropLeg(leg);
        MoveTail(end, first);
        AddLeg(first - 1);
    }

    /// <summary>Removes the empty trips and the repeated visits that editing leaves behind, and refreshes.</summary>
    public void Normalize()
    {
        if (instance.HasLoadings)
            RemoveEmptyTrips();
        if (instance.AllowsSplitting)
            MergeRepeatedVisits();
        Refresh();
    }

    /// <summary>Creates a route with the same visits for an instance that may have other prices.</summary>
    public Route CopyFor(Instance other) => CopyFor(other, Robot, job => job);

    /// <summary>Does the same for an instance that numbers its robots and jobs in another way.</summary>
    public Route CopyFor(Instance other, Robot robot, Func<int, int> renumberJob)
    {
        var route = CreateEmpty(other, robot);
        route.EnsureCapacity(Count);
        for (int position = 1; position <= Count; position++)
            route.Insert(position - 1, position, renumberJob(jobs[position]), ParcelsAt(position));
        route.Normalize();
        return route;
    }

    /// <summary>Takes over another route's robot and visits. Its costs and loads are stale until a refresh.</summary>
    public void CopyVisitsFrom(Route other)
    {
        EnsureCapacity(other.Count);
        Robot = other.Robot;
        Count = other.Count;
        IsFeasible = other.IsFeasible;
        unchangedPrefix = other.unchangedPrefix;
        unchangedSuffix = other.unchangedSuffix;
        TravelMs = other.TravelMs;
        missingLegs = other.missingLegs;
        Padded.Copy(other.jobs, jobs, Count + 2);
        Padded.Copy(other.stops, stops, Count + 2);
        Padded.Copy(other.legsMs, legsMs, Count + 1);
        Padded.Copy(other.totalParcels, totalParcels, countsLength);
        Padded.Copy(other.parcels, parcels, (Count + 2) * countsLength);
        Durations.CopyFrom(other.Durations, Count + 2);
        penalties?.CopyFrom(other.penalties!, unchangedPrefix, unchangedSuffix);
    }

    /// <summary>
    /// Becomes one route up to a position, followed by another route after a position, and refreshes.
    /// </summary>
    public void Splice(Route head, int upTo, Route tail, int after)
    {
        CopyVisitsFrom(head);
        Remove(upTo + 1, Count - upTo);
        AppendTail(tail, after);
    }

    private void AppendTail(Route other, int after)
    {
        for (int position = after + 1; position <= other.Count; position++)
            Insert(Count, Count + 1, other.jobs[position], other.ParcelsAt(position));
        Normalize();
    }

    private void RemoveEmptyTrips()
    {
        for (int position = Count; position >= 1; position--)
        {
            if (instance.IsLoading(jobs[position]) && (position == Count || instance.IsLoading(jobs[position + 1])))
                Remove(position, 1);
        }
    }

    private void MergeRepeatedVisits()
    {
        for (int position = Count; position > 1; position--)
        {
            if (jobs[position] != jobs[position - 1])
                continue;
            Insert(position - 2, position, jobs[position], ParcelsAt(position));
            Remove(position, 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<int> EditableParcelsAt(int position) => parcels.AsSpan(position * countsLength, countsLength);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddLeg(int leg)
    {
        int legMs = instance.TravelMs(stops[leg], stops[leg + 1]);
        legsMs[leg] = legMs;
        TravelMs += legMs;
        missingLegs += legMs < 0 ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void DropLeg(int leg)
    {
        TravelMs -= legsMs[leg];
        missingLegs -= legsMs[leg] < 0 ? 1 : 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void MarkChangedBetween(int before, int after)
    {
        unchangedPrefix = Math.Min(unchangedPrefix, before);
        unchangedSuffix = Math.Min(unchangedSuffix, Count + 1 - after);
    }

    /// <summary>Shifts everything from one position onwards, so that it begins at another.</summary>
    private void MoveTail(int from, int to)
    {
        int length = Count + 2 - from;
        Padded.MoveTail(jobs, from, to, length);
        Padded.MoveTail(stops, from, to, length);
        Padded.MoveTail(legsMs, from, to, length);
        Padded.MoveTail(parcels, from * countsLength, to * countsLength, length * countsLength);
        Durations.Move(from, to, length);
        Count += to - from;
    }

    private void EnsureCapacity(int visits)
    {
        int needed = visits + 2 + Padded.Lanes;
        if (jobs.Length >= needed)
            return;
        int positions = 2 * needed;
        Array.Resize(ref jobs, positions);
        Array.Resize(ref stops, positions);
        Array.Resize(ref legsMs, positions);
        Array.Resize(ref parcels, positions * countsLength);
        Durations.Resize(positions);
    }
}
