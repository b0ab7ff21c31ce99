namespace Preprocess.Solver.Ties;

/// <summary>
/// The moves that put a whole call, trip or route in order at once. Where no window is in the way, they settle most
/// ties with few trials.
/// </summary>
internal sealed class Sorting(TiedRoutes routes)
{
    public IEnumerable<Edit[]> MovesAt(TimedRoute route, int position)
    {
        var trip = route.TripAt(position);
        var call = route.CallAt(position);
        if (position == call.First && Sort(call, ByUrgency(call)) is { } sortedCall)
            yield return sortedCall;

        // The longer stretches are sorted from their last visit, when the calls in them are already in order.
        if (position != trip.LastVisit)
            yield break;
        var visits = Stretch.VisitsOf(route, trip);
        foreach (var order in OrdersOfVisits(visits))
        {
            if (Sort(visits, order) is { } sortedTrip)
                yield return sortedTrip;
        }

        if (position != route.Route.Count)
            yield break;
        var loadedTrips = route.Route.Trips.ToArray().Where(each => each.Start > 0);
        Stretch[] trips = [.. loadedTrips.Select(each => Stretch.WholeTrip(route, each))];
        if (trips.Length < 2)
            yield break;
        foreach (var order in OrdersOfTrips(route, trips))
        {
            if (Sort(trips[0] with { End = position + 1 }, Flatten(order)) is { } sortedRoute)
                yield return sortedRoute;
        }
    }

    /// <summary>Returns null if the stretch is in that order already.</summary>
    private static Edit[]? Sort(Stretch stretch, IEnumerable<int> order)
    {
        int[] positions = [.. order];
        return positions.SequenceEqual(stretch.Positions) ? null : stretch.Reorder(positions);
    }

    private static IEnumerable<int> ByUrgency(Stretch call) => call.Positions.OrderByDescending(call.Owner.UrgencyAt);

    private static IEnumerable<int> Flatten(IEnumerable<Stretch> stretches) =>
        stretches.SelectMany(stretch => stretch.Positions);

    /// <summary>By Smith's rule, the sum of the waits is least if the trips with the highest rate go first.</summary>
    private static double MostUrgentVisitsPerMs(Stretch trip)
    {
        var route = trip.Owner;
        int urgency = route.UrgencyOf(trip);
        if (urgency == 0)
            return 0;
        long endMs = trip.End > route.Route.Count ? route.Route.EarliestReturnMs : route.StartMsAt(trip.End);
        double durationMs = Math.Max(1, endMs - route.StartMsAt(trip.First));
        return trip.Positions.Count(position => route.UrgencyAt(position) == urgency) / durationMs;
    }

    private IEnumerable<IEnumerable<int>> OrdersOfVisits(Stretch visits)
    {
        var route = visits.Owner;
        if (!routes.Ranking.Earlier.IsEmpty)
            yield return ByEarlierPlan(visits);
        if (route.UrgencyOf(visits) == 0)
            yield break;
        var calls = route.CallsIn(visits);
        yield return Flatten(calls.OrderByDescending(route.UrgencyOf));
        yield return Flatten(calls.Reverse());
    }

    private IEnumerable<IEnumerable<Stretch>> OrdersOfTrips(TimedRoute route, Stretch[] trips)
    {
        if (!routes.Ranking.Earlier.IsEmpty)
            yield return trips.OrderBy(trip => trip.Positions.Min(position => EarlierPlaceAt(route, position)));
        yield return trips.OrderByDescending(route.UrgencyOf).ThenByDescending(MostUrgentVisitsPerMs);
    }

    /// <summary>A new visit stays behind the visit that it follows.</summary>
    private IEnumerable<int> ByEarlierPlan(Stretch visits)
    {
        int[] places = new int[visits.Count];
        int place = -1;
        foreach (int position in visits.Positions)
        {
            place = EarlierPlaceAt(visits.Owner, position) ?? place;
            places[position - visits.First] = place;
        }
        return visits.Positions.OrderBy(position => places[position - visits.First]);
    }

    private int? EarlierPlaceAt(TimedRoute route, int position) =>
        routes.Ranking.Earlier.PlaceOf(route.Route.Jobs[position]);
}
