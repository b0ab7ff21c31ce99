using System.Runtime.CompilerServices;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Schedules;

namespace Preprocess.Solver.Routes;

// This file works out what a route costs, and what a change to it would cost. A change keeps a prefix and a suffix of
// the route, so it is priced from their stored segments without going through the visits again.
internal sealed partial class Route
{
    public DurationSegments Durations { get; }

    public LoadSegments Loads { get; }

    public ReadOnlySpan<TripRange> Trips => trips.All;

    /// <summary>No place in any trip has more room than this.</summary>
    public Room MostRoom { get; private set; }

    public bool MayLoadAgain => instance.HasLoadings && trips.LoadingCount < Robot.MaxLoadings;

    public long EarliestReturnMs => Durations.EarliestDepartureMs[Count] + legsMs[Count];

    /// <summary>Even removing a visit can make this false, if the direct leg is missing or slower.</summary>
    public bool IsFeasible { get; private set; }

    public long TravelMs { get; private set; }

    /// <summary>
    /// The least time window penalty that any start times give, if the robot may wait anywhere and needs no charge.
    /// </summary>
    public double Penalty { get; private set; }

    /// <summary>The start times and the parking, if the instance needs a scheduler and the route is feasible.</summary>
    public Schedule? Schedule => scheduler?.Schedule;

    /// <summary>What the limit on waiting and the battery add to the cost, in detours and in penalties.</summary>
    public double ScheduleCost { get; private set; }

    /// <summary>The cost at the instance's prices, less that of driving straight back to the depot.</summary>
    public double Cost { get; private set; }

    /// <summary>Brings the segments, the cost and the feasibility up to date with the visits.</summary>
    public void Refresh()
    {
        // What was wrong with an infeasible route may lie in its unchanged parts, so all of it is checked again.
        if (!IsFeasible)
        {
            unchangedPrefix = 0;
            unchangedSuffix = 0;
        }

        // Every part is refreshed even if an earlier one fails. The trips come first, since they set the loadings.
        bool isFeasible = missingLegs == 0;
        isFeasible &= trips.Refresh(this);
        isFeasible &= Loads.Refresh(this, totalParcels);
        isFeasible &= Durations.Refresh(this, unchangedPrefix, unchangedSuffix);
        isFeasible = isFeasible && (!cellCheck.IsNeeded || ChangedTripsHaveCells());
        isFeasible = (isFeasible || Count == 0) && (scheduler?.TrySchedule(this) ?? true);
        IsFeasible = isFeasible;
        Penalty = penalties?.Refresh(this, unchangedPrefix, unchangedSuffix) ?? 0;
        ScheduleCost = isFeasible ? (scheduler?.Schedule.Cost - Penalty) ?? 0 : 0;
        MostRoom = FindMostRoom();
        unchangedPrefix = Count;
        unchangedSuffix = Count;

        double robotCost = UsesNewRobot ? instance.Prices.Robot : 0;
        long extraTravelMs = TravelMs - instance.TravelMs(Robot.StartStop, Instance.DepotStop);
        Cost = robotCost + (instance.Prices.TravelPerMs * extraTravelMs) + Penalty + ScheduleCost + trips.Cost;
    }

    /// <summary>
    /// Gives the trip that contains a leg, or an empty trip if the leg comes before the first loading.
    /// </summary>
    public TripRange TripOf(int leg)
    {
        foreach (var trip in Trips)
        {
            if (trip.Start <= leg && leg <= trip.LastVisit)
                return trip;
        }
        return default;
    }

    /// <summary>Tells whether the robot can visit a job next and still be back, within the hard time limits.</summary>
    public bool HasTimeToAppend(int job)
    {
        ref readonly var times = ref instance.Jobs[job];
        int legInMs = instance.TravelMs(stops[Count], times.Stop);
        int legOutMs = instance.TravelMsTo(Instance.DepotStop)[times.Stop];
        return legInMs >= 0 && legOutMs >= 0 && Durations.HasTimeFor(Count, Count + 1, times, legInMs, legOutMs);
    }

    /// <summary>Tells whether there is time to follow a position with the tail of another route.</summary>
    public bool HasTimeForTail(int position, Route other, int otherAfter)
    {
        int legMs = instance.TravelMs(stops[position], other.stops[otherAfter + 1]);
        return legMs >= 0
            && Durations.EarliestDepartureMs[position] + legMs <= other.Durations.LatestArrivalMs[otherAfter + 1];
    }

