using Preprocess.Common;
using Preprocess.Demand.Replanning;
using Preprocess.Model;

namespace Preprocess.Demand;

/// <summary>Turns orders into the solver's jobs, and sets aside those that no route plan could serve.</summary>
internal sealed class ProblemBuilder
{
    private readonly DayMatrix times;
    private readonly Dictionary<string, int> rowOfStop;
    private readonly SolveRules rules;
    private readonly OrderScreening screening;
    private readonly bool hasShiftBegun;
    private readonly List<Job> jobs = [];
    private readonly List<(UnservedOrder Order, UnservedKind Kind)> unserved = [];

    private ProblemBuilder(
        DayMatrix times,
        Dictionary<string, int> rowOfStop,
        SolveRules rules,
        OrderScreening screening,
        bool hasShiftBegun
    )
    {
        this.times = times;
        this.rowOfStop = rowOfStop;
        this.rules = rules;
        this.screening = screening;
        this.hasShiftBegun = hasShiftBegun;
    }

    /// <summary>Builds the problem of a day that has no earlier plan.</summary>
    public static RoutingProblem Build(IReadOnlyList<Order> orders, DayMatrix times, SolveRules rules)
    {
        var builder = Start(orders, times, rules, now: null);
        foreach (var order in orders)
            builder.Add(order, formerRobots: []);
        return builder.Finish();
    }

    /// <summary>Returns a builder that has no jobs yet.</summary>
    /// <param name="allOrders">All orders of the day, since a trip may go by way of any of their stops.</param>
    /// <param name="times">The times among the depot and each order's stop that is still on the map.</param>
    /// <param name="rules">The rules of the day.</param>
    /// <param name="now">The time of a replan, before which no new trip can leave.</param>
    public static ProblemBuilder Start(IEnumerable<Order> allOrders, DayMatrix times, SolveRules rules, TimeOfDay? now)
    {
        var rowOfStop = times.Rows();
        var firstDeparture = TimeOfDay.Max(rules.ShiftStart, now ?? TimeOfDay.Midnight);
        var quickest = QuickestTimes.Of(times, allOrders, rules);
        var screening = new OrderScreening(times, rowOfStop, quickest, rules, firstDeparture);
        return new ProblemBuilder(times, rowOfStop, rules, screening, hasShiftBegun: firstDeparture > rules.ShiftStart);
    }

    /// <summary>Adds parcels that are on no robot.</summary>
    public void Add(Order order, IReadOnlyList<int> formerRobots)
    {
        if (order.Fault is { } fault)
            SetAside(order, new UnservedReason(UnservedKind.Fault, fault));
        else if ((CheckRetry(order) ?? screening.Check(order)) is { } reason)
            SetAside(order, reason);
        else
            jobs.Add(new Job(order, rowOfStop[order.Stop]) { FormerRobots = formerRobots });
    }

    /// <summary>Adds parcels that are on a robot which can continue its trip.</summary>
    public void AddOnBoard(Order order, OnBoard onBoard, OpenTrip trip)
    {
        string fate = order.RetryAfter is null || trip.IsCutOff ? "stay on board" : "ride back to the depot on";
        if ((CheckRetry(order) ?? screening.CheckOnBoard(order, trip.Stop, trip.FreeAt)) is { } reason)
            SetAside(order, reason with { Text = $"{reason.Text} Its parcels {fate} robot {onBoard.Robot}." });
        else
            jobs.Add(new Job(order, rowOfStop[order.Stop]) { OnBoard = onBoard });
    }

    /// <summary>Sets aside the parcels in a broken robot, which no other robot can load.</summary>
    public void AddStranded(Order order, Breakdown breakdown, IEnumerable<Cargo> cargo)
    {
        string cells = string.Join(", ", cargo.Select(parcel => parcel.Cell).OfType<string>().Distinct());
        string place = cells.Length == 0 ? "on board" : $"on board, in {cells}";
        SetAside(order, new(UnservedKind.Stranded, $"{Wording.Sentence(breakdown.Clause)} Its parcels are {place}."));
    }

    public RoutingProblem Finish()
    {
        var forNewTrips = jobs.Where(job => job.OnBoard is null).Select(job => PartForNewTrips(job.Order)).ToList();
        var withoutRoute = unserved.Where(entry => entry.Kind == UnservedKind.NoRoute).Select(entry => entry.Order);
        return new RoutingProblem(
            jobs,
            [.. unserved.Select(entry => entry.Order)],
            times,
            rules,
            FleetBound.Of(forNewTrips, rules.Cells),
            FleetBound.PaperEstimate(forNewTrips, rules.Cells)
        )
        {
            WithoutRoute = withoutRoute.ToHashSet(),
        };
    }

    /// <summary>
    /// A robot that has already left may have room for pickups, so then only deliveries need new trips.
    /// </summary>
    private Order PartForNewTrips(Order order) =>
        hasShiftBegun ? order with { Pickup = new int[order.Pickup.Count] } : order;

    private UnservedReason? CheckRetry(Order order) =>
        order.RetryAfter > rules.LatestStart(order)
            ? new UnservedReason(
                UnservedKind.TooLate,
                $"It cannot be tried again before {order.RetryAfter}, "
                    + $"and no visit may start after {rules.LatestStart(order)}."
            )
            : null;

    private void SetAside(Order order, UnservedReason reason)
    {
        string missed = order.RetryAfter is { } retry ? $"Its visit was missed at {retry - rules.RetryDelay}. " : "";
        string note = reason.Kind == UnservedKind.TooLate ? new VisitLimits(order, rules).OtherOpenings : "";
        unserved.Add((new UnservedOrder(order.Id, missed + reason.Text + note), reason.Kind));
    }
}
