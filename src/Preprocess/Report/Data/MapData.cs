using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>Gives the page the account of each map file. An unused door is the index of its finding.</summary>
internal static class MapData
{
    public static JsonArray Of(IReadOnlyList<FileAccount> files, IReadOnlyList<StoredFinding> findings)
    {
        var unusedDoors = findings
            .Index()
            .Where(entry => entry.Item.Finding.Code == FindingCode.UnusedDoor)
            .ToLookup(entry => entry.Item.Finding.Source?.File, entry => entry.Index);
        return files.ToJsonArray(file => new JsonObject
        {
            // The page may be passed on, so it does not show the folders of the machine that built it.
            ["file"] = Path.GetFileName(file.File),
            ["read"] = file.Read.ToJsonArray(Of),
            ["ignored"] = file.Ignored.ToJsonArray(Of),
            ["unusedDoors"] = unusedDoors[file.File].ToJsonArray(index => index),
        });
    }

    private static JsonObject Of(ObjectCount count) =>
        new JsonObject
        {
            ["kind"] = count.Kind,
            ["count"] = count.Count,
            ["missed"] = count.IsMissed,
        };
}
