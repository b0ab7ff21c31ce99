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
internal sealed class InsertionFinder(Instance instance, Random random)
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
    private Insertion bestWhole;
    private Insertion bestPartInTrip;
    private bool alwaysSimulates;

    /// <summary>With <paramref name="simulate"/>, each place is tried on a copy, so the result cannot fail.</summary>
    public void Begin(int job, ReadOnlySpan<int> parcels, bool mayBlink, bool simulate)
    {
        request.Set(job, parcels);
        detourScan.Begin(job);
        blinks.IsEnabled = mayBlink;
        alwaysSimulates = simulate;
        bestWhole = Insertion.None;
        bestPartOfEachTrip.Clear();
    }

    public void Scan(Route route, int routeIndex)
    {
        if (instance.HasHardWindows && !instance.AllowsSplitting && !instance.HasLoadings && !alwaysSimulates)
        {
            ScanDetoursOnly(route, routeIndex);
            return;
        }
        if (request.IsOnBoard)
        {
            if (routeIndex == instance.CarrierOfJob[request.Job])
                ScanTrip(route, routeIndex, route.Trips[0], request.Units);
            return;
        }
        foreach (var trip in route.Trips)
        {
            if (route.Loads.IsFullFor(trip, request.SmallestDeliveryUnits, request.SmallestPickupUnits))
                continue;
            // Deliveries have the most room at the start of a trip, and pickups at its end.
            long maxUnits = route.Loads.HasRoomFor(trip.Start, trip.LastVisit, request.CumulativeUnits)
                ? request.Units
                : route.Loads.TakeWhatFits(trip.Start, trip.LastVisit, request.Parcels, taken);
            if (maxUnits >= request.MinUnits)
                ScanTrip(route, routeIndex, trip, maxUnits);
        }
        if (route.MayLoadAgain)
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

    /// <summary>With no penalties and no splitting, the cheapest place is simply the shortest detour.</summary>
    private void ScanDetoursOnly(Route route, int routeIndex)
    {
        if (!route.Loads.HasRoomFor(0, route.Count, request.CumulativeUnits))
            return;
        double travelPerMs = instance.Prices.TravelPerMs;
        double fixedCost = route.Count == 0 ? instance.Prices.Robot : 0;
        int limitMs = int.MaxValue;
        if (bestWhole.Exists && travelPerMs > 0)
        {
            double breakEvenMs = Math.Ceiling(((bestWhole.Cost - fixedCost) / travelPerMs) - DetourToleranceMs);
            limitMs = (int)Math.Clamp(breakEvenMs, int.MinValue, int.MaxValue);
        }
        var (leg, detourMs) = detourScan.FindShortest(route, request.CumulativeUnits, limitMs, blinks);
        double cost = fixedCost + (travelPerMs * detourMs);
        if (leg != DetourScan.NoLeg && cost < bestWhole.Cost)
            bestWhole = new Insertion(routeIndex, leg, leg + 1, request.Units, cost);
    }

    /// <summary>Scans a trip in which no place has room for more than <paramref name="maxUnits"/>.</summary>
    private void ScanTrip(Route route, int routeIndex, TripRange trip, long maxUnits)
    {
        // A later release time also moves the visits before the new one, so the segments then give only a lower bound.
        double? minDelayCost = null;
        if (trip.Start > 0 && request.HasDeliveries)
            minDelayCost = route.MinCostOfDelaying(trip, instance.Jobs[instance.LoadingOfJob[request.Job]]);
        if (minDelayCost >= bestWhole.Cost)
            return;
        bool simulates = alwaysSimulates || minDelayCost is not null;

        bestPartInTrip = Insertion.None;
        ScanLegs(route, routeIndex, trip, maxUnits, minDelayCost ?? 0, simulates);
        if (instance.AllowsSplitting)
            ScanExistingVisits(route, routeIndex, trip, simulates);
        if (bestPartInTrip.Exists)
            bestPartOfEachTrip.Add(bestPartInTrip);
    }

    /// <summary>Tries a new visit on each leg of a trip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void ScanLegs(
        Route route,
        int routeIndex,
        TripRange trip,
        long maxUnits,
        double minDelayCost,
        bool simulates
    )
    {
        ref readonly var job = ref instance.Jobs[request.Job];
        var toJobMs = instance.TravelMsTo(job.Stop);
        var fromJobMs = instance.TravelMsFrom(job.Stop);
        var stops = route.Stops;
        var legsMs = route.LegsMs[..(trip.LastVisit + 1)];
        bool mayFitWhole = maxUnits == request.Units;
        bool hasSoftWindows = !instance.HasHardWindows;
        var parkedLegs = instance.LimitsWaiting ? route.Schedule!.LegsTo : null;
        double travelPerMs = instance.Prices.TravelPerMs;
        double fixedCost = FixedCost(route);
        double costToBeat = CostToBeat(maxUnits, mayFitWhole);
        long maxDetourMs = MaxDetourMs(costToBeat - fixedCost);
        for (int leg = trip.Start; leg < legsMs.Length; leg++)
        {
            int legInMs = toJobMs[stops[leg]];
            int legOutMs = fromJobMs[stops[leg + 1]];
            long detourMs = (long)legInMs + legOutMs - legsMs[leg];
            if (parkedLegs is not null)
                detourMs -= parkedLegs[leg + 1].DetourMs;
            if (detourMs > maxDetourMs)
                continue;

            // A visit that takes time cannot lower the route's penalty, but a short cut might remove all of it.
            double cost = fixedCost + (travelPerMs * detourMs);
            double minCost = detourMs + job.ServiceMs >= 0 ? cost + minDelayCost : cost - route.Penalty;
            if (minCost >= costToBeat || legInMs < 0 || legOutMs < 0)
                continue;
            if (!route.Durations.HasTimeFor(leg, leg + 1, job, legInMs, legOutMs))
                continue;
            if (hasSoftWindows && cost + route.MinExtraPenalty(leg, job, legInMs, legOutMs) >= costToBeat)
                continue;
            if (!route.HasRangeFor(trip, leg, job.Stop))
                continue;

            if (parkedLegs is not null)
                cost += parkingEstimate.CostOf(route, leg, job, legInMs, legOutMs, request.ParcelCount);

            var place = new Insertion(routeIndex, leg, leg + 1, Units: 0, cost);
            KeepIfBest(route, place, legInMs, legOutMs, minCost, simulates);
            costToBeat = CostToBeat(maxUnits, mayFitWhole);
            maxDetourMs = MaxDetourMs(costToBeat - fixedCost);
        }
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
    private void KeepIfBest(Route route, in Insertion place, int legInMs, int legOutMs, double minCost, bool simulates)
    {
        int job = request.Job;
        int before = place.Before;
        int after = place.After;
        // Two visits in a row to the same job would be merged, which is what adding to the existing visit does.
        if (place.IsNewVisit && (route.Jobs[before] == job || route.Jobs[after] == job))
            return;

        bool isWhole = request.IsOnBoard || route.Loads.HasRoomFor(before, after - 1, request.CumulativeUnits);
        long units = isWhole ? request.Units : route.Loads.TakeWhatFits(before, after - 1, request.Parcels, taken);
        double costToBeat = CostToBeat(units, isWhole);
        if (units < request.MinUnits || minCost >= costToBeat)
            return;

        int parcelCount = isWhole ? request.ParcelCount : ParcelCounts.Total(taken);
        if (!place.IsNewVisit)
            parcelCount += ParcelCounts.Total(route.ParcelsAt(before + 1));
        double penalty = route.PenaltyWith(before, after, instance.Jobs[job], legInMs, legOutMs, parcelCount);
        double cost = place.Cost + (penalty - route.Penalty);
        if (simulates && cost < costToBeat)
            cost = simulator.ExtraCost(route, before, after, job, isWhole ? request.Parcels : taken);
        if (cost >= costToBeat || blinks.SkipsNext())
            return;

        var insertion = place with { Units = units, Cost = cost };
        if (isWhole)
            bestWhole = insertion;
        else
            bestPartInTrip = insertion;
    }

    /// <summary>Tries a trip for this job alone, at each point of the route where the robot is at the depot.</summary>
    private void ScanNewTrips(Route route, int routeIndex)
    {
        var job = instance.Jobs[request.Job];
        int outMs = instance.TravelMs(Instance.DepotStop, job.Stop);
        int backMs = instance.TravelMs(job.Stop, Instance.DepotStop);
        double travelCost = instance.Prices.TravelPerMs * (outMs + (long)backMs);
        double costWithoutPenalty = FixedCost(route) + instance.LoadingCost + travelCost;
        if (costWithoutPenalty >= bestWhole.Cost || outMs < 0 || backMs < 0 || !instance.IsRoundTripInRange(job.Stop))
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

    /// <summary>A part has to cost less than the whole job, and less for each unit than the trip's best part.</summary>
    private double CostToBeat(long units, bool isWhole) =>
        isWhole ? bestWhole.Cost : Math.Min(bestWhole.Cost, bestPartInTrip.CostPerUnit * units);

    /// <summary>
    /// Gives the longest detour that a cost pays for. It is never negative, so short cuts are priced.
    /// </summary>
    private long MaxDetourMs(double cost)
    {
        double travelPerMs = instance.Prices.TravelPerMs;
        return travelPerMs > 0 ? (long)Math.Clamp(cost / travelPerMs, 0, int.MaxValue) : long.MaxValue;
    }

    private double FixedCost(Route route)
    {
        bool addsRobot = route.Count == 0 && !route.Robot.IsInService;
        return instance.VisitCost(request.Job, route.Robot) + (addsRobot ? instance.Prices.Robot : 0);
    }
}
