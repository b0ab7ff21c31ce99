using Preprocess.Common;
using Preprocess.Ingest.Maps.Formats.Gis;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Tagging;

/// <summary>Applies a map's mapping from the pipeline file, which translates a site's own tags to OSM's.</summary>
internal static class TagMapping
{
    private const string AnyValue = "*";

    /// <summary>A file that has no layers is one layer, with the name of the file.</summary>
    public static void AddLayer(MapObject item) => item.Tags[SourceLayer.Key] ??= SourceLayer.OfFile(item.Source.File);

    /// <summary>
    /// Every rule sees the tags as they were read, so the rules' order decides only which result wins.
    /// </summary>
    public static void Apply(IReadOnlyList<TagRule> mapping, MapObject item)
    {
        if (mapping.Count == 0)
            return;
        if (mapping.Any(rule => rule.Key.Equals(SourceLayer.Key, StringComparison.OrdinalIgnoreCase)))
            AddLayer(item);
        var tags = item.Tags;
        var matches = new List<(TagRule Rule, string Value)>();
        foreach (var rule in mapping)
        {
            if (tags[rule.Key] is { } value && Accepts(rule, value))
                matches.Add((rule, value));
        }
        foreach (var (rule, _) in matches)
        {
            bool renamesKey = rule.Value is null;
            if (renamesKey)
                tags[rule.Key] = null;
        }
        foreach (var (rule, originalValue) in matches)
        {
            foreach (var (key, newValue) in rule.Results)
                tags[key] = newValue ?? originalValue;
        }
    }

    private static bool Accepts(TagRule rule, string value) =>
        rule.Value is null or AnyValue || NameMatching.Normalize(rule.Value) == NameMatching.Normalize(value);
}
