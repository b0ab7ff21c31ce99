using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Imdf;
using Preprocess.Ingest.Maps.Levels;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Mapping;

/// <summary>Proposes a mapping that translates a site's own keys and values to OSM's, for the user to check.</summary>
internal static partial class MappingProposal
{
    // A key is taken for what its name suggests if at least this share of its values fit.
    private const double MinFittingShare = 0.8;

    /// <summary>Returns the rules for each group of maps. OSM's own files and IMDF need none.</summary>
    public static List<List<ProposedRule>> ForEach(IEnumerable<IEnumerable<MapSource>> groups)
    {
        var objects = groups
            .Select(maps => maps.SelectMany(map => MapFile.Read(map).Objects).Where(MayHaveOwnKeys).ToList())
            .ToList();
        // The layer of levels may be in another group than the objects that refer to it.
        TakeLevelsFromLayers([.. objects.SelectMany(group => group)]);
        return objects.ConvertAll(For);
    }

    private static List<ProposedRule> For(List<MapObject> objects)
    {
        objects.ForEach(TagMapping.AddLayer);
        var kinds = new KindProposal(objects);
        var meaningful = objects.FindAll(kinds.HasMeaning);
        var buildings = meaningful.ToLookup(item => kinds.KindOf(item) == ObjectKinds.Building);
        var ways = objects.FindAll(kinds.IsWay);
        List<ProposedRule> rules =
        [
            .. ProposeLevel(objects.FindAll(item => kinds.KindOf(item) != ObjectKinds.Building)),
            .. ProposeNames(meaningful),
            .. RemoveEmptyNames(meaningful),
            .. ProposeBuildingName([.. buildings[false]]),
            .. ProposeBuildingCode([.. buildings[true]], [.. buildings[false]]),
            .. kinds.Rules,
            .. WayAttributes.Propose(ways),
            .. LayerCopies.Propose(ways),
        ];
        return JoinRepeats(rules);
    }

    /// <summary>A mapping has each key once. The joined rule takes the later place, where it overrides more.</summary>
    private static List<ProposedRule> JoinRepeats(List<ProposedRule> rules)
    {
        var joined = new List<ProposedRule>();
        foreach (var rule in rules)
        {
            var earlier = joined.Find(other => other.From.Equals(rule.From, StringComparison.OrdinalIgnoreCase));
            if (earlier is not null)
                joined.Remove(earlier);
            bool setsTags = rule.From.Contains('=', StringComparison.Ordinal);
            bool addsToEarlier = setsTags && rule.Doubt is null && earlier?.To is not null && rule.To is not null;
            joined.Add(
                addsToEarlier ? rule with { To = $"[{earlier!.To!.Trim('[', ']')}, {rule.To!.Trim('[', ']')}]" } : rule
            );
        }
        return joined;
    }

    /// <summary>
    /// A layer of levels needs no mapping, and the objects that refer to it need none for their level.
    /// </summary>
    private static void TakeLevelsFromLayers(List<MapObject> objects)
    {
        var referring = objects.FindAll(item => LevelLayers.IdKeyOf(item.Tags) is not null);
        if (referring.Count == 0)
            return;
        var layers = LevelLayers.Of(objects);
        foreach (var item in referring)
            LevelReferences.SetLevel(item, layers);
    }

    private static bool MayHaveOwnKeys(MapObject item) =>
        !ImdfTags.IsImdf(item.Tags) && !OsmId().IsMatch(item.Source.Id);

    /// <summary>Lists the matching keys whose objects mostly lack the OSM key and have a value that fits.</summary>
    private static IEnumerable<ProposedRule> Substitutes(
        List<MapObject> objects,
        Regex pattern,
        string osmKey,
        Predicate<string>? fits = null
    )
    {
        foreach (var use in KeyUse.Matching(objects, pattern))
        {
            int fitting = use.Objects.Count(item =>
                item.Tags[osmKey] is null && (fits?.Invoke(use.ValueOf(item)) ?? true)
            );
            if (fitting >= MinFittingShare * use.Objects.Count)
                yield return new ProposedRule(use.Key, osmKey);
        }
    }

