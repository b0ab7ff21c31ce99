using System.Text.RegularExpressions;

namespace Preprocess.Ingest.Maps.Mapping;

/// <summary>A key, and the objects that have it.</summary>
internal sealed record KeyUse(string Key, List<MapObject> Objects)
{
    /// <summary>Lists the objects' keys that match the pattern, the most used first.</summary>
    public static List<KeyUse> Matching(IEnumerable<MapObject> objects, Regex pattern) =>
        objects
            .SelectMany(item => item.Tags.All, (item, tag) => (tag.Key, Object: item))
            .GroupBy(use => use.Key, use => use.Object, StringComparer.OrdinalIgnoreCase)
            .Where(group => pattern.IsMatch(group.Key))
            .Select(group => new KeyUse(group.Key, [.. group]))
            .OrderByDescending(use => use.Objects.Count)
            .ThenBy(use => use.Key, StringComparer.Ordinal)
            .ToList();

    public string ValueOf(MapObject item) => item.Tags[Key]!;

    public List<ValueUse> Values() =>
        Objects
            .GroupBy(ValueOf, StringComparer.OrdinalIgnoreCase)
            .Select(group => new ValueUse(Key, group.Key, [.. group]))
            .OrderBy(use => use.Value, StringComparer.Ordinal)
            .ToList();
}
