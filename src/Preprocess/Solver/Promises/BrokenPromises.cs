using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Solver.Promises;

/// <summary>Lists the orders that a replan has moved too far, each with the reason.</summary>
internal static class BrokenPromises
{
    /// <param name="plan">The new plan.</param>
    /// <param name="problem">The problem that it solves.</param>
    /// <param name="couldBeKeptAlone">Tells whether a job's promise could be kept if there were no other job.</param>
    public static List<BrokenPromise> Find(RoutePlan plan, RoutingProblem problem, Func<int, bool> couldBeKeptAlone)
    {
        var tolerance = problem.Rules.PromiseTolerance;
        var visitsByOrder = plan.Visits.Where(visit => !visit.IsFixed).ToLookup(visit => visit.OrderId);
        var promisedJobs = problem.Jobs.Index().Where(job => job.Item.Promise is not null);
        var broken = new List<BrokenPromise>();
        foreach (
            var jobs in promisedJobs.GroupBy(job => job.Item.Order.Id).Where(jobs => visitsByOrder.Contains(jobs.Key))
        )
        {
            var visits = visitsByOrder[jobs.Key];
            var promise = new Promise(
                jobs.Min(job => job.Item.Promise!.First),
                jobs.Max(job => job.Item.Promise!.Last)
            );
            (TimeOfDay Promised, TimeOfDay Start)[] ends =
            [
                (promise.First, visits.Min(visit => visit.Start)),
                (promise.Last, visits.Max(visit => visit.Start)),
            ];
            var (promised, start) = ends.MaxBy(end => (end.Start - end.Promised).Abs());
            if ((start - promised).Abs() <= tolerance)
                continue;

            bool isRegrouped = ends.All(end =>
                end.Start >= promise.First - tolerance && end.Start <= promise.Last + tolerance
            );
            var impossible = jobs.Where(job => !couldBeKeptAlone(job.Index)).Select(job => job.Item).FirstOrDefault();
            broken.Add(new BrokenPromise(jobs.Key, promised, start, Explain(impossible, isRegrouped)));
        }

        return [.. broken.OrderByDescending(promise => (promise.Start - promise.Promised).Abs())];
    }

    private static string Explain(Job? impossible, bool isRegrouped) =>
        impossible switch
        {
            { OnBoard.Robot: var robot } => $"Robot {robot} has its parcels, and cannot make the visit near that time.",
            not null => "No robot can make the visit near that time, even if it has nothing else to do.",
            null when isRegrouped => "The order had several visits, and its parcels are now divided differently.",
            null => "No way was found to keep that time and still serve the other orders.",
        };
}
