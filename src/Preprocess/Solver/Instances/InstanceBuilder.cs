using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Solver.Instances;

/// <summary>Converts a problem to the flat arrays and plain milliseconds that the algorithms work on.</summary>
internal static class InstanceBuilder
{
    private const double MaxUnitsInACell = 1e8;

    public static Instance Build(RoutingProblem problem)
    {
        var rules = problem.Rules;
        var jobs = problem.Jobs;
        bool hasFixedFleet = rules.Robots is not null;
        int[] demand = [.. jobs.SelectMany(job => job.Order.Deliver.Concat(job.Order.Pickup))];
        long[] unitsOfSize = UnitsOfEachSize(rules.Cells);

        var shiftStart = TimeOfDay.Max(rules.ShiftStart, problem.Replan?.Now ?? TimeOfDay.Midnight);
        var loadingTime = hasFixedFleet ? rules.ReloadTime : Duration.Zero;
        TimeOfDay[] releaseOfJob = [.. jobs.Select(job => ReleaseTimeOf(job, shiftStart))];
        TimeOfDay[] releases = [.. releaseOfJob.Append(shiftStart).Distinct().Order()];
        var loadings = releases.Select(release => TimesOfLoading(release, loadingTime));

        // A robot's first loading ends just as the shift starts.
        var firstLoadingStart = shiftStart - loadingTime;
        var states = problem.Replan?.Robots ?? [];
        Robot[] robots = [.. states.Select((state, index) => Robot.Create(index, state, rules, firstLoadingStart))];

        int[] carrierOfJob = [.. jobs.Select(job => CarrierOf(job, robots))];
        var realTimes = rules.RangeM is null ? problem.Times : problem.Times.WithTableOfLengths();
        var times = WithFreeEndsForCutOffRobots(realTimes, jobs, robots);
        bool hasTripRules = rules.RangeM is not null || rules.MaxWait is not null || rules.Battery is not null;
        bool hasLoadings = hasFixedFleet || hasTripRules || releases.Length > 1 || problem.Replan is not null;
        bool HasStartLimit(Job job) => (rules.EarliestStart(job.Order) ?? rules.LatestStart(job.Order)) is not null;
        return new Instance
        {
            Problem = problem,
            Prices = Prices.Of(problem),
            Jobs = [.. jobs.Select(job => TimesOfJob(job, rules)), .. loadings],
            JobCount = jobs.Count,
            Demand = demand,
            ParcelCount = demand.Sum(),
            MeanUnits =
                demand.Select((count, i) => (double)count * unitsOfSize[i % unitsOfSize.Length]).Sum()
                / Math.Max(1, jobs.Count),
            PriorityWeights = hasFixedFleet ? PriorityWeights.Of(jobs) : [.. jobs.Select(_ => 1L)],
            LoadingOfJob = [.. releaseOfJob.Select(release => jobs.Count + Array.BinarySearch(releases, release))],
            CarrierOfJob = carrierOfJob,
            LoadedCells = LoadedCells.Of(problem, robots, carrierOfJob, unitsOfSize),
            FormerRobotsOfJob = [.. jobs.Select(job => job.FormerRobots.ToArray())],
            EarlierRobots = robots,
            NewRobot = Robot.Create(Robot.NoIndex, state: null, rules, firstLoadingStart),
            MaxNewRobots = MaxNewRobots(rules, robots),
            SizeCount = rules.Cells.Sizes.Count,
            UnitsOfSize = unitsOfSize,
            Capacity = CumulativeCapacity(rules.Cells, unitsOfSize),
            StopCount = problem.Times.Stops.Count,
            OutboundMs = times.Milliseconds,
            InboundMs = SquareMatrix.Transpose(times.Milliseconds, times.Stops.Count),
            LengthsMm = times.Millimetres,
            Parking = Parking.Of(problem),
            LimitsWaiting = rules.MaxWait is not null,
            Battery = rules.Battery is { } battery ? BatteryRates.Of(battery) : null,
            WindowLeewayMs = (rules.MaxEarliness + rules.MaxLateness)?.Milliseconds ?? JobTimes.UnboundedMs,
            HasCutOffRobots = !ReferenceEquals(times, realTimes),
            ShiftStartMs = shiftStart.Milliseconds,
            ShiftEndMs = rules.ShiftEnd.Milliseconds,
            RangeMm = rules.RangeM is { } rangeM ? (long)Math.Round(rangeM * 1000) : null,
            HasFixedFleet = hasFixedFleet,
            HasLoadings = hasLoadings,
            HasStartLimits = hasLoadings || jobs.Any(HasStartLimit),
            HasShortcuts = Shortcuts.ExistIn(problem),
            HasHardWindows = rules.HardWindows,
            HasDeliveriesAndPickups = problem.HasDeliveriesAndPickups,
            NeedsCellPlacementCheck = problem.NeedsCellPlacementCheck,
            AllowsSplitting = rules.Split,
            RobotsFirst = rules.Objective == Objective.RobotsFirst && !hasFixedFleet,
        };
    }

