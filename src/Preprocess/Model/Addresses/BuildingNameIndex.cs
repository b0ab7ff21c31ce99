using System.Collections.Concurrent;

namespace Preprocess.Model;

/// <summary>Finds the buildings that some words could name, whether or not their rooms are mapped.</summary>
internal sealed class BuildingNameIndex(
    Dictionary<string, BuildingFit> byAlias,
    ILookup<string, BuildingNameIndex.Entry> byWholeText,
    ILookup<string, BuildingNameIndex.Entry> byWord,
    ILookup<string, BuildingNameIndex.Entry> byInitials
)
{
    // A file names the same few buildings in most of its rows.
    private readonly ConcurrentDictionary<string, BuildingFit?> known = new();

    public static BuildingNameIndex Of(IReadOnlyList<Stop> stops, IEnumerable<AliasTarget> aliases)
    {
        var buildings = stops.Where(stop => stop.Building is not null).DistinctBy(stop => stop.Building).ToList();
        var keys = buildings.Select(stop => stop.Building!).ToHashSet();
        var ids = stops.Where(stop => stop.Kind == StopKind.Building).Select(stop => stop.Source).ToHashSet();

        // A map id is no name, and a name that is another building's key belongs to that building.
        bool MayBeShortened(Stop stop, string name) =>
            name == stop.Building ? !ids.Contains(name) && !HasSuffix(stop) : !keys.Contains(name);

        var entries = buildings
            .SelectMany(stop =>
                stop.BuildingNames.SelectMany(name => Entry.For(stop.Building!, name, MayBeShortened(stop, name)))
            )
            .ToList();
        var shortenable = entries.FindAll(entry => entry.MayBeShortened);
        return new BuildingNameIndex(
            IndexAliases(aliases),
            entries.ToLookup(entry => entry.Name.WholeText),
            IndexBy(shortenable, name => name.Core),
            IndexBy(shortenable, name => name.Initials)
        );
    }

    /// <summary>Returns null if the words name no building.</summary>
    public BuildingFit? Fit(Phrase phrase) => Fit(BuildingName.Of(phrase));

    public BuildingFit? Fit(BuildingName name) => known.GetOrAdd(string.Join(' ', name.Words), _ => Search(name));

    private static bool HasSuffix(Stop stop) =>
        stop.BuildingNames is [var key, var name, ..] && key.StartsWith($"{name} (", StringComparison.Ordinal);

    private static Dictionary<string, BuildingFit> IndexAliases(IEnumerable<AliasTarget> aliases)
    {
        var fits = new Dictionary<string, BuildingFit>();
        foreach (var target in aliases.Where(target => target.Buildings.Count > 0 || target.Problem is not null))
        {
            var fit = new BuildingFit(target.Buildings, Closeness.Alias) { Problem = target.Problem };
            string text = BuildingName.Of(Phrase.Of(target.Alias.Name)).WholeText;
            if (fits.TryGetValue(text, out var other) && !other.Keys.SetEquals(fit.Keys))
                fit = fit with { Keys = other.Keys.Union(fit.Keys).ToHashSet(), IsAmbiguous = true };
            fits[text] = fit;
        }
        return fits;
    }

    private static ILookup<string, Entry> IndexBy(List<Entry> entries, Func<BuildingName, IEnumerable<string>> texts) =>
        entries
            .SelectMany(entry => texts(entry.Name).Distinct().Select(text => (Text: text, Entry: entry)))
            .ToLookup(pair => pair.Text, pair => pair.Entry);

    private static HashSet<string> KeysOf(IEnumerable<Entry> entries) => [.. entries.Select(entry => entry.Key)];

    private BuildingFit? Search(BuildingName name)
    {
        if (name.Words.Length == 0)
            return null;
        if (byAlias.TryGetValue(name.WholeText, out var alias))
            return alias;
        if (byWholeText.Contains(name.WholeText))
            return WholeFit(byWholeText[name.WholeText]);
        if (name.Core.Length == 0)
            return null;
        return byAlias.GetValueOrDefault(new BuildingName(name.Core, name.Core).WholeText) ?? ShortenedFit(name);
    }

    private static BuildingFit WholeFit(IEnumerable<Entry> entries)
    {
        var keys = KeysOf(entries);
        bool shareOneName = entries.GroupBy(entry => entry.Written).Any(group => KeysOf(group).Count == keys.Count);
        return new BuildingFit(keys, Closeness.Whole) { IsAmbiguous = !shareOneName };
    }

    private BuildingFit? ShortenedFit(BuildingName name)
    {
        string rarest = name.Core.MinBy(word => AddressWords.FormsOf(word).Sum(form => byWord[form].Count()))!;
        var matches = AddressWords
            .FormsOf(rarest)
            .SelectMany(form => byWord[form])
            .Select(entry => (Entry: entry, Words: entry.Name.WordsMatching(name)))
            .Where(match => match.Words is not null)
            .Where(match => name.IsDistinctive || match.Entry.Name.Core.Length == name.Core.Length)
            .ToList();
        var fitting = KeysOf(matches.Select(match => match.Entry));
        if (name.Core.All(word => word.Length == 1) || name.Core.Length == 1)
            fitting.UnionWith(KeysOf(byInitials[string.Concat(name.Core)]));
        if (fitting.Count == 0)
            return null;

        var complete = KeysOf(
            matches.Select(match => match.Entry).Where(entry => entry.Name.Core.Length == name.Core.Length)
        );
        // "Eng" is all of English Building's name, but that is no reason to prefer it to Engineering Sciences.
        bool hasOneMeaning = matches.DistinctBy(match => string.Join(' ', match.Words!)).Count() == 1;
        if (complete.Count == 1 && (hasOneMeaning || fitting.Count == 1))
            return new BuildingFit(complete, Closeness.Core) { Rivals = fitting.Except(complete).ToHashSet() };
        return new BuildingFit(fitting, Closeness.Part) { IsAmbiguous = fitting.Count > 1 };
    }

    /// <summary>One spelling of one name of a building.</summary>
    internal sealed record Entry(string Key, string Written, BuildingName Name, bool MayBeShortened)
    {
        public static IEnumerable<Entry> For(string key, string name, bool mayBeShortened) =>
            Phrase
                .SpellingsOf(name)
                .Select(phrase => new Entry(
                    key,
                    StopNameIndex.Normalize(name),
                    BuildingName.Of(phrase),
                    mayBeShortened
                ));
    }
}
