using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Ties;

/// <summary>
/// The positions of a route from <paramref name="First"/> up to but not including <paramref name="End"/>. An empty
/// stretch is a place to insert visits.
/// </summary>
internal readonly record struct Stretch(TimedRoute Owner, int First, int End)
{
    public int Count => End - First;

    public IEnumerable<int> Positions => Enumerable.Range(First, Count);

    public IEnumerable<LooseVisit> Visits => Positions.Select(Owner.VisitAt);

    public static Stretch VisitsOf(TimedRoute owner, TripRange trip) => new(owner, trip.FirstVisit, trip.LastVisit + 1);

    /// <summary>The stretch includes the loading, so the trip must not be under way.</summary>
    public static Stretch WholeTrip(TimedRoute owner, TripRange trip) => new(owner, trip.Start, trip.LastVisit + 1);

    /// <summary>Tells whether the two overlap or have no position between them.</summary>
    public bool Touches(Stretch other) => Owner == other.Owner && First <= other.End && other.First <= End;

    public Edit[] ExchangeWith(Stretch other) => [new(this, other.Visits), new(other, Visits)];

    /// <summary>Gives the move that visits the same positions in another order.</summary>
    public Edit[] Reorder(IEnumerable<int> positions) => [new(this, positions.Select(Owner.VisitAt))];

    /// <summary>Gives the driving that leads into and out of another stretch if that is put in this place.</summary>
    public long JoiningMs(Instance instance, Stretch content)
    {
        var stops = Owner.Route.Stops;
        if (content.Count == 0)
            return Legs.TravelMs(instance, stops[First - 1], stops[End]);
        var contentStops = content.Owner.Route.Stops;
        return Legs.TravelMs(instance, stops[First - 1], contentStops[content.First])
            + Legs.TravelMs(instance, contentStops[content.End - 1], stops[End]);
    }
}
