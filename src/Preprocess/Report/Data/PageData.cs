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
        var files = new PageFiles(showsFolders: content.Editor is not null);
        return new JsonObject
        {
            ["title"] = content.Title,
            ["revision"] = content.Revision,
            ["summary"] = content.Summary,
            ["depot"] = DepotIndex(content),
            ["stops"] = StopData.Of(content, coordinates),
            ["shapes"] = ShapeData.Of(content, coordinates, files),
            ["links"] = LinkData.Of(content, coordinates),
            ["findings"] = content.Findings.ToJsonArray(finding => FindingData.Of(finding, coordinates, files)),
            ["findingGroups"] = FindingData.Groups(content),
            ["maps"] = content.Files is { } accounts ? MapData.Of(accounts, content.Findings) : null,
            ["change"] = content.Previous is { } previous ? ChangeSince(previous) : null,
            ["plan"] = content.Plan is { } plan ? PlanData.Of(plan, coordinates) : null,
            ["editor"] = content.Editor is { } editor ? EditorData.Of(editor) : null,
            // These must come last, because the members above add to them.
            ["files"] = files.ToJson(),
            ["frame"] = coordinates.FrameJson(),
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
