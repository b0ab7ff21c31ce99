using Preprocess.Model;

namespace Preprocess.Store;

/// <summary>
/// A route plan with everything that it was solved for, so that it can still be verified after the campus and the
/// settings have changed.
/// </summary>
/// <param name="Revision">The revision whose travel times it used.</param>
/// <param name="Depot">The depot's key.</param>
/// <param name="Rules">The rules that it had to obey.</param>
/// <param name="Orders">All orders of the day, including those that are unserved.</param>
/// <param name="Plan">The routes.</param>
/// <param name="StatedRobots">The number of robots in the plans table, which verifying compares with the trips.</param>
internal sealed record StoredPlan(
    int Revision,
    string Depot,
    SolveRules Rules,
    IReadOnlyList<Order> Orders,
    RoutePlan Plan,
    int StatedRobots
)
{
    public int Id { get; init; }

    /// <summary>The id of the plan that it started from, if it is a replan.</summary>
    public int? FromPlan { get; init; }

    /// <summary>True if its depot or rules were not those of the last build. A replan then keeps them.</summary>
    public bool HasOwnSettings { get; init; }

    /// <summary>The day that its orders are for, if it is known.</summary>
    public DateOnly? Date { get; init; }

    /// <summary>The stops of its orders, visits, halts and events. A key may occur several times.</summary>
    public IEnumerable<string> StopKeys =>
        [
            .. Orders.Select(order => order.Stop).Where(key => key.Length > 0),
            .. Plan.Visits.Select(visit => visit.Stop),
            .. Plan.Trips.SelectMany(trip => trip.Halts).Select(halt => halt.Stop),
            .. Plan.Events.Select(happened => happened.Stop).OfType<string>(),
        ];
}
