using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Ties;

/// <summary>
/// Says which of two sets of routes an operator prefers at equal cost. These measures decide, in this order, and lower
/// is better:
/// <list type="number">
/// <item>The changes to the order of an earlier plan's visits.</item>
/// <item>The returns of a trip to a stop that it has left.</item>
/// <item>The further visits of a trip to an order that it has visited.</item>
/// <item>For each priority but the lowest, from the highest down, the sum of the times at which it is served.</item>
/// <item>For the same priorities, the visits that start at the same moment but are listed first.</item>
/// </list>
/// Each is a sum over the routes, so only those that change are measured, and a series of gains has to end.
/// </summary>
internal sealed class TieRanking(Instance instance, EarlierOrder earlier, int[] urgencyOfJob, int highestUrgency)
{
    private const int Changes = 0;
    private const int Returns = 1;
    private const int FurtherVisits = 2;
    private const int FirstTime = 3;

    private readonly long[] difference = new long[FirstTime + (2 * highestUrgency)];

    // Each trip that is measured gets a new number, which saves clearing these two.
    private readonly long[] lastTripAtStop = new long[instance.StopCount];
    private readonly long[] lastTripOfJob = new long[instance.JobCount];
    private long tripNumber;

    public EarlierOrder Earlier => earlier;

    public int MeasureCount => difference.Length;

    /// <summary>True if the routes that were added since <see cref="Reset"/> are preferred to those removed.</summary>
    public bool IsGain => Array.Find(difference, measure => measure != 0) < 0;

    public static TieRanking Of(Instance instance)
    {
        var priorities = instance.Problem.Jobs.Select(job => job.Order.Priority).ToList();
        int[] distinct = [.. priorities.Distinct().Order()];
        int[] urgencyOfJob = [.. priorities.Select(priority => Array.BinarySearch(distinct, priority))];
        return new TieRanking(instance, EarlierOrder.Of(instance), urgencyOfJob, urgencyOfJob.Max());
    }

    /// <summary>Gives the number of the day's priorities that are lower than the job's.</summary>
    public int UrgencyOf(int job) => urgencyOfJob[job];

    public void Reset() => Array.Clear(difference);

    public void Add(Route route, long[] startsMs) => Measure(route, startsMs, sign: 1);

    public void Remove(Route route, long[] startsMs) => Measure(route, startsMs, sign: -1);

    private void Measure(Route route, long[] startsMs, int sign)
    {
        difference[Changes] += sign * earlier.CountChanges(route);
        foreach (var trip in route.Trips)
        {
            MeasureRepeats(route, trip, sign);
            MeasureTimes(route, trip, startsMs, sign);
        }
    }

    private void MeasureRepeats(Route route, TripRange trip, int sign)
    {
        tripNumber++;
        var stops = route.Stops;
        var jobs = route.Jobs;
        for (int position = trip.FirstVisit; position <= trip.LastVisit; position++)
        {
            int stop = stops[position];
            if (lastTripAtStop[stop] == tripNumber && stops[position - 1] != stop)
                difference[Returns] += sign;
            if (lastTripOfJob[jobs[position]] == tripNumber)
                difference[FurtherVisits] += sign;
            lastTripAtStop[stop] = tripNumber;
            lastTripOfJob[jobs[position]] = tripNumber;
        }
    }

    private void MeasureTimes(Route route, TripRange trip, long[] startsMs, int sign)
    {
        int listedFirst = 0;
        for (int position = trip.FirstVisit; position <= trip.LastVisit; position++)
        {
            long startMs = startsMs[position - 1];
            bool isAtSameMoment = position > trip.FirstVisit && startsMs[position - 2] == startMs;
            listedFirst = isAtSameMoment ? listedFirst + 1 : 0;
            int job = route.Jobs[position];
            if (urgencyOfJob[job] == 0)
                continue;

            // The visits of a split order count by their share of its parcels, so that it weighs as much as any other.
            int parcels = ParcelCounts.Total(route.ParcelsAt(position));
            long shareMs = startMs * parcels / ParcelCounts.Total(instance.DemandOf(job));
            int measure = FirstTime + highestUrgency - urgencyOfJob[job];
            difference[measure] += sign * shareMs;
            difference[measure + highestUrgency] += sign * listedFirst;
        }
    }
}
