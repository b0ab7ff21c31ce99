using System.Text.Json;
using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>
/// Builds the data that is embedded in the page. Its keys must match the types in Page/data/schema.js.
/// </summary>
internal static class PageData
{
    public static void Write(Utf8JsonWriter json, ReportContent content)
    {
        var coordinates = new PageCoordinates();
        var files = new PageFiles(showsFolders: content.Editor is not null);
        json.WriteStartObject();
        WriteList(json, "stops", StopData.Of(content, coordinates));
        WriteList(json, "shapes", ShapeData.Of(content, coordinates, files));
        WriteList(json, "findings", content.Findings.Select(finding => FindingData.Of(finding, coordinates, files)));
        var others = new JsonObject
        {
            ["title"] = content.Title,
            ["revision"] = content.Revision,
            ["summary"] = content.Summary,
            ["depot"] = DepotIndex(content),
            ["links"] = LinkData.Of(content, coordinates),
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
        foreach (var (name, value) in others)
        {
            json.WritePropertyName(name);
            if (value is null)
                json.WriteNullValue();
            else
                value.WriteTo(json);
        }
        json.WriteEndObject();
    }

    /// <summary>Each item is written as it is made, because keeping them all would make collections slow.</summary>
    private static void WriteList(Utf8JsonWriter json, string name, IEnumerable<JsonObject> items)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
            item.WriteTo(json);
        json.WriteEndArray();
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
