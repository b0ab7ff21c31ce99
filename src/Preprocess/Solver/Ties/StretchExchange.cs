using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Ties;

/// <summary>
/// The moves that exchange a few visits, or the rest of a trip, with those at any other place, or that give them a trip
/// of their own. There are too many to try on a large day, so they come last.
/// </summary>
internal sealed class StretchExchange(Instance instance, TiedRoutes routes)
{
    private const int MaxVisits = 3;
    private const int StepsPerPlace = 4;

    public IEnumerable<Edit[]> MovesAt(TimedRoute route, int position)
    {
        if (position > route.LastUrgent && !route.IsStopRepeated(position))
            return [];
        var stretches = StretchesFrom(route, position, route.TripAt(position).LastVisit + 1);
        return stretches.Where(own => own.Count > 0).SelectMany(own => Exchanges(own).Concat(OwnTrips(own)));
    }

    private static IEnumerable<Stretch> StretchesFrom(TimedRoute route, int first, int tripEnd)
    {
        for (int end = first; end < tripEnd && end <= first + MaxVisits; end++)
            yield return new Stretch(route, first, end);
        yield return new Stretch(route, first, tripEnd);
    }

    private IEnumerable<Edit[]> Exchanges(Stretch own)
    {
        long ownMs = own.JoiningMs(instance, own);
        foreach (var other in routes.All.TakeWhile(_ => !routes.IsOutOfSteps))
        {
            double penalty = own.Owner.Route.Penalty + other.Route.Penalty;
            foreach (var place in StretchesIn(other))
            {
                routes.StepsLeft -= StepsPerPlace;
                long oldMs = ownMs + place.JoiningMs(instance, place);
                long newMs = own.JoiningMs(instance, place) + place.JoiningMs(instance, own);
                if (Legs.MayPay(instance, newMs - oldMs, penalty) && !own.Touches(place))
                    yield return own.ExchangeWith(place);
            }
        }
    }

    private static IEnumerable<Stretch> StretchesIn(TimedRoute route)
    {
        foreach (var trip in route.Route.Trips.ToArray())
        {
            for (int first = trip.FirstVisit; first <= trip.LastVisit + 1; first++)
            {
                foreach (var stretch in StretchesFrom(route, first, trip.LastVisit + 1))
                    yield return stretch;
            }
        }
    }

    /// <summary>A trip of their own adds no driving where the robot passes the depot anyway.</summary>
    private IEnumerable<Edit[]> OwnTrips(Stretch own)
    {
        var route = own.Owner;
        long roundTripMs =
            Legs.TravelMs(instance, Instance.DepotStop, route.StopAt(own.First))
            + Legs.TravelMs(instance, route.StopAt(own.End - 1), Instance.DepotStop);
        long savedMs = own.JoiningMs(instance, own) - own.JoiningMs(instance, own with { End = own.First });
        if (!instance.HasFixedFleet || !Legs.MayPay(instance, roundTripMs - savedMs, route.Route.Penalty))
            yield break;

        var trip = own.Visits.Prepend(new LooseVisit(instance.FirstLoading, new int[instance.CountsLength]));
        foreach (var other in routes.All)
        {
            var loadings = other.Route.Trips.ToArray().Select(each => each.Start).Where(start => start > 0);
            foreach (int position in loadings.Append(other.Route.Count + 1))
                yield return [new Edit(own, []), new Edit(new Stretch(other, position, position), trip)];
        }
    }
}
