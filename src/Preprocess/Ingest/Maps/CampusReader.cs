using Preprocess.Common;
using Preprocess.Ingest.Maps.Buildings;
using Preprocess.Ingest.Maps.Features;
using Preprocess.Ingest.Maps.Levels;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps;

/// <summary>
/// Reads several maps into one campus. Each step has a folder:
/// <list type="number">
/// <item>Formats turns a file into tagged objects, in the file's own coordinates.</item>
/// <item>Levels follows the ids by which objects name their levels, and later checks that no floors are merged.</item>
/// <item>Placing gives the objects their levels, and brings them to longitude and latitude and then to metres.</item>
/// <item>Floors derives rooms, corridors and openings for the plans that draw only what blocks the way.</item>
/// <item>Features turns each object into ways, spaces, doors and obstacles, by the tables in TagRules.</item>
/// <item>Buildings decides which building each feature belongs to.</item>
/// </list>
/// Reading runs all but the last of these steps, and skips those whose results the cache holds.
/// </summary>
internal static class CampusReader
{
    private const int MaxMapsNamed = 3;

    public static Campus Read(IReadOnlyList<MapSource> maps, Profile profile, CancellationToken cancel = default) =>
        Read(InParallel.Map(maps, MapVersion.Of, cancel), profile, BuildCache.Empty(), cancel);

    public static Campus Read(
        IReadOnlyList<MapVersion> maps,
        Profile profile,
        BuildCache cache,
        CancellationToken cancel
    ) => Assemble(CampusParts.Read(maps, profile, cache, cancel), maps, cache);

    public static Campus Assemble(CampusParts parts, IReadOnlyList<MapVersion> maps, BuildCache cache)
    {
        var features = FeatureMerging.Merge(parts.Features);
        if (!features.Exists(feature => feature is Way or Space or Building))
            throw NothingToRouteOn([.. maps.Select(map => map.Source)]);

        var findings = parts.Findings.Distinct().OrderBy(finding => finding.Source?.Id, StringComparer.Ordinal);
        var campus = ToCampus(parts.Projection, features, [.. findings]) with
        {
            Inventory = parts.Inventory,
            UnplacedGroups = parts.UnplacedGroups,
        };
        return StrayCorridors.Place(BuildingAssignment.Assign(campus, cache));
    }

    private static Campus ToCampus(LocalProjection projection, List<Feature> features, List<Finding> findings)
    {
        var byType = features.ToLookup(feature => feature.GetType());
        List<T> All<T>() => [.. byType[typeof(T)].Cast<T>()];
        return new Campus(
            projection,
            All<Building>(),
            All<Way>(),
            All<Space>(),
            All<Obstacle>(),
            All<Door>(),
            All<ShaftPoint>(),
            All<PointOfInterest>(),
            findings
        );
    }

    private static InputException NothingToRouteOn(IReadOnlyList<MapSource> maps) =>
        InputException.At(
            string.Join(", ", maps.Take(MaxMapsNamed).Select(map => map.Name)),
            null,
            "no paths, rooms or buildings were found.",
            "Tag them as OSM does (highway, indoor, building), or translate the keys with a mapping. "
                + "Run preprocess init to get a proposed mapping."
        );
}
