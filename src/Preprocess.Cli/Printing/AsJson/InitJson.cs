using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Pipeline.Init;

namespace Preprocess.Cli.Printing.AsJson;

internal static class InitJson
{
    public static JsonObject Of(PipelineProposal proposal)
    {
        var json = new JsonObject
        {
            ["pipeline"] = proposal.File,
            ["mapping_rules"] = proposal.MappingRules,
            ["depots"] = proposal.Depots.ToJsonArray(),
            ["to_settle"] = proposal.BuildError,
            ["warnings"] = proposal.Warnings.ToJsonArray(),
            ["unsure"] = proposal.Unsure.ToJsonArray(),
        };
        if (proposal.Coverage is not null)
            StopsJson.AddCoverage(json, proposal.Coverage);
        return json;
    }
}
