using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Ties;

/// <summary>
/// One version of a route, with what the moves look up in it. A <em>call</em> is a run of consecutive visits of one
/// trip at one stop. The <em>urgency</em> of a visit is that of <see cref="TieRanking.UrgencyOf"/>.
/// </summary>
internal sealed class TimedRoute(int index, Route route, long[] startsMs, int[] urgencies, int[] tripIndexes)
{
    /// <summary>Its place in <see cref="TiedRoutes.All"/>.</summary>
    public int Index => index;

    public Route Route => route;

    /// <inheritdoc cref="Route.BestStartsMs"/>
    public long[] StartsMs => startsMs;

    /// <summary>The last position whose visit is more urgent than some job, or 0 if there is none.</summary>
    public int LastUrgent { get; private init; }

    public static TimedRoute Of(int index, Route route, long[] startsMs, TieRanking ranking)
    {
        int[] urgencies = new int[route.Count + 1];
        int[] tripIndexes = new int[route.Count + 1];
        for (int tripIndex = 0; tripIndex < route.Trips.Length; tripIndex++)
        {
            var trip = route.Trips[tripIndex];
            tripIndexes.AsSpan(trip.Start, trip.VisitCount + 1).Fill(tripIndex);
            for (int position = trip.FirstVisit; position <= trip.LastVisit; position++)
                urgencies[position] = ranking.UrgencyOf(route.Jobs[position]);
        }
        int lastUrgent = Math.Max(0, urgencies.AsSpan().LastIndexOfAnyExcept(0));
        return new TimedRoute(index, route, startsMs, urgencies, tripIndexes) { LastUrgent = lastUrgent };
    }

    public LooseVisit VisitAt(int position) => new(route.Jobs[position], route.ParcelsAt(position).ToArray());

    public int StopAt(int position) => route.Stops[position];

    public long StartMsAt(int position) => startsMs[position - 1];

    public int UrgencyAt(int position) => urgencies[position];

    public TripRange TripAt(int position) => route.Trips[tripIndexes[position]];

    /// <summary>Gives the highest urgency in a stretch.</summary>
    public int UrgencyOf(Stretch stretch)
    {
        int highest = 0;
        foreach (int urgency in urgencies.AsSpan(stretch.First, stretch.Count))
            highest = Math.Max(highest, urgency);
        return highest;
    }

    /// <summary>Gives the call that a visit belongs to.</summary>
    public Stretch CallAt(int position)
    {
        var trip = TripAt(position);
        int first = position;
        while (first > trip.FirstVisit && StopAt(first - 1) == StopAt(position))
            first--;
        int last = position;
        while (last < trip.LastVisit && StopAt(last + 1) == StopAt(position))
            last++;
        return new Stretch(this, first, last + 1);
    }

    /// <summary>Divides visits of one trip into their calls.</summary>
    public IEnumerable<Stretch> CallsIn(Stretch visits)
    {
        int first = visits.First;
        while (first < visits.End)
        {
            int end = Math.Min(CallAt(first).End, visits.End);
            yield return new Stretch(this, first, end);
            first = end;
        }
    }

    /// <summary>Tells whether the trip of a visit also calls at its stop at another time.</summary>
    public bool IsStopRepeated(int position)
    {
        var trip = TripAt(position);
        return route.Stops.Slice(trip.FirstVisit, trip.VisitCount).Count(StopAt(position)) > CallAt(position).Count;
    }
}
