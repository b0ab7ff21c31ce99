using System.Runtime.CompilerServices;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;
using Preprocess.Solver.Schedules;

namespace Preprocess.Solver.Sisr.Insertions;

/// <summary>
/// Finds the cheapest insertion of one job. Call <see cref="Begin"/>, then <see cref="Scan"/> for each route, and then
/// <see cref="ChooseBest"/>. The search spends most of its time here, so each place is tested against cheap lower
/// bounds before it is priced.
/// </summary>
internal sealed class InsertionFinder(Instance instance, FastRandom random)
{
    /// <summary>Keeps a rounding error from making a detour of equal cost look cheaper.</summary>
    private const double DetourToleranceMs = 1e-6;

    private readonly InsertionRequest request = new(instance);
    private readonly Blinks blinks = new(random);
    private readonly DetourScan detourScan = new(instance);
    private readonly InsertionSimulator simulator = new(instance);
    private readonly ParkingEstimate parkingEstimate = new(instance);
    private readonly int[] taken = new int[instance.CountsLength];
    private readonly List<Insertion> bestPartOfEachTrip = [];
    private readonly double msPerCost = 1 / instance.Prices.TravelPerMs;
    private Insertion bestWhole;
    private Insertion bestPartInTrip;
    private double newRobotVisitCost;

    // What a trip for the job alone costs besides its visit and its penalty. It is infinite if there can be none.
    private double newTripCost;
    private bool alwaysSimulates;

    /// <summary>With <paramref name="simulate"/>, each place is tried on a copy, so the result cannot fail.</summary>
    public void Begin(
        int job,
        ReadOnlySpan<int> parcels,
        bool mayBlink,
        bool simulate,
        double maxCost = double.PositiveInfinity
    )
    {
        request.Set(job, parcels);
        detourScan.Begin(job);
        blinks.IsEnabled = mayBlink;
        alwaysSimulates = simulate;
        newRobotVisitCost = instance.VisitCost(job, instance.NewRobot);
        newTripCost = instance.HasLoadings ? CostOfRoundTrip(instance.Jobs[job].Stop) : double.PositiveInfinity;
        bestWhole = Insertion.None with { Cost = maxCost };
        bestPartOfEachTrip.Clear();
    }

    /// <summary>A quick test that rules out most routes of a full fleet before they are scanned.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MayHaveRoom(Route route) => request.MayFit(route.MostRoom) | (newTripCost < bestWhole.Cost);

    public void Scan(Route route, int routeIndex)
    {
        if (request.IsOnBoard)
        {
            if (routeIndex == instance.CarrierOfJob[request.Job])
                ScanTrip(route, routeIndex, route.Trips[0], request.Units);
            return;
        }
        foreach (var trip in route.Trips)
        {
            var loads = route.Loads;
            if (!request.MayFit(loads.MostRoomIn(trip)))
                continue;
            // Deliveries have the most room at the start of a trip, and pickups at its end.
            long maxUnits = loads.HasRoomFor(trip.Start, trip.LastVisit, request.CumulativeUnits)
                ? request.Units
                : loads.TakeWhatFits(trip.Start, trip.LastVisit, request.Parcels, taken);
            if (maxUnits >= request.MinUnits)
                ScanTrip(route, routeIndex, trip, maxUnits);
        }
        if (newTripCost < bestWhole.Cost && route.MayLoadAgain)
            ScanNewTrips(route, routeIndex);
    }

    /// <summary>Returns the best insertion in the routes scanned so far, which may be for a part of the job.</summary>
    public Insertion ChooseBest() => SplitDecision.Choose(bestWhole, bestPartOfEachTrip, request.Units);

    /// <summary>Gives the parcels that an insertion has room for. The span is valid until the next scan.</summary>
    public ReadOnlySpan<int> ParcelsFor(Insertion insertion, Route route)
    {
        if (insertion.Units == request.Units)
            return request.Parcels;
        if (insertion.IsNewTrip)
            route.Loads.TakeWhatFitsInNewTrip(request.Parcels, taken);
        else
            route.Loads.TakeWhatFits(insertion.Before, insertion.After - 1, request.Parcels, taken);
        return taken;
    }

    /// <summary>Scans a trip in which no place has room for more than <paramref name="maxUnits"/>.</summary>
    private void ScanTrip(Route route, int routeIndex, TripRange trip, long maxUnits)
    {
        // A later release time also moves the visits before the new one, so the segments then give only a lower bound.
        double? minDelayCost = null;
        long? releaseMs = null;
        if (trip.Start > 0 && request.HasDeliveries)
        {
            ref readonly var loading = ref instance.Jobs[instance.LoadingOfJob[request.Job]];
            minDelayCost = route.MinCostOfDelaying(trip, loading);
            if (minDelayCost >= bestWhole.Cost)
                return;
            releaseMs = minDelayCost is null ? null : loading.EarliestStartMs + loading.ServiceMs;
        }
        bool simulates =
            alwaysSimulates || (releaseMs is not null && (!instance.HasHardWindows || instance.NeedsScheduler));

        bestPartInTrip = Insertion.None;
        ScanLegs(
            new TripScan(route, routeIndex, trip, maxUnits, FixedCost(route), releaseMs, minDelayCost ?? 0, simulates)
        );
        if (instance.AllowsSplitting)
            ScanExistingVisits(route, routeIndex, trip, simulates || releaseMs is not null);
        if (bestPartInTrip.Exists)
            bestPartOfEachTrip.Add(bestPartInTrip);
    }

