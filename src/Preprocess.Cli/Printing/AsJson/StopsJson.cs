using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Cli.Printing.AsJson;

/// <summary>The JSON about stops that several commands print.</summary>
internal static class StopsJson
{
    public static void AddCoverage(JsonObject json, Coverage coverage)
    {
        json["rooms"] = Of(coverage.Rooms);
        json["buildings"] = Of(coverage.Buildings);
        json["points"] = Of(coverage.Points);
    }

    public static JsonObject Of(StopCounts counts) =>
        new()
        {
            ["total"] = counts.Total,
            ["reachable"] = counts.Reachable,
            ["guessed"] = counts.Guessed,
        };

    public static JsonObject Of(StopChanges changes) =>
        new()
        {
            ["added"] = changes.Added.ToJsonArray(),
            ["removed"] = changes.Removed.ToJsonArray(),
            ["cut_off"] = changes.CutOff.ToJsonArray(),
            ["reconnected"] = changes.Reconnected.ToJsonArray(),
        };
}
