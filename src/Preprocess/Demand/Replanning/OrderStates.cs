using Preprocess.Model;

namespace Preprocess.Demand.Replanning;

/// <summary>Compares the orders that are wanted at present with those that the earlier plan was made for.</summary>
internal sealed class OrderStates(
    IReadOnlyList<Order> earlierOrders,
    IReadOnlyList<Order> currentOrders,
    SolveRules rules
)
{
    private readonly Dictionary<string, Order> earlierById = earlierOrders.ToDictionary(order => order.Id);
    private readonly Dictionary<string, Order> currentById = currentOrders.ToDictionary(order => order.Id);

    /// <summary>Tells whether an order still asks for what it was planned with.</summary>
    public bool IsUnchanged(string id) =>
        currentById.TryGetValue(id, out var order) && order.HasSameRequestAs(earlierById.GetValueOrDefault(id));

    public bool HasSameAppointment(Order order) =>
        earlierById.TryGetValue(order.Id, out var earlier) && order.HasSameAppointmentAs(earlier);

    public bool IsStillAtStopOf(Visit visit) => currentById.GetValueOrDefault(visit.OrderId)?.Stop == visit.Stop;

    /// <summary>
    /// Tells whether a visit that has not started is still wanted as it is, and at a time that is allowed.
    /// </summary>
    public bool Allows(Visit visit)
    {
        if (!IsUnchanged(visit.OrderId))
            return false;

        var order = currentById[visit.OrderId];
        return !(visit.Start < rules.EarliestStart(order) || visit.Start > rules.LatestStart(order));
    }
}