    /// <summary>Tries a new visit on each leg of a trip whose detour may pay, beginning with the shortest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ScanLegs(in TripScan scan)
    {
        int limitMs = DetourLimitMs(scan);
        int shortest = detourScan.Measure(scan.Route, scan.Trip.Start, scan.Trip.LastVisit, limitMs);
        if (shortest == DetourScan.NoLeg)
            return;
        if (TryLeg(scan, shortest))
            limitMs = DetourLimitMs(scan);
        if (detourScan.DetourMs(shortest) >= limitMs)
            return;

        int leg = detourScan.NextBelow(scan.Trip.Start, limitMs);
        while (leg != DetourScan.NoLeg)
        {
            if (leg != shortest && TryLeg(scan, leg))
                limitMs = DetourLimitMs(scan);
            leg = detourScan.NextBelow(leg + 1, limitMs);
        }
    }

    /// <summary>Returns whether a new visit on a leg is the best so far.</summary>
    private bool TryLeg(in TripScan scan, int leg)
    {
        var route = scan.Route;
        ref readonly var job = ref instance.Jobs[request.Job];
        int legInMs = instance.TravelMsTo(job.Stop)[route.PaddedStops[leg]];
        long detourMs = detourScan.DetourMs(leg);
        int legOutMs = (int)(detourMs + route.PaddedLegsMs[leg] - legInMs);
        if (instance.LimitsWaiting)
            detourMs -= route.Schedule!.LegsTo[leg + 1].DetourMs;

        // A visit that takes time cannot lower the route's penalty, but a short cut might remove all of it.
        double cost = scan.FixedCost + (instance.Prices.TravelPerMs * detourMs);
        double minCost = detourMs + job.ServiceMs >= 0 ? cost + scan.MinDelayCost : cost - route.Penalty;
        double costToBeat = CostToBeat(scan.MaxUnits);
        if (minCost >= costToBeat)
            return false;
        if (!instance.HasHardWindows && cost + route.MinExtraPenalty(leg, job, legInMs, legOutMs) >= costToBeat)
            return false;
        if (!route.HasRangeFor(scan.Trip, leg, job.Stop))
            return false;
        if (
            scan.ReleaseMs is { } releaseMs
            && !route.HasTimeAfterDelay(scan.Trip, releaseMs, leg, job, legInMs, legOutMs)
        )
            return false;

        if (instance.LimitsWaiting)
            cost += parkingEstimate.CostOf(route, leg, job, legInMs, legOutMs, request.ParcelCount);
        var place = new Insertion(scan.RouteIndex, leg, leg + 1, Units: 0, cost);
        return KeepIfBest(route, place, legInMs, legOutMs, minCost, scan.Simulates);
    }

    /// <summary>Tries adding the parcels to each visit that the trip already makes to the job.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ScanExistingVisits(Route route, int routeIndex, TripRange trip, bool simulates)
    {
        int position = route.Jobs[..(trip.LastVisit + 1)].LastIndexOf(request.Job);
        while (position > trip.Start)
        {
            var place = new Insertion(routeIndex, position - 1, position + 1, Units: 0, Cost: 0);
            KeepIfBest(route, place, route.LegsMs[position - 1], route.LegsMs[position], minCost: 0, simulates);
            position = route.Jobs[..position].LastIndexOf(request.Job);
        }
    }

    /// <summary>Works out the units and the full cost of a place, whose cost so far lacks the penalty.</summary>
    private bool KeepIfBest(Route route, in Insertion place, int legInMs, int legOutMs, double minCost, bool simulates)
    {
        int job = request.Job;
        int before = place.Before;
        int after = place.After;
        // Two visits in a row to the same job would be merged, which is what adding to the existing visit does.
        if (place.IsNewVisit && (route.Jobs[before] == job || route.Jobs[after] == job))
            return false;

        bool isWhole = request.IsOnBoard || route.Loads.HasRoomFor(before, after - 1, request.CumulativeUnits);
        long units = isWhole ? request.Units : route.Loads.TakeWhatFits(before, after - 1, request.Parcels, taken);
        double costToBeat = CostToBeat(units);
        if (units < request.MinUnits || minCost >= costToBeat)
            return false;

        int parcelCount = isWhole ? request.ParcelCount : ParcelCounts.Total(taken);
        if (!place.IsNewVisit)
            parcelCount += ParcelCounts.Total(route.ParcelsAt(before + 1));
        double penalty = route.PenaltyWith(before, after, instance.Jobs[job], legInMs, legOutMs, parcelCount);
        double cost = place.Cost + (penalty - route.Penalty);
        if (simulates && cost < costToBeat)
            cost = simulator.ExtraCost(route, before, after, job, isWhole ? request.Parcels : taken);
        if (cost >= costToBeat || blinks.SkipsNext())
            return false;

        var insertion = place with { Units = units, Cost = cost };
        if (isWhole)
            bestWhole = insertion;
        else
            bestPartInTrip = insertion;
        return true;
    }

