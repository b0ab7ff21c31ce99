using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>
/// Builds the data that is embedded in the page. Its keys must match the types in Page/data/schema.js.
/// </summary>
internal static class PageData
{
    public static JsonObject Of(ReportContent content)
    {
        var coordinates = new PageCoordinates();
        return new JsonObject
        {
            ["title"] = content.Title,
            ["revision"] = content.Revision,
            ["summary"] = content.Summary,
            ["depot"] = DepotIndex(content),
            ["stops"] = StopData.Of(content, coordinates),
            ["shapes"] = ShapeData.Of(content, coordinates),
            ["links"] = LinkData.Of(content.Graph, coordinates),
            ["findings"] = content.Findings.ToJsonArray(finding => FindingData.Of(finding, coordinates)),
            ["maps"] = content.Files is { } files ? MapData.Of(files, content.Findings) : null,
            ["change"] = content.Previous is { } previous ? ChangeSince(previous) : null,
            ["plan"] = content.Plan is { } plan ? PlanData.Of(plan, coordinates) : null,
            // This must come last, because the members above add planes as they meet them.
            ["planes"] = coordinates.Planes(),
        };
    }

    private static int? DepotIndex(ReportContent content)
    {
        foreach (var (index, stop) in content.Stops.Index())
        {
            if (stop.Key == content.Depot)
                return index;
        }
        return null;
    }

    private static JsonObject ChangeSince(PreviousRevision previous) =>
        new JsonObject
        {
            ["from"] = previous.Revision,
            ["summary"] = previous.Summary,
            ["removed"] = previous.Stops.Removed.ToJsonArray(),
        };
}
