using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Pipeline.Build;

namespace Preprocess.Cli.Printing.AsJson;

internal static class BuildJson
{
    public static JsonObject Of(BuildOutcome build, string database)
    {
        var json = new JsonObject
        {
            ["database"] = database,
            ["revision"] = build.Revision,
            ["changed"] = build.IsNew,
            ["profile"] = build.Origin.ProfileName,
        };
        StopsJson.AddCoverage(json, build.Coverage);
        json["finding_counts"] = new JsonObject
        {
            ["error"] = build.Coverage.Errors,
            ["warning"] = build.Coverage.Warnings,
            ["info"] = build.Coverage.Notes,
        };
        json["stop_changes"] = build.StopChanges is { } changes ? StopsJson.Of(changes) : null;
        json["buildings_redone"] = build.Reuse?.Rebuilt.ToJsonArray() ?? [];
        json["buildings_reused"] = build.Reuse?.Reused;
        json["stage_s"] = OfStages(build.StageSeconds);
        json["warnings"] = build.Warnings.ToJsonArray();
        return json;
    }

    private static JsonObject OfStages(IReadOnlyDictionary<string, double> stageSeconds)
    {
        var json = new JsonObject();
        foreach (var (stage, seconds) in stageSeconds)
            json[stage] = Math.Round(seconds, digits: 4);
        return json;
    }
}
