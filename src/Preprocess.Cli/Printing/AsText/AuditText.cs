using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Cli.Printing.AsText;

internal static class AuditText
{
    private const int MaxExamplesPerKind = 3;
    private const int MaxDetoursListed = 5;

    public static List<string> Lines(AuditResult audit, bool listAll)
    {
        List<string> lines = ["Audit", $"  {Headline(audit)}"];
        foreach (var kind in audit.Unreported.GroupBy(crossing => crossing.Kind))
        {
            lines.Add($"  Warning [{kind.Key.ToKebabCase()}], {Wording.Count(kind.Count(), "place")}");
            lines.AddRange(kind.Take(listAll ? int.MaxValue : MaxExamplesPerKind).Select(CrossingLine));
        }
        if (audit.Unreported.Any())
            lines.Add("  Check these places. Correct the map, or list the object under closed in the pipeline file.");
        lines.AddRange(DetourLines(audit.Detours, listAll ? int.MaxValue : MaxDetoursListed));
        return lines;
    }

    private static string Headline(AuditResult audit)
    {
        if (audit.NeedsRebuild.Count > 0)
        {
            string checks = string.Join(", ", audit.NeedsRebuild.Select(kind => kind.ToKebabCase()));
            return $"An earlier version built this database. Build it again for these checks: {checks}.";
        }
        int unreported = audit.Unreported.Count();
        int reported = audit.Crossings.Count - unreported;
        string result = unreported == 0 ? "no unreported crossing" : Wording.Count(unreported, "unreported crossing");
        string others = reported == 0 ? "" : $", and {reported:N0} that the findings explain";
        return $"Checked {Wording.Count(audit.Edges, "edge")} against the maps: {result}{others}.";
    }

    private static string CrossingLine(Crossing crossing)
    {
        string crossed = $"{crossing.Crossed?.KindName} {crossing.Crossed?.Source}";
        string fault = crossing.Kind switch
        {
            CrossingKind.Wall => $"passes through {crossed} away from any door",
            CrossingKind.OffFloor => "leaves the mapped floor",
            CrossingKind.Level => "changes level without a lift, stairs or a ramp",
            CrossingKind.GuessedLevel => "is a guess that changes level",
            CrossingKind.Layer => $"joins {crossed}, which is on another layer",
            _ => $"crosses {crossed}",
        };
        string source = crossing.Source is null ? "" : $" of {crossing.Source}";
        return $"    Edge {crossing.EdgeId}{source} {fault}, {Place(crossing.Level, crossing.Lat, crossing.Lon)}.";
    }

    private static IEnumerable<string> DetourLines(IReadOnlyList<Detour> detours, int maxListed)
    {
        if (detours.Count == 0)
        {
            yield return "  No long detour between nearby stops.";
            yield break;
        }
        yield return $"  Long detours between nearby stops, {Wording.Count(detours.Count, "place")}, "
            + "least plausible first";
        foreach (var detour in detours.Take(maxListed))
        {
            string drive = $"{Phrases.RoundedDuration(detour.Time)} from {detour.From.Key} to {detour.To.Key}";
            var start = detour.Start;
            yield return $"    {drive}, {detour.StraightM:0} m away, {Place(start.Level, start.Lat, start.Lon)}.";
        }
        yield return "  See each with preprocess route. A door, a path or a lift may be missing from the map.";
    }

    private static string Place(Level level, double lat, double lon)
    {
        string floor = level.IsNone ? "" : $"on level {level} ";
        return $"{floor}at {lat:0.000000}, {lon:0.000000}";
    }
}