    private static IEnumerable<ProposedRule> ProposeLevel(List<MapObject> objects)
    {
        var named = Substitutes(objects, SiteVocabulary.LevelKey(), "level", value =>
                LevelText.Parse(value, out _) is not null
            )
            .Where(rule => !SiteVocabulary.FloorPropertyKey().IsMatch(rule.From))
            .ToList();
        // A key with one value would merge the floors, and merged floors do well in a trial build.
        if (named.Exists(rule => HasSeveralValues(objects, rule.From)))
            named.RemoveAll(rule => !HasSeveralValues(objects, rule.From));
        if (named.Count > 0)
            return [named[0] with { Alternatives = named[1..] }];
        if (FindKeyOfStackedAreas(objects) is { } key)
            return
            [
                new ProposedRule(key, "level") { Doubt = "Only the way that the areas overlap suggests this key." },
            ];
        return LevelsOfLayers(objects);
    }

    private static bool HasSeveralValues(List<MapObject> objects, string key) =>
        objects.Select(item => item.Tags[key]).OfType<string>().Distinct().Skip(1).Any();

    /// <summary>A key of any name holds the floor if its numbers tell apart the areas that lie on each other.</summary>
    private static string? FindKeyOfStackedAreas(List<MapObject> objects)
    {
        // Files that have one floor each overlap too, but their names give their levels.
        var areas = objects.FindAll(item =>
            item.Shape is IPolygonal && item.Tags["level"] is null && LevelText.FromFileName(item.Source.File).IsNone
        );
        var overlaps = Overlap.Find(areas, isInQuestion: _ => true, mayShareFloor: (_, _) => true);
        return FloorKey.Find(overlaps, areas) is { IsConvincing: true, HasReadableValues: true } key ? key.Key : null;
    }

    /// <summary>The level in a file's name is read without a rule, but not that in the name of a layer.</summary>
    private static IEnumerable<ProposedRule> LevelsOfLayers(List<MapObject> objects)
    {
        var withoutLevel = objects.Where(item =>
            item.Tags["level"] is null && LevelText.FromFileName(item.Source.File).IsNone
        );
        foreach (var layer in KeyUse.Matching(withoutLevel, SiteVocabulary.LayerKey()).SelectMany(use => use.Values()))
        {
            if (LevelText.FromFileName(layer.Value) is { IsNone: false } level)
                yield return new ProposedRule(layer.Tag, $"level={level}");
        }
    }

    private static IEnumerable<ProposedRule> ProposeNames(List<MapObject> objects)
    {
        var translations = KeyUse
            .Matching(objects, SiteVocabulary.TranslatedNameKey())
            .Select(use => new ProposedRule(use.Key, "name:" + use.Key[^2..].ToLowerInvariant()));
        return
        [
            .. Substitutes(objects, SiteVocabulary.RoomNumberKey(), "ref").Take(1),
            .. Substitutes(objects, SiteVocabulary.NameKey(), "name").Take(1),
            .. Substitutes(objects, SiteVocabulary.ShortNameKey(), "short_name").Take(1),
            .. translations,
        ];
    }

    /// <summary>Some exports write a missing name as text.</summary>
    private static IEnumerable<ProposedRule> RemoveEmptyNames(List<MapObject> objects) =>
        KeyUse
            .Matching(objects, SiteVocabulary.OsmNameKey())
            .SelectMany(use => use.Values())
            .Where(use => SiteVocabulary.NoValue().IsMatch(use.Value))
            .Select(use => new ProposedRule(use.Tag, $"[{use.Key}=]"));

    /// <summary>
    /// In OSM, the key building gives a kind of building. Floor plans often use it for a building's name.
    /// </summary>
    private static IEnumerable<ProposedRule> ProposeBuildingName(List<MapObject> objects) =>
        KeyUse
            .Matching(objects, SiteVocabulary.BuildingKey())
            .Where(use => !use.Objects.Select(use.ValueOf).Any(SiteVocabulary.LooksLikeOsmValue))
            .Select(use => new ProposedRule(use.Key, NameRules.BuildingNameKey))
            .Take(1);

    /// <summary>On a building's own outline, the same keys give its name and its code.</summary>
    private static IEnumerable<ProposedRule> ProposeBuildingCode(List<MapObject> outlines, List<MapObject> others) =>
        KeyUse
            .Matching(outlines, SiteVocabulary.BuildingKey())
            .Where(use => others.TrueForAll(item => item.Tags[use.Key] is null))
            .Select(use => new ProposedRule(
                use.Key,
                use.Key.EndsWith("name", StringComparison.OrdinalIgnoreCase) ? "name" : "ref"
            ))
            .DistinctBy(rule => rule.To);

    [GeneratedRegex(@"^(node|way|relation)/\d+$")]
    private static partial Regex OsmId();
}
