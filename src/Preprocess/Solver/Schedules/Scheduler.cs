using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Schedules;

/// <summary>
/// Times a route under the rules that its segments leave out: the limit on waiting and the battery. It finds the
/// cheapest schedule without the battery. While that runs the robot empty, it moves a departure, a return or a
/// wait, whichever costs least, and schedules again.
/// </summary>
internal sealed class Scheduler(Instance instance)
{
    private const int RepairsPerTrip = 4;
    private const double RelativeCostError = 1e-9;

    private readonly WaitPlanner planner = new(instance);
    private readonly StartLimits limits = new(instance);
    private Schedule trial = new();
    private Schedule bestTrial = new();

    public Schedule Schedule { get; private set; } = new();

    /// <summary>The route must meet its other rules. Returns false if no schedule was found.</summary>
    public bool TrySchedule(Route route)
    {
        limits.Reset(route);
        if (!planner.TryPlan(route, limits, Schedule))
            return false;

        if (route.Count == 0)
            return true;

        int repairsLeft = RepairsPerTrip * (route.Trips.Length + 1);
        while (instance.Battery is not null && BatteryTrace.FindShortfall(instance, route, Schedule) is { } shortfall)
        {
            if (repairsLeft-- == 0 || !TryRepair(route, shortfall))
                return false;
        }

        return instance.RangeMm is null || AreDetoursInRange(route);
    }

    /// <summary>
    /// Lets each trip leave later by as much of its first wait at a parking stop as costs nothing. This only saves
    /// charge, so it is left until the route is final.
    /// </summary>
    public void PostponeDepartures(Route route)
    {
        foreach (var trip in route.Trips)
        {
            long slackMs = route.IsInProgress(trip) ? 0 : Parking.UnlimitedWaitMs;
            for (int position = trip.FirstVisit; position <= trip.LastVisit && slackMs > 0; position++)
            {
                int parkingStop = Schedule.LegsTo[position].ParkingStop;
                if (parkingStop != Parking.None)
                {
                    long delayMs =
                        parkingStop == Instance.DepotStop ? 0 : Math.Min(slackMs, Schedule.WaitMsBefore(position));
                    for (int earlier = trip.Start; earlier < position; earlier++)
                        Schedule.StartsMs[earlier] += delayMs;
                    break;
                }

                ref readonly var job = ref instance.Jobs[route.Jobs[position]];
                bool isEarly = Schedule.StartsMs[position] < job.WindowStartMs;
                long latestMs = Math.Min(limits.LatestMs[position], job.WindowEndMs);
                slackMs = isEarly ? 0 : Math.Min(slackMs, latestMs - Schedule.StartsMs[position]);
            }
        }
    }

    private bool TryRepair(Route route, in Shortfall shortfall)
    {
        Repair? best = null;
        double bestPrice = double.PositiveInfinity;
        double freePrice = RelativeCostError * Schedule.Cost;
        var (first, second) = BestPlacesToCharge(route, shortfall);
        ReadOnlySpan<Repair> repairs =
        [
            LeaveLater(shortfall),
            ReturnSooner(shortfall),
            ReturnSoonerBefore(route, shortfall),
            ChargeBefore(first, shortfall),
            ChargeBefore(second, shortfall),
        ];
        foreach (var repair in repairs)
        {
            if (repair.Gain <= 0 || !TryOut(route, repair))
                continue;

            double price = (trial.Cost - Schedule.Cost) / repair.Gain;
            if (price >= bestPrice)
                continue;

            best = repair;
            bestPrice = price;
            (trial, bestTrial) = (bestTrial, trial);
            if (price <= freePrice)
                break;
        }

        if (best is not { } chosen)
            return false;

        Tighten(chosen);
        (Schedule, bestTrial) = (bestTrial, Schedule);
        return true;
    }

    /// <summary>The robot charges for longer, and waits less on its way.</summary>
    private Repair LeaveLater(in Shortfall shortfall)
    {
        int first = shortfall.FirstVisit;
        if (first == 0)
            return default;

        var rates = instance.Battery!;
        long chargingMs = (long)Math.Ceiling(shortfall.Headroom / rates.ChargePerMs);
        double rate = (chargingMs > 0 ? rates.ChargePerMs : 0) + (shortfall.WaitMs > 0 ? rates.IdlePerMs : 0);
        if (
            rate == 0
            || shortfall.Deficit > shortfall.Headroom + (rates.IdlePerMs * shortfall.WaitMs) + RelativeCostError
        )
            return default;

        // The step ends where the rate changes, and the next repair continues from there.
        long stepMs = Math.Min(TimeFor(shortfall.Deficit, rate), limits.LatestMs[first] - Schedule.StartsMs[first]);
        stepMs = chargingMs > 0 ? Math.Min(stepMs, chargingMs) : stepMs;
        stepMs = shortfall.WaitMs > 0 ? Math.Min(stepMs, shortfall.WaitMs) : stepMs;
        return new Repair(first, Schedule.StartsMs[first] + stepMs, Sooner: 0, NotAfterMs: 0, rate * stepMs);
    }

