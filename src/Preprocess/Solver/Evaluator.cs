using Preprocess.Model;

namespace Preprocess.Solver;

/// <summary>Turns any algorithm's routes into a timed and priced plan, so that all are judged alike.</summary>
internal static class Evaluator
{
    private const string NoTripFound =
        "No robot can serve it by driving straight there and back, and no trip by way of other orders' stops was found.";

    public static Plan Price(Instance instance, IReadOnlyList<Route> routes, string algorithm, int seed)
    {
        var problem = instance.Problem;
        bool[] unserved = DropUnfinishedJobs(instance, routes);
        var timed = routes.Where(route => route.Count > 0).Select(route => (Route: route, Starts: route.BestStarts()));
        Trip[] trips =
        [
            .. timed
                .OrderBy(trip => trip.Starts[0] - trip.Route.Legs[0])
                .Select((trip, robot) => TripOf(instance, robot + 1, trip.Route, Visits(instance, trip.Route, trip.Starts))),
        ];
        double travelS = routes.Sum(route => route.TravelMs) / 1000.0,
            penalty = routes.Sum(route => route.Penalty);
        var costs = problem.Rules.Costs;
        return new(
            algorithm,
            seed,
            trips,
            [.. problem.Unserved, .. problem.Jobs.Where((_, job) => unserved[job]).Select(job => new Unserved(job.Order.Id, NoTripFound))],
            travelS,
            penalty,
            (costs.Robot * trips.Length) + (costs.Travel * travelS) + penalty
        );
    }

    /// <summary>An order is served whole or not at all. Dropping one can break a route that needed its stop, hence the loop.</summary>
    private static bool[] DropUnfinishedJobs(Instance instance, IReadOnlyList<Route> routes)
    {
        for (; ; )
        {
            int[] waiting = [.. instance.Problem.Jobs.Select(job => job.Order.Deliver.Sum() + job.Order.Pickup.Sum())];
            foreach (var route in routes)
            {
                for (int position = 1; position <= route.Count; position++)
                    waiting[route.Jobs[position]] -= Instance.Count(route.Parcels(position));
            }
            bool settled = true;
            foreach (var route in routes)
            {
                for (int position = route.Count; position >= 1; position--)
                {
                    if (waiting[route.Jobs[position]] > 0)
                        route.Remove(position, 1);
                }
                for (route.Refresh(); !route.IsFeasible; route.Refresh())
                {
                    route.Remove(route.Count, 1);
                    settled = false;
                }
            }
            if (settled)
                return [.. waiting.Select(parcels => parcels > 0)];
        }
    }

    private static Trip TripOf(Instance instance, int robot, Route route, Visit[] visits)
    {
        var home = instance.Problem.Times.DriveBetween(route.Stops[route.Count], 0)!.Value;
        return new(robot, 1, visits)
        {
            LeaveS = visits[0].ArriveS - visits[0].Drive.Seconds,
            Return = new(home, visits[^1].EndS + home.Seconds),
        };
    }

    private static Visit[] Visits(Instance instance, Route route, long[] starts)
    {
        Parcel[] kinds =
        [
            .. from kind in Enum.GetValues<ParcelKind>() from size in instance.Problem.Rules.Cells.Sizes select new Parcel(kind, size.Name),
        ];
        var visits = new Visit[route.Count];
        // A robot waits at the depot, not at its first customer's door.
        long arrive = starts[0];
        for (int position = 1; position <= route.Count; position++)
        {
            int job = route.Jobs[position];
            var order = instance.Problem.Jobs[job].Order;
            long start = starts[position - 1];
            Parcel[] parcels = [.. kinds.Zip(route.Parcels(position).ToArray(), Enumerable.Repeat).SelectMany(alike => alike)];
            visits[position - 1] = new(order.Id, order.Stop, arrive / 1000.0, start / 1000.0, parcels)
            {
                EndS = (start + instance.Jobs[job].Service) / 1000.0,
                Drive = instance.Problem.Times.DriveBetween(route.Stops[position - 1], route.Stops[position])!.Value,
            };
            arrive = start + instance.Jobs[job].Service + route.Legs[position];
        }
        return visits;
    }
}
