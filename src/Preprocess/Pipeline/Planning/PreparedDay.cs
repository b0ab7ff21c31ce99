using Preprocess.Model;

namespace Preprocess.Pipeline.Planning;

/// <summary>
/// A day that is ready to solve. It holds all the times that it needs, so the database can be closed.
/// </summary>
/// <param name="Problem">The solver's input.</param>
/// <param name="RequestedOrders">The orders that the user asked for.</param>
/// <param name="Orders">The orders that the plan accounts for. In a replan they reflect the work already done.</param>
/// <param name="Start">The plan to start from, or null for a first plan.</param>
/// <param name="Warnings">What the user should check about the input.</param>
internal sealed record PreparedDay(
    RoutingProblem Problem,
    IReadOnlyList<Order> RequestedOrders,
    IReadOnlyList<Order> Orders,
    StartingPlan? Start,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>The rules as the user wrote them, before the names in them were looked up.</summary>
    public required SolveRules StatedRules { get; init; }

    public OrderFileSummary Summary { get; init; } = new();
}
