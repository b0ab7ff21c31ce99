using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Ties;

/// <summary>The moves of a whole trip to another time or another robot of a fixed fleet. They add no driving.</summary>
internal sealed class TripExchange(Instance instance, TiedRoutes routes)
{
    private const int LikelyPlaces = 6;
    private const int StepsPerRoute = 8;
    private const int StepsPerTrip = 2;

    /// <summary>Tries the earliest places at which a robot is free or leaves on a less urgent trip.</summary>
    public IEnumerable<Edit[]> LikelyMovesAt(TimedRoute route, int position)
    {
        if (TripBegunAt(route, position) is not { } trip || route.UrgencyOf(trip) == 0)
            return [];
        int urgency = route.UrgencyOf(trip);
        long loadingMs = LoadingMs(trip);
        var places = routes.All.SelectMany(other =>
            PlacesIn(other)
                .TakeWhile(place => LoadingMs(place) < loadingMs)
                .Where(place => other.UrgencyOf(place) < urgency)
                .Take(2)
        );
        return places.OrderBy(LoadingMs).Take(LikelyPlaces).SelectMany(place => MovesTo(trip, place));
    }

    /// <summary>
    /// This also moves a trip out of the way of a more urgent one, and swaps the rest of two robots' days.
    /// </summary>
    public IEnumerable<Edit[]> AllMovesAt(TimedRoute route, int position)
    {
        if (position > route.LastUrgent || TripBegunAt(route, position) is not { } trip)
            yield break;
        foreach (var place in routes.All.SelectMany(PlacesIn).Where(place => place != trip))
        {
            foreach (var move in MovesTo(trip, place))
                yield return move;
            if (place.Owner != route)
                yield return RestOfDay(trip).ExchangeWith(RestOfDay(place));
        }
    }

    private static Stretch RestOfDay(Stretch trip) => trip with { End = trip.Owner.Route.Count + 1 };

    private static IEnumerable<Edit[]> MovesTo(Stretch trip, Stretch place)
    {
        var before = place with { End = place.First };
        if (!trip.Touches(before))
            yield return trip.ExchangeWith(before);
        if (place.Count > 0)
            yield return trip.ExchangeWith(place);
    }

    /// <summary>
    /// Gives the time at which the robot is at the depot and could begin to load for a trip in this place.
    /// </summary>
    private static long LoadingMs(Stretch place)
    {
        var route = place.Owner.Route;
        return (long)route.Durations.EarliestDepartureMs[place.First - 1] + route.LegsMs[place.First - 1];
    }

    private Stretch? TripBegunAt(TimedRoute route, int position)
    {
        var trip = route.TripAt(position);
        bool isMovable = instance.HasFixedFleet && trip.Start > 0;
        return isMovable && position == trip.FirstVisit ? Stretch.WholeTrip(route, trip) : null;
    }

    /// <summary>Gives the trips that have not left, and then the empty stretch at the end of the day.</summary>
    private IEnumerable<Stretch> PlacesIn(TimedRoute route)
    {
        routes.StepsLeft -= StepsPerRoute;
        for (int index = 0; index < route.Route.Trips.Length; index++)
        {
            var trip = route.Route.Trips[index];
            routes.StepsLeft -= StepsPerTrip;
            if (trip.Start > 0)
                yield return Stretch.WholeTrip(route, trip);
        }
        int end = route.Route.Count + 1;
        yield return new Stretch(route, end, end);
    }
}
