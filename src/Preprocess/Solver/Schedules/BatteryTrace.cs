using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Schedules;

/// <summary>A time away from the depot that the battery does not last for.</summary>
/// <param name="FirstVisit">The position of its first visit, or 0 if the robot is already under way.</param>
/// <param name="LastVisit">The position of its last visit.</param>
/// <param name="Deficit">The share of a full battery that is lacking.</param>
/// <param name="Headroom">The share that a longer stay at the depot before it could add.</param>
/// <param name="WaitMs">How long the robot waits during it.</param>
internal readonly record struct Shortfall(int FirstVisit, int LastVisit, double Deficit, double Headroom, long WaitMs);

/// <summary>Follows a robot's charge through a schedule.</summary>
internal static class BatteryTrace
{
    private const double RoundingError = 1e-12;

    /// <summary>Returns the first shortfall, or null if the battery lasts.</summary>
    public static Shortfall? FindShortfall(Instance instance, Route route, Schedule schedule)
    {
        var rates = instance.Battery!;
        double charge = route.Robot.Charge;
        var outing = default(Shortfall);
        for (int position = 1; position <= route.Count; position++)
        {
            var leg = schedule.LegsTo[position];
            int from = route.Stops[position - 1];
            bool isLoading = instance.IsLoading(route.Jobs[position]);
            int waitStop = isLoading ? Instance.DepotStop : leg.ParkingStop;

            // The schedule allows the direct drive's time for a quicker way through the parking, so the rest is waited.
            long waitMs = schedule.WaitMsBefore(position) + Math.Max(0, -leg.DetourMs);
            long driveMs = route.LegsMs[position - 1] + leg.DetourMs;
            if (waitStop == Instance.DepotStop || (waitStop == Parking.None && from == Instance.DepotStop))
            {
                long toDepotMs = instance.TravelMs(from, Instance.DepotStop);
                charge -= rates.DrivePerMs * toDepotMs;
                if (charge < -RoundingError)
                    return outing with { LastVisit = position - 1, Deficit = -charge };

                charge = Math.Min(1, charge + (rates.ChargePerMs * waitMs));
                driveMs -= toDepotMs;

                // A loading and the trip that it begins have one stay at the depot between them.
                bool followsLoading = position > 1 && instance.IsLoading(route.Jobs[position - 1]);
                outing = new Shortfall(position, 0, 0, followsLoading ? outing.Headroom : 1 - charge, WaitMs: 0);
            }
            else
            {
                charge -= rates.IdlePerMs * waitMs;
                outing = outing with { WaitMs = outing.WaitMs + waitMs };
            }

            // A robot stays on its charger until it first leaves.
            bool isFirstLoading = position == 1 && isLoading && !route.Robot.HasLeftDepot;
            long serviceMs = isFirstLoading ? 0 : instance.Jobs[route.Jobs[position]].ServiceMs;
            charge -= (rates.DrivePerMs * driveMs) + (rates.IdlePerMs * serviceMs);
        }

        charge -= rates.DrivePerMs * route.LegsMs[route.Count];
        return charge < -RoundingError ? outing with { LastVisit = route.Count, Deficit = -charge } : null;
    }
}
