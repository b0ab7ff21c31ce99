using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Preprocess.Solver.Instances;
using Preprocess.Solver.Routes;

namespace Preprocess.Solver.Sisr;

/// <summary>
/// The ruin step. It picks a seed job at random, and removes one string of consecutive visits from each of a few trips
/// that pass near it. Beyond the paper, it sometimes uses the gaps to swap two routes' tails or to move a loading.
/// </summary>
internal sealed class StringRemoval(Instance instance, FastRandom random)
{
    // These are the paper's parameters. A split string keeps some visits in its middle.
    private const double MeanVisitsRemoved = 12;
    private const double MaxStringLength = 10;
    private const double SplitStringChance = 0.5;
    private const double KeptMiddleEndChance = 0.1;

    private const double UnassignedSeedChance = 0.3;
    private const double TailSwapChance = 0.3;
    private const double LoadingMoveChance = 0.1;

    /// <summary>This much time between two windows counts as much as one millisecond of driving.</summary>
    private const double WindowGapWeight = 0.1;

    // The search for the nearest packs a distance and an index into one number, so that it needs no branch.
    private const byte IndexBits = 24;
    private const int IndexMask = (1 << IndexBits) - 1;

    // This holds one visit of each trip that has not been ruined yet.
    private readonly List<NearestVisit> nearestVisits = [];

    /// <summary>Returns the seed job.</summary>
    public int Ruin(Solution solution)
    {
        int seedJob = DrawSeedJob(solution.Unassigned);
        int visitCount = FindNearestVisits(solution, instance.Jobs[seedJob]);
        if (visitCount == 0)
            return seedJob;

        double meanTripLength = visitCount / (double)nearestVisits.Count;
        double maxLength = Math.Min(MaxStringLength, meanTripLength);
        double maxStrings = (4 * MeanVisitsRemoved / (1 + maxLength)) - 1;
        RemoveStrings(solution, DrawCount(maxStrings), maxLength);
        return seedJob;
    }

    /// <summary>Room for an unassigned job is most likely to be made near it, so such jobs are favoured.</summary>
    private int DrawSeedJob(UnassignedJobs unassigned)
    {
        if (unassigned.Count > 0 && random.NextDouble() < UnassignedSeedChance)
            return unassigned.Jobs[random.Next(unassigned.Count)];
        return random.Next(instance.JobCount);
    }

    /// <summary>Draws a whole number from 1 up to a limit that need not be whole.</summary>
    private int DrawCount(double limit) => (int)(1 + (random.NextDouble() * limit));

    private void RemoveStrings(Solution solution, int stringCount, double maxLength)
    {
        // Strings alone cannot move a long run of visits to another robot, but the first two gaps are where that fits.
        bool swapsTails = random.NextDouble() < TailSwapChance;
        Gap? firstGap = null;
        for (int i = 0; i < stringCount && nearestVisits.Count > 0; i++)
        {
            var visit = TakeNearestVisit();
            int position = FindPosition(solution.Routes[visit.RouteIndex], visit);
            if (position < 0)
                continue;

            var gap = RemoveString(solution, visit.RouteIndex, position, maxLength, maySplit: !swapsTails);
            if (!swapsTails)
            {
                if (instance.HasFixedFleet && random.NextDouble() < LoadingMoveChance)
                    MoveLoading(solution, gap);
            }
            else if (firstGap is { } other)
            {
                if (other.RouteIndex != gap.RouteIndex)
                    solution.SwapTails(gap.RouteIndex, gap.After, other.RouteIndex, other.After);
                swapsTails = false;
            }
            else
            {
                firstGap = gap;
            }
        }
    }

    /// <summary>
    /// Finds each trip's visit that is nearest to the seed, and returns the number of all visits. One pass over them
    /// costs less than one insertion, and needs no neighbour lists.
    /// </summary>
    private int FindNearestVisits(Solution solution, in JobTimes seed)
    {
        var travelMs = instance.TravelMsFrom(seed.Stop);
        var routes = solution.Routes;
        int visitCount = 0;
        // A key holds a distance and then a position. Flipping the position's bits lets other visits win the ties.
        int flipped = random.Next(2) * IndexMask;
        nearestVisits.Clear();
        for (int routeIndex = 0; routeIndex < routes.Length; routeIndex++)
        {
            var route = routes[routeIndex];
            var stops = route.Stops;
            foreach (var trip in route.Trips)
            {
                if (trip.VisitCount == 0)
                    continue;
                long nearestKey = long.MaxValue;
                for (int position = trip.FirstVisit; position <= trip.LastVisit; position++)
                {
                    // As an unsigned number, "no route" is the farthest of all.
                    long distanceMs = (uint)travelMs[stops[position]];
                    nearestKey = Branchless.Min(nearestKey, (distanceMs << IndexBits) + (position ^ flipped));
                }
                long nearestMs = nearestKey >> IndexBits;
                int nearest = (int)(nearestKey & IndexMask) ^ flipped;
                int job = route.Jobs[nearest];
                long windowDistanceMs = instance.HasFixedFleet ? WindowDistanceMs(instance.Jobs[job], seed) : 0;
                nearestVisits.Add(new NearestVisit(nearestMs + windowDistanceMs, routeIndex, nearest, job));
                visitCount += trip.VisitCount;
            }
        }
        return visitCount;
    }

