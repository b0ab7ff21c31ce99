namespace Preprocess.Model;

/// <summary>The keys of the stops that changed between two revisions.</summary>
internal sealed record StopChanges(
    List<string> Added,
    List<string> Removed,
    List<string> CutOff,
    List<string> Reconnected
)
{
    public IEnumerable<(string What, List<string> Keys)> Kinds =>
        [("added", Added), ("removed", Removed), ("cut off", CutOff), ("reconnected", Reconnected)];

    public static StopChanges Between(IReadOnlyList<Stop> before, IReadOnlyList<Stop> after)
    {
        var changes = new StopChanges([], [], [], []);
        var unmatched = before.ToDictionary(stop => stop.Key);
        foreach (var stop in after)
        {
            if (!unmatched.Remove(stop.Key, out var earlier))
                changes.Added.Add(stop.Key);
            else if (earlier.Reachable != stop.Reachable)
                (stop.Reachable ? changes.Reconnected : changes.CutOff).Add(stop.Key);
        }
        changes.Removed.AddRange(before.Select(stop => stop.Key).Where(unmatched.ContainsKey));
        return changes;
    }
}
