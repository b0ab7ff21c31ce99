using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Ties;

/// <summary>
/// The moves that give an order the place of a less urgent one that is served sooner at the same stop.
/// </summary>
internal sealed class SameStopExchange(Instance instance, TiedRoutes routes)
{
    private const int PlacesTried = 4;
    private const int StepsPerPlace = 2;

    public IEnumerable<Edit[]> MovesAt(TimedRoute route, int position)
    {
        if (route.UrgencyAt(position) == 0)
            yield break;
        var visit = new Stretch(route, position, position + 1);
        var places = FindPlaces(visit)
            .OrderByDescending(place => LookInterchangeable(visit, place))
            .ThenBy(place => place.Owner.StartMsAt(place.First));
        foreach (var place in places.Take(PlacesTried))
        {
            yield return visit.ExchangeWith(place with { End = place.First });
            yield return visit.ExchangeWith(place);
            if (TradeParcels(visit, place) is { } trade)
                yield return trade;
        }
    }

    private static IEnumerable<LooseVisit> WithoutEmpty(params LooseVisit[] visits) =>
        visits.Where(visit => ParcelCounts.Total(visit.Parcels) > 0);

    private List<Stretch> FindPlaces(Stretch visit)
    {
        int stop = visit.Owner.StopAt(visit.First);
        int urgency = visit.Owner.UrgencyAt(visit.First);
        long startMs = visit.Owner.StartMsAt(visit.First);
        List<Stretch> places = [];
        foreach (var other in routes.RoutesAt(stop))
        {
            routes.StepsLeft -= StepsPerPlace;
            var stops = other.Route.Stops[..^1];
            int position = 0;
            while (stops[(position + 1)..].IndexOf(stop) is >= 0 and var offset)
            {
                position += offset + 1;
                routes.StepsLeft -= StepsPerPlace;
                if (other.StartMsAt(position) >= startMs)
                    break;
                if (other.UrgencyAt(position) < urgency && !instance.IsLoading(other.Route.Jobs[position]))
                    places.Add(new Stretch(other, position, position + 1));
            }
        }
        return places;
    }

    /// <summary>This only decides which places are tried first.</summary>
    private bool LookInterchangeable(Stretch visit, Stretch place) =>
        visit.Owner.Route.ParcelsAt(visit.First).SequenceEqual(place.Owner.Route.ParcelsAt(place.First))
        && IsInWindow(visit, place.Owner.StartMsAt(place.First))
        && IsInWindow(place, visit.Owner.StartMsAt(visit.First));

    private bool IsInWindow(Stretch visit, long startMs)
    {
        ref readonly var job = ref instance.Jobs[visit.Owner.Route.Jobs[visit.First]];
        return job.WindowStartMs <= startMs && startMs <= job.WindowEndMs;
    }

    /// <summary>
    /// Exchanges as many parcels as both visits have, which leaves the loads of both trips as they are.
    /// </summary>
    private Edit[]? TradeParcels(Stretch visit, Stretch place)
    {
        var urgent = visit.Owner.VisitAt(visit.First);
        var other = place.Owner.VisitAt(place.First);
        int[] traded = [.. urgent.Parcels.Zip(other.Parcels, Math.Min)];
        if (!instance.MaySplit(urgent.Job) || !instance.MaySplit(other.Job) || ParcelCounts.Total(traded) == 0)
            return null;
        ParcelCounts.Subtract(urgent.Parcels, traded);
        ParcelCounts.Subtract(other.Parcels, traded);
        return
        [
            new Edit(visit, WithoutEmpty(urgent, other with { Parcels = traded })),
            new Edit(place, WithoutEmpty(urgent with { Parcels = traded }, other)),
        ];
    }
}
