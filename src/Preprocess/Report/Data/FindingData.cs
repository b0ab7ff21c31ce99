using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>Gives the page a finding, with its position if it has one.</summary>
internal static class FindingData
{
    public static JsonObject Of(StoredFinding stored, PageCoordinates coordinates, PageFiles files)
    {
        var finding = stored.Finding;
        return new JsonObject
        {
            ["severity"] = finding.Severity.ToKebabCase(),
            ["code"] = finding.Code.ToKebabCase(),
            ["message"] = finding.Message,
            ["mend"] = finding.Advice,
            ["source"] = finding.Source?.Id,
            ["file"] = files.NumberOf(finding.Source?.File),
            ["level"] = finding.Level.NumberOrNull,
            ["stops"] = finding.StopsAffected,
            ["at"] = stored is { Lon: { } lon, Lat: { } lat } ? coordinates.Project(lon, lat).ToJson() : null,
        };
    }

    /// <summary>Groups the findings as the command inspect does. Each is given by its position in their list.</summary>
    public static JsonArray Groups(ReportContent content)
    {
        var positions = content.Findings.Index().ToDictionary(entry => entry.Item.Id, entry => (long)entry.Index);
        JsonObject Group(IEnumerable<StoredFinding> members, string? cutOff) =>
            new()
            {
                ["findings"] = members.Select(stored => positions[stored.Id]).ToJsonNumbers(),
                ["cutOff"] = cutOff,
            };

        var causes = FindingGroups.Causes(content.Stops, content.Findings, mergeSimilar: true);
        var groups = causes
            .Select(cause => Group(cause.Findings, StopWording.Describe(cause.Stops)))
            .Concat(FindingGroups.Others(content.Findings).Select(group => Group(group.Findings, cutOff: null)));
        return groups.ToJsonArray(group => group);
    }
}
