using Preprocess.Common;
using Preprocess.Model;
using static Preprocess.Verify.CheckWording;

namespace Preprocess.Verify;

/// <param name="Failure">Why the routes cannot be driven, or null if they can.</param>
/// <param name="Drives">
/// The drives that were replayed. Those that had ended when the plan was made are left out.
/// </param>
internal sealed record ReplayResult(string? Failure, IReadOnlyList<(string From, string To)> Drives);

/// <summary>
/// Drives what is left of a route plan on another network, leaving each stop as early as the rules allow. If that
/// fails, every other timing of the same routes fails too. Waiting is taken to be unlimited and to cost no charge, so a
/// replay that passes does not prove that max_wait_s and the battery can be kept to. Each step returns what the robot
/// cannot do, or null.
/// </summary>
internal sealed class EarliestReplay
{
    private const double ChargeTolerance = 1e-6;

    private readonly RoutePlan plan;
    private readonly IReadOnlyDictionary<string, Order> orders;
    private readonly SolveRules rules;
    private readonly string depot;
    private readonly DriveTable matrix;
    private readonly List<(string From, string To)> legs = [];

    // These follow the trip that is being replayed. The length is null if the matrix has no lengths.
    private TimeOfDay clock;
    private double? drivenM;

    // The share of a full battery that it has used since it was last at the depot, and the most that this has been.
    private double chargeUsed;
    private double mostChargeUsed;

    private EarliestReplay(
        RoutePlan plan,
        IReadOnlyDictionary<string, Order> orders,
        SolveRules rules,
        string depot,
        DriveTable matrix
    )
    {
        this.plan = plan;
        this.orders = orders;
        this.rules = rules;
        this.depot = depot;
        this.matrix = matrix;
    }

    public static ReplayResult Run(
        RoutePlan plan,
        IReadOnlyDictionary<string, Order> orders,
        SolveRules rules,
        string depot,
        DriveTable matrix
    )
    {
        var replay = new EarliestReplay(plan, orders, rules, depot, matrix);
        foreach (var trips in plan.Trips.GroupBy(trip => trip.Robot))
        {
            if (replay.ReplayRobot(trips) is { } failure)
                return new ReplayResult($"robot {trips.Key} {failure}", replay.legs);
        }
        return new ReplayResult(Failure: null, replay.legs);
    }

    /// <summary>
    /// Tells whether the plan leaves the trip's robot where it is, because it had no route to the depot or had broken
    /// down.
    /// </summary>
    public static bool IsCutOff(RoutePlan plan, Trip trip) => trip.Return is null && plan.IsPast(trip.Departure);

    private string? ReplayRobot(IEnumerable<Trip> trips)
    {
        var freeAt = TimeOfDay.Midnight;
        foreach (var trip in trips.OrderBy(trip => trip.Number))
        {
            clock = plan.IsPast(trip.Departure) ? trip.Departure : TimeOfDay.Max(freeAt, EarliestDeparture(trip));
            drivenM = 0;
            chargeUsed = 0;
            mostChargeUsed = 0;
            if (ReplayTrip(trip) is { } failure)
                return failure;
            freeAt = clock + rules.ReloadTime;
        }
        return null;
    }

    private TimeOfDay EarliestDeparture(Trip trip)
    {
        var lastRelease = trip.Loaded.Max(cargo => orders.GetValueOrDefault(cargo.OrderId)?.ReleaseTime);
        return TimeOfDay.Max(rules.ShiftStart, lastRelease ?? TimeOfDay.Midnight);
    }

    private string? ReplayTrip(Trip trip)
    {
        foreach (var drive in PlannedDrive.Of(trip, depot))
        {
            if (drive.From == depot)
                chargeUsed = 0;

            bool hadBegun = drive.Visit?.IsFixed ?? drive.Halt?.IsFixed ?? plan.IsPast(drive.Start);
            string? failure = hadBegun ? FinishDrive(drive) : StartDrive(trip, drive);
            if (drive.Visit is { } visit)
                failure ??= Serve(visit);
            if (failure is not null)
                return failure;
        }

        if (trip.Return is null && !IsCutOff(plan, trip))
            return $"has no return to the depot on trip {trip.Number}";

        return CheckLimits(trip);
    }

