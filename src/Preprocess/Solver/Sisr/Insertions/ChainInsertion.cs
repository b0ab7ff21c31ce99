using Preprocess.Solver.Instances;

namespace Preprocess.Solver.Sisr.Insertions;

/// <summary>
/// Inserts a job together with other unassigned jobs whose stops lead to it or away from it. Where a matrix has gaps or
/// shortcuts, a trip can be feasible although none of its visits could be inserted first.
/// </summary>
internal sealed class ChainInsertion(Instance instance, FastRandom random)
{
    private const int PlacesTried = 4;
    private const int ChainsTriedPerPlace = 6;

    /// <summary>A job that has failed more often than this in a row is tried ever more rarely.</summary>
    private const double PatientAttempts = 30;

    /// <summary>Leaving out some jobs now and then lets slower chains have a turn.</summary>
    private const double LeaveOutChance = 0.3;

    private readonly ChainFinder finder = new(instance);
    private readonly int[] failures = new int[instance.JobCount];

    public bool MayHelp(int job) => instance.HasShortcuts || !instance.IsRoundTripInRange(instance.Jobs[job].Stop);

    /// <summary>
    /// Returns the jobs of the chain, or null if none was inserted. Of a job that may be split, only one parcel is
    /// inserted, so that the rest can go wherever there is room.
    /// </summary>
    public int[]? TryInsert(Solution solution, int job, int maxRobots)
    {
        if (!MayHelp(job) || solution.Unassigned.Count < 2 || random.NextDouble() * failures[job] > PatientAttempts)
            return null;

        var visits = DrawVisits(solution.Unassigned, job);
        foreach (var place in DrawPlaces(solution, maxRobots))
        {
            var chains = finder.Find(solution.Routes[place.RouteIndex], place, visits);
            foreach (var indexes in chains.Take(ChainsTriedPerPlace))
            {
                var chain = indexes.ConvertAll(index => visits[index]);
                if (!solution.TryInsertChain(place, chain))
                    continue;
                failures[job] = 0;
                return [.. chain.Select(visit => visit.Job)];
            }
        }
        failures[job]++;
        return null;
    }

    /// <summary>The visit to the wanted job comes first.</summary>
    private List<ChainVisit> DrawVisits(UnassignedJobs unassigned, int job)
    {
        double keepChance = random.Next(2) == 0 ? 1 : 1 - LeaveOutChance;
        keepChance = Math.Min(keepChance, ChainFinder.MaxVisits / (double)unassigned.Count);
        List<ChainVisit> visits = [SmallestVisit(job, unassigned.ParcelsOf(job))];
        foreach (int other in unassigned.Jobs)
        {
            if (other != job && visits.Count < ChainFinder.MaxVisits && random.NextDouble() < keepChance)
                visits.Add(SmallestVisit(other, unassigned.ParcelsOf(other)));
        }
        return visits;
    }

    private ChainVisit SmallestVisit(int job, ReadOnlySpan<int> unassignedParcels)
    {
        int[] parcels = [.. unassignedParcels];
        int sizeCount = instance.SizeCount;
        if (instance.MaySplit(job))
        {
            bool takesPickup =
                !instance.HasDeliveries(parcels) || (instance.HasPickups(parcels) && random.Next(2) == 0);
            var choices = takesPickup ? unassignedParcels : unassignedParcels[..sizeCount];
            Array.Clear(parcels);
            parcels[choices.LastIndexOfAnyExcept(0)] = 1;
        }
        long deliveryUnits = 0;
        for (int size = 0; size < sizeCount; size++)
            deliveryUnits += parcels[size] * instance.UnitsOfSize[size];
        return new ChainVisit(job, parcels, deliveryUnits, PickupUnits: instance.Units(parcels) - deliveryUnits);
    }

    /// <summary>Room is most likely in the routes that were just ruined, and on a robot that has no visits.</summary>
    private ChainPlace[] DrawPlaces(Solution solution, int maxRobots)
    {
        bool mayAddRobot = solution.NewRobots < maxRobots;
        List<ChainPlace> places = [];
        HashSet<int> routeIndexes = [.. solution.ChangedRoutes];
        if (solution.Routes.Length > 0)
            routeIndexes.Add(random.Next(solution.Routes.Length));
        foreach (int index in routeIndexes.Order())
        {
            var route = solution.Routes[index];
            if (route.Count > 0 || route.Robot.IsInService || mayAddRobot)
                AddPlaces(places, solution, index);
        }
        if (mayAddRobot)
            places.Add(new ChainPlace(solution.FindOrAddEmptyRoute(), Before: 0, IsNewTrip: instance.HasLoadings));

        ChainPlace[] drawn = [.. places.Distinct()];
        var lastPlace = drawn.TakeLast(1).ToList();
        random.Shuffle(drawn.AsSpan());
        return [.. drawn.Take(PlacesTried - 1).Union(lastPlace)];
    }

    private static void AddPlaces(List<ChainPlace> places, Solution solution, int index)
    {
        var route = solution.Routes[index];
        if (route.MayLoadAgain && route.Robot.CurrentTrip is null)
            places.Add(new ChainPlace(index, Before: 0, IsNewTrip: true));
        foreach (var trip in route.Trips)
        {
            for (int leg = trip.Start; leg <= trip.LastVisit; leg++)
                places.Add(new ChainPlace(index, leg, IsNewTrip: false));
            if (route.MayLoadAgain)
                places.Add(new ChainPlace(index, trip.LastVisit, IsNewTrip: true));
        }
    }
}
