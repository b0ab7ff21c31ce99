using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr.Decomposition;

/// <summary>
/// A part of a solution as a small day of its own, whose travel times fit in the processor's cache. A job that is split
/// among several parts has in each only the parcels that belong there.
/// </summary>
internal sealed class Subproblem
{
    private readonly Instance whole;
    private readonly Part part;
    private readonly Dictionary<int, int> indexOfJob;
    private readonly Robot[] wholeRobots;

    private Subproblem(Instance whole, Part part, Instance instance, Dictionary<int, int> indexOfJob, Robot[] robots)
    {
        this.whole = whole;
        this.part = part;
        this.indexOfJob = indexOfJob;
        wholeRobots = robots;
        Instance = instance;
    }

    public Instance Instance { get; }

    /// <summary>For each of its jobs, the index in the whole day.</summary>
    public required int[] WholeJobs { get; init; }

    public static Subproblem Of(Instance whole, Part part, UnassignedJobs unassigned)
    {
        Dictionary<int, int> indexOfJob = [];
        List<int> jobs = [];
        List<int> demand = [];
        void AddParcels(int job, ReadOnlySpan<int> parcels)
        {
            if (indexOfJob.TryAdd(job, jobs.Count))
            {
                jobs.Add(job);
                demand.AddRange(parcels);
                return;
            }
            for (int i = 0; i < parcels.Length; i++)
                demand[(indexOfJob[job] * parcels.Length) + i] += parcels[i];
        }

        foreach (var route in part.Routes)
        {
            for (int position = 1; position <= route.Count; position++)
            {
                if (!whole.IsLoading(route.Jobs[position]))
                    AddParcels(route.Jobs[position], route.ParcelsAt(position));
            }
        }
        foreach (int job in part.UnassignedJobs)
            AddParcels(job, unassigned.ParcelsOf(job));

        Robot[] robots = [.. part.Routes.Select(route => route.Robot).Where(robot => robot.Index != Robot.NoIndex)];
        int newRobots = part.Routes.Count(route => route.UsesNewRobot) + part.SpareRobots;
        int[] wholeJobs = [.. jobs];
        var instance = SubInstance.Of(whole, wholeJobs, [.. demand], robots, newRobots);
        return new Subproblem(whole, part, instance, indexOfJob, robots) { WholeJobs = wholeJobs };
    }

    /// <summary>Gives the part's routes as a solution of <see cref="Instance"/>.</summary>
    public Solution Start()
    {
        Robot RobotInPart(Robot robot) =>
            robot.Index == Robot.NoIndex ? robot : Instance.EarlierRobots[Array.IndexOf(wholeRobots, robot)];

        int JobInPart(int job) => whole.IsLoading(job) ? Instance.FirstLoading : indexOfJob[job];

        var routes = part.Routes.Select(route => route.CopyFor(Instance, RobotInPart(route.Robot), JobInPart));
        return Solution.Of(Instance, routes);
    }

    /// <summary>Turns routes of <see cref="Instance"/> back into routes of the whole day.</summary>
    public Route[] ToWhole(IEnumerable<Route> routes)
    {
        Robot RobotInWhole(Robot robot) => robot.Index == Robot.NoIndex ? robot : wholeRobots[robot.Index];

        int JobInWhole(int job) => Instance.IsLoading(job) ? whole.FirstLoading : WholeJobs[job];

        var withVisits = routes.Where(route => route.Count > 0);
        return [.. withVisits.Select(route => route.CopyFor(whole, RobotInWhole(route.Robot), JobInWhole))];
    }
}
