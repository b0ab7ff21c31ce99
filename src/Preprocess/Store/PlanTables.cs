using System.Globalization;
using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Store.History;
using Preprocess.Store.Rows;

namespace Preprocess.Store;

/// <summary>
/// The route plans. <see cref="OrderTables"/> holds their orders, and <see cref="TripTables"/> their trips.
/// </summary>
internal static class PlanTables
{
    public static List<int> Ids(Database database) =>
        database.Query("SELECT id FROM plans ORDER BY id", row => row.GetInt("id"));

    /// <summary>Returns the id of the newest plan that replaced this one during the day, if there is one.</summary>
    public static long? LatestReplanOf(Database database, int id) =>
        database.QueryNumber("SELECT max(id) FROM plans WHERE from_plan = $0 AND now_s IS NOT NULL", id);

    /// <summary>Stores a new plan and returns its id.</summary>
    public static int Add(Database database, StoredPlan stored)
    {
        int id = AddPlanRow(database, stored);
        OrderTables.Add(database, id, stored.Orders);
        TripTables.Add(database, id, stored.Plan.Trips);
        AddUnserved(database, id, stored.Plan.Unserved);
        DayTables.Add(database, id, stored.Plan);
        return id;
    }

    /// <summary>Reads the newest plan if no id is given.</summary>
    public static StoredPlan Read(Database database, int? requestedId)
    {
        const string Sql = """
            SELECT id, revision, depot, rules, algorithm, seed, travel_s, penalty, cost, robots, own_settings,
              from_plan, now_s, date
            FROM plans WHERE id = $0
            """;
        int id = ResolveId(database, requestedId);
        var orders = OrderTables.Read(database, id);
        var unserved = ReadUnserved(database, id);
        var trips = TripTables.Read(database, id);
        var plans = database.Query(Sql, row => ReadPlanRow(row, orders, trips, unserved), id);
        if (plans is not [var stored])
            throw database.Damaged($"plan {id} is listed but cannot be found");

        bool areOrdersValid = orders.TrueForAll(order => StoredRanges.IsValid(order, stored.Rules.Cells));
        bool areIdsUnique = orders.DistinctBy(order => order.Id).Count() == orders.Count;
        if (!areOrdersValid || !areIdsUnique)
            throw database.Damaged($"an order of plan {id} is repeated, or has a value that is out of range");

        var plan = stored.Plan with
        {
            Events = DayTables.ReadEvents(database, id),
            BrokenPromises = DayTables.ReadBrokenPromises(database, id),
        };
        return stored with { Plan = plan };
    }

    private static int ResolveId(Database database, int? requestedId)
    {
        var ids = Ids(database);
        if (ids.Count == 0)
            throw InputException.At(database.Path, null, "it holds no plan.", "Run preprocess solve first.");
        int id = requestedId ?? ids[^1];
        if (ids.Contains(id))
            return id;
        throw PlanIds.NotFound(database, id, ids);
    }

    private static int AddPlanRow(Database database, StoredPlan stored)
    {
        const string ColumnNames = """
            id, revision, algorithm, seed, robots, travel_s, penalty, cost, created, depot, rules, own_settings,
            from_plan, now_s, date
            """;
        var plan = stored.Plan;
        using var rows = database.PrepareInsert("plans", ColumnNames);
        long id = rows.Integer(PlanIds.ForNew(database, stored))
            .Integer(stored.Revision)
            .Text(plan.Algorithm)
            .Integer(plan.Seed)
            .Integer(plan.Robots)
            .Seconds(plan.TravelTime)
            .Real(plan.Penalty)
            .Real(plan.Cost)
            .Text(StoredValues.Timestamp())
            .Text(stored.Depot)
            .Text(StoredValues.Json(stored.Rules))
            .Flag(stored.HasOwnSettings)
            .Integer(stored.FromPlan)
            .Seconds(plan.Now)
            .Text(stored.Date?.ToString("O", CultureInfo.InvariantCulture))
            .Insert();
        return (int)id;
    }

    private static StoredPlan ReadPlanRow(Row row, List<Order> orders, List<Trip> trips, List<UnservedOrder> unserved)
    {
        var plan = new RoutePlan(
            row.GetText("algorithm"),
            row.GetInt("seed"),
            trips,
            unserved,
            Duration.FromSeconds(row.GetReal("travel_s")),
            row.GetReal("penalty"),
            row.GetReal("cost")
        )
        {
            Now = row.GetTimeOrNull("now_s"),
        };
        var rules = row.GetRules("rules");
        return new StoredPlan(row.GetInt("revision"), row.GetText("depot"), rules, orders, plan, row.GetInt("robots"))
        {
            Id = row.GetInt("id"),
            HasOwnSettings = row.GetFlag("own_settings"),
            FromPlan = row.GetIntOrNull("from_plan"),
            Date = row.GetTextOrNull("date") is { } date
                ? DateOnly.ParseExact(date, "O", CultureInfo.InvariantCulture)
                : null,
        };
    }

    private static void AddUnserved(Database database, int planId, IReadOnlyList<UnservedOrder> unserved)
    {
        using var rows = database.PrepareInsert("unserved", "plan_id, order_id, reason");
        foreach (var order in unserved)
            rows.Integer(planId).Text(order.OrderId).Text(order.Reason).Insert();
    }

    private static List<UnservedOrder> ReadUnserved(Database database, int planId) =>
        database.Query(
            "SELECT order_id, reason FROM unserved WHERE plan_id = $0 ORDER BY id",
            row => new UnservedOrder(row.GetText("order_id"), row.GetText("reason")),
            planId
        );
}
