using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand;

/// <summary>
/// Finds the orders that no route plan could serve, even with a robot to themselves. Each check returns the reason, or
/// null if the order passes.
/// </summary>
internal sealed class OrderScreening(
    DayMatrix times,
    IReadOnlyDictionary<string, int> rowOfStop,
    QuickestTimes quickest,
    SolveRules rules,
    TimeOfDay firstDeparture
)
{
    private const int Depot = QuickestTimes.Depot;

    // Lengths are whole millimetres, so half of one absorbs the rounding error of a sum in metres.
    private const double RangeToleranceM = 0.0005;

    private const double ChargeTolerance = 1e-9;

    private QuickestTimes QuickestDrives => field ??= quickest.WithoutVisits();

    private bool MayHaveRobotsUnderWay => firstDeparture > rules.ShiftStart;

    /// <summary>Checks an order whose parcels are on no robot.</summary>
    public UnservedReason? Check(Order order)
    {
        if (!rowOfStop.TryGetValue(order.Stop, out int stop))
            return StopRemoved(order);
        if (MayHaveRobotsUnderWay && order.Deliver.Sum() == 0)
            return CheckParcels(order) ?? CheckLimits(order) ?? CheckPickupDuringDay(order, stop);
        return CheckParcels(order)
            ?? CheckLimits(order)
            ?? CheckTimes(order, stop)
            ?? CheckRange(stop)
            ?? CheckBattery(order, stop);
    }

    /// <summary>Checks an order whose parcels are on a robot that can continue from a stop at a given time.</summary>
    public UnservedReason? CheckOnBoard(Order order, string robotStop, TimeOfDay freeAt)
    {
        if (!rowOfStop.TryGetValue(robotStop, out int robotRow))
            return NoRoute($"There is no route from {robotStop}, where the robot is, to the depot.");

        if (!rowOfStop.TryGetValue(order.Stop, out int stop))
            return StopRemoved(order);

        // A robot that is cut off does not return anyway, so it only has to reach the stop.
        bool isCutOff = times.DriveBetween(robotRow, Depot) is null;
        if (isCutOff && !IsReachable(robotRow, stop))
            return NoRoute($"There is no route from {robotStop}, where the robot is, to {order.Stop} or to the depot.");

        if (!isCutOff && (quickest.ToDepot(stop) is null || !IsReachable(robotRow, stop)))
            return NoRoute($"There is no longer a route to {order.Stop} and back.");

        if (rules.LatestStart(order) < freeAt)
            return TooLate($"{DescribeDeadline(order)}, and the robot is not free before {freeAt.RoundedUp()}.");

        if (rules.LatestStart(order) < rules.EarliestStart(order))
            return TooLate($"{DescribeDeadline(order)}, and no visit may start before {rules.EarliestStart(order)}.");

        return null;
    }

    private static UnservedReason StopRemoved(Order order) =>
        new(UnservedKind.StopRemoved, $"Its stop, {order.Stop}, is no longer on the map.");

    private static UnservedReason DoesNotFit(string text) => new(UnservedKind.DoesNotFit, text);

    private static UnservedReason NoRoute(string text) => new(UnservedKind.NoRoute, text);

    private static UnservedReason TooLate(string text) => new(UnservedKind.TooLate, text);

    private UnservedReason? CheckParcels(Order order)
    {
        if (ParcelCounts.Of(order).IsEmpty)
            return new UnservedReason(UnservedKind.NoParcels, "It has no parcels.");
        // The sizes are listed largest first, and a parcel also fits in any larger cell.
        var sizesWithoutCell = rules.Cells.Sizes.TakeWhile(size => size.Count == 0);
        foreach (var (index, size) in sizesWithoutCell.Index())
        {
            if (order.Deliver[index] > 0 || order.Pickup[index] > 0)
                return DoesNotFit($"The robot has no cell large enough for a {size.Name} parcel.");
        }
        if (!rules.Split && FleetBound.Of([order], rules.Cells) > 1)
            return DoesNotFit("Its parcels do not fit in one robot, and orders may not be split.");
        return null;
    }

    private UnservedReason? CheckLimits(Order order) =>
        new VisitLimits(order, rules).FindConflict() is { } conflict ? TooLate(conflict) : null;

    private bool IsReachable(int origin, int stop) =>
        times.DriveBetween(origin, stop) is not null || quickest.From(origin, stop) is not null;

    /// <summary>
    /// A robot under way may be nearer than the depot, or at the stop already. So only the way back is checked, and the
    /// rest is left to the solver, which knows where the robots are.
    /// </summary>
    private UnservedReason? CheckPickupDuringDay(Order order, int stop)
    {
        if (quickest.ToDepot(stop) is not { } timeBack)
            return CheckTimes(order, stop);
        if (rules.LatestStart(order) < firstDeparture)
            return TooLate(
                $"{DescribeDeadline(order)}, and no robot can be there before {firstDeparture.RoundedUp()}."
            );
        return CheckReturn(order, arrival: firstDeparture, timeBack, cause: "");
    }

    /// <summary>The direct drives are tried first, because they nearly always pass and need no search.</summary>
    private UnservedReason? CheckTimes(Order order, int stop)
    {
        var directThere = times.DriveBetween(Depot, stop)?.Time;
        var directBack = times.DriveBetween(stop, Depot)?.Time;
        if (CheckRoundTrip(order, directThere, directBack) is null)
            return null;
        return CheckRoundTrip(order, quickest.From(Depot, stop), quickest.ToDepot(stop));
    }

    private UnservedReason? CheckRoundTrip(Order order, Duration? timeThere, Duration? timeBack)
    {
        if (timeThere is null)
            return NoRoute($"There is no route from the depot to {order.Stop}.");
        if (timeBack is null)
            return NoRoute($"There is no route from {order.Stop} back to the depot.");

        bool waitsForRelease = order.ReleaseTime > firstDeparture && order.Deliver.Any(count => count > 0);
        var departure = waitsForRelease ? order.ReleaseTime!.Value : firstDeparture;
        string parcels = order.Pickup.Sum() > 0 ? "deliveries" : "parcels";
        string cause = waitsForRelease ? $"Its {parcels} cannot leave before {departure}. " : "";
        var arrival = departure + timeThere.Value;
        if (arrival > rules.LatestStart(order))
        {
            // A robot that carries none of its deliveries may be there sooner, but could serve only a part.
            bool mayOthersBeSooner = MayHaveRobotsUnderWay || (waitsForRelease && order.Pickup.Sum() > 0);
            string load = mayOthersBeSooner ? " with its deliveries" : "";
            return TooLate(
                $"{cause}{DescribeDeadline(order)}, and no robot can be there before {arrival.RoundedUp()}{load}."
            );
        }
        return CheckReturn(order, arrival, timeBack.Value, cause);
    }

    private UnservedReason? CheckReturn(Order order, TimeOfDay arrival, Duration timeBack, string cause)
    {
        var start = TimeOfDay.Max(arrival, rules.EarliestStart(order) ?? arrival);
        var backAtDepot = start + rules.ServiceTimeOf(order) + timeBack;
        if (backAtDepot <= rules.ShiftEnd)
            return null;
        if (start > arrival && new VisitLimits(order, rules).Postponement is { } postponement)
            cause = $"{postponement}. ";

        return TooLate(
            $"{cause}A robot can serve it at {start.RoundedUp()} at the earliest and is then back at "
                + $"{backAtDepot.RoundedUp()}, but the shift ends at {rules.ShiftEnd}."
        );
    }

    private UnservedReason? CheckRange(int stop)
    {
        if (rules.RangeM is not { } rangeM || !times.HasLengths)
            return null;
        double? directM = times.DriveBetween(Depot, stop)?.Metres + times.DriveBetween(stop, Depot)?.Metres;
        if (directM <= rangeM + RangeToleranceM)
            return null;
        double? shortestM = quickest.MetresFromDepot(stop) + quickest.MetresToDepot(stop);
        if (shortestM is not { } metres || metres <= rangeM + RangeToleranceM)
            return null;
        double wholeMetres = Math.Ceiling(metres);
        return new UnservedReason(
            UnservedKind.OutOfRange,
            $"The way there and back is {wholeMetres:N0} m, and a robot's range is {rangeM:#,0.###} m."
        );
    }

    private UnservedReason? CheckBattery(Order order, int stop)
    {
        if (rules.Battery is not { } battery)
            return null;

        double visitShare = rules.ServiceTimeOf(order).Seconds / battery.IdleTime.Seconds;
        double? ShareUsed(Duration? driving) => visitShare + (driving?.Seconds / battery.DriveTime.Seconds);

        var direct = times.DriveBetween(Depot, stop)?.Time + times.DriveBetween(stop, Depot)?.Time;
        if (ShareUsed(direct) <= 1 + ChargeTolerance)
            return null;

        var least = QuickestDrives.From(Depot, stop) + QuickestDrives.ToDepot(stop);
        if (ShareUsed(least) is not { } share || share <= 1 + ChargeTolerance)
            return null;

        double percent = Math.Ceiling(100 * (share - ChargeTolerance));
        return new UnservedReason(
            UnservedKind.OutOfRange,
            $"The way there and back and the visit need {percent:N0}% of a full battery."
        );
    }

    private string DescribeDeadline(Order order) => new VisitLimits(order, rules).Deadline;
}
