using Preprocess.Common;
using Preprocess.Pipeline.Queries;

namespace Preprocess.Cli.Printing.AsText;

internal static class DiffText
{
    public static List<string> Lines(RevisionDiff diff)
    {
        if (diff.From == diff.To)
            return [$"Revision {diff.To.Id} ({diff.To.Summary}) has no other revision to be compared with."];
        return
        [
            $"From revision {diff.From.Id}: {diff.From.Summary}",
            $"To revision {diff.To.Id}:   {diff.To.Summary}",
            "",
            "Stops",
            .. StopsText.ChangeLines(diff.Stops).DefaultIfEmpty("  None added, removed, cut off or reconnected."),
            "",
            "Pairs",
            PairsLine(diff.Pairs),
            .. SlowedRoutesTable(diff.SlowedMost),
            "",
            "Plans",
            .. PlanLines(diff),
        ];
    }

    private static string PairsLine(PairCounts pairs) =>
        $"  {pairs.Slower:N0} slower, {pairs.Quicker:N0} quicker, "
        + $"{pairs.LostRoute:N0} lost their route, {pairs.GainedRoute:N0} gained one.";

    private static IEnumerable<string> SlowedRoutesTable(IReadOnlyList<SlowedRoute> routes)
    {
        if (routes.Count == 0)
            return [];
        return TextTable
            .Lines(["From", "To"], ["Before, s", "After, s"], routes.Select(RowOf))
            .Prepend("  These routes slowed most:");
    }

    private static string[] RowOf(SlowedRoute route) =>
        [route.From, route.To, $"{route.Before.Seconds:0.0}", $"{route.After.Seconds:0.0}"];

    private static IEnumerable<string> PlanLines(RevisionDiff diff)
    {
        var affected = AffectedPlanLines(diff.Plans);
        if (diff.UnassessedPlans == 0)
            return affected.DefaultIfEmpty("  None is affected.");
        string older = Wording.Count(diff.UnassessedPlans, "older plan");
        return affected
            .DefaultIfEmpty($"  None of the newest {diff.Plans.Count} is affected.")
            .Append(
                $"  This leaves {older} unchecked. "
                    + "Add --all to check every plan, or delete old ones with preprocess plans."
            );
    }

    private static IEnumerable<string> AffectedPlanLines(IReadOnlyList<PlanImpact> plans) =>
        plans.Where(plan => plan.IsAffected).Select(plan => $"  Plan {plan.Id} is {plan.State}: {plan.Reason}.");
}
