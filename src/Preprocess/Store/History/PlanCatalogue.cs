using Preprocess.Model;
using Preprocess.Store.Rows;

namespace Preprocess.Store.History;

/// <summary>Lists and deletes whole route plans, without reading their trips.</summary>
internal static class PlanCatalogue
{
    /// <summary>The oldest plan comes first.</summary>
    public static List<PlanSummary> Read(Database database)
    {
        var orders = CountRows(database, "orders");
        var unserved = CountRows(database, "unserved");
        var orderFiles = InputTables
            .Read(database)
            .Where(input => input.Kind == InputKind.Orders)
            .ToLookup(input => input.PlanId, input => input.Path);

        PlanSummary ReadPlan(Row row)
        {
            int id = row.GetInt("id");
            return new PlanSummary(
                id,
                row.GetText("created"),
                row.GetInt("revision"),
                row.GetText("algorithm"),
                row.GetInt("robots"),
                orders.GetValueOrDefault(id),
                unserved.GetValueOrDefault(id),
                row.GetReal("cost")
            )
            {
                Date = row.GetTextOrNull("date"),
                OrdersFile = orderFiles[id].FirstOrDefault(),
                FromPlan = row.GetIntOrNull("from_plan"),
                Now = row.GetTimeOrNull("now_s"),
            };
        }

        const string Sql =
            "SELECT id, created, revision, algorithm, robots, cost, date, from_plan, now_s FROM plans ORDER BY id";
        return database.Query(Sql, ReadPlan);
    }

    /// <summary>
    /// Deletes the plans' rows from each table of schema.sql that has a plan_id. The user's own tables are left alone,
    /// since a column of that name may mean something else there.
    /// </summary>
    public static void Delete(Database database, IReadOnlyList<int> ids)
    {
        string list = string.Join(", ", ids);
        var tables = Schema.TablesWithColumn("plan_id");
        foreach (string table in tables)
            database.Execute($"DELETE FROM {table} WHERE plan_id IN ({list})");
        database.Execute(
            $"INSERT OR REPLACE INTO deleted_plans (id, deleted) SELECT id, $0 FROM plans WHERE id IN ({list})",
            StoredValues.Timestamp()
        );
        database.Execute($"DELETE FROM plans WHERE id IN ({list})");

        foreach (string table in tables.Concat(["plans", "deleted_plans"]))
            GisAdditions.NoteNewRows(database, table);
    }

    private static Dictionary<int, int> CountRows(Database database, string table) =>
        database
            .Query($"SELECT plan_id, count(*) AS total FROM {table} GROUP BY plan_id", row =>
                (row.GetInt("plan_id"), row.GetInt("total"))
            )
            .ToDictionary();
}
