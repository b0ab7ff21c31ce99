using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Ties;

/// <summary>
/// The moves within one trip: a stretch is driven backwards, or changes places with the stretch that follows it. They
/// find the ties of corridors and floors, which can be served in any order or on the way back.
/// </summary>
internal sealed class TripReordering(Instance instance, TiedRoutes routes)
{
    /// <summary>
    /// Gives the moves that add no driving and bring forward a visit that is more urgent than the rest.
    /// </summary>
    public IEnumerable<Edit[]> LikelyMovesAt(TimedRoute route, int position) =>
        position < route.LastUrgent ? MovesAt(route, position, onlyLikely: true) : [];

    public IEnumerable<Edit[]> AllMovesAt(TimedRoute route, int position)
    {
        var visits = Stretch.VisitsOf(route, route.TripAt(position));
        routes.StepsLeft -= visits.Count;
        bool mayGain = position < route.LastUrgent || visits.Positions.Any(route.IsStopRepeated);
        return mayGain ? MovesAt(route, position, onlyLikely: false) : [];
    }

    private IEnumerable<Edit[]> MovesAt(TimedRoute route, int first, bool onlyLikely)
    {
        int tripEnd = route.TripAt(first).LastVisit + 1;
        double penalty = onlyLikely ? 0 : route.Route.Penalty;
        long reversedInsideMs = 0;
        int frontUrgency = 0;
        for (int middle = first + 1; middle < tripEnd && !routes.IsOutOfSteps; middle++)
        {
            routes.StepsLeft -= tripEnd - middle;
            frontUrgency = Math.Max(frontUrgency, route.UrgencyAt(middle - 1));
            reversedInsideMs += LegMs(route, middle, middle - 1) - LegMs(route, middle - 1, middle);
            var reversed = new Stretch(route, first, middle + 1);
            bool mayReverse = !onlyLikely || route.UrgencyAt(middle) > route.UrgencyAt(first);
            if (mayReverse && Legs.MayPay(instance, reversedInsideMs + ExtraMsAtEnds(reversed), penalty))
            {
                yield return reversed.Reorder(route.CallsIn(reversed).Reverse().SelectMany(call => call.Positions));
                yield return reversed.Reorder(reversed.Positions.Reverse());
            }

            var front = new Stretch(route, first, middle);
            int backUrgency = 0;
            for (int end = middle + 1; end <= tripEnd; end++)
            {
                backUrgency = Math.Max(backUrgency, route.UrgencyAt(end - 1));
                if (onlyLikely && backUrgency <= frontUrgency)
                    continue;
                var back = new Stretch(route, middle, end);
                if (Legs.MayPay(instance, ExtraMsOfSwap(front, back), penalty) && !AddsCall(front, back))
                    yield return front.ExchangeWith(back);
            }
        }
    }

    /// <summary>Such a swap would make the trip return to a stop, which no gain in time makes up for.</summary>
    private static bool AddsCall(Stretch front, Stretch back)
    {
        int Drives(int from, int to) => front.Owner.StopAt(from) == front.Owner.StopAt(to) ? 0 : 1;
        int before = front.First - 1;
        int oldDrives =
            Drives(before, front.First) + Drives(front.End - 1, back.First) + Drives(back.End - 1, back.End);
        int newDrives =
            Drives(before, back.First) + Drives(back.End - 1, front.First) + Drives(front.End - 1, back.End);
        return newDrives > oldDrives;
    }

    private long ExtraMsOfSwap(Stretch front, Stretch back)
    {
        var route = front.Owner;
        var legsMs = route.Route.LegsMs;
        long oldMs = (long)legsMs[front.First - 1] + legsMs[front.End - 1] + legsMs[back.End - 1];
        long newMs =
            LegMs(route, front.First - 1, back.First)
            + LegMs(route, back.End - 1, front.First)
            + LegMs(route, front.End - 1, back.End);
        return newMs - oldMs;
    }

    private long ExtraMsAtEnds(Stretch reversed)
    {
        var (route, first, end) = reversed;
        return LegMs(route, first - 1, end - 1) + LegMs(route, first, end) - reversed.JoiningMs(instance, reversed);
    }

    private long LegMs(TimedRoute route, int from, int to) =>
        Legs.TravelMs(instance, route.StopAt(from), route.StopAt(to));
}
