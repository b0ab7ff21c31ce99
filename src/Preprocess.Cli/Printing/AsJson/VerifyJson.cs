using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Pipeline.Planning;

namespace Preprocess.Cli.Printing.AsJson;

internal static class VerifyJson
{
    public static JsonObject Of(Verification verification)
    {
        var figures = verification.Figures;
        return new JsonObject
        {
            ["plan"] = verification.PlanId,
            ["revision"] = verification.Revision,
            ["valid"] = verification.Passed,
            ["broken_rules"] = verification.BrokenRules.ToJsonArray(),
            ["robots"] = figures.Robots,
            ["travel_s"] = figures.TravelTime.Seconds,
            ["penalty"] = figures.Penalty,
            ["cost"] = figures.Cost,
            ["parcels"] = figures.Parcels,
            ["parcels_on_time"] = figures.ParcelsOnTime,
            ["unserved"] = verification.Plan.Unserved.Count,
            ["warnings"] = verification.Warnings.ToJsonArray(),
        }.WithFigures(figures, verification.Plan);
    }
}
