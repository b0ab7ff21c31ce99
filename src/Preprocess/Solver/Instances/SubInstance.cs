using Preprocess.Model;

namespace Preprocess.Solver.Instances;

/// <summary>Cuts an instance down to some of its jobs and robots, and numbers them and their stops afresh.</summary>
internal static class SubInstance
{
    /// <param name="whole">The instance to cut down.</param>
    /// <param name="jobs">The jobs to keep, in their new order.</param>
    /// <param name="demand">The parcels that each of them keeps, as in <see cref="Instance.Demand"/>.</param>
    /// <param name="robots">The robots of the earlier plan to keep. They include the carriers of the jobs.</param>
    /// <param name="maxNewRobots">How many robots may be used besides those in service.</param>
    public static Instance Of(Instance whole, int[] jobs, int[] demand, Robot[] robots, int maxNewRobots)
    {
        // The depot is the first parking stop, and so keeps its number.
        var jobStops = jobs.Select(job => whole.Jobs[job].Stop);
        int[] stops = [.. whole.Parking.Stops.Union(jobStops).Union(robots.Select(robot => robot.StartStop))];
        var indexOfStop = stops.Index().ToDictionary(stop => stop.Item, stop => stop.Index);
        int[] Among(int[] matrix) => SquareMatrix.Among(matrix, whole.StopCount, stops);

        var wholeTimes = whole.Problem.Times;
        var times = new DayMatrix([.. stops.Select(stop => wholeTimes.Stops[stop])], Among(wholeTimes.Milliseconds));
        int[] outboundMs = whole.HasCutOffRobots ? Among(whole.OutboundMs) : times.Milliseconds;

        T[] OfJobs<T>(T[] values) => Array.ConvertAll(jobs, job => values[job]);
        Job Renumbered(Job job) => job with { Stop = indexOfStop[job.Stop] };
        var jobTimes = OfJobs(whole.Jobs).Select(job => job with { Stop = indexOfStop[job.Stop] });
        int IndexOfRobot(int index) => Array.FindIndex(robots, robot => robot.Index == index);
        return whole with
        {
            Problem = whole.Problem with
            {
                Jobs = [.. jobs.Select(job => Renumbered(whole.Problem.Jobs[job]))],
                Times = times,
                FleetBound = maxNewRobots,
            },
            Jobs = [.. jobTimes, .. whole.Jobs.AsSpan(whole.FirstLoading)],
            JobCount = jobs.Length,
            Demand = demand,
            ParcelCount = demand.Sum(),
            PriorityWeights = OfJobs(whole.PriorityWeights),
            LoadingOfJob = [.. jobs.Select(job => whole.LoadingOfJob[job] - whole.FirstLoading + jobs.Length)],
            CarrierOfJob = [.. OfJobs(whole.CarrierOfJob).Select(IndexOfRobot)],
            LoadedCells = new LoadedCells(
                [.. robots.Select(robot => whole.LoadedCells.CellsOfRobot[robot.Index])],
                OfJobs(whole.LoadedCells.SharesOfJob)
            ),
            FormerRobotsOfJob = OfJobs(whole.FormerRobotsOfJob),
            EarlierRobots = [.. robots.Select((robot, index) => robot.Renumbered(index, indexOfStop[robot.StartStop]))],
            MaxNewRobots = whole.HasFixedFleet ? maxNewRobots : whole.MaxNewRobots,
            StopCount = stops.Length,
            OutboundMs = outboundMs,
            InboundMs = whole.IsSymmetric ? outboundMs : SquareMatrix.Transpose(outboundMs, stops.Length),
            LengthsMm = whole.RangeMm is null ? null : Among(whole.LengthsMm!),
            Parking = whole.Parking with
            {
                Stops = [.. Enumerable.Range(0, whole.Parking.Stops.Length)],
                Times = times,
            },
        };
    }
}
