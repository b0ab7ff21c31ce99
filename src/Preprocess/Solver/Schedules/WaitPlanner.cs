using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Schedules;

/// <summary>
/// Chooses the start times of a route's visits and the legs on which the robot parks, when it may wait only so long at
/// a door. This is dynamic programming along the route. Each choice of parking has its own <see cref="StartCurve"/>,
/// and a curve is dropped as soon as another is as cheap at all of its best times.
/// </summary>
internal sealed class WaitPlanner(Instance instance)
{
    private const int MaxCurvesPerPosition = 6;

    private readonly StartCurves curves = new();
    private readonly Parking parking = instance.Parking;

    // For each position, a start from which no later visit of the trip is early even without parking. The first array
    // is about the soft windows, and the second about the hard limits.
    private long[] wantedMs = [];
    private long[] neededMs = [];

    /// <summary>Fills in the schedule, and returns false if the route has none within the limits.</summary>
    public bool TryPlan(Route route, StartLimits limits, Schedule schedule)
    {
        MeasureWantedStarts(route, limits);
        curves.Reset(route.Robot.FreeAtMs, instance.Prices.EarlyPerMs + instance.Prices.LatePerMs);
        int first = 0;
        for (int position = 1; position <= route.Count; position++)
        {
            int end = curves.Count;
            var window = WindowAt(route, position, limits);
            var direct = DirectLeg(route, position);
            for (int curve = first; curve < end; curve++)
            {
                if (limits.ChargesBefore[position])
                {
                    ExtendByWayOf(
                        parking.ByDepotBetween(route.Stops[position - 1], route.Stops[position]),
                        curve,
                        direct,
                        route.LegsMs[position - 1],
                        window
                    );
                    continue;
                }

                curves.Extend(curve, direct, legCost: 0, window);
                if (MayGainByParking(curve, direct, position, window))
                    ExtendByWayOf(
                        parking.QuickestBetween(route.Stops[position - 1], route.Stops[position]),
                        curve,
                        direct,
                        route.LegsMs[position - 1],
                        window
                    );
            }

            first = end;
            if (curves.Count == first)
                return false;

            if (curves.Count > first + 1)
                DropDominated(first, position);
        }

        TraceBack(route, Cheapest(first), schedule);
        return true;
    }

    private PricedWindow WindowAt(Route route, int position, StartLimits limits)
    {
        ref readonly var job = ref instance.Jobs[route.Jobs[position]];
        int parcels = instance.HasHardWindows ? 0 : ParcelCounts.Total(route.ParcelsAt(position));
        return new PricedWindow(
            job.WindowStartMs,
            job.WindowEndMs,
            instance.Prices.EarlyPerMs * parcels,
            instance.Prices.LatePerMs * parcels,
            limits.EarliestMs[position],
            limits.LatestMs[position]
        );
    }

    private void MeasureWantedStarts(Route route, StartLimits limits)
    {
        if (wantedMs.Length <= route.Count)
        {
            wantedMs = new long[2 * (route.Count + 1)];
            neededMs = new long[wantedMs.Length];
        }

        for (int position = route.Count; position >= 1; position--)
        {
            ref readonly var job = ref instance.Jobs[route.Jobs[position]];
            neededMs[position] = limits.EarliestMs[position];
            wantedMs[position] = Math.Max(job.WindowStartMs, neededMs[position]);
            if (position == route.Count || instance.IsLoading(route.Jobs[position + 1]))
                continue;

            long longestMs = job.ServiceMs + route.LegsMs[position] + parking.MaxWaitMs;
            neededMs[position] = Math.Max(neededMs[position], neededMs[position + 1] - longestMs);
            wantedMs[position] = Math.Max(wantedMs[position], wantedMs[position + 1] - longestMs);
        }
    }

    /// <summary>
    /// Parking is of use only if it lets the visit start later than it could anyway, and that is wanted.
    /// </summary>
    private bool MayGainByParking(int curve, in TimedLeg direct, int position, in PricedWindow window)
    {
        long usefulMs = Math.Min(wantedMs[position], Math.Max(window.EndMs, neededMs[position]));
        return curves.BestUntilMs(curve) + direct.LeadMs + direct.MaxWaitMs < Math.Min(usefulMs, window.LatestStartMs);
    }

