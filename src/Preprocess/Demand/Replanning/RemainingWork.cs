using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Replanning;

/// <summary>
/// Splits the part of an order that has not been served into jobs: one for each robot that carries some of its
/// deliveries, and one for the parcels that are on no robot.
/// </summary>
/// <param name="robots">The progress of each robot of the earlier plan.</param>
/// <param name="served">The visits that are fixed.</param>
/// <param name="cells">A robot's cells.</param>
/// <param name="formerRobots">For each order's id, the robots that the earlier plan gave it to.</param>
/// <param name="loadingEnd">When loading that starts at the replan would end, or null if it delays nothing.</param>
/// <param name="ordersBeingLoaded">The ids of the orders whose loading had already started.</param>
internal sealed class RemainingWork(
    IReadOnlyList<RobotProgress> robots,
    ServedWork served,
    CellLayout cells,
    ILookup<string, int> formerRobots,
    TimeOfDay? loadingEnd,
    IReadOnlySet<string> ordersBeingLoaded
)
{
    public static RemainingWork Of(
        RoutePlan earlierPlan,
        IReadOnlyList<RobotProgress> robots,
        ServedWork served,
        OrderStates orders,
        SolveRules rules,
        TimeOfDay? now
    )
    {
        var formerRobots = earlierPlan
            .Trips.SelectMany(trip => trip.Visits, (trip, visit) => (visit.OrderId, trip.Robot))
            .Distinct()
            .ToLookup(pair => pair.OrderId, pair => pair.Robot);

        // Loading takes time, and that time has passed only for the trips that were about to leave.
        bool loadingTakesTime = rules.Robots is not null && rules.ReloadTime > Duration.Zero;
        var loadingEnd = loadingTakesTime && now > rules.ShiftStart ? now + rules.ReloadTime : null;
        var ordersBeingLoaded = robots
            .SelectMany(robot => robot.LaterTrips)
            .Where(trip => trip.Departure < loadingEnd)
            .SelectMany(trip => trip.Loaded)
            .Select(cargo => cargo.OrderId)
            .Where(orders.IsUnchanged)
            .ToHashSet();
        return new RemainingWork(robots, served, rules.Cells, formerRobots, loadingEnd, ordersBeingLoaded);
    }

    public void AddJobs(ProblemBuilder builder, Order order)
    {
        var unassigned = ParcelCounts.Of(order).Minus(served.ParcelsOf(order));
        List<TrackedParcel> unusedNumbers = [.. order.Tracked];
        foreach (var parcel in served.TrackedOf(order))
            unusedNumbers.Remove(parcel);

        bool hasBegun = served.HasVisited(order);
        foreach (var robot in robots)
        {
            if (robot.OpenTrip is not { } trip)
                continue;
            var (share, cargo) = FindShareOf(
                trip,
                order,
                unassigned,
                canCollect: robot.Breakdown is null && !trip.IsCutOff
            );
            if (cargo.Count == 0)
                continue;
            var part = share.ApplyTo(order) with { Tracked = TakeNumbers(unusedNumbers, cargo, share.Pickup) };
            if (robot.Breakdown is { } breakdown)
                builder.AddStranded(part, breakdown, cargo);
            else
                builder.AddOnBoard(part, new OnBoard(robot.Number, cargo), trip);
            unassigned = unassigned.Minus(share);
            hasBegun = true;
        }

        // An order that never had parcels is still added, so that it is listed as unserved with its reason.
        if (hasBegun && unassigned.IsEmpty)
            return;
        var rest = unassigned.ApplyTo(order) with { ReleaseTime = ReleaseTimeOf(order), Tracked = unusedNumbers };
        builder.Add(rest, [.. formerRobots[order.Id]]);
    }

    /// <summary>Removes the numbers of a robot's cargo, and as many as its pickups need, from those unused.</summary>
    private List<TrackedParcel> TakeNumbers(List<TrackedParcel> unused, List<Cargo> cargo, int[] pickups)
    {
        var delivered = cargo
            .Where(parcel => parcel.Tracking is not null)
            .Select(parcel => new TrackedParcel(parcel.Tracking!, ParcelKind.Deliver, parcel.Size));
        var collected = pickups.SelectMany(
            (count, size) =>
                unused
                    .Where(parcel => parcel.Kind == ParcelKind.Pickup && parcel.Size == cells.Sizes[size].Name)
                    .Take(count)
        );
        List<TrackedParcel> taken = [.. delivered, .. collected];
        foreach (var parcel in taken)
            unused.Remove(parcel);

        return taken;
    }

    /// <summary>Finds the parcels among those still wanted that belong to one trip, and its cargo for them.</summary>
    private (ParcelCounts Share, List<Cargo> Cargo) FindShareOf(
        OpenTrip trip,
        Order order,
        ParcelCounts wanted,
        bool canCollect
    )
    {
        var share = ParcelCounts.None(cells);
        var cargo = new List<Cargo>();
        foreach (var parcel in trip.SoFar.Undelivered.Where(order.AsksFor))
        {
            int size = cells.SizeNamed(parcel.Size);
            if (share.Deliver[size] >= wanted.Deliver[size])
                continue;
            share.Deliver[size]++;
            cargo.Add(parcel);
        }
        if (cargo.Count == 0 || !canCollect)
            return (share, cargo);

        // Pickups that were planned with these deliveries stay with them, so that the customer gets no second visit.
        var planned = ParcelCounts.Of(trip.VisitsAhead.Where(visit => visit.OrderId == order.Id), cells);
        for (int size = 0; size < share.Pickup.Length; size++)
            share.Pickup[size] = Math.Min(wanted.Pickup[size], planned.Pickup[size]);
        return (share, cargo);
    }

    /// <summary>Parcels can leave once they are ready, are back from any trip that kept them, and are loaded.</summary>
    private TimeOfDay? ReleaseTimeOf(Order order)
    {
        var backAtDepot = robots
            .SelectMany(robot => robot.FixedTrips)
            .Where(trip => trip.Undelivered.Any(parcel => parcel.OrderId == order.Id))
            .Max(trip => trip.Return?.Arrival);
        var loaded = ordersBeingLoaded.Contains(order.Id) ? null : loadingEnd;
        return new[] { order.ReleaseTime, backAtDepot, loaded }.Max();
    }
}
