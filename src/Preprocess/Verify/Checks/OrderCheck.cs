using Preprocess.Model;
using static Preprocess.Verify.CheckWording;

namespace Preprocess.Verify.Checks;

/// <summary>Checks that each order gets its parcels at its stop, or is listed as unserved.</summary>
internal sealed class OrderCheck(CheckContext context)
{
    private readonly RoutePlan plan = context.Plan;

    public void Check()
    {
        var visitsByOrder = plan.Visits.ToLookup(visit => visit.OrderId);
        var unserved = new HashSet<string>();
        foreach (var order in plan.Unserved)
        {
            if (!unserved.Add(order.OrderId))
                context.Report($"Order {order.OrderId} is listed as unserved more than once.");
        }
        var ordersInPlan = visitsByOrder.Select(visits => visits.Key).Union(unserved);
        foreach (string id in ordersInPlan.Where(id => !context.Orders.ContainsKey(id)))
            context.Report($"Order {id} is in the plan but not among the orders.");

        foreach (var trip in plan.Trips)
        {
            foreach (var visit in trip.Visits)
                CheckVisit(trip, visit);
        }

        CheckStrandedParcels();

        var underWay = plan.Trips.Where(context.HasBegun).SelectMany(OrdersUnderWay).ToHashSet();
        foreach (var (id, order) in context.Orders)
        {
            if (visitsByOrder.Contains(id))
                CheckVisitedOrder(order, [.. visitsByOrder[id]], unserved.Contains(id), underWay.Contains(id));
            else if (!unserved.Contains(id))
                context.Report($"Order {id} is neither visited nor listed as unserved.");
        }
    }

    /// <summary>
    /// Returns the orders that a begun trip has visited or loaded. A replan may have to split such an order, or to
    /// serve only a part of it.
    /// </summary>
    private static IEnumerable<string> OrdersUnderWay(Trip begunTrip)
    {
        var visited = begunTrip.Visits.Where(visit => visit.IsFixed).Select(visit => visit.OrderId);
        return visited.Concat(begunTrip.Loaded.Select(cargo => cargo.OrderId));
    }

    /// <summary>The parcels on a robot that does not come back cannot be loaded at the depot.</summary>
    private void CheckStrandedParcels()
    {
        var stranded = plan
            .Trips.Where(trip => trip.Return is null)
            .SelectMany(trip => trip.Undelivered)
            .Where(cargo => context.Orders.GetValueOrDefault(cargo.OrderId)?.AsksFor(cargo) == true);
        foreach (var ((id, size), count) in stranded.CountBy(cargo => (cargo.OrderId, cargo.Size)))
        {
            int DeliveredBy(IEnumerable<Trip> trips) =>
                trips
                    .SelectMany(trip => trip.Visits)
                    .SelectMany(visit => visit.CargoOf(ParcelKind.Deliver))
                    .Count(cargo => cargo.OrderId == id && cargo.Size == size);

            int ordered = context.Orders[id].Deliver.ElementAtOrDefault(context.Rules.Cells.SizeNamed(size));
            int atDepot = Math.Max(0, ordered - count - DeliveredBy(plan.Trips.Where(context.HasBegun)));
            if (DeliveredBy(plan.Trips.Where(trip => !context.HasBegun(trip))) > atDepot)
                context.Report($"Order {id} is loaded at the depot, but its parcels are on a robot that is not back.");
        }
    }

    private void CheckVisit(Trip trip, Visit visit)
    {
        string id = visit.OrderId;
        if (visit.IsMissed && (visit.Parcels.Count > 0 || !context.IsHistory(trip, visit)))
            context.Report($"{Name(trip)} has a missed visit to order {id} that has parcels or is not fixed.");
        if (visit.Parcels.Count == 0 && !visit.IsMissed)
            context.Report($"{Name(trip)} has no parcel for its visit to order {id}.");
        if (visit.Parcels.Any(parcel => parcel.Kind is not (ParcelKind.Deliver or ParcelKind.Pickup)))
            context.Report($"{Name(trip)} has a parcel of order {id} that is neither a delivery nor a pickup.");
        if (context.IsHistory(trip, visit))
            return;
        if (context.Orders.TryGetValue(id, out var order) && visit.Stop != order.Stop)
            context.Report($"Order {id} is served at {visit.Stop}, but its stop is {order.Stop}.");
    }

    private void CheckVisitedOrder(Order order, Visit[] visits, bool isListedAsUnserved, bool isUnderWay)
    {
        if (visits.Length > 1 && !context.Rules.Split && !isUnderWay)
            context.Report($"Order {order.Id} is split, which the rules forbid.");
        if (isListedAsUnserved && !isUnderWay)
            context.Report($"Order {order.Id} is both visited and listed as unserved.");

        CheckTrackingNumbers(order, visits, isListedAsUnserved);
        var tallies = TallyParcels(order, visits);
        foreach (var (kind, size, ordered, served) in tallies)
        {
            bool isShort = served < ordered && !isListedAsUnserved;
            if (served <= ordered && !isShort)
                continue;
            string noun = kind == ParcelKind.Deliver ? "deliveries" : "pickups";
            context.Report($"Order {order.Id} has {ordered} {size} {noun}, but the plan makes {served}.");
        }
        if (isListedAsUnserved && isUnderWay && tallies.TrueForAll(tally => tally.Served >= tally.Ordered))
            context.Report($"Order {order.Id} is fully served but listed as unserved.");
    }

    private void CheckTrackingNumbers(Order order, Visit[] visits, bool isListedAsUnserved)
    {
        var missing = order.Tracked.CountBy(parcel => parcel).ToDictionary();
        foreach (var parcel in visits.SelectMany(visit => visit.Parcels).Where(parcel => parcel.Tracking is not null))
        {
            var tracked = new TrackedParcel(parcel.Tracking!, parcel.Kind, parcel.Size);
            missing[tracked] = missing.GetValueOrDefault(tracked) - 1;
        }

        foreach (var (parcel, count) in missing)
        {
            if (count < 0)
                context.Report($"Order {order.Id} is given a parcel {parcel.Tracking} that it does not ask for.");
            else if (count > 0 && !isListedAsUnserved)
                context.Report($"Parcel {parcel.Tracking} of order {order.Id} is not handed over.");
        }
    }

    private List<ParcelTally> TallyParcels(Order order, Visit[] visits)
    {
        var parcels = visits.SelectMany(visit => visit.Parcels);
        var servedCounts = parcels.CountBy(parcel => (parcel.Kind, parcel.Size)).ToDictionary();
        var tallies = new List<ParcelTally>();
        foreach (var kind in Enum.GetValues<ParcelKind>())
        {
            foreach (var (index, size) in context.Rules.Cells.Sizes.Index())
            {
                int ordered = order.Counts(kind).ElementAtOrDefault(index);
                int served = servedCounts.GetValueOrDefault((kind, size.Name));
                tallies.Add(new ParcelTally(kind, size.Name, ordered, served));
            }
        }
        return tallies;
    }

    private sealed record ParcelTally(ParcelKind Kind, string Size, int Ordered, int Served);
}
