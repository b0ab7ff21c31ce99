using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.History;

namespace Preprocess.Cli.Printing.AsJson;

internal static class PlansJson
{
    public static JsonObject Of(IReadOnlyList<PlanSummary> plans) => new() { ["plans"] = plans.ToJsonArray(OfPlan) };

    public static JsonObject Of(PlanDeletion deletion, bool isDryRun) =>
        new()
        {
            ["dry_run"] = isDryRun,
            ["deleted"] = deletion.Deleted.ToJsonArray(plan => plan.Id),
            ["kept_for_replans"] = deletion.KeptForReplans.ToJsonArray(id => id),
            ["plans"] = deletion.Kept.ToJsonArray(OfPlan),
        };

    private static JsonObject OfPlan(PlanSummary plan) =>
        new()
        {
            ["id"] = plan.Id,
            ["created"] = plan.Created,
            ["revision"] = plan.Revision,
            ["date"] = plan.Date,
            ["orders_file"] = plan.OrdersFile,
            ["algorithm"] = plan.Algorithm,
            ["robots"] = plan.Robots,
            ["orders"] = plan.Orders,
            ["unserved"] = plan.Unserved,
            ["cost"] = Math.Round(plan.Cost, 3),
            ["from_plan"] = plan.FromPlan,
            ["now_s"] = plan.Now?.Seconds,
        };
}
