using Preprocess.Demand.Events;
using Preprocess.Model;

namespace Preprocess.Demand.Replanning;

/// <summary>
/// Gives each job the times that its customer was told, which are those of the plan before the events.
/// </summary>
internal static class Promises
{
    public static RoutingProblem Add(
        RoutingProblem problem,
        ReplayedDay day,
        IReadOnlyList<RobotProgress> robots,
        OrderStates orders
    )
    {
        if (problem.Rules.PromiseTolerance is null)
            return problem;

        var pending = PendingVisits(day, robots).ToLookup(entry => entry.Visit.OrderId);
        var carriers = problem.Jobs.ToLookup(job => job.Order.Id, job => job.OnBoard?.Robot);

        Job AddTo(Job job)
        {
            var order = job.Order;
            if (order.RetryAfter is not null || !orders.HasSameAppointment(order))
                return job;

            // A visit belongs to the job that its robot carries or, failing that, to the one that is on no robot.
            var own = pending[order.Id]
                .Where(entry =>
                    (carriers[order.Id].Contains(entry.Carrier) ? entry.Carrier : null) == job.OnBoard?.Robot
                )
                .ToList();

            // After an event, a job's parcels may be elsewhere than the earlier plan had them.
            var starts = (own.Count > 0 ? own : pending[order.Id]).Select(entry => entry.Visit.Start).ToList();
            return starts.Count == 0 ? job : job with { Promise = new Promise(starts.Min(), starts.Max()) };
        }

        return problem with
        {
            Jobs = [.. problem.Jobs.Select(AddTo)],
        };
    }

    /// <summary>Lists the visits that are not fixed. The carrier is their robot if it is on their trip.</summary>
    private static IEnumerable<(Visit Visit, int? Carrier)> PendingVisits(
        ReplayedDay day,
        IReadOnlyList<RobotProgress> robots
    )
    {
        var robotsByNumber = robots.ToDictionary(robot => robot.Number);
        foreach (var trip in day.EarlierPlan.Trips)
        {
            var robot = robotsByNumber.GetValueOrDefault(trip.Robot);
            int? number = day.NumberOf(trip);
            var begun = robot?.BegunTrips.FirstOrDefault(own => own.Number == number);
            List<string> made = [.. begun?.Visits.Select(visit => visit.OrderId) ?? []];
            int? carrier = robot?.OpenTrip is { } open && open.SoFar.Number == number ? trip.Robot : null;
            foreach (var visit in trip.Visits.Where(visit => !made.Remove(visit.OrderId)))
                yield return (visit, carrier);
        }
    }
}
