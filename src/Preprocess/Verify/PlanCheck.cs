using System.Globalization;
using Preprocess.Model;

namespace Preprocess.Verify;

/// <summary>The rules that a plan breaks, as sentences, and its figures as worked out from its visits.</summary>
internal sealed record CheckResult(
    IReadOnlyList<string> BrokenRules,
    int Robots,
    double TravelS,
    double Penalty,
    double Cost,
    int Parcels,
    int ParcelsOnTime
)
{
    public bool Passed => BrokenRules.Count == 0;
}

/// <summary>Replays a plan against the orders, sharing no code with the solvers, so that a fault of theirs shows.</summary>
internal sealed class PlanCheck
{
    private const double ToleranceS = 0.0015;

    private readonly StopTimes times;
    private readonly SolveRules rules;
    private readonly Dictionary<string, Order> orders;
    private readonly Dictionary<string, int> rows = [];
    private readonly List<string> broken = [];
    private long travelMs;
    private double penalty;
    private int parcels;
    private int parcelsOnTime;

    private PlanCheck(IReadOnlyList<Order> orders, StopTimes times, SolveRules rules)
    {
        (this.orders, this.times, this.rules) = (orders.ToDictionary(order => order.Id), times, rules);
        for (int row = 0; row < times.Stops.Count; row++)
            rows.TryAdd(times.Stops[row].Key, row);
    }

    public static CheckResult Check(Plan plan, IReadOnlyList<Order> orders, StopTimes times, SolveRules rules)
    {
        var check = new PlanCheck(orders, times, rules);
        check.CheckOrders(plan);
        foreach (var robot in plan.Trips.GroupBy(trip => trip.Robot))
        {
            check.Require(robot.Count() == 1, $"Robot {robot.Key} makes more than one trip.");
            foreach (var trip in robot)
            {
                check.CheckLoad(trip);
                check.CheckTimes(trip);
            }
        }
        double travelS = check.travelMs / 1000.0;
        double cost = (rules.Costs.Robot * plan.Robots) + (rules.Costs.Travel * travelS) + check.penalty;
        check.CheckFigure("travel time", plan.TravelS, travelS);
        check.CheckFigure("penalty", plan.Penalty, check.penalty);
        check.CheckFigure("cost", plan.Cost, cost);
        return new(check.broken, plan.Robots, travelS, check.penalty, cost, check.parcels, check.parcelsOnTime);
    }

    private void CheckOrders(Plan plan)
    {
        var visits = plan.Trips.SelectMany(trip => trip.Visits).ToLookup(visit => visit.OrderId);
        var unserved = plan.Unserved.Select(order => order.OrderId).ToHashSet();
        foreach (string id in visits.Select(order => order.Key).Union(unserved))
            Require(orders.ContainsKey(id), $"Order {id} is in the plan and not among the orders.");
        foreach (var (id, order) in orders)
        {
            if (unserved.Contains(id) || !visits.Contains(id))
            {
                Require(!visits.Contains(id), $"Order {id} is both visited and listed as unserved.");
                Require(unserved.Contains(id), $"Order {id} is neither visited nor listed as unserved.");
                continue;
            }
            Require(rules.Split || visits[id].Count() == 1, $"Order {id} is split, which the rules forbid.");
            foreach (var visit in visits[id])
            {
                Require(visit.Stop == order.Stop, $"Order {id} is served at {visit.Stop} and belongs at {order.Stop}.");
                Require(visit.Parcels.Count > 0, $"A visit to order {id} has no parcel.");
            }
            CheckParcels(order, [.. visits[id].SelectMany(visit => visit.Parcels)]);
        }
    }

