using Preprocess.Model;

namespace Preprocess.Pipeline.Build;

/// <summary>
/// A key gains a suffix when a second room or building takes the same name, and loses it when that one is removed. The
/// stop itself has not changed then, so it keeps the key that orders and route plans know it by.
/// </summary>
internal static class StableKeys
{
    /// <summary>Gives each stop that has only changed its key the key that it had before.</summary>
    public static IReadOnlyList<Stop> CarryOver(IReadOnlyList<Stop> before, IReadOnlyList<Stop> after)
    {
        if (before.Select(stop => stop.Key).SequenceEqual(after.Select(stop => stop.Key)))
            return after;
        var keysAfter = after.Select(stop => stop.Key).ToHashSet();
        var removed = KeysByIdentity(before.Where(stop => !keysAfter.Contains(stop.Key)));
        if (removed.Count == 0)
            return after;

        var keysBefore = before.Select(stop => stop.Key).ToHashSet();
        var added = KeysByIdentity(after.Where(stop => !keysBefore.Contains(stop.Key)));
        var oldKeys = new Dictionary<string, string>();
        foreach (var (identity, newKey) in added)
            if (removed.TryGetValue(identity, out string? oldKey))
                oldKeys.Add(newKey, oldKey);
        return [.. after.Select(stop => stop with { Key = oldKeys.GetValueOrDefault(stop.Key, stop.Key) })];
    }

    /// <summary>Stops that have no name, or that share their identity with another, cannot be matched.</summary>
    private static Dictionary<StopIdentity, string> KeysByIdentity(IEnumerable<Stop> stops) =>
        stops
            .Where(stop => stop.Names.Count > 0)
            .GroupBy(StopIdentity.Of)
            .Where(group => group.Count() == 1)
            .ToDictionary(group => group.Key, group => group.First().Key);

    /// <summary>What stays the same about a stop when its key gains or loses a suffix.</summary>
    private sealed record StopIdentity(StopKind Kind, Level Level, string Name, string? Building, string? SourceId)
    {
        public static StopIdentity Of(Stop stop)
        {
            string? buildingWithoutSuffix = stop.Building?.Split(" (")[0];
            bool hasStableId = stop.Source is { } id && !new Source(File: "", id).IsPositional;
            string? sourceId = hasStableId ? stop.Source : null;
            return new StopIdentity(stop.Kind, stop.Level, stop.Name, buildingWithoutSuffix, sourceId);
        }
    }
}
