using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>Gives the page a finding, with its position if it has one.</summary>
internal static class FindingData
{
    public static JsonObject Of(StoredFinding stored, PageCoordinates coordinates)
    {
        var finding = stored.Finding;
        return new JsonObject
        {
            ["severity"] = finding.Severity.ToKebabCase(),
            ["code"] = finding.Code.ToKebabCase(),
            ["message"] = finding.Message,
            ["mend"] = finding.Advice,
            ["source"] = finding.Source is { } source ? $"{source.Id} in {Path.GetFileName(source.File)}" : null,
            ["level"] = finding.Level.NumberOrNull,
            ["stops"] = finding.StopsAffected,
            ["at"] = stored is { Lon: { } lon, Lat: { } lat } ? coordinates.Project(lon, lat).ToJson() : null,
        };
    }
}