    /// <summary>Tells whether a trip stays within the robot's range with a new visit on one of its legs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool HasRangeFor(TripRange trip, int leg, int stop)
    {
        if (instance.RangeMm is not { } rangeMm)
            return true;
        int from = stops[leg];
        int to = stops[leg + 1];
        long detourMm = (long)instance.LengthMm(from, stop) + instance.LengthMm(stop, to) - instance.LengthMm(from, to);
        return trip.LengthMm + detourMm <= rangeMm;
    }

    /// <summary>
    /// Gives a lower bound on the cost of delaying a trip until the release time of another loading. The result is null
    /// if the trip leaves no earlier than that anyway, and infinite if there is no time for the delay.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double? MinCostOfDelaying(TripRange trip, in JobTimes loading)
    {
        long releaseMs = loading.EarliestStartMs + loading.ServiceMs;
        if (releaseMs <= Durations.EarliestDepartureMs[trip.Start])
            return null;
        int before = trip.Start - 1;
        int after = trip.Start + 1;
        if (!Durations.HasTimeFor(before, after, loading, legsMs[before], legsMs[trip.Start]))
            return double.PositiveInfinity;
        return PenaltyWith(before, after, loading, legsMs[before], legsMs[trip.Start], parcelCount: 0) - Penalty;
    }

    /// <summary>Tells whether there is time for a job on a leg of a trip that cannot leave before some time.</summary>
    public bool HasTimeAfterDelay(TripRange trip, long releaseMs, int leg, in JobTimes job, int legInMs, int legOutMs)
    {
        long departureMs = releaseMs;
        for (int position = trip.FirstVisit; position <= leg; position++)
            departureMs += legsMs[position - 1] + instance.Jobs[jobs[position]].ServiceMs;
        long delayMs = Math.Max(0, departureMs - Durations.EarliestDepartureMs[leg]);
        return Durations.HasTimeFor(leg, leg + 1, job, delayMs + legInMs, legOutMs);
    }

    /// <summary>
    /// Gives the whole route's least penalty if a job were the only visit between two positions. There must be time for
    /// that visit.
    /// </summary>
    public double PenaltyWith(int before, int after, in JobTimes job, long legInMs, int legOutMs, int parcelCount) =>
        penalties?.PenaltyWith(before, Count + 1 - after, job, legInMs, legOutMs, parcelCount) ?? 0;

    /// <summary>
    /// Gives a quick lower bound, which may be negative, on the penalty that a new visit on a leg adds. The time
    /// windows must be soft.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MinExtraPenalty(int leg, in JobTimes job, int legInMs, int legOutMs) =>
        penalties!.MinPenaltyWith(leg, Count - leg, job, legInMs, legOutMs) - Penalty;

    /// <summary>
    /// Gives start times that have the least cost, and without a scheduler the earliest such times. Index 0 is that of
    /// position 1.
    /// </summary>
    public long[] BestStartsMs()
    {
        if (scheduler is not null)
        {
            scheduler.PostponeDepartures(this);
            return scheduler.Schedule.StartsMs[1..(Count + 1)];
        }

        long[] startsMs = new long[Count];
        long nextStartMs = instance.ShiftEndMs;
        for (int position = Count; position >= 1; position--)
        {
            long bestDepartureMs = Durations.EarliestDepartureMs[position] + (penalties?.BestWaitMs(position) ?? 0);
            long departureMs = Math.Min(bestDepartureMs, nextStartMs - legsMs[position]);
            nextStartMs = departureMs - instance.Jobs[jobs[position]].ServiceMs;
            startsMs[position - 1] = nextStartMs;
        }
        return startsMs;
    }

    private Room FindMostRoom()
    {
        var most = new Room(0, 0);
        foreach (var trip in Trips)
        {
            var room = Loads.MostRoomIn(trip);
            most = new Room(
                Branchless.Max(most.ForDeliveries, room.ForDeliveries),
                Branchless.Max(most.ForPickups, room.ForPickups)
            );
        }
        return most;
    }

    private bool ChangedTripsHaveCells()
    {
        foreach (var trip in Trips)
        {
            bool isUnchanged = trip.LastVisit < unchangedPrefix || trip.Start > Count - unchangedSuffix;
            if (!isUnchanged && !cellCheck.CanAssignCells(this, trip))
                return false;
        }
        return true;
    }
}
