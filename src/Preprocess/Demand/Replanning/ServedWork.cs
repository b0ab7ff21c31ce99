using Preprocess.Model;

namespace Preprocess.Demand.Replanning;

/// <summary>The visits that a replan cannot change, grouped by the id of their order.</summary>
internal sealed class ServedWork(ILookup<string, Visit> fixedVisits, SolveRules rules)
{
    public static ServedWork Of(IEnumerable<RobotProgress> robots, SolveRules rules)
    {
        var visits = robots.SelectMany(robot => robot.BegunTrips).SelectMany(trip => trip.Visits);
        return new ServedWork(visits.ToLookup(visit => visit.OrderId), rules);
    }

    public bool HasVisited(Order order) => fixedVisits.Contains(order.Id);

    public ParcelCounts ParcelsOf(Order order) => ParcelCounts.Of(fixedVisits[order.Id], rules.Cells);

    public IEnumerable<TrackedParcel> TrackedOf(Order order) =>
        from visit in fixedVisits[order.Id]
        from parcel in visit.Parcels
        where parcel.Tracking is not null
        select new TrackedParcel(parcel.Tracking!, parcel.Kind, parcel.Size);

    /// <summary>
    /// Returns the orders of the whole day. What has been handed over cannot be undone, so an order keeps at least
    /// those parcels, even if it has been reduced or cancelled.
    /// </summary>
    public List<Order> MergeOrders(IReadOnlyList<Order> earlierOrders, IReadOnlyList<Order> currentOrders)
    {
        var cancelled = earlierOrders.ExceptBy(currentOrders.Select(order => order.Id), order => order.Id);
        var servedParts = cancelled
            .Where(HasVisited)
            .Select(order => ParcelsOf(order).ApplyTo(order) with { Tracked = [.. TrackedOf(order)] });
        return [.. currentOrders.Select(RaiseToServed), .. servedParts];
    }

    /// <summary>Describes each way in which an edited order contradicts its fixed visits.</summary>
    public IEnumerable<string> WarnAbout(Order order)
    {
        if (!RaiseToServed(order).HasSameRequestAs(order))
        {
            yield return $"Order {order.Id} now has fewer parcels than were already handed over. "
                + "An order's counts cover the whole day, so include the parcels that have been served.";
        }
        var elsewhere = fixedVisits[order.Id].FirstOrDefault(visit => !visit.IsMissed && visit.Stop != order.Stop);
        if (elsewhere is not null)
        {
            yield return $"Order {order.Id} is now for {order.Stop}, but was already visited at {elsewhere.Stop}. "
                + "If this is a different order, give it a new id.";
        }
    }

    /// <summary>Returns the time window penalty of the order's fixed visits.</summary>
    public double PenaltyOf(Order order) =>
        rules.HardWindows ? 0 : fixedVisits[order.Id].Sum(visit => PenaltyOf(order, visit));

    private double PenaltyOf(Order order, Visit visit)
    {
        double earlyS = Math.Max(0, (order.Earliest?.Seconds - visit.Start.Seconds) ?? 0);
        double lateS = Math.Max(0, (visit.Start.Seconds - order.Latest?.Seconds) ?? 0);
        return visit.Parcels.Count * ((rules.Costs.Early * earlyS) + (rules.Costs.Late * lateS));
    }

    private Order RaiseToServed(Order order) => ParcelCounts.Of(order).AtLeast(ParcelsOf(order)).ApplyTo(order);
}
