using Preprocess.Common;

namespace Preprocess.Store.History;

/// <summary>The names are stored, so they are part of the database format.</summary>
internal enum InputKind
{
    Pipeline,
    Map,
    Matrix,
    Orders,
    Events,
}

/// <summary>The record of a file that the campus or a route plan was made from.</summary>
/// <param name="Kind">What it was read as.</param>
/// <param name="Path">Its path from the database's folder, or only its name if there is a path hash.</param>
/// <param name="PathHash">The hash of its full path, if a relative path would spell that out.</param>
/// <param name="ContentHash">The hash of its content when it was used.</param>
internal sealed record StoredInput(InputKind Kind, string Path, string? PathHash, string ContentHash)
{
    /// <summary>This is null for an input of the campus.</summary>
    public int? PlanId { get; init; }
}

/// <summary>The table input_files.</summary>
internal static class InputTables
{
    /// <summary>The inputs of the campus come first, and then those of the newest plan.</summary>
    public static List<StoredInput> Read(Database database) =>
        database.Query(
            "SELECT plan_id, kind, path, path_hash, content_hash FROM input_files "
                + "ORDER BY plan_id IS NOT NULL, plan_id DESC, id",
            row => new StoredInput(
                row.GetEnum<InputKind>("kind"),
                row.GetText("path"),
                row.GetTextOrNull("path_hash"),
                row.GetText("content_hash")
            )
            {
                PlanId = row.GetIntOrNull("plan_id"),
            }
        );

    public static void ReplaceForCampus(Database database, IEnumerable<StoredInput> inputs)
    {
        database.Execute("DELETE FROM input_files WHERE plan_id IS NULL");
        Add(database, planId: null, inputs);
    }

    public static void Add(Database database, int? planId, IEnumerable<StoredInput> inputs)
    {
        using var rows = database.PrepareInsert("input_files", "plan_id, kind, path, path_hash, content_hash");
        foreach (var input in inputs)
        {
            rows.Integer(planId)
                .Text(input.Kind.ToKebabCase())
                .Text(input.Path)
                .Text(input.PathHash)
                .Text(input.ContentHash)
                .Insert();
        }
    }

    /// <summary>Tells whether some plan has no record of its order file, as a plan of format 1 has none.</summary>
    public static bool LacksOrderFiles(Database database)
    {
        const string Sql = """
            SELECT count(*) FROM plans
            WHERE id NOT IN (SELECT plan_id FROM input_files WHERE kind = 'orders' AND plan_id IS NOT NULL)
            """;
        return database.QueryNumber(Sql) > 0;
    }

    /// <summary>Returns the newest plan of which at least half the orders are among these, by id and stop.</summary>
    public static int? FindPlanWith(Database database, IReadOnlySet<(string Id, string Stop)> orders)
    {
        var planned = database.Query("SELECT plan_id, order_id, stop FROM orders", row =>
            (Plan: row.GetInt("plan_id"), IsListed: orders.Contains((row.GetText("order_id"), row.GetText("stop"))))
        );
        return planned
            .GroupBy(order => order.Plan)
            .Where(plan => 2 * plan.Count(order => order.IsListed) >= plan.Count())
            .Max(plan => (int?)plan.Key);
    }
}
