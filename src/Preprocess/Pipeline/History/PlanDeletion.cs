using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Store;
using Preprocess.Store.History;

namespace Preprocess.Pipeline.History;

/// <summary>The route plans that a request deletes, and those that it leaves.</summary>
/// <param name="Deleted">The plans that go, oldest first.</param>
/// <param name="Kept">The plans that stay, oldest first.</param>
/// <param name="KeptForReplans">The ids of old plans that stay only because a kept replan needs them.</param>
internal sealed record PlanDeletion(
    IReadOnlyList<PlanSummary> Deleted,
    IReadOnlyList<PlanSummary> Kept,
    IReadOnlyList<int> KeptForReplans
)
{
    /// <summary>Chooses exactly these plans, and refuses if one is missing or a kept replan needs it.</summary>
    public static PlanDeletion OfIds(Database database, IReadOnlyList<int> ids)
    {
        var plans = PlanCatalogue.Read(database);
        var storedIds = plans.ConvertAll(plan => plan.Id);
        if (ids.Except(storedIds).ToList() is [var missing, ..])
            throw PlanIds.NotFound(database, missing, storedIds);

        var dependants = DependantsOf(plans, ids);
        if (dependants is [var first, ..])
            throw InputException.At(
                database.Path,
                null,
                $"plan {first.Id} replaced plan {first.FromPlan} during the day, and cannot be verified without it.",
                $"Keep plan {first.FromPlan}, or also delete "
                    + $"{IdRanges.OfPlans(dependants.ConvertAll(plan => plan.Id))}. Nothing was deleted."
            );
        return Split(plans, [.. storedIds.Except(ids)], keptForReplans: []);
    }

    /// <summary>Chooses all but the newest plans and those that they need, directly or through another.</summary>
    public static PlanDeletion OfAllButNewest(Database database, int count)
    {
        var plans = PlanCatalogue.Read(database);
        int[] newest = [.. plans.TakeLast(count).Select(plan => plan.Id)];
        var kept = newest.ToHashSet();
        // A replan has a higher id than the plan that it replaced, so one pass follows a whole chain.
        foreach (var plan in Enumerable.Reverse(plans))
            if (kept.Contains(plan.Id) && plan.NeededPlan is { } needed)
                kept.Add(needed);
        return Split(plans, kept, [.. plans.Select(plan => plan.Id).Where(kept.Contains).Except(newest)]);
    }

    public PlanDeletion CarryOut(Database database)
    {
        PlanCatalogue.Delete(database, [.. Deleted.Select(plan => plan.Id)]);
        return this;
    }

    /// <summary>Returns the other plans that need one of these, directly or through another.</summary>
    private static List<PlanSummary> DependantsOf(List<PlanSummary> plans, IReadOnlyList<int> ids)
    {
        var affected = ids.ToHashSet();
        var dependants = new List<PlanSummary>();
        foreach (var plan in plans)
            if (plan.NeededPlan is { } needed && affected.Contains(needed) && affected.Add(plan.Id))
                dependants.Add(plan);
        return dependants;
    }

    private static PlanDeletion Split(List<PlanSummary> plans, HashSet<int> kept, int[] keptForReplans) =>
        new(
            plans.FindAll(plan => !kept.Contains(plan.Id)),
            plans.FindAll(plan => kept.Contains(plan.Id)),
            keptForReplans
        );
}
