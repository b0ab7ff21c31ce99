using System.Runtime.InteropServices;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr.Decomposition;

/// <summary>Some routes of a solution, and the unassigned jobs that are to look for room in them.</summary>
internal sealed record Part(List<Route> Routes, List<int> UnassignedJobs)
{
    /// <summary>Its share of the robots that the solution may still add.</summary>
    public int SpareRobots { get; init; }
}

/// <summary>
/// Divides a solution into parts of about equal size whose routes lie near each other. A matrix has no coordinates, so
/// each cut draws two stops, and sorts the routes by how much nearer they pass to the one than to the other. The cuts
/// differ each time, so that any two neighbouring routes are often in one part.
/// </summary>
internal sealed class Partition(Instance instance, FastRandom random)
{
    private const int JobsPerPart = 200;
    private const int MinRoutesPerPart = 4;
    private const int MinTripsPerPart = 8;

    /// <summary>
    /// If visits have hard deadlines, few of the trips that pass a stop can serve it, so more are needed.
    /// </summary>
    private const int MinTripsWithDeadlines = 20;

    /// <summary>An overfull day may leave thousands of jobs unassigned, which would make every part large.</summary>
    private const int MaxUnassignedPerPart = 400;

    private readonly bool hasDeadlines = instance.Jobs.Any(job => job.LatestStartMs < instance.ShiftEndMs);

    public static bool SuitsDay(Instance instance) => instance.JobCount >= 2 * JobsPerPart;

    /// <summary>If there are enough routes, every thread gets the same number of parts.</summary>
    public List<Part> Divide(Solution solution, int threads, int spareRobots)
    {
        var whole = new Part(RoutesOf(solution), [.. solution.Unassigned.Jobs]) { SpareRobots = spareRobots };
        int trips = whole.Routes.Sum(route => route.Trips.Length);
        int mostByRoutes = Math.Min(
            whole.Routes.Count / MinRoutesPerPart,
            trips / (hasDeadlines ? MinTripsWithDeadlines : MinTripsPerPart)
        );
        int count = Math.Clamp(mostByRoutes, 1, instance.JobCount / JobsPerPart);
        List<Part> parts = [];
        Divide(whole, count < threads ? count : count - (count % threads), parts);
        return parts;
    }

    private static List<Route> RoutesOf(Solution solution) =>
        [.. solution.Routes.ToArray().Where(route => route.Count > 0 || route.Robot.Index != Robot.NoIndex)];

    private void Divide(Part part, int partCount, List<Part> parts)
    {
        if (partCount == 1)
        {
            parts.Add(part with { UnassignedJobs = Sample(part.UnassignedJobs) });
            return;
        }
        int firstCount = (partCount + random.Next(2)) / 2;
        var (first, second) = Cut(part, firstCount, partCount - firstCount);
        Divide(first, firstCount, parts);
        Divide(second, partCount - firstCount, parts);
    }

    /// <summary>Half of a sample are the most important jobs, and half are drawn from the rest.</summary>
    private List<int> Sample(List<int> jobs)
    {
        if (jobs.Count <= MaxUnassignedPerPart)
            return jobs;
        random.Shuffle(CollectionsMarshal.AsSpan(jobs));
        var important = jobs.OrderByDescending(job => instance.PriorityWeights[job]).Take(MaxUnassignedPerPart / 2);
        return [.. important.Union(jobs).Take(MaxUnassignedPerPart)];
    }

    /// <summary>Cuts a part in two, for so many final parts on each side.</summary>
    private (Part First, Part Second) Cut(Part part, int firstCount, int secondCount)
    {
        var axis = new Axis(instance, DrawStop(part), DrawStop(part));
        List<Route> sorted = [.. part.Routes.OrderBy(axis.PositionOf)];
        double share = firstCount / (double)(firstCount + secondCount);
        int cut = Math.Clamp(CountRoutesWithShare(sorted, share), firstCount, sorted.Count - secondCount);
        var firstRoutes = sorted[..cut];
        double border = (axis.PositionOf(sorted[cut - 1]) + axis.PositionOf(sorted[cut])) / 2;

        bool GoesFirst(int job) =>
            instance.IsOnBoard(job)
                ? firstRoutes.Exists(route => route.Robot.Index == instance.CarrierOfJob[job])
                : axis.PositionOf(instance.Jobs[job].Stop) < border;

        var jobs = part.UnassignedJobs.ToLookup(GoesFirst);
        int firstSpare = (int)Math.Min(part.SpareRobots, (part.SpareRobots * share) + random.NextDouble());
        return (
            new Part(firstRoutes, [.. jobs[true]]) { SpareRobots = firstSpare },
            new Part(sorted[cut..], [.. jobs[false]]) { SpareRobots = part.SpareRobots - firstSpare }
        );
    }

    /// <summary>Counts the routes at the start of a list that come nearest to having a share of its visits.</summary>
    private static int CountRoutesWithShare(List<Route> routes, double share)
    {
        double visitsLeft = share * routes.Sum(route => route.Count);
        int count = 0;
        while (count < routes.Count && visitsLeft > routes[count].Count / 2.0)
        {
            visitsLeft -= routes[count].Count;
            count++;
        }
        return count;
    }

    private int DrawStop(Part part)
    {
        var route = part.Routes[random.Next(part.Routes.Count)];
        return route.Stops[1 + random.Next(route.Count)];
    }

    /// <summary>A direction across the campus, from one stop to another.</summary>
    private sealed class Axis(Instance instance, int from, int to)
    {
        public double PositionOf(int stop) => instance.TravelMs(from, stop) - (double)instance.TravelMs(to, stop);

        public double PositionOf(Route route)
        {
            double sum = 0;
            foreach (int stop in route.Stops[1..^1])
                sum += PositionOf(stop);
            return sum / Math.Max(1, route.Count);
        }
    }
}
