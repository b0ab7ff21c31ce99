using Preprocess.Model;

namespace Preprocess.Store;

/// <summary>A plan with all that it was solved for, so that it can be verified after the campus and the settings have changed.</summary>
/// <param name="Revision">Whose times it used.</param>
/// <param name="Depot">The depot's key.</param>
/// <param name="Rules">What it had to obey.</param>
/// <param name="Orders">The day's orders, served or not.</param>
/// <param name="Plan">The routes.</param>
/// <param name="StatedRobots">The count in its row of plans, which verifying compares with the visits.</param>
internal sealed record StoredPlan(int Revision, string Depot, SolveRules Rules, IReadOnlyList<Order> Orders, Plan Plan, int StatedRobots)
{
    public int Id { get; init; }
}

internal static class PlanTables
{
    public static List<int> Ids(Database database) => database.Query("SELECT id FROM plans ORDER BY id", row => row.GetInt32(0));

    public static int Add(Database database, StoredPlan stored)
    {
        var plan = stored.Plan;
        long id;
        using (var rows = database.Insert("plans", "revision, algorithm, seed, robots, travel_s, penalty, cost, created, depot, rules"))
        {
            id = rows.Whole(stored.Revision)
                .Text(plan.Algorithm)
                .Whole(plan.Seed)
                .Whole(plan.Robots)
                .Real(plan.TravelS)
                .Real(plan.Penalty)
                .Real(plan.Cost)
                .Text(Columns.Now)
                .Text(stored.Depot)
                .Text(Columns.Json(stored.Rules))
                .End();
        }
        using (var rows = database.Insert("orders", "plan_id, order_id, stop, deliver, pickup, earliest_s, latest_s, service_s"))
        {
            foreach (var order in stored.Orders)
                rows.Whole(id)
                    .Text(order.Id)
                    .Text(order.Stop)
                    .Text(Columns.Json(order.Deliver))
                    .Text(Columns.Json(order.Pickup))
                    .Real(order.EarliestS)
                    .Real(order.LatestS)
                    .Real(order.ServiceS)
                    .End();
        }
        using (var visits = database.Insert("visits", "plan_id, robot, trip, seq, order_id, stop, arrive_s, start_s"))
        using (var parcels = database.Insert("parcels", "plan_id, robot, trip, seq, order_id, kind, size, cell"))
        {
            foreach (var trip in plan.Trips)
            {
                foreach (var (i, visit) in trip.Visits.Index())
                {
                    RowWriter Keyed(RowWriter rows) => rows.Whole(id).Whole(trip.Robot).Whole(trip.Number).Whole(i + 1).Text(visit.OrderId);
                    Keyed(visits).Text(visit.Stop).Real(visit.ArriveS).Real(visit.StartS).End();
                    foreach (var parcel in visit.Parcels)
                        Keyed(parcels).Text(parcel.Kind.Spelled()).Text(parcel.Size).Text(parcel.Cell).End();
                }
            }
        }
        using (var rows = database.Insert("unserved", "plan_id, order_id, reason"))
        {
            foreach (var unserved in plan.Unserved)
                rows.Whole(id).Text(unserved.OrderId).Text(unserved.Reason).End();
        }
        return (int)id;
    }

    /// <summary>The newest plan when no id is given.</summary>
    public static StoredPlan Read(Database database, int? wanted)
    {
        var ids = Ids(database);
        if (ids.Count == 0)
            throw InputException.At(database.Path, null, "it holds no plan.", "Run preprocess solve first.");
        int id = wanted ?? ids[^1];
        if (!ids.Contains(id))
            throw InputException.At(
                database.Path,
                null,
                $"there is no plan {id}.",
                ids.Count == 1 ? $"Its only plan is {ids[0]}." : $"Its plans are {ids[0]} to {ids[^1]}."
            );

        var orders = database.Query(
            "SELECT order_id, stop, deliver, pickup, earliest_s, latest_s, service_s FROM orders WHERE plan_id = $0 ORDER BY id",
            row => new Order(
                row.GetString(0),
                row.GetString(1),
                row.Counts(2),
                row.Counts(3),
                row.RealOrNull(4),
                row.RealOrNull(5),
                row.RealOrNull(6)
            ),
            id
        );
        var unserved = database.Query(
            "SELECT order_id, reason FROM unserved WHERE plan_id = $0 ORDER BY id",
            row => new Unserved(row.GetString(0), row.GetString(1)),
            id
        );
        var trips = Trips(database, id);
        var stored = database.Query(
            "SELECT revision, depot, rules, algorithm, seed, travel_s, penalty, cost, robots FROM plans WHERE id = $0",
            row => new StoredPlan(
                row.GetInt32(0),
                row.GetString(1),
                row.Rules(2),
                orders,
                new(row.GetString(3), row.GetInt32(4), trips, unserved, row.GetDouble(5), row.GetDouble(6), row.GetDouble(7)),
                row.GetInt32(8)
            )
            {
                Id = id,
            },
            id
        )[0];
        int sizes = stored.Rules.Cells.Sizes.Count;
        return
            orders.TrueForAll(order => order.Deliver.Count == sizes && order.Pickup.Count == sizes)
            && orders.DistinctBy(order => order.Id).Count() == orders.Count
            ? stored
            : throw database.Damaged($"the orders of plan {id} do not fit its cells");
    }

    private static List<Trip> Trips(Database database, int id)
    {
        var parcels = database
            .Query(
                "SELECT robot, trip, seq, order_id, kind, size, cell FROM parcels WHERE plan_id = $0 ORDER BY id",
                row =>
                    (
                        Visit: (row.GetInt32(0), row.GetInt32(1), row.GetInt32(2), row.GetString(3)),
                        Parcel: new Parcel(Spelling.Parse<ParcelKind>(row.GetString(4)), row.GetString(5), row.TextOrNull(6))
                    ),
                id
            )
            .ToLookup(row => row.Visit, row => row.Parcel);
        var visits = database.Query(
            "SELECT robot, trip, seq, order_id, stop, arrive_s, start_s FROM visits WHERE plan_id = $0 ORDER BY robot, trip, seq",
            row =>
                (
                    Trip: (Robot: row.GetInt32(0), Number: row.GetInt32(1)),
                    Visit: new Visit(
                        row.GetString(3),
                        row.GetString(4),
                        row.GetDouble(5),
                        row.GetDouble(6),
                        [.. parcels[(row.GetInt32(0), row.GetInt32(1), row.GetInt32(2), row.GetString(3))]]
                    )
                ),
            id
        );
        return [.. visits.GroupBy(row => row.Trip, row => row.Visit).Select(trip => new Trip(trip.Key.Robot, trip.Key.Number, [.. trip]))];
    }
}