    /// <summary>
    /// A fixed fleet passes the same doors all day, so the gap between two windows counts as distance.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static long WindowDistanceMs(in JobTimes a, in JobTimes b)
    {
        long gapMs = Math.Max(a.WindowStartMs - b.WindowEndMs, b.WindowStartMs - a.WindowEndMs);
        return (long)(Math.Max(0, gapMs) * WindowGapWeight);
    }

    private NearestVisit TakeNearestVisit()
    {
        // A key holds a distance and then an index. Flipping random bits of the index breaks ties at random.
        var visits = CollectionsMarshal.AsSpan(nearestVisits);
        int flipped = random.Next(IndexMask);
        long nearestKey = long.MaxValue;
        for (int index = 0; index < visits.Length; index++)
            nearestKey = Branchless.Min(nearestKey, (visits[index].DistanceMs << IndexBits) + (index ^ flipped));
        int nearest = (int)(nearestKey & IndexMask) ^ flipped;
        var visit = nearestVisits[nearest];
        visits[nearest] = visits[^1];
        nearestVisits.RemoveAt(visits.Length - 1);
        return visit;
    }

    /// <summary>An earlier string may have shifted the visit, or moved it to another route, which gives -1.</summary>
    private static int FindPosition(Route route, NearestVisit visit)
    {
        var jobs = route.Jobs;
        bool isUnmoved = visit.Position < jobs.Length && jobs[visit.Position] == visit.Job;
        return isUnmoved ? visit.Position : jobs.IndexOf(visit.Job);
    }

    /// <summary>Removes a random string that contains a position and lies within one trip.</summary>
    private Gap RemoveString(Solution solution, int routeIndex, int position, double maxLength, bool maySplit)
    {
        var trip = solution.Routes[routeIndex].TripOf(position);
        int removedCount = Math.Min(trip.VisitCount, DrawCount(Math.Min(trip.VisitCount, maxLength)));
        int keptCount = maySplit && removedCount > 1 ? DrawKeptCount(trip.VisitCount - removedCount) : 0;
        int length = removedCount + keptCount;

        int minFirst = Math.Max(trip.FirstVisit, position - length + 1);
        int maxFirst = Math.Min(position, trip.LastVisit - length + 1);
        int first = random.Next(minFirst, maxFirst + 1);
        int firstKept = keptCount == 0 ? 0 : first + random.Next(1, removedCount);
        solution.Remove(routeIndex, first, length, firstKept, keptCount);
        return new Gap(routeIndex, After: Math.Min(first - 1, solution.Routes[routeIndex].Count));
    }

    private int DrawKeptCount(int maxKept)
    {
        if (maxKept == 0 || random.NextDouble() >= SplitStringChance)
            return 0;
        int kept = 1;
        while (kept < maxKept && random.NextDouble() > KeptMiddleEndChance)
            kept++;
        return kept;
    }

    /// <summary>
    /// Cuts the trip in two at the gap, joins it to the trip before or after, or does both. If a robot is idle, it may
    /// instead take over this trip and the later ones.
    /// </summary>
    private void MoveLoading(Solution solution, Gap gap)
    {
        var route = solution.Routes[gap.RouteIndex];
        var trip = route.TripOf(gap.After);
        bool hasIdleRobot = solution.NewRobots < instance.MaxNewRobots;
        if (hasIdleRobot && trip.Start > 1 && random.Next(2) == 0)
        {
            solution.SwapTails(gap.RouteIndex, trip.Start - 1, solution.FindOrAddEmptyRoute(), afterB: 0);
            return;
        }
        int? loadingToRemove = random.Next(3) switch
        {
            0 when trip.Start > 0 => trip.Start,
            1 when trip.LastVisit < route.Count => trip.LastVisit + 1,
            _ => null,
        };
        bool cutsAtGap = loadingToRemove is null || random.Next(2) == 0;
        solution.MoveLoading(gap.RouteIndex, loadingToRemove, insertAfter: cutsAtGap ? gap.After : null);
    }

    private readonly record struct NearestVisit(long DistanceMs, int RouteIndex, int Position, int Job);

    /// <summary>The place where a string was removed, given by the position that it came after.</summary>
    private readonly record struct Gap(int RouteIndex, int After);
}
