using Preprocess.Common;
using Preprocess.Pipeline.Init;

namespace Preprocess.Cli.Printing.AsText;

internal static class InitText
{
    private const int MaxDoubtsShown = 10;

    public static List<string> Lines(PipelineProposal proposal)
    {
        string rules = Wording.Count(proposal.MappingRules, "mapping rule");
        string toCheck = proposal.MappingRules == 0 ? "" : $", with {rules} to check";
        List<string> lines = [$"Wrote {proposal.File}{toCheck}."];
        if (proposal.Coverage is null)
            lines.Add($"  It cannot be built yet. {proposal.BuildError}");
        else
            lines.AddRange(StopsText.CoverageLines(proposal.Coverage));
        if (proposal.Depots.Count > 0)
            lines.Add($"  Depot      {proposal.Depots[0]} (a proposal)");
        if (proposal.Unsure.Count > 0)
            lines.Add("Unsure of these rules, which are marked in the file:");
        lines.AddRange(proposal.Unsure.Take(MaxDoubtsShown).Select(doubt => $"  {doubt}"));
        if (proposal.Unsure.Count > MaxDoubtsShown)
            lines.Add($"  and {proposal.Unsure.Count - MaxDoubtsShown} more");
        lines.Add($"Next: preprocess build {proposal.File}");
        return lines;
    }
}