    private void CheckParcels(Order order, Parcel[] served)
    {
        var sizes = rules.Cells.Sizes;
        foreach (string size in served.Select(parcel => parcel.Size).Except(sizes.Select(size => size.Name)))
            broken.Add($"Order {order.Id} has a parcel of the unknown size {size}.");
        foreach (
            var (kind, ordered, noun) in new[]
            {
                (ParcelKind.Deliver, order.Deliver, "deliveries"),
                (ParcelKind.Pickup, order.Pickup, "pickups"),
            }
        )
        {
            foreach (var (wanted, size) in ordered.Zip(sizes))
            {
                int count = Count(served, kind, size);
                Require(count == wanted, $"Order {order.Id} has {wanted} {size.Name} {noun}, and the plan makes {count}.");
            }
        }
    }

    private void CheckLoad(Trip trip)
    {
        var sizes = rules.Cells.Sizes;
        int[] load = [.. sizes.Select(size => trip.Visits.Sum(visit => Count(visit.Parcels, ParcelKind.Deliver, size)))];
        Require(Fits(load), $"Robot {trip.Robot} leaves the depot overloaded.");
        foreach (var visit in trip.Visits)
        {
            foreach (var (index, size) in sizes.Index())
                load[index] += Count(visit.Parcels, ParcelKind.Pickup, size) - Count(visit.Parcels, ParcelKind.Deliver, size);
            Require(Fits(load), $"Robot {trip.Robot} is overloaded after order {visit.OrderId}.");
        }
    }

    /// <summary>Cells that one size leaves free pass down to the next.</summary>
    private bool Fits(int[] load)
    {
        double free = 0;
        foreach (var (count, size) in load.Zip(rules.Cells.Sizes))
        {
            free = (free * rules.Cells.Nesting) + size.Count - count;
            if (free < 0)
                return false;
        }
        return true;
    }

    private void CheckTimes(Trip trip)
    {
        Require(trip.Visits.Count > 0, $"Robot {trip.Robot} has a trip with no visit.");
        string depot = times.Stops[0].Key,
            at = depot;
        double now = rules.ShiftStartS;
        foreach (var visit in trip.Visits)
        {
            now += Drive(trip, at, visit.Stop);
            Require(
                visit.ArriveS >= now - ToleranceS && visit.StartS >= Math.Max(now, visit.ArriveS) - ToleranceS,
                $"Robot {trip.Robot} is at order {visit.OrderId} before it can arrive."
            );
            var order = orders.GetValueOrDefault(visit.OrderId);
            double early = Math.Max(0, order?.EarliestS - visit.StartS ?? 0),
                late = Math.Max(0, visit.StartS - order?.LatestS ?? 0);
            bool onTime = early + late <= ToleranceS;
            Require(onTime || !rules.HardWindows, $"Order {visit.OrderId} misses its hard window.");
            penalty += rules.HardWindows ? 0 : visit.Parcels.Count * ((rules.Costs.Early * early) + (rules.Costs.Late * late));
            parcels += visit.Parcels.Count;
            parcelsOnTime += onTime ? visit.Parcels.Count : 0;
            (at, now) = (visit.Stop, visit.StartS + (order?.ServiceS ?? rules.ServiceS));
        }
        Require(now + Drive(trip, at, depot) <= rules.ShiftEndS + ToleranceS, $"Robot {trip.Robot} returns after the shift.");
    }

    private double Drive(Trip trip, string from, string to)
    {
        int? ms = rows.TryGetValue(from, out int row) && rows.TryGetValue(to, out int column) ? times.Between(row, column) : null;
        Require(ms is not null, $"Robot {trip.Robot} drives from {from} to {to}, where there is no route.");
        travelMs += ms ?? 0;
        return (ms ?? 0) / 1000.0;
    }

    private void CheckFigure(string name, double stated, double found) =>
        Require(
            Math.Abs(stated - found) <= 1e-3 + (1e-6 * Math.Abs(found)),
            string.Create(CultureInfo.InvariantCulture, $"The plan states a {name} of {stated:0.###}, and its visits give {found:0.###}.")
        );

    private static int Count(IEnumerable<Parcel> parcels, ParcelKind kind, CellSize size) =>
        parcels.Count(parcel => parcel.Kind == kind && parcel.Size == size.Name);

    private void Require(bool holds, string rule)
    {
        if (!holds)
            broken.Add(rule);
    }
}
