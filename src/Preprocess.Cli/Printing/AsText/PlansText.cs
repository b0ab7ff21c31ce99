using System.Globalization;
using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.History;

namespace Preprocess.Cli.Printing.AsText;

internal static class PlansText
{
    private static readonly Column[] TextColumns =
    [
        new("Plan", plan => $"{plan.Id}"),
        new("Made, UTC", plan => ToMinutes(plan.Created)),
        new("Date", plan => plan.Date ?? ""),
        new("Order file", plan => plan.OrdersFile ?? ""),
        new("Algorithm", plan => plan.Algorithm),
        new("Replaces", Replaces),
    ];

    private static readonly Column[] NumberColumns =
    [
        new("Revision", plan => $"{plan.Revision}"),
        new("Robots", plan => $"{plan.Robots:N0}"),
        new("Orders", plan => $"{plan.Orders:N0}"),
        new("Unserved", plan => $"{plan.Unserved:N0}"),
        new("Cost", plan => $"{plan.Cost:N0}"),
    ];

    public static IEnumerable<string> Lines(IReadOnlyList<PlanSummary> plans) =>
        plans.Count == 0 ? ["The database holds no plan. Run preprocess solve to make one."] : Table(plans);

    public static List<string> Lines(PlanDeletion deletion, bool isDryRun)
    {
        List<string> lines = ["There is no plan to delete."];
        if (deletion.Deleted.Count > 0)
        {
            string deleted = IdRanges.OfPlans([.. deletion.Deleted.Select(plan => plan.Id)]);
            string left = Wording.Count(deletion.Kept.Count, "plan");
            lines = isDryRun
                ? [$"Without --dry-run, this would delete {deleted} and leave {left}.", .. Table(deletion.Deleted)]
                : [$"Deleted {deleted}, which leaves {left}."];
        }
        if (deletion.KeptForReplans.Count > 0)
            lines.Add(
                "A replan is verified against the plan that it replaced, "
                    + $"so {IdRanges.OfPlans(deletion.KeptForReplans)} must stay too."
            );
        return lines;
    }

    /// <summary>A column that is empty for every plan is left out.</summary>
    private static IEnumerable<string> Table(IReadOnlyList<PlanSummary> plans)
    {
        var texts = Array.FindAll(TextColumns, column => plans.Any(plan => column.ValueOf(plan).Length > 0));
        Column[] columns = [.. texts, .. NumberColumns];
        return TextTable.Lines(
            Array.ConvertAll(texts, column => column.Heading),
            Array.ConvertAll(NumberColumns, column => column.Heading),
            plans.Select(plan => Array.ConvertAll(columns, column => column.ValueOf(plan)))
        );
    }

    private static string ToMinutes(string timestamp) =>
        DateTimeOffset.TryParse(timestamp, CultureInfo.InvariantCulture, DateTimeStyles.AssumeUniversal, out var time)
            ? $"{time.UtcDateTime:yyyy-MM-dd HH:mm}"
            : timestamp;

    private static string Replaces(PlanSummary plan) =>
        plan.Now is { } now ? $"{plan.FromPlan} at {now}" : $"{plan.FromPlan}";

    private sealed record Column(string Heading, Func<PlanSummary, string> ValueOf);
}
