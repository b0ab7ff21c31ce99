using Preprocess.Model;

namespace Preprocess.Demand;

/// <summary>The trips that parcels need by their bulk alone.</summary>
internal static class FleetBound
{
    /// <summary>A cell is free for a pickup once it is emptied, so the heavier direction decides.</summary>
    public static int Of(IReadOnlyList<Order> orders, CellLayout cells) =>
        Math.Max(
            Trips(cells, size => orders.Sum(order => (long)order.Deliver[size])),
            Trips(cells, size => orders.Sum(order => (long)order.Pickup[size]))
        );

    /// <summary>The paper's Algorithm 1, which gives each pickup a cell of its own.</summary>
    public static int PaperEstimate(IReadOnlyList<Order> orders, CellLayout cells) =>
        Trips(cells, size => orders.Sum(order => (long)order.Deliver[size] + order.Pickup[size]));

    private static int Trips(CellLayout cells, Func<int, long> parcelsOfSize)
    {
        Int128 load = 0,
            room = 0,
            trips = 0;
        for (int size = 0; size < cells.Sizes.Count; size++)
        {
            load = (load * cells.Nesting) + parcelsOfSize(size);
            room = (room * cells.Nesting) + cells.Sizes[size].Count;
            if (room > 0)
                trips = Int128.Max(trips, (load + room - 1) / room);
        }
        return (int)trips;
    }
}
