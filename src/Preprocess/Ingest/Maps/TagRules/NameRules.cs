using Preprocess.Ingest.Maps.Tagging;

namespace Preprocess.Ingest.Maps.TagRules;

/// <summary>Which tags name an object, and which name is its usual one.</summary>
internal static class NameRules
{
    /// <summary>The key that says which building a part of a floor plan belongs to.</summary>
    public const string BuildingNameKey = "building:name";

    private static readonly string[] KeysInOrder =
    [
        "ref",
        "name",
        "official_name",
        "alt_name",
        "short_name",
        "local_ref",
        "loc_name",
    ];

    /// <summary>These keys may be followed by a language, as in name:en.</summary>
    private static readonly string[] TranslatedKeys = ["name", "alt_name", "official_name", "short_name"];

    private static readonly string[] SuffixesThatAreNoLanguage = ["etymology", "pronunciation", "signed"];

    /// <summary>Lists an object's names. The first is its ref, unless <paramref name="prefersName"/> is set.</summary>
    public static List<string> NamesOf(Tags tags, bool prefersName)
    {
        var names = new List<string>();
        void Add(string? value)
        {
            const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
            names.AddRange(value?.Split(';', Trimmed) ?? []);
        }

        if (prefersName)
            Add(tags["name"]);
        foreach (string key in KeysInOrder)
            Add(tags[key]);
        if (tags.All.Any(tag => IsTranslation(tag.Key)))
        {
            foreach (string value in TranslationsOf(tags))
                Add(value);
        }
        return names.Count > 1 ? [.. names.Distinct()] : names;
    }

    /// <summary>
    /// A mapping from building to building:name also catches the plain building=yes, which is no name.
    /// </summary>
    public static string? BuildingNameOf(Tags tags) =>
        tags.Keyword(BuildingNameKey) is "yes" or "no" ? null : tags[BuildingNameKey];

    /// <summary>The English name comes first, then the other main names, and then the alternative ones.</summary>
    private static IEnumerable<string> TranslationsOf(Tags tags) =>
        tags
            .All.Where(tag => IsTranslation(tag.Key))
            .OrderByDescending(tag => tag.Key == "name:en")
            .ThenByDescending(tag => tag.Key.StartsWith("name:", StringComparison.Ordinal))
            .ThenBy(tag => tag.Key, StringComparer.Ordinal)
            .Select(tag => tag.Value);

    private static bool IsTranslation(string key) =>
        key.Contains(':', StringComparison.Ordinal)
        && key.Split(':') is [var baseKey, var suffix]
        && TranslatedKeys.Contains(baseKey)
        && !SuffixesThatAreNoLanguage.Contains(suffix);
}
