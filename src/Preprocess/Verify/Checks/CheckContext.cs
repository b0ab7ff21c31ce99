using Preprocess.Model;

namespace Preprocess.Verify.Checks;

/// <summary>
/// What all checks share: the route plan, what it is checked against, and the rules that it has broken.
/// </summary>
internal sealed class CheckContext
{
    private readonly Dictionary<string, Order> ordersById = [];
    private readonly List<string> brokenRules = [];
    private readonly List<string> warnings = [];
    private readonly HashSet<string> reported = [];

    private CheckContext(RoutePlan plan, SolveRules rules)
    {
        Plan = plan;
        Rules = rules;
    }

    public RoutePlan Plan { get; }

    public SolveRules Rules { get; }

    public IReadOnlyDictionary<string, Order> Orders => ordersById;

    public IReadOnlyList<string> BrokenRules => brokenRules;

    public IReadOnlyList<string> Warnings => warnings;

    /// <summary>If several orders have one id, this reports it, and the checks use the first of them.</summary>
    public static CheckContext Of(RoutePlan plan, IReadOnlyList<Order> orders, SolveRules rules)
    {
        var context = new CheckContext(plan, rules);
        foreach (var order in orders)
        {
            if (!context.ordersById.TryAdd(order.Id, order))
                context.Report($"Two orders have the id {order.Id}.");
        }
        return context;
    }

    /// <summary>Tells whether the trip had left the depot when the plan was made.</summary>
    public bool HasBegun(Trip trip) => Plan.IsPast(trip.Departure);

    /// <summary>
    /// Tells whether a visit is history, which the present rules do not apply to. Being marked as fixed is not enough,
    /// or a plan could use the mark to escape the checks.
    /// </summary>
    public bool IsHistory(Trip trip, Visit visit) => visit.IsFixed && HasBegun(trip);

    /// <summary>Tells whether the robot had set out on a drive, so that a replan could not change it.</summary>
    public bool IsHistory(Trip trip, PlannedDrive drive) =>
        HasBegun(trip) && (drive.Visit?.IsFixed ?? drive.Halt?.IsFixed ?? Plan.IsPast(drive.Start));

    /// <summary>A replan that adds nothing to a begun trip cannot be blamed for its length, end or charge.</summary>
    public bool IsWhollyFixed(Trip trip) =>
        HasBegun(trip) && trip.Visits.All(visit => visit.IsFixed) && trip.Halts.All(halt => halt.IsFixed);

    public bool HasEvent(int robot, EventKind kind) =>
        Plan.Events.Any(happened => happened.Robot == robot && happened.Kind == kind);

    public void Warn(string warning)
    {
        if (reported.Add(warning))
            warnings.Add(warning);
    }

    /// <summary>
    /// Records a broken rule. Identical parcels break a rule in the same words, which are listed once.
    /// </summary>
    public void Report(string brokenRule)
    {
        if (reported.Add(brokenRule))
            brokenRules.Add(brokenRule);
    }
}
