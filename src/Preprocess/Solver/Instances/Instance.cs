using System.Runtime.CompilerServices;
using Preprocess.Model;

namespace Preprocess.Solver.Instances;

/// <summary>
/// A routing problem as flat arrays, which never change and are shared by all threads. Jobs and stops are indexes, and
/// parcels are <see cref="ParcelCounts"/>. Volume is measured in units, where one unit is a parcel of the smallest
/// size.
/// </summary>
internal sealed record Instance
{
    public const int DepotStop = 0;

    public required RoutingProblem Problem { get; init; }

    public required Prices Prices { get; init; }

    /// <summary>
    /// The problem's jobs, followed by the loadings. A loading is a visit to the depot that begins a trip. There is one
    /// for each release time, in rising order, and it cannot end before that time.
    /// </summary>
    public required JobTimes[] Jobs { get; init; }

    /// <summary>The number of jobs, not counting the loadings.</summary>
    public required int JobCount { get; init; }

    /// <summary>The parcel counts of all jobs, one after another. <see cref="DemandOf"/> picks out one job.</summary>
    public required int[] Demand { get; init; }

    public required int ParcelCount { get; init; }

    /// <summary>The mean volume of the whole day's jobs.</summary>
    public required double MeanUnits { get; init; }

    /// <summary>For each job, how much it counts against a solution to leave it out.</summary>
    public required long[] PriorityWeights { get; init; }

    /// <summary>
    /// For each job, the first loading that can take its deliveries, as an index of <see cref="Jobs"/>.
    /// </summary>
    public required int[] LoadingOfJob { get; init; }

    /// <summary>For each job, the index of the robot that has it on board, or <see cref="Robot.NoIndex"/>.</summary>
    public required int[] CarrierOfJob { get; init; }

    public required LoadedCells LoadedCells { get; init; }

    /// <summary>For each job, the numbers of the robots that the earlier plan gave it to.</summary>
    public required int[][] FormerRobotsOfJob { get; init; }

    /// <summary>The robots of the earlier plan, if this is a replan.</summary>
    public required Robot[] EarlierRobots { get; init; }

    /// <summary>Stands for any robot that no earlier plan uses.</summary>
    public required Robot NewRobot { get; init; }

    /// <summary>How many robots may be used besides those in service.</summary>
    public required int MaxNewRobots { get; init; }

    public required int SizeCount { get; init; }

    /// <summary>For each size, the units in one parcel or cell.</summary>
    public required long[] UnitsOfSize { get; init; }

    /// <summary>For each size, the units in all cells of that size and larger.</summary>
    public required long[] Capacity { get; init; }

    public required int StopCount { get; init; }

    /// <summary>The travel times with one row for each origin. They are negative where there is no route.</summary>
    public required int[] OutboundMs { get; init; }

    /// <summary>
    /// The travel times with one row for each destination. It is the same array if they are symmetric.
    /// </summary>
    public required int[] InboundMs { get; init; }

    /// <summary>The earliest time at which a trip can still leave.</summary>
    public required long ShiftStartMs { get; init; }

    public required long ShiftEndMs { get; init; }

    public required long? RangeMm { get; init; }

    /// <summary>The lengths of the routes in <see cref="OutboundMs"/>, if the robots have a range.</summary>
    public required int[]? LengthsMm { get; init; }

    public required Parking Parking { get; init; }

    public required BatteryRates? Battery { get; init; }

    /// <summary>By how much two visits together may miss their soft windows, one late and the other early.</summary>
    public required long WindowLeewayMs { get; init; }

    public required bool HasCutOffRobots { get; init; }

    public required bool HasFixedFleet { get; init; }

    /// <summary>
    /// True if each trip of a route begins with a loading. The paper's model, in which each robot makes one trip, needs
    /// no loadings and is faster without them.
    /// </summary>
    public required bool HasLoadings { get; init; }

    /// <summary>True if some drive is missing or is slower than the way through a visit at another stop.</summary>
    public required bool HasShortcuts { get; init; }

    /// <summary>False if only the shift limits when a visit may start.</summary>
    public required bool HasStartLimits { get; init; }

    public required bool HasHardWindows { get; init; }

    public required bool HasDeliveriesAndPickups { get; init; }

    /// <inheritdoc cref="RoutingProblem.NeedsCellPlacementCheck"/>
    public required bool NeedsCellPlacementCheck { get; init; }

    /// <inheritdoc cref="SolveRules.Split"/>
    public required bool AllowsSplitting { get; init; }

    /// <summary>True if a solution with fewer robots is better whatever it costs.</summary>
    public required bool RobotsFirst { get; init; }

    /// <summary>The length of one span of <see cref="ParcelCounts"/>.</summary>
    public int CountsLength => 2 * SizeCount;

    public required bool LimitsWaiting { get; init; }

    /// <summary>True if a route's segments are not enough to time it, so that it needs a scheduler.</summary>
    public bool NeedsScheduler => LimitsWaiting || Battery is not null;

    public int FirstLoading => JobCount;

    public double LoadingCost => Prices.ServicePerMs * Jobs[FirstLoading].ServiceMs;

    public bool IsSymmetric => ReferenceEquals(InboundMs, OutboundMs);

    public bool IsLoading(int job) => job >= JobCount;

    public bool IsOnBoard(int job) => CarrierOfJob[job] != Robot.NoIndex;

    public bool MaySplit(int job) => AllowsSplitting && !IsOnBoard(job);

    /// <summary>Gives the part of a visit's cost that does not depend on its position in the robot's route.</summary>
    public double VisitCost(int job, Robot robot)
    {
        double cost = Prices.Visit + (Prices.ServicePerMs * Jobs[job].ServiceMs);
        int[] formerRobots = FormerRobotsOfJob[job];
        bool isReassigned = formerRobots.Length > 0 && !formerRobots.Contains(robot.State?.Number ?? 0);
        return isReassigned ? cost + Prices.Reassignment : cost;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int TravelMs(int from, int to) => OutboundMs[(from * StopCount) + to];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> TravelMsFrom(int stop) => OutboundMs.AsSpan(stop * StopCount, StopCount);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> TravelMsTo(int stop) => InboundMs.AsSpan(stop * StopCount, StopCount);

    public int LengthMm(int from, int to) => LengthsMm![(from * StopCount) + to];

    /// <summary>Tells whether a robot has the range to drive from the depot to a stop and straight back.</summary>
    public bool IsRoundTripInRange(int stop) =>
        RangeMm is not { } rangeMm || LengthMm(DepotStop, stop) + (long)LengthMm(stop, DepotStop) <= rangeMm;

    public ReadOnlySpan<int> DemandOf(int job) => Demand.AsSpan(job * CountsLength, CountsLength);

    public bool HasDeliveries(ReadOnlySpan<int> parcels) => ParcelCounts.Total(parcels[..SizeCount]) > 0;

    public bool HasPickups(ReadOnlySpan<int> parcels) => ParcelCounts.Total(parcels[SizeCount..]) > 0;

    /// <summary>Gives the volume of the deliveries and the pickups together.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Units(ReadOnlySpan<int> parcels)
    {
        long units = 0;
        for (int size = 0; size < SizeCount; size++)
            units += (parcels[size] + (long)parcels[SizeCount + size]) * UnitsOfSize[size];
        return units;
    }
}