    private Repair ReturnSooner(in Shortfall shortfall)
    {
        double rate = instance.Battery!.IdlePerMs;
        return EndSooner(
            shortfall.LastVisit,
            Math.Min(TimeFor(shortfall.Deficit, rate), shortfall.WaitMs),
            rate,
            shortfall
        );
    }

    /// <summary>The robot gets to the depot sooner before it sets out, and so charges for longer.</summary>
    private Repair ReturnSoonerBefore(Route route, in Shortfall shortfall)
    {
        int last = shortfall.FirstVisit - 1;
        if (last > 0 && instance.IsLoading(route.Jobs[last]))
            last--;

        double rate = instance.Battery!.ChargePerMs;
        return EndSooner(last, TimeFor(Math.Min(shortfall.Deficit, shortfall.Headroom), rate), rate, shortfall);
    }

    /// <summary>
    /// Finds the two legs on which a detour to the depot takes the least time beyond what the robot has to pass anyway.
    /// A position is 0 if there is no such leg.
    /// </summary>
    private (int First, int Second) BestPlacesToCharge(Route route, in Shortfall shortfall)
    {
        (int Position, long ExtraMs) best = (0, Parking.UnlimitedWaitMs / 2);
        var next = best;
        for (
            int position = shortfall.FirstVisit + 1;
            instance.LimitsWaiting && position <= shortfall.LastVisit;
            position++
        )
        {
            long spareMs =
                route.LegsMs[position - 1] + Schedule.LegsTo[position].DetourMs + Schedule.WaitMsBefore(position);
            long extraMs =
                instance.Parking.ByDepotBetween(route.Stops[position - 1], route.Stops[position]).TravelMs - spareMs;
            if (extraMs < best.ExtraMs)
                (next, best) = (best, (position, extraMs));
            else if (extraMs < next.ExtraMs)
                next = (position, extraMs);
        }

        return (best.Position, next.Position);
    }

    /// <summary>
    /// The robot waits at the depot with its parcels on board, although that is not the nearest parking.
    /// </summary>
    private static Repair ChargeBefore(int position, in Shortfall shortfall) =>
        position == 0 ? default : new Repair { ChargesBefore = position, Gain = shortfall.Deficit };

    private Repair EndSooner(int last, long wantedMs, double rate, in Shortfall shortfall)
    {
        if (last <= 0)
            return default;

        long stepMs = Math.Min(wantedMs, Schedule.StartsMs[last] - limits.EarliestMs[last]);
        int first = shortfall.FirstVisit;
        return new Repair(first, Schedule.StartsMs[first], last, Schedule.StartsMs[last] - stepMs, rate * stepMs);
    }

    private static long TimeFor(double charge, double ratePerMs) => (long)Math.Ceiling(charge / ratePerMs);

    private bool TryOut(Route route, in Repair repair)
    {
        var undo = repair with
        {
            NotBeforeMs = limits.EarliestMs[repair.Later],
            NotAfterMs = limits.LatestMs[repair.Sooner],
        };
        Tighten(repair);
        bool isPossible = planner.TryPlan(route, limits, trial);
        Tighten(undo);
        limits.ChargesBefore[repair.ChargesBefore] = false;
        return isPossible;
    }

    private void Tighten(in Repair repair)
    {
        limits.EarliestMs[repair.Later] = repair.NotBeforeMs;
        limits.LatestMs[repair.Sooner] = repair.NotAfterMs;
        limits.ChargesBefore[repair.ChargesBefore] = true;
    }

    private bool AreDetoursInRange(Route route)
    {
        foreach (var trip in route.Trips)
        {
            long detoursMm = 0;
            for (int position = trip.FirstVisit; position <= trip.LastVisit; position++)
            {
                int parkingStop = Schedule.LegsTo[position].ParkingStop;
                if (parkingStop == Parking.None)
                    continue;

                int from = route.Stops[position - 1];
                int to = route.Stops[position];
                detoursMm +=
                    (long)instance.LengthMm(from, parkingStop)
                    + instance.LengthMm(parkingStop, to)
                    - instance.LengthMm(from, to);
            }

            if (detoursMm > 0 && trip.LengthMm + detoursMm > instance.RangeMm)
                return false;
        }

        return true;
    }

    /// <summary>
    /// New limits for some positions, and the charge that they should gain. Position 0 has no limits.
    /// </summary>
    private readonly record struct Repair(
        int Later,
        long NotBeforeMs,
        int Sooner,
        long NotAfterMs,
        double Gain,
        int ChargesBefore = 0
    );
}