    /// <summary>Tries a trip for this job alone, at each point of the route where the robot is at the depot.</summary>
    private void ScanNewTrips(Route route, int routeIndex)
    {
        var job = instance.Jobs[request.Job];
        int outMs = instance.TravelMs(Instance.DepotStop, job.Stop);
        int backMs = instance.TravelMs(job.Stop, Instance.DepotStop);
        double costWithoutPenalty = FixedCost(route) + newTripCost;
        if (costWithoutPenalty >= bestWhole.Cost)
            return;
        long units = route.Loads.TakeWhatFitsInNewTrip(request.Parcels, taken);
        if (units < request.MinUnits)
            return;

        // The loading is treated as part of the leg to the job, and its release time as a limit on the job's start.
        ref readonly var loading = ref instance.Jobs[instance.LoadingOfJob[request.Job]];
        long earliestArrivalMs = loading.EarliestStartMs + loading.ServiceMs + outMs;
        job = job with { EarliestStartMs = Math.Max(job.EarliestStartMs, earliestArrivalMs) };
        var best = Insertion.None;
        for (
            int tripsBefore = route.Robot.CurrentTrip is null ? 0 : 1;
            tripsBefore <= route.Trips.Length;
            tripsBefore++
        )
        {
            int before = tripsBefore == 0 ? 0 : route.Trips[tripsBefore - 1].LastVisit;
            long legInMs = route.LegsMs[before] + loading.ServiceMs + outMs;
            if (!route.Durations.HasTimeFor(before, before + 1, job, legInMs, backMs))
                continue;
            double penalty = route.PenaltyWith(before, before + 1, job, legInMs, backMs, ParcelCounts.Total(taken));
            double cost = costWithoutPenalty + penalty - route.Penalty;
            if (alwaysSimulates && cost < Math.Min(best.Cost, bestWhole.Cost))
                cost = simulator.ExtraCostOfTrip(route, before, request.Job, taken);
            if (cost < Math.Min(best.Cost, bestWhole.Cost) && !blinks.SkipsNext())
                best = new Insertion(routeIndex, before, before + 1, units, cost) { IsNewTrip = true };
        }

        if (!best.Exists)
            return;
        if (units == request.Units)
            bestWhole = best;
        else
            bestPartOfEachTrip.Add(best);
    }

    private double CostOfRoundTrip(int stop)
    {
        int outMs = instance.TravelMs(Instance.DepotStop, stop);
        int backMs = instance.TravelMs(stop, Instance.DepotStop);
        if (outMs < 0 || backMs < 0 || !instance.IsRoundTripInRange(stop))
            return double.PositiveInfinity;
        return instance.LoadingCost + (instance.Prices.TravelPerMs * (outMs + (long)backMs));
    }

    /// <summary>A part has to cost less than the whole job, and less for each unit than the trip's best part.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CostToBeat(long units) =>
        units == request.Units ? bestWhole.Cost : double.MinNative(bestWhole.Cost, bestPartInTrip.CostPerUnit * units);

    /// <summary>Gives the shortest detour that is too long to beat the best place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int DetourLimitMs(in TripScan scan)
    {
        var route = scan.Route;
        double spareCost = CostToBeat(scan.MaxUnits) - scan.FixedCost;
        // The new visit may take the place of a detour to a parking stop, and a short cut may lower the penalty.
        if (instance.LimitsWaiting)
            spareCost += route.Schedule!.Cost;
        double limitMs = spareCost > 0 ? (spareCost * msPerCost) - DetourToleranceMs : -1;
        return double.ConvertToIntegerNative<int>(
            Math.Ceiling(double.MinNative(double.MaxNative(limitMs, 0), int.MaxValue))
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double FixedCost(Route route)
    {
        bool addsRobot = route.Count == 0 && !route.Robot.IsInService;
        double visitCost = instance.Problem.Replan is null
            ? newRobotVisitCost
            : instance.VisitCost(request.Job, route.Robot);
        return addsRobot ? visitCost + instance.Prices.Robot : visitCost;
    }

    /// <summary>What is the same for all legs of a trip.</summary>
    /// <param name="Route">The route that has the trip.</param>
    /// <param name="RouteIndex">Its index in the solution.</param>
    /// <param name="Trip">The trip.</param>
    /// <param name="MaxUnits">No place in the trip has room for more than this.</param>
    /// <param name="FixedCost">What a visit costs wherever it is.</param>
    /// <param name="ReleaseMs">The time until which the job would delay the trip, if it would.</param>
    /// <param name="MinDelayCost">The least that this delay costs.</param>
    /// <param name="Simulates">True if a place has to be priced on a copy of the route.</param>
    private readonly record struct TripScan(
        Route Route,
        int RouteIndex,
        TripRange Trip,
        long MaxUnits,
        double FixedCost,
        long? ReleaseMs,
        double MinDelayCost,
        bool Simulates
    );
}
