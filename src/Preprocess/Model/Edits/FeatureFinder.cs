using System.IO.Enumeration;
using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>
/// Finds the features that an edit or an entry of the pipeline file means, by id or name, with * and ? as wildcards.
/// </summary>
/// <param name="campus">The campus, which supplies the names of buildings.</param>
/// <param name="features">The features that an entry may match.</param>
/// <param name="noun">What an error message calls one of them.</param>
internal sealed class FeatureFinder(Campus campus, IReadOnlyList<Feature> features, string noun)
{
    private const int MaxSpellingsCompared = 50_000;
    private const int SuggestionsShown = 3;
    private const int CandidatesShown = 8;

    // Only wildcards need every spelling, so the index is often never built.
    private readonly Lazy<ILookup<string, int>> bySpelling = new(() => IndexSpellings(campus, features));

    public static FeatureFinder OfBuildings(Campus campus) => new(campus, campus.Buildings, "building");

    /// <summary>Throws if nothing matches, because a misspelt closure would otherwise leave the way open.</summary>
    public List<Feature> Find(Setting pattern) =>
        Matching(pattern.Text) is [_, ..] matches ? matches : throw NoMatch(pattern);

    public List<Feature> Matching(string pattern) =>
        [.. IndexesMatching(NameMatching.Normalize(pattern)).Distinct().Order().Select(index => features[index])];

    /// <summary>Also throws if the pattern has <see cref="Alternatives"/>.</summary>
    public List<Feature> FindUnambiguous(Setting pattern)
    {
        var matches = Find(pattern);
        if (Alternatives(pattern.Text, matches) is not { } candidates)
            return matches;
        throw pattern.Error(
            $"\"{pattern.Text}\" matches several objects.",
            $"Write its building's name and a slash in front of it, or write one of these: {candidates}."
        );
    }

    /// <summary>
    /// Lists the candidates if a plain name matches in several buildings, or an id matches in several files. Otherwise
    /// it returns null.
    /// </summary>
    public static string? Alternatives(string pattern, List<Feature> matches)
    {
        string wanted = NameMatching.Normalize(pattern);

        (string? File, BuildingId Building) ScopeOf(Feature feature) =>
            IdsOf(feature.Source).Any(id => NameMatching.Normalize(id) == wanted)
                ? (feature.Source.File, BuildingId.None)
                : (null, feature.Building);

        var onePerScope = matches.DistinctBy(ScopeOf).ToList();
        if (HasWildcards(wanted) || onePerScope.Count == 1)
            return null;
        return string.Join("; ", onePerScope.Take(CandidatesShown).Select(feature => feature.Source.QualifiedId()));
    }

    /// <summary>Objects that share an id are stored as 7 and 7#2. This gives 7 for both.</summary>
    public static string StatedId(Source source)
    {
        int mark = source.Id.LastIndexOf('#');
        bool isNumberedCopy = mark > 0 && !source.File.EndsWith(source.Id[..mark], StringComparison.Ordinal);
        return isNumberedCopy ? source.Id[..mark] : source.Id;
    }

    public static bool HasWildcards(string pattern) => pattern.AsSpan().ContainsAny('*', '?');

    private static ILookup<string, int> IndexSpellings(Campus campus, IReadOnlyList<Feature> features) =>
        features
            .SelectMany((feature, index) => Spellings(campus, feature).Select(name => (Name: name, Index: index)))
            .ToLookup(entry => NameMatching.Normalize(entry.Name), entry => entry.Index);

    /// <summary>Lists every text that names the feature, such as way/12, A101 and Physics/A101.</summary>
    private static IEnumerable<string> Spellings(Campus campus, Feature feature)
    {
        var ids = IdsOf(feature.Source);
        var plain = feature.Names.Concat(ids).Concat(ids.Select(id => $"{feature.Source.File}:{id}"));
        if (campus.BuildingOrNull(feature.Building) is not { } building)
            return plain;
        if (feature is Building)
            return building.IsDrawn ? plain.Append(building.Key) : feature.Names.Append(building.Key);
        var names = feature.IsLift()
            ? feature.Names.Concat(feature.Names.Select(name => $"lift {name}")).Append("lift")
            : feature.Names;
        var prefixes = building.Names.Append(building.Key);
        return plain.Concat(prefixes.SelectMany(prefix => names.Select(name => $"{prefix}/{name}")));
    }

    /// <summary>Closing 7 must also close 7#2.</summary>
    private static string[] IdsOf(Source source) =>
        StatedId(source) is var stated && stated != source.Id ? [source.Id, stated] : [source.Id];

    private IEnumerable<int> IndexesMatching(string pattern)
    {
        if (!HasWildcards(pattern))
            return Enumerable.Range(0, features.Count).Where(index => IsCalled(features[index], pattern));
        return bySpelling
            .Value.Where(spelling => FileSystemName.MatchesSimpleExpression(pattern, spelling.Key, ignoreCase: false))
            .SelectMany(spelling => spelling);
    }

    private bool IsCalled(Feature feature, string name) =>
        MayBeCalled(feature, name)
        && Spellings(campus, feature).Any(spelling => NameMatching.Normalize(spelling) == name);

    /// <summary>
    /// Each spelling of most features ends in a name or an id of its own, which is quick to rule out.
    /// </summary>
    private static bool MayBeCalled(Feature feature, string name)
    {
        if (feature is Building || feature.IsLift())
            return true;
        for (int i = 0; i < feature.Names.Count; i++)
        {
            if (NameMatching.MayEndWith(name, feature.Names[i]))
                return true;
        }
        return feature.Source.IsPositional
            ? IdsOf(feature.Source).Any(id => NameMatching.MayEndWith(name, id))
            : NameMatching.MayEndWith(name, feature.Source.Id);
    }

    private InputException NoMatch(Setting pattern)
    {
        var known = features.SelectMany(feature => Spellings(campus, feature)).Distinct().Take(MaxSpellingsCompared);
        var nearest = NameMatching.Nearest(pattern.Text, known).Take(SuggestionsShown).ToList();
        string suggestions = string.Join("; ", nearest);
        string advice = nearest.Count == 0 ? "Remove the line." : $"The most similar names are: {suggestions}.";
        return pattern.Error($"no {noun} matches \"{pattern.Text}\".", advice);
    }
}
