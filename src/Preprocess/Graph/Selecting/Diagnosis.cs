using Preprocess.Common;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Selecting;

/// <summary>
/// Finds the root cause for each unreachable stop, and groups the stops by it. The cause is the first blocked link on
/// the least blocked way to the stop. If no link at all leads there, it is the gap in the map.
/// </summary>
internal static class Diagnosis
{
    public static List<StopFinding> Explain(SelectedNetwork selected, List<Stop> stops, MainComponent reachable)
    {
        var unreachable = Enumerable.Range(0, stops.Count).Where(i => !stops[i].Reachable).ToList();
        if (unreachable.Count == 0)
            return [];
        var blockers = Blockers.FirstOnWayToEachNode(selected.Graph, reachable);
        var islands = Islands.Of(selected.Candidates, reachable);
        var causes = new Dictionary<int, Cause>();
        foreach (int i in unreachable)
        {
            var access = selected.StopAccess[i];
            causes[i] = blockers[access.Node.Index] ?? islands.CauseOf(access);
        }

        StopFinding ToFinding(List<int> group)
        {
            // Of a building's stairs, the finding points at those that cut off the most.
            var cause = group.CountBy(i => causes[i]).MaxBy(count => count.Value).Key;
            string affected = StopWording.Describe(group.ConvertAll(i => stops[i]));
            string message = Wording.Sentence($"{affected}: {cause.Clause}");
            return new StopFinding(cause.ToFinding(Severity.Error, message, group.Count), group);
        }

        return [.. unreachable.GroupBy(i => KeyOf(causes[i], stops[i])).Select(group => ToFinding([.. group]))];
    }

    /// <summary>The level is not part of the key, so that one object is one finding on all of its floors.</summary>
    private static GroupKey KeyOf(Cause cause, Stop stop) =>
        cause.Code switch
        {
            // It is of no interest which flight was met first, so stairs are one cause for each building.
            FindingCode.OnlyStairs => new GroupKey(cause.Code, Source: null, stop.Building, At: null),
            FindingCode.Closed => new GroupKey(cause.Code, cause.Source, cause.Facts, At: null),
            _ => new GroupKey(cause.Code, cause.Source, cause.Facts, cause.At),
        };

    private sealed record GroupKey(FindingCode Code, Source? Source, object? Facts, Point2D? At);
}
