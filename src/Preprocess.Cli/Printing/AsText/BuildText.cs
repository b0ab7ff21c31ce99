using Preprocess.Common;
using Preprocess.Pipeline.Build;

namespace Preprocess.Cli.Printing.AsText;

internal static class BuildText
{
    public static List<string> Lines(BuildOutcome build, string database)
    {
        List<string> lines = [Headline(build, database)];

        // A first build has no stop changes, and nothing to reuse either.
        if (build is { StopChanges: not null, Reuse: { } reuse, Origin.IsImportedMatrix: false })
            lines.Add($"  Reused     {DescribeReuse(reuse)}");

        var coverage = build.Coverage;
        lines.AddRange(StopsText.CoverageLines(coverage));
        if (coverage.Errors + coverage.Warnings > 0)
        {
            string errors = Wording.Count(coverage.Errors, "error");
            string warnings = Wording.Count(coverage.Warnings, "warning");
            lines.Add($"  Findings   {errors}, {warnings}; see preprocess inspect");
        }

        if (build.IsNew && build.StopChanges is { } changes)
        {
            int previousRevision = build.Revision - 1;
            lines.Add($"Since revision {previousRevision}:");
            lines.AddRange(StopsText.ChangeLines(changes).DefaultIfEmpty("  No stop has changed"));
            lines.Add("  For times and plans, see preprocess diff");
        }
        return lines;
    }

    private static string Headline(BuildOutcome build, string database)
    {
        if (!build.IsNew)
            return $"Nothing has changed: {database} stays at revision {build.Revision} ({build.Origin}).";
        double seconds = build.StageSeconds.Values.Sum();
        return $"Built revision {build.Revision} of {database} ({build.Origin}) in {seconds:0.00} s.";
    }

    private static string DescribeReuse(BuildingReuse reuse)
    {
        string total = Wording.Count(reuse.Reused + reuse.Rebuilt.Count, "building");
        string share = $"{reuse.Reused:N0} of {total}";
        return reuse.Rebuilt.Count == 0 ? share : $"{share}; rebuilt {Phrases.ShortList(reuse.Rebuilt)}";
    }
}
