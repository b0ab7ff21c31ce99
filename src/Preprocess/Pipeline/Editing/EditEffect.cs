using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Store;

namespace Preprocess.Pipeline.Editing;

/// <summary>What a step did to the campus.</summary>
/// <param name="Summary">A text such as "+96 rooms".</param>
/// <param name="Warnings">The new warnings about the edits file and what it adds.</param>
internal sealed record EditEffect(string Summary, List<string> Warnings)
{
    public static EditEffect Between(CampusTotals before, CampusTotals after, StopChanges? changes, string? editsFile)
    {
        var (old, now) = (before.Coverage, after.Coverage);
        string?[] parts =
        [
            Difference(now.Rooms.Reachable - old.Rooms.Reachable, "room"),
            Difference(now.Buildings.Reachable - old.Buildings.Reachable, "building"),
            Difference(now.Points.Reachable - old.Points.Reachable, "point"),
            // A gain must not hide a loss somewhere else.
            changes is { CutOff.Count: > 0 }
                ? $"{Wording.Count(changes.CutOff.Count, "stop")} cut off"
                : null,
        ];
        string summary = string.Join(", ", parts.OfType<string>().DefaultIfEmpty("The same stops are reachable"));
        int moreGuessed = now.Rooms.Guessed - old.Rooms.Guessed;
        if (moreGuessed != 0)
            summary += $". Rooms that depend on a guess: {now.Rooms.Guessed:N0} ({moreGuessed:+#,0;−#,0})";
        var known = before.Findings.Select(finding => finding.Message).ToHashSet();
        var warnings = after.Findings.Where(finding =>
            finding.Source?.File == editsFile && finding.StopsAffected == 0 && !known.Contains(finding.Message)
        );
        return new EditEffect(summary, [.. warnings.Select(finding => $"{finding.Message} {finding.Advice}")]);
    }

    private static string? Difference(int change, string noun) =>
        change == 0 ? null : (change > 0 ? "+" : "−") + Wording.Count(Math.Abs(change), noun);
}

/// <summary>What an <see cref="EditEffect"/> compares.</summary>
internal sealed record CampusTotals(Coverage Coverage, List<Finding> Findings)
{
    public static CampusTotals Read(Database database) =>
        new(
            NetworkTables.ReadCoverage(database),
            NetworkTables.ReadFindings(database).ConvertAll(stored => stored.Finding)
        );
}
