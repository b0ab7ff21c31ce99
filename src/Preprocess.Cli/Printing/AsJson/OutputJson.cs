using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Pipeline.Outputs;

namespace Preprocess.Cli.Printing.AsJson;

/// <summary>The results of the commands that write a file.</summary>
internal static class OutputJson
{
    public static JsonObject OfMatrix(int stops, string? file) => new() { ["stops"] = stops, ["out"] = file };

    public static JsonObject OfExport(ExportResult result, string format, string path) =>
        new()
        {
            ["format"] = format,
            ["out"] = path,
            ["warnings"] = result.Warnings.ToJsonArray(),
        };

    public static JsonObject OfReport(ReportOutcome report) =>
        new() { ["out"] = report.File, ["warnings"] = report.Warnings.ToJsonArray() };

    public static JsonObject OfCampus(GeneratedCampus campus) =>
        new() { ["pipeline"] = campus.PipelineFile, ["rooms"] = campus.Rooms };

    public static JsonObject OfOrders(int orders, string file) => new() { ["out"] = file, ["orders"] = orders };
}