    private string? CheckLimits(Trip trip)
    {
        bool isWhollyFixed = plan.IsPast(trip.Departure) && trip.Visits.All(visit => visit.IsFixed);
        if (isWhollyFixed)
            return null;
        if (clock > rules.ShiftEnd)
            return $"cannot be back by {rules.ShiftEnd}";
        if (rules.RangeM is { } rangeM && Tolerance.Exceeds(drivenM ?? double.PositiveInfinity, rangeM))
            return $"cannot keep trip {trip.Number} within the range of {Number(rangeM)} m";
        if (mostChargeUsed > 1 + ChargeTolerance)
            return $"cannot make trip {trip.Number} on a full battery";

        return null;
    }

    /// <summary>Replays a drive that had not begun when the plan was made.</summary>
    private string? StartDrive(Trip trip, PlannedDrive planned)
    {
        if (matrix.Between(planned.From, planned.To) is not { } drive)
            return NoRoute(planned.From, planned.To);

        legs.Add((planned.From, planned.To));
        clock = TimeOfDay.Max(clock, FreeFrom(trip, planned)) + drive.Time;
        drivenM += drive.Metres;
        UseCharge(drive.Time, rules.Battery?.DriveTime);
        return null;
    }

    /// <summary>
    /// A robot that is delayed or turning back is free later than the replan, but no later than planned.
    /// </summary>
    private TimeOfDay FreeFrom(Trip trip, PlannedDrive planned)
    {
        var now = plan.Now ?? TimeOfDay.Midnight;
        var heldUntil = plan
            .Events.Where(happened => happened.Robot == trip.Robot)
            .Select(happened => happened.Time + happened.Delay)
            .Append(trip.ResumeTime)
            .Max();
        return TimeOfDay.Max(now, TimeOfDay.Min(heldUntil ?? now, planned.Start));
    }

    private void UseCharge(Duration time, Duration? batteryLasts)
    {
        chargeUsed += (time.Seconds / batteryLasts?.Seconds) ?? 0;
        mostChargeUsed = Math.Max(mostChargeUsed, chargeUsed);
    }

    /// <summary>
    /// Replays a drive that had begun. It keeps its start and length, and also its time if it had ended.
    /// </summary>
    private string? FinishDrive(PlannedDrive planned)
    {
        drivenM += planned.Drive.Metres;
        UseCharge(planned.Drive.Time, rules.Battery?.DriveTime);
        if (plan.IsPast(planned.Arrival) || !planned.IsPlanned)
        {
            clock = planned.Arrival;
            return null;
        }
        if (matrix.Between(planned.From, planned.To) is not { } drive)
            return NoRoute(planned.From, planned.To);
        legs.Add((planned.From, planned.To));
        clock = planned.Start + drive.Time;
        return null;
    }

    private string? Serve(Visit visit)
    {
        if (visit.IsFixed)
        {
            clock = TimeOfDay.Max(clock, visit.Start) + (visit.End - visit.Start);
            return null;
        }
        if (!orders.TryGetValue(visit.OrderId, out var order))
            return null;
        // The deadline is worked out here, and not by SolveRules.LatestStart, because the solvers use that.
        var deadline = rules.HardWindows ? order.Latest : order.Latest + rules.MaxLateness;
        if (clock > deadline)
            return $"cannot reach {order.Id} by {deadline}";

        var opening = rules.HardWindows ? order.Earliest : order.Earliest - rules.MaxEarliness;
        clock = TimeOfDay.Max(clock, opening ?? clock);
        var stay = order.ServiceTime ?? rules.ServiceTime;
        if (order.Hours is { } hours)
        {
            if (DailyHours.NextStart(hours, clock, stay) is not { } start || start > deadline || start > rules.ShiftEnd)
                return $"cannot serve {order.Id} within the opening hours of its stop ({hours})";

            clock = start;
        }

        clock += stay;
        UseCharge(stay, rules.Battery?.IdleTime);
        return null;
    }

    private static string NoRoute(string from, string to) => $"has no route from {from} to {to}";
}
