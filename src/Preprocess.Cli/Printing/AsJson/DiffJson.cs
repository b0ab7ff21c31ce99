using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Pipeline.Queries;

namespace Preprocess.Cli.Printing.AsJson;

internal static class DiffJson
{
    public static JsonObject Of(RevisionDiff diff) =>
        new()
        {
            ["from"] = diff.From.Id,
            ["to"] = diff.To.Id,
            ["stops"] = StopsJson.Of(diff.Stops),
            ["pairs"] = OfPairs(diff.Pairs),
            ["slowed_most"] = diff.SlowedMost.ToJsonArray(OfSlowedRoute),
            ["plans"] = diff.Plans.ToJsonArray(OfPlan),
        };

    private static JsonObject OfPairs(PairCounts pairs) =>
        new()
        {
            ["slower"] = pairs.Slower,
            ["quicker"] = pairs.Quicker,
            ["lost"] = pairs.LostRoute,
            ["gained"] = pairs.GainedRoute,
        };

    private static JsonObject OfSlowedRoute(SlowedRoute route) =>
        new()
        {
            ["from"] = route.From,
            ["to"] = route.To,
            ["before_s"] = route.Before.Seconds,
            ["after_s"] = route.After.Seconds,
        };

    private static JsonObject OfPlan(PlanImpact plan) =>
        new()
        {
            ["id"] = plan.Id,
            ["revision"] = plan.Revision,
            ["state"] = plan.State,
            ["reason"] = plan.Reason,
        };
}
