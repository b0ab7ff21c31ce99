using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Demand.Events;

/// <summary>What the order cell of an event names.</summary>
/// <param name="Order">The order.</param>
/// <param name="IsId">True if the cell is the order's whole id.</param>
/// <param name="Tracking">The tracking number that the cell is, if it is one. It may be the id as well.</param>
internal sealed record OrderLabel(Order Order, bool IsId, string? Tracking)
{
    /// <summary>False if it names one parcel, and so tells the order's visits apart.</summary>
    public bool FitsAnyVisit => IsId || Tracking is null;

    /// <summary>Tells whether an event with this label could be about a visit.</summary>
    public bool Fits(Visit visit) => visit.OrderId == Order.Id && (FitsAnyVisit || IsIn(visit));

    public bool Fits(Cargo cargo) => cargo.OrderId == Order.Id && (FitsAnyVisit || cargo.Tracking == Tracking);

    public bool IsIn(Visit visit) => Tracking is not null && visit.Parcels.Any(parcel => parcel.Tracking == Tracking);
}

/// <summary>Finds orders by their ids, by their tracking numbers and by the parts of ids such as 17+18.</summary>
internal sealed class OrderLabels(IReadOnlyList<Order> orders)
{
    private ILookup<string, Order> ById => field ??= orders.ToLookup(order => order.Id);

    private ILookup<string, Order> ByLooseId => field ??= Index(order => [order.Id]);

    private ILookup<string, Order> ByTracking =>
        field ??= Index(order => order.Tracked.Select(parcel => parcel.Tracking));

    private ILookup<string, Order> ByPart => field ??= Index(order => order.Id.Split('+'));

    /// <summary>Returns every order that the most exact reading of the text could mean.</summary>
    public List<OrderLabel> Find(string text)
    {
        string key = TrackedParcel.KeyOf(text);

        OrderLabel LabelOf(Order order)
        {
            var numbers = order.Tracked.Select(parcel => parcel.Tracking);
            string? tracking = numbers.FirstOrDefault(number => TrackedParcel.KeyOf(number) == key);
            return new OrderLabel(order, IsId: TrackedParcel.KeyOf(order.Id) == key, tracking);
        }

        // An order keeps its id when the parcel that it was named after moves to another, so both may be meant.
        var named = ById.Contains(text) ? ById[text] : ByLooseId[key];
        var found = named.Concat(ByTracking[key]).DistinctBy(order => order.Id).ToList();
        return [.. (found.Count > 0 ? found : ByPart[key]).Select(LabelOf)];
    }

    public string DescribeUnknown(string text)
    {
        string? nearest = NameMatching.Nearest(text, orders.Select(order => order.Id)).FirstOrDefault();
        string example = nearest is null ? "" : $", such as {DisplayText.Quote(nearest)}";
        return $"{DisplayText.Quote(text)} is no order of this day. Write an id or a tracking number{example}.";
    }

    private ILookup<string, Order> Index(Func<Order, IEnumerable<string>> labelsOf) =>
        orders
            .SelectMany(order => labelsOf(order).Select(TrackedParcel.KeyOf).Distinct(), (order, key) => (key, order))
            .ToLookup(entry => entry.key, entry => entry.order);
}
