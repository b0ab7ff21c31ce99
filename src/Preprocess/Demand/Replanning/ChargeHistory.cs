using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Replanning;

/// <summary>Follows a robot's charge through the trips that it has begun.</summary>
internal sealed class ChargeHistory
{
    private readonly Battery battery;
    private double charge = 1;
    private TimeOfDay clock;

    private ChargeHistory(Battery battery) => this.battery = battery;

    /// <summary>Returns the share of the battery that is left when the robot is free to carry on.</summary>
    public static double ChargeOf(RobotProgress robot, SolveRules rules, string depot)
    {
        if (rules.Battery is not { } battery || !robot.BegunTrips.Any())
            return 1;

        var history = new ChargeHistory(battery);
        foreach (var (index, trip) in robot.BegunTrips.Index())
        {
            // A robot stays on its charger until it first leaves.
            history.ChargeUntil(index == 0 ? trip.Departure : trip.Departure - rules.ReloadTime);
            history.DrainUntil(trip.Departure, battery.IdleTime);
            history.Follow(trip, depot);
        }

        history.WaitUntil(robot.FreeAt!.Value, isAtDepot: (robot.OpenTrip?.Stop ?? depot) == depot);
        return history.charge;
    }

    private void Follow(Trip trip, string depot)
    {
        foreach (var (index, drive) in PlannedDrive.Of(trip, depot).Index())
        {
            // The first drive starts after the departure only if the robot was held up on its way.
            WaitUntil(drive.Start, isAtDepot: drive.From == depot && index > 0);
            DrainUntil(drive.Arrival, battery.DriveTime);
            if (drive.Visit is not { } visit)
                continue;

            WaitUntil(visit.Start, isAtDepot: visit.Stop == depot);
            DrainUntil(visit.End, battery.IdleTime);
        }
    }

    private void WaitUntil(TimeOfDay time, bool isAtDepot)
    {
        if (isAtDepot)
            ChargeUntil(time);
        else
            DrainUntil(time, battery.IdleTime);
    }

    private void ChargeUntil(TimeOfDay time) => charge = Math.Min(1, charge + Pass(time, battery.ChargeTime));

    private void DrainUntil(TimeOfDay time, Duration life) => charge = Math.Max(0, charge - Pass(time, life));

    /// <summary>Moves the clock on, and returns the time that has passed as a share of a whole.</summary>
    private double Pass(TimeOfDay time, Duration whole)
    {
        var passed = Duration.Max(Duration.Zero, time - clock);
        clock += passed;
        return (double)passed.Milliseconds / whole.Milliseconds;
    }
}
