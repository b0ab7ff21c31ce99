using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Export.Vroom;

/// <summary>
/// Describes the features of a day that VROOM's format cannot express. Each check returns null if the day does not have
/// that feature.
/// </summary>
internal sealed class VroomWarnings(VroomInput input)
{
    private RoutingProblem Problem => input.Problem;

    private SolveRules Rules => input.Rules;

    private IEnumerable<Order> Orders => Problem.Jobs.Select(job => job.Order);

    /// <summary>The time between each pair of locations, or null if there is no route.</summary>
    private IEnumerable<int?> DriveTimesMs =>
        from start in input.Locations
        from end in input.Locations
        select Problem.Times.MillisecondsBetween(start, end);

    public IEnumerable<string> All()
    {
        string?[] warnings =
        [
            CheckReadyTimes(),
            CheckSoftWindows(),
            CheckWaiting(),
            CheckBattery(),
            CheckReloads(),
            CheckSplitting(),
            CheckCells(),
            CheckPriorities(),
            CheckObjective(),
            CheckCostScale(),
            CheckMissingRoutes(),
            CheckRounding(),
        ];
        return warnings.OfType<string>();
    }

    private string? CheckReadyTimes()
    {
        int count = Orders.Count(order => order.ReleaseTime > Rules.ShiftStart && order.Deliver.Any(n => n > 0));
        if (count == 0)
            return null;
        return "VROOM does not support ready times, so its robots may leave before the parcels of "
            + $"{Wording.Count(count, "order")} are at the depot.";
    }

    private string? CheckSoftWindows()
    {
        int count = Orders.Count(order => order.Earliest is not null || order.Latest is not null);
        if (Rules.HardWindows || count == 0)
            return null;
        return $"VROOM does not support soft time windows, so the windows of {Wording.Count(count, "order")} are "
            + "exported as hard. VROOM leaves out a job that it cannot serve on time.";
    }

    private string? CheckWaiting() =>
        Rules.MaxWait is null
            ? null
            : "VROOM does not support solve.max_wait_s or parking stops, "
                + "so its robots may wait at a door for any time.";

    private string? CheckBattery() =>
        Rules.Battery is null
            ? null
            : "VROOM does not support robot.battery, so its routes may run a robot's battery empty.";

    private string? CheckReloads()
    {
        if (Rules.Robots is null)
            return null;
        string warning = "VROOM does not support reloading at the depot, so each robot makes only one trip.";
        if (Problem.FleetBound > input.VehicleCount)
            warning += $" The parcels need at least {Problem.FleetBound} trips, so VROOM will leave some jobs out.";
        return warning;
    }

    private string? CheckSplitting()
    {
        if (!Rules.Split)
            return null;
        const string Warning = "VROOM does not split orders between robots, so it may need more robots.";
        var divided = input.Jobs.CountBy(job => job.Order.Id).Where(order => order.Value > 1).ToList();
        if (divided.Count == 0)
            return Warning;
        return $"{Warning} An order that is too large for one robot is exported as several jobs, and VROOM may serve "
            + $"only some of them. This affects {Wording.Count(divided.Count, "order")}, such as {divided[0].Key}.";
    }

    private string? CheckCells()
    {
        if (Rules.CountsOnly)
            return null;
        const string Warning = "VROOM only counts the load, and does not assign parcels to cells.";
        if (!Problem.NeedsCellPlacementCheck)
            return Warning;
        return $"{Warning} A trip with both deliveries and pickups may be within the capacity and still have no free "
            + "cell for a parcel.";
    }

    private string? CheckPriorities()
    {
        if (input.Priorities.Count <= 1)
            return null;
        return $"VROOM adds priorities together, on a scale of 0 to {VroomInput.MaxPriority}, so several orders of "
            + "low priority may outweigh one of high priority.";
    }

    private string? CheckObjective()
    {
        if (!input.MinimisesRobotsFirst)
            return null;
        return "VROOM cannot minimise the number of robots first, so the cost of driving for a whole shift is added "
            + "to the price of each robot.";
    }

    private string? CheckCostScale() =>
        input.CostDivisor > 1 ? $"Costs are divided by {input.CostDivisor:N0} to fit VROOM's 32-bit numbers." : null;

    private string? CheckMissingRoutes()
    {
        int count = DriveTimesMs.Count(ms => ms is null);
        if (count == 0)
            return null;
        return $"VROOM needs a time between every two stops, so the file gives {Wording.Count(count, "pair")} of stops "
            + $"with no route a time of {input.NoRouteS:N0} s, which is longer than the shift.";
    }

    private string? CheckRounding()
    {
        bool OrderHasFraction(Order order) =>
            HasFraction(order.Earliest?.Milliseconds)
            || HasFraction(order.Latest?.Milliseconds)
            || HasFraction(Rules.ServiceTimeOf(order).Milliseconds);

        if (!DriveTimesMs.Any(ms => HasFraction(ms)) && !Orders.Any(OrderHasFraction))
            return null;
        return "VROOM uses whole seconds and metres, so drives and visits are rounded up. A route with little time to "
            + "spare may no longer fit.";
    }

    private static bool HasFraction(long? milliseconds) => milliseconds % 1000 > 0;
}
