using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Routes;

/// <summary>Divides a route into trips at its loadings, and checks that its robot may make them.</summary>
internal sealed class TripList(Instance instance)
{
    private TripRange[] trips = new TripRange[4];
    private int count;

    public ReadOnlySpan<TripRange> All => trips.AsSpan(0, count);

    public int LoadingCount { get; private set; }

    /// <summary>The cost of the visits and loadings themselves, without travel and time window penalties.</summary>
    public double Cost { get; private set; }

    /// <summary>
    /// Returns whether the trips are allowed. It also sets each loading of the route to the latest release time among
    /// the deliveries of its trip.
    /// </summary>
    public bool Refresh(Route route)
    {
        count = 0;
        LoadingCount = 0;
        Cost = 0;
        if (!instance.HasLoadings)
        {
            trips[count++] = new TripRange(0, route.Count);
            Cost = instance.Prices.Visit * route.Count;
            return true;
        }

        var jobs = route.Jobs;
        bool areAllowed = true;
        int start = 0;
        while (start <= route.Count)
        {
            int lastVisit = start;
            while (lastVisit < route.Count && !instance.IsLoading(jobs[lastVisit + 1]))
                lastVisit++;
            // A robot that starts at the depot has to load before its first visit.
            bool isBeforeFirstTrip = start == 0 && route.Robot.CurrentTrip is null;
            areAllowed &= isBeforeFirstTrip ? lastVisit == 0 : AddTrip(route, start, lastVisit);
            start = lastVisit + 1;
        }
        return areAllowed && LoadingCount <= route.Robot.MaxLoadings;
    }

    /// <summary>Returns whether the trip is allowed.</summary>
    private bool AddTrip(Route route, int start, int lastVisit)
    {
        bool isInProgress = start == 0;
        bool isAllowed = true;
        if (instance.Problem.Replan is not null)
            isAllowed = AddVisitsOfReplan(route, start, lastVisit);
        else
            Cost += CostOfVisits(route.Jobs[(start + 1)..(lastVisit + 1)]);
        if (!isInProgress)
        {
            route.SetLoading(start, LoadingFor(route, start, lastVisit));
            LoadingCount++;
            Cost += instance.LoadingCost;
        }

        if (instance.HasCutOffRobots)
            isAllowed &= SuitsCutOffRobots(route, start, lastVisit);

        long lengthMm = 0;
        if (instance.RangeMm is { } rangeMm)
        {
            lengthMm = MeasureLengthMm(route, start, lastVisit);
            // A robot on a trip has to drive back to the depot, however far that has become.
            isAllowed &= lengthMm <= rangeMm || lastVisit == 0;
        }
        if (count == trips.Length)
            Array.Resize(ref trips, 2 * count);
        trips[count++] = new TripRange(start, lastVisit, lengthMm);
        return isAllowed;
    }

    private double CostOfVisits(ReadOnlySpan<int> jobs)
    {
        double cost = instance.Prices.Visit * jobs.Length;
        if (instance.Prices.ServicePerMs == 0)
            return cost;
        foreach (int job in jobs)
            cost += instance.Prices.ServicePerMs * instance.Jobs[job].ServiceMs;
        return cost;
    }

    /// <summary>Returns whether the visits agree with what the robots have on board.</summary>
    private bool AddVisitsOfReplan(Route route, int start, int lastVisit)
    {
        bool isInProgress = start == 0;
        bool areAllowed = true;
        for (int position = start + 1; position <= lastVisit; position++)
        {
            int job = route.Jobs[position];
            Cost += instance.VisitCost(job, route.Robot);
            if (instance.IsOnBoard(job))
                areAllowed &= isInProgress && instance.CarrierOfJob[job] == route.Robot.Index;
            else if (isInProgress)
                areAllowed &= !instance.HasDeliveries(route.ParcelsAt(position));
        }
        return areAllowed;
    }

    /// <summary>Finds the first loading that can take all deliveries of a trip.</summary>
    private int LoadingFor(Route route, int start, int lastVisit)
    {
        var jobs = route.Jobs;
        bool visitsMayOnlyPickUp = instance.AllowsSplitting && instance.HasDeliveriesAndPickups;
        long loading = instance.FirstLoading;
        for (int position = start + 1; position <= lastVisit; position++)
        {
            int ofJob = instance.LoadingOfJob[jobs[position]];
            if (!visitsMayOnlyPickUp || (ofJob > loading && instance.HasDeliveries(route.ParcelsAt(position))))
                loading = Branchless.Max(loading, ofJob);
        }
        return (int)loading;
    }

    /// <summary>A robot that is cut off takes no pickups, and any other needs a real drive back to the depot.</summary>
    private bool SuitsCutOffRobots(Route route, int start, int lastVisit)
    {
        if (route.Robot.CurrentTrip is not { IsCutOff: true })
        {
            bool returns =
                instance.Problem.Times.MillisecondsBetween(route.Stops[lastVisit], Instance.DepotStop) is not null;

            // A route without visits is always feasible, so it is made dearer than any that brings the robot back.
            Cost += returns ? 0 : Math.Max(instance.Prices.TravelPerMs, 1) * instance.ShiftEndMs;
            return returns;
        }

        for (int position = start + 1; position <= lastVisit; position++)
        {
            if (instance.HasPickups(route.ParcelsAt(position)))
                return false;
        }

        return true;
    }

    private long MeasureLengthMm(Route route, int start, int lastVisit)
    {
        var stops = route.Stops;
        long lengthMm = start == 0 ? (long)Math.Round(route.Robot.CurrentTrip!.DrivenM * 1000) : 0;
        for (int leg = start; leg <= lastVisit; leg++)
            lengthMm += instance.LengthMm(stops[leg], stops[leg + 1]);
        return lengthMm;
    }
}
