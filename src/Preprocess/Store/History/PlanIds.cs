using Preprocess.Common;

namespace Preprocess.Store.History;

/// <summary>Gives out the ids of route plans, and explains an id that no plan has.</summary>
internal static class PlanIds
{
    private const int MaxListLength = 80;

    /// <summary>The id of a deleted plan is never used again, because robots may still hold its missions.</summary>
    public static long ForNew(Database database, StoredPlan stored)
    {
        // The database is not held open during a search, so the earlier plan may have been deleted meanwhile.
        if (stored is { FromPlan: { } earlier, Plan.Now: not null } && WasDeleted(database, earlier))
            throw InputException.At(
                database.Path,
                null,
                $"plan {earlier} was deleted while it was being replanned, so the new plan could not be verified.",
                "Start from another plan."
            );
        const string Sql = "SELECT max(id) FROM (SELECT id FROM plans UNION ALL SELECT id FROM deleted_plans)";
        return (database.QueryNumber(Sql) ?? 0) + 1;
    }

    public static InputException NotFound(Database database, int id, IReadOnlyList<int> storedIds)
    {
        string problem = $"there is no plan {id}" + (WasDeleted(database, id) ? ", because it was deleted." : ".");
        return InputException.At(database.Path, null, problem, Describe(storedIds));
    }

    private static bool WasDeleted(Database database, int id) =>
        database.QueryNumber("SELECT count(*) FROM deleted_plans WHERE id = $0", id) > 0;

    private static string Describe(IReadOnlyList<int> ids)
    {
        if (ids.Count <= 1)
            return ids.Count == 0 ? "It holds no plan." : $"Its only plan is {ids[0]}.";
        string list = IdRanges.Describe(ids);
        return list.Length <= MaxListLength
            ? $"Its plans are {list}."
            : $"Run preprocess plans to list its {ids.Count:N0} plans, of which the newest is {ids[^1]}.";
    }
}
