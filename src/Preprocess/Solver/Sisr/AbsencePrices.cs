using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// What a relaxed search pays for leaving a job out. In a fleet with no room to spare, few changes are possible at all.
/// Leaving some jobs out makes room, and a rising price then brings them back where they do least harm.
/// <para>
/// A price is the job's share of a drive from the depot and back, which keeps far jobs from being left out first, and a
/// margin that grows with its volume. The margin is the same for all jobs at first. Like the paper's absence counters,
/// it rises for a job while that is left out, so that the awkward jobs get their places before the easy ones.
/// </para>
/// </summary>
/// <param name="instance">The jobs.</param>
/// <param name="absences">For each job, the number of iterations for which it has been left out.</param>
/// <param name="margin">The margin for a job of average volume that has never been left out.</param>
/// <param name="costOfAbsence">What each absence adds to that margin.</param>
internal sealed class AbsencePrices(Instance instance, long[] absences, double margin, double costOfAbsence)
{
    /// <summary>This share of the margin does not depend on the volume.</summary>
    private const double FlatShare = 0.3;

    // Deliveries and pickups take turns in the same cells.
    private readonly double unitsPerTrip = instance.Capacity[^1] * (instance.HasDeliveriesAndPickups ? 2.0 : 1.0);
    private readonly double meanUnits = instance.MeanUnits;

    /// <summary>Gives the price of leaving out so many units of a job.</summary>
    public double Of(int job, long units)
    {
        if (units == 0)
            return 0;
        double roundTripMs = 2.0 * instance.TravelMs(Instance.DepotStop, instance.Jobs[job].Stop);
        double shareOfTrip = instance.Prices.TravelPerMs * Math.Max(0, roundTripMs) * units / unitsPerTrip;
        double volumeFactor = FlatShare + ((1 - FlatShare) * units / meanUnits);
        return shareOfTrip + (volumeFactor * (margin + (costOfAbsence * absences[job])));
    }

    /// <summary>Gives the cost of a solution together with the price of what it leaves out.</summary>
    public double CostOf(Solution solution) => solution.Cost + Of(solution.Unassigned.Jobs, solution.Unassigned);

    public double Of(ReadOnlySpan<int> jobs, UnassignedJobs unassigned)
    {
        double sum = 0;
        foreach (int job in jobs)
            sum += Of(job, instance.Units(unassigned.ParcelsOf(job)));
        return sum;
    }
}