    private void ExtendByWayOf(
        (int Stop, long TravelMs) way,
        int curve,
        in TimedLeg direct,
        int directMs,
        in PricedWindow window
    )
    {
        if (way.Stop == Parking.None)
            return;

        // A route's hard limits assume the direct drives, so a way through the parking must not count as quicker.
        long detourMs = way.TravelMs - directMs;
        var parked = new TimedLeg(direct.LeadMs + Math.Max(0, detourMs), Parking.UnlimitedWaitMs, way.Stop, detourMs);
        curves.Extend(curve, parked, instance.Prices.TravelPerMs * detourMs, window);
    }

    /// <summary>
    /// A robot waits before it sets out, unless only the stop at the end of the leg is one for parking.
    /// </summary>
    private TimedLeg DirectLeg(Route route, int position)
    {
        int before = position - 1;
        long leadMs = route.LegsMs[before] + (before == 0 ? 0 : instance.Jobs[route.Jobs[before]].ServiceMs);
        var trip = route.Robot.CurrentTrip;

        // A robot that is cut off may have no way to any parking.
        if (instance.IsLoading(route.Jobs[position]) || parking.IsAt(route.Stops[before]) || trip is { IsCutOff: true })
            return new TimedLeg(leadMs, Parking.UnlimitedWaitMs, Parking.None, DetourMs: 0);

        if (parking.IsAt(route.Stops[position]))
            return new TimedLeg(leadMs, Parking.UnlimitedWaitMs, route.Stops[position], DetourMs: 0);

        long waitedMs = before == 0 ? trip!.WaitedTime.Milliseconds : 0;
        return new TimedLeg(leadMs, Math.Max(0, parking.MaxWaitMs - waitedMs), Parking.None, DetourMs: 0);
    }

    private void DropDominated(int first, int position)
    {
        for (int curve = curves.Count - 1; curve >= first; curve--)
        {
            for (int other = first; other < curves.Count; other++)
            {
                if (other == curve || !Dominates(other, curve, position))
                    continue;

                curves.Remove(curve);
                break;
            }
        }

        while (curves.Count - first > MaxCurvesPerPosition)
        {
            int dearest = first;
            for (int curve = first; curve < curves.Count; curve++)
                dearest = curves.MinCost(curve) > curves.MinCost(dearest) ? curve : dearest;

            curves.Remove(dearest);
        }
    }

    /// <summary>The curves are convex, so it is enough to compare them at both ends of the best times.</summary>
    private bool Dominates(int curve, int other, int position)
    {
        double cost = curves.MinCost(other);
        if (
            curves.MinCost(curve) > cost
            || curves.LatestMs(curve) < Math.Min(curves.LatestMs(other), neededMs[position])
        )
            return false;

        // Being able to start later than anything wants is worth nothing.
        long fromMs = curves.BestFromMs(other);
        long untilMs = Math.Min(curves.BestUntilMs(other), Math.Max(fromMs, wantedMs[position]));
        return curves.CostAt(curve, fromMs) <= cost && curves.CostAt(curve, untilMs) <= cost;
    }

    private int Cheapest(int first)
    {
        int cheapest = first;
        for (int curve = first + 1; curve < curves.Count; curve++)
            cheapest = curves.MinCost(curve) < curves.MinCost(cheapest) ? curve : cheapest;

        return cheapest;
    }

    /// <summary>
    /// Among the cheapest times, the robot gets to the depot or to its parking as early as it can. The visits before
    /// that are as late as they can be, which leaves the least waiting at doors.
    /// </summary>
    private void TraceBack(Route route, int curve, Schedule schedule)
    {
        schedule.Reset(route.Count, curves.MinCost(curve));
        long startMs = curves.BestFromMs(curve);
        for (int position = route.Count; position >= 1; position--)
        {
            var leg = curves[curve].Leg;
            schedule.Set(position, startMs, curves.BestUntilMs(curve), leg);
            curve = curves[curve].Previous;

            long latestMs = startMs - leg.LeadMs;
            bool parks = leg.ParkingStop != Parking.None || instance.IsLoading(route.Jobs[position]);
            long preferredMs = parks ? curves.BestFromMs(curve) : curves.BestUntilMs(curve);
            startMs = Math.Clamp(preferredMs, latestMs - leg.MaxWaitMs, latestMs);
        }

        schedule.Set(position: 0, startMs, bestUntilMs: startMs, default);
    }
}