    /// <summary>
    /// Every route ends at the depot, but a robot that has no drive there stays at its last stop. So the drive to the
    /// depot from the stops that it may visit is given no time and no length. <see cref="Routes.TripList"/> keeps
    /// others from it.
    /// </summary>
    private static DayMatrix WithFreeEndsForCutOffRobots(DayMatrix times, IReadOnlyList<Job> jobs, Robot[] robots)
    {
        var cutOff = Array.FindAll(robots, robot =>
            robot.CurrentTrip is { } trip && times.DriveBetween(trip.Stop, Instance.DepotStop) is null
        );
        if (cutOff.Length == 0)
            return times;

        int[] milliseconds = [.. times.Milliseconds];
        int[]? millimetres = times.Millimetres?.ToArray();
        var carried = jobs.Where(job => CarrierOf(job, cutOff) != Robot.NoIndex).Select(job => job.Stop);
        foreach (int stop in carried.Concat(cutOff.Select(robot => robot.StartStop)))
        {
            if (times.DriveBetween(stop, Instance.DepotStop) is not null)
                continue;

            milliseconds[stop * times.Stops.Count] = 0;
            millimetres?[stop * times.Stops.Count] = 0;
        }

        return times with
        {
            Milliseconds = milliseconds,
            Millimetres = millimetres,
        };
    }

    /// <summary>Only deliveries that are still at the depot can delay a trip.</summary>
    private static TimeOfDay ReleaseTimeOf(Job job, TimeOfDay shiftStart)
    {
        bool needsLoading = job.OnBoard is null && job.Order.Deliver.Sum() > 0;
        return needsLoading ? TimeOfDay.Max(shiftStart, job.Order.ReleaseTime ?? TimeOfDay.Midnight) : shiftStart;
    }

    private static JobTimes TimesOfJob(Job job, SolveRules rules)
    {
        long windowStartMs = job.Order.Earliest?.Milliseconds ?? -JobTimes.UnboundedMs;
        return new JobTimes(
            job.Stop,
            windowStartMs,
            WindowEndMs: job.Order.Latest?.Milliseconds ?? JobTimes.UnboundedMs,
            ServiceMs: rules.ServiceTimeOf(job.Order).Milliseconds,
            EarliestStartMs: rules.EarliestStart(job.Order)?.Milliseconds ?? -JobTimes.UnboundedMs,
            LatestStartMs: rules.LatestStart(job.Order)?.Milliseconds ?? JobTimes.UnboundedMs
        );
    }

    private static JobTimes TimesOfLoading(TimeOfDay release, Duration loadingTime) =>
        new(
            Instance.DepotStop,
            WindowStartMs: -JobTimes.UnboundedMs,
            WindowEndMs: JobTimes.UnboundedMs,
            ServiceMs: loadingTime.Milliseconds,
            EarliestStartMs: (release - loadingTime).Milliseconds,
            LatestStartMs: JobTimes.UnboundedMs
        );

    private static int CarrierOf(Job job, Robot[] robots) =>
        Array.Find(robots, robot => robot.State!.Number == job.OnBoard?.Robot)?.Index ?? Robot.NoIndex;

    /// <summary>
    /// A replan may shrink the fleet. A robot whose number is then beyond it takes up no place in it.
    /// </summary>
    private static int MaxNewRobots(SolveRules rules, Robot[] robots)
    {
        if (rules.Robots is not { } fleetSize)
            return int.MaxValue;
        return fleetSize - robots.Count(robot => robot.IsInService && robot.State!.Number <= fleetSize);
    }

    private static long[] UnitsOfEachSize(CellLayout cells)
    {
        int smallest = cells.Sizes.Count - 1;
        if (Math.Pow(cells.Nesting, smallest) > MaxUnitsInACell)
        {
            throw new InputException(
                "The robot's largest cell would hold over 100 million of its smallest parcels. Lower the nesting."
            );
        }
        long[] units = new long[cells.Sizes.Count];
        for (int size = smallest; size >= 0; size--)
            units[size] = size == smallest ? 1 : units[size + 1] * cells.Nesting;
        return units;
    }

    private static long[] CumulativeCapacity(CellLayout cells, long[] unitsOfSize)
    {
        long[] capacity = new long[unitsOfSize.Length];
        long units = 0;
        for (int size = 0; size < capacity.Length; size++)
        {
            units += cells.Sizes[size].Count * unitsOfSize[size];
            capacity[size] = units;
        }
        return capacity;
    }
}
