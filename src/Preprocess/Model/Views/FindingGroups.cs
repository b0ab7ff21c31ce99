namespace Preprocess.Model;

/// <summary>One or more similar findings, and the stops that they make unreachable.</summary>
internal sealed record UnreachableCause(IReadOnlyList<StoredFinding> Findings, IReadOnlyList<Stop> Stops);

/// <summary>Findings that have the same severity and code.</summary>
internal sealed record FindingGroup(Severity Severity, FindingCode Code, IReadOnlyList<StoredFinding> Findings);

/// <summary>Groups findings for a person who wants to fix the maps.</summary>
internal static class FindingGroups
{
    /// <summary>Lists the reasons why stops are unreachable. The one that affects the most stops comes first.</summary>
    /// <param name="stops">All stops.</param>
    /// <param name="findings">All findings.</param>
    /// <param name="mergeSimilar">
    /// A room that lacks a door or a level has a finding of its own. If this is true, such findings count as one cause
    /// for each building.
    /// </param>
    public static List<UnreachableCause> Causes(
        IEnumerable<Stop> stops,
        IEnumerable<StoredFinding> findings,
        bool mergeSimilar
    )
    {
        // Stored ids count from 1, and positions in the list of findings count from 0.
        var stopsByFindingId = stops.Where(stop => !stop.Reachable).ToLookup(stop => stop.FindingIndex + 1);

        (FindingCode Code, string? Building, int? FindingId) CauseKey(StoredFinding stored)
        {
            if (!mergeSimilar || stored.Finding.StopsAffected != 1)
                return (stored.Finding.Code, Building: null, stored.Id);
            var stop = stopsByFindingId[stored.Id].First();
            string? building = stop.Kind == StopKind.Room ? stop.Building : null;
            return (stored.Finding.Code, building, FindingId: null);
        }

        UnreachableCause ToCause(IEnumerable<StoredFinding> similar) =>
            new([.. similar], [.. similar.SelectMany(stored => stopsByFindingId[stored.Id])]);

        return findings
            .Where(stored => stopsByFindingId.Contains(stored.Id))
            .GroupBy(CauseKey)
            .Select(ToCause)
            .OrderByDescending(cause => cause.Stops.Count)
            .ToList();
    }

    /// <summary>Groups all findings except the errors that affect stops.</summary>
    public static List<FindingGroup> Others(IEnumerable<StoredFinding> findings) =>
        findings
            .Where(stored => stored.Finding.Severity != Severity.Error || stored.Finding.StopsAffected == 0)
            .GroupBy(stored => (stored.Finding.Severity, stored.Finding.Code))
            .Select(group => new FindingGroup(group.Key.Severity, group.Key.Code, [.. group]))
            .ToList();
}
