namespace Preprocess.Model;

/// <summary>
/// An order that the solver has to plan. In a replan, an order is split into one job for each robot that carries some
/// of its parcels, and one for the parcels that are on no robot.
/// </summary>
/// <param name="Order">The order, with only the parcels of this job.</param>
/// <param name="Stop">Its stop's row in <see cref="RoutingProblem.Times"/>.</param>
internal sealed record Job(Order Order, int Stop)
{
    public OnBoard? OnBoard { get; init; }

    /// <summary>When the earlier plan visited it, if a replan has to stay near that.</summary>
    public Promise? Promise { get; init; }

    /// <summary>The robots that the earlier plan gave it to.</summary>
    public IReadOnlyList<int> FormerRobots { get; init; } = [];
}

/// <summary>Deliveries that a robot already carries, so that only its current trip can make them.</summary>
internal sealed record OnBoard(int Robot, IReadOnlyList<Cargo> Cargo);

/// <summary>One parcel in the paper's model. Its size is a position in <see cref="CellLayout.Sizes"/>.</summary>
internal readonly record struct DummyNode(Job Job, ParcelKind Kind, int Size);

/// <summary>One day, ready for a solver.</summary>
/// <param name="Jobs">The orders to plan.</param>
/// <param name="Unserved">The orders that no plan could serve.</param>
/// <param name="Times">The travel times. The depot is row 0.</param>
/// <param name="Rules">What a plan must obey and how it is priced.</param>
/// <param name="FleetBound">A lower bound on the trips needed for all jobs, not counting trips in progress.</param>
/// <param name="PaperFleetEstimate">The paper's Algorithm 1. It adds pickups to deliveries, so it is no bound.</param>
internal sealed record RoutingProblem(
    IReadOnlyList<Job> Jobs,
    IReadOnlyList<UnservedOrder> Unserved,
    DayMatrix Times,
    SolveRules Rules,
    int FleetBound,
    int PaperFleetEstimate
)
{
    public ReplanState? Replan { get; init; }

    /// <summary>The entries of <see cref="Unserved"/> whose reason is that the network has no route for them.</summary>
    public IReadOnlySet<UnservedOrder> WithoutRoute { get; init; } = new HashSet<UnservedOrder>();

    public bool HasDeliveriesAndPickups =>
        Jobs.Any(job => job.Order.Deliver.Sum() > 0) && Jobs.Any(job => job.Order.Pickup.Sum() > 0);

    /// <summary>True if a load can be within the capacity counts and still leave a parcel without a cell.</summary>
    public bool NeedsCellPlacementCheck => HasDeliveriesAndPickups && Rules.Cells.Sizes.Count > 1 && !Rules.CountsOnly;

    /// <summary>Expands the jobs into one node for each parcel. The nodes are created as they are enumerated.</summary>
    public IEnumerable<DummyNode> DummyNodes =>
        from job in Jobs
        from kind in Enum.GetValues<ParcelKind>()
        let counts = job.Order.Counts(kind)
        from size in Enumerable.Range(0, counts.Count)
        from node in Enumerable.Repeat(new DummyNode(job, kind, size), counts[size])
        select node;
}
