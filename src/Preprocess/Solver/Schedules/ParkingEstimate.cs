using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Schedules;

/// <summary>
/// Estimates what a new visit adds in parking, from the gaps that it leaves to its two neighbours. This guides the
/// choice of a place, and the <see cref="Scheduler"/> then gives the true cost.
/// </summary>
internal sealed class ParkingEstimate(Instance instance)
{
    private readonly Parking parking = instance.Parking;

    /// <summary>The result does not allow for any parking that the leg has now.</summary>
    public double CostOf(Route route, int leg, in JobTimes job, int legInMs, int legOutMs, int parcelCount)
    {
        var schedule = route.Schedule!;
        int from = route.Stops[leg];
        int to = route.Stops[leg + 1];
        if (parking.IsAt(job.Stop))
            return 0;

        long serviceBeforeMs = leg == 0 ? 0 : instance.Jobs[route.Jobs[leg]].ServiceMs;
        long reachedUntilMs = parking.IsAt(from)
            ? Parking.UnlimitedWaitMs
            : schedule.BestUntilMs[leg] + serviceBeforeMs + legInMs + parking.MaxWaitMs;
        long wantedFromMs = parking.IsAt(to)
            ? -Parking.UnlimitedWaitMs
            : WantedStartMs(route, leg + 1) - parking.MaxWaitMs - legOutMs - job.ServiceMs;

        long gapBeforeMs = Math.Max(job.WindowStartMs, job.EarliestStartMs) - reachedUntilMs;
        long gapAfterMs = wantedFromMs - Math.Min(job.WindowEndMs, job.LatestStartMs);
        if (gapBeforeMs > 0 || gapAfterMs > 0)
            return Bridge(from, job.Stop, legInMs, gapBeforeMs, parcelCount)
                + Bridge(job.Stop, to, legOutMs, gapAfterMs, parcelCount);

        // The visit can follow either neighbour closely, but perhaps not both.
        long gapMs = wantedFromMs - reachedUntilMs;
        return Math.Min(
            Bridge(from, job.Stop, legInMs, gapMs, parcelCount),
            Bridge(job.Stop, to, legOutMs, gapMs, parcelCount)
        );
    }

    private long WantedStartMs(Route route, int position)
    {
        ref readonly var job = ref instance.Jobs[route.Jobs[position]];
        return Math.Min(route.Schedule!.StartsMs[position], Math.Max(job.WindowStartMs, job.EarliestStartMs));
    }

    /// <summary>A short gap may cost less as a penalty than as a detour.</summary>
    private double Bridge(int from, int to, int directMs, long gapMs, int parcelCount)
    {
        if (gapMs <= 0)
            return 0;

        var prices = instance.Prices;
        double detourCost = prices.TravelPerMs * (parking.QuickestBetween(from, to).TravelMs - directMs);
        bool mayBeMissed = !instance.HasHardWindows && gapMs <= instance.WindowLeewayMs;
        double penalty = gapMs * parcelCount * Math.Min(prices.EarlyPerMs, prices.LatePerMs);
        return mayBeMissed ? Math.Min(detourCost, penalty) : detourCost;
    }
}
