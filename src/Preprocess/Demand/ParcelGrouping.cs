using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand;

/// <summary>
/// Groups the rows of a parcel list into orders, so that the parcels for one stop and window share a visit.
/// </summary>
internal static class ParcelGrouping
{
    /// <param name="rows">One order for each row, whose parcels have a tracking number that no other row has.</param>
    /// <param name="rules">The rules of the day.</param>
    /// <param name="history">What an earlier plan did with the parcels.</param>
    public static List<Order> Group(IReadOnlyList<Order> rows, SolveRules rules, ParcelHistory history)
    {
        var groups = rows.GroupBy(row => KeyOf(row, rules, history))
            .SelectMany(group =>
                rules.Split
                    ?
                    [
                        [.. group],
                    ]
                    : FillRobots(group, rules.Cells)
            );
        return AssignIds([.. groups.Select(Merge)], history);
    }

    /// <summary>
    /// Parcels that are ready at different times are kept apart, so that one does not hold back another. For the same
    /// reason, a new parcel does not join an order that has left the depot.
    /// </summary>
    private static GroupKey KeyOf(Order row, SolveRules rules, ParcelHistory history)
    {
        string tracking = row.Tracked[0].Tracking;
        bool canBeCarried = row.Fault is null && rules.Cells.HasCellFor(row.Tracked[0].Size!);
        string? earlierId = history.OrdersOf(tracking).OrderBy(row.HasSameAppointmentAs).LastOrDefault()?.Id;
        return new GroupKey(
            row.Stop,
            row.Earliest,
            row.Latest,
            Ready: row.ReleaseTime > rules.ShiftStart ? row.ReleaseTime : null,
            BegunOrder: earlierId is not null && history.HasBegun(earlierId) ? earlierId : null,
            Alone: canBeCarried ? null : tracking
        );
    }

    /// <summary>
    /// If orders may not be split, a group that is too large for one robot could not be served at all.
    /// </summary>
    private static IEnumerable<List<Order>> FillRobots(IEnumerable<Order> rows, CellLayout cells)
    {
        var load = new List<Order>();
        foreach (var row in rows)
        {
            if (load.Count > 0 && FleetBound.Of([.. load, row], cells) > 1)
            {
                yield return load;
                load = [];
            }

            load.Add(row);
        }

        yield return load;
    }

    /// <summary>
    /// Ids that the file gives to the orders are all kept. A tracking number is enough to stand for the rest.
    /// </summary>
    private static Order Merge(List<Order> rows)
    {
        var first = rows[0];
        int[] Sum(ParcelKind kind) => [.. first.Deliver.Select((_, size) => rows.Sum(row => row.Counts(kind)[size]))];

        var statedIds = rows.Where(row => row.Id != row.Tracked[0].Tracking).Select(row => row.Id).Distinct().ToList();
        return first with
        {
            Id = statedIds.Count > 0 ? string.Join('+', statedIds) : first.Id,
            Deliver = Sum(ParcelKind.Deliver),
            Pickup = Sum(ParcelKind.Pickup),
            Tracked = [.. rows.SelectMany(row => row.Tracked)],
            ServiceTime = rows.Max(row => row.ServiceTime),
            Priority = rows.Max(row => row.Priority),
            ReleaseTime = rows.Max(row => row.ReleaseTime),
        };
    }

    /// <summary>
    /// An order keeps the id that its parcels had in the earlier plan. If they have been divided, the id stays with
    /// those that still go to the same place at the same time.
    /// </summary>
    private static List<Order> AssignIds(List<Order> orders, ParcelHistory history)
    {
        string?[] ids = new string?[orders.Count];
        var taken = new HashSet<string>();

        void Inherit(Func<Order, Order, bool> isSuccessor)
        {
            foreach (var (index, order) in orders.Index())
            {
                var earlierOrders = order.Tracked.SelectMany(parcel => history.OrdersOf(parcel.Tracking));
                ids[index] ??= earlierOrders
                    .FirstOrDefault(earlier => isSuccessor(order, earlier) && taken.Add(earlier.Id))
                    ?.Id;
            }
        }

        Inherit((order, earlier) => order.Fault is null && order.HasSameAppointmentAs(earlier));
        Inherit((_, earlier) => !history.WasVisited(earlier.Id));

        var freeIds = new OrderIds([.. history.OrderIds]);
        return [.. orders.Select((order, index) => order with { Id = ids[index] ?? freeIds.Take(order.Id) })];
    }

    private sealed record GroupKey(
        string Stop,
        TimeOfDay? Earliest,
        TimeOfDay? Latest,
        TimeOfDay? Ready,
        string? BegunOrder,
        string? Alone
    );
}
