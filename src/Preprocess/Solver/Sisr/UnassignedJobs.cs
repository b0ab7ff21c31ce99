using System.Runtime.InteropServices;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr;

/// <summary>The jobs of a solution that have parcels on no route. The SISR paper calls them absent.</summary>
internal sealed class UnassignedJobs(Instance instance)
{
    private readonly RemainingDemand remaining = new(instance);
    private readonly List<int> jobs = [];
    private readonly List<int> committedJobs = [];
    private readonly List<int> committedParcels = [];
    private long committedWeight;

    /// <summary>The jobs in the order in which they became unassigned, so the backlog comes first.</summary>
    public ReadOnlySpan<int> Jobs => CollectionsMarshal.AsSpan(jobs);

    public int Count => jobs.Count;

    /// <summary>The size of the backlog, which is the jobs that were already unassigned at the last commit.</summary>
    public int BacklogCount => committedJobs.Count;

    /// <summary>The sum of the jobs' priority weights.</summary>
    public long Weight { get; private set; }

    /// <summary>Finds what some routes leave out.</summary>
    public static UnassignedJobs Of(Instance instance, IEnumerable<Route> routes)
    {
        var unassigned = new UnassignedJobs(instance);
        foreach (var route in routes)
        {
            for (int position = 1; position <= route.Count; position++)
            {
                if (!instance.IsLoading(route.Jobs[position]))
                    unassigned.remaining.Subtract(route.Jobs[position], route.ParcelsAt(position));
            }
        }
        unassigned.jobs.AddRange(
            Enumerable.Range(0, instance.JobCount).Where(job => !unassigned.remaining.IsServed(job))
        );
        unassigned.Weight = unassigned.jobs.Sum(job => instance.PriorityWeights[job]);
        return unassigned;
    }

    /// <summary>Gives the counts of a job's unassigned parcels. The span follows later changes.</summary>
    public ReadOnlySpan<int> ParcelsOf(int job) => remaining.Of(job);

    public void Add(int job, ReadOnlySpan<int> parcels)
    {
        if (remaining.IsServed(job))
        {
            jobs.Add(job);
            Weight += instance.PriorityWeights[job];
        }
        ParcelCounts.Add(remaining.Of(job), parcels);
    }

    public void Subtract(int job, ReadOnlySpan<int> parcels)
    {
        remaining.Subtract(job, parcels);
        if (remaining.IsServed(job) && jobs.Remove(job))
            Weight -= instance.PriorityWeights[job];
    }

    /// <summary>Finds a job that has some of its parcels on a route, which no plan may keep.</summary>
    public int? FindPartlyServed()
    {
        foreach (int job in jobs)
        {
            if (!ParcelsOf(job).SequenceEqual(instance.DemandOf(job)))
                return job;
        }
        return null;
    }

    public void Commit()
    {
        committedWeight = Weight;
        committedJobs.Clear();
        committedParcels.Clear();
        foreach (int job in jobs)
        {
            committedJobs.Add(job);
            committedParcels.AddRange(ParcelsOf(job));
        }
    }

    public void Undo()
    {
        Weight = committedWeight;
        foreach (int job in jobs)
            remaining.Of(job).Clear();
        jobs.Clear();
        jobs.AddRange(committedJobs);

        var parcels = CollectionsMarshal.AsSpan(committedParcels);
        int countsLength = instance.CountsLength;
        for (int i = 0; i < jobs.Count; i++)
            parcels.Slice(i * countsLength, countsLength).CopyTo(remaining.Of(jobs[i]));
    }
}
