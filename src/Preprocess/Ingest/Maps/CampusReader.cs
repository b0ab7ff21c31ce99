using Preprocess.Common;
using Preprocess.Ingest.Maps.Buildings;
using Preprocess.Ingest.Maps.Features;
using Preprocess.Ingest.Maps.Floors;
using Preprocess.Ingest.Maps.Formats.Imdf;
using Preprocess.Ingest.Maps.Formats.Imdf.Layout;
using Preprocess.Ingest.Maps.Formats.Indoors;
using Preprocess.Ingest.Maps.Levels;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Ingest.Maps.Placing.Plans;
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
/// </summary>
internal static class CampusReader
{
    private const int MaxMapsNamed = 3;

    public static Campus Read(IReadOnlyList<MapSource> maps, Profile profile, CancellationToken cancel = default)
    {
        var loadedMaps = InParallel.Map(maps, map => new LoadedMap(map, MapFile.Read(map)), cancel);
        LevelReferences.Resolve(loadedMaps);
        var relationships = ImdfReferences.Resolve(loadedMaps);
        var placedMaps = PlanPlacement.PlaceAll(loadedMaps, cancel);

        // All maps share one projection, so it can be chosen only after the last of them has been read.
        var objects = placedMaps.SelectMany(map => map.Content.Objects).ToList();
        if (objects.Count == 0)
            throw NothingToRouteOn(maps);
        IndoorsSteps.MarkCorridors(objects);
        var projection = CampusProjection.Choose(objects);
        var projectedMaps = InParallel.Map(placedMaps, map => Project(map, projection), cancel);
        var inMetres = projectedMaps.SelectMany(map => map.InMetres).OfType<MapObject>();
        var floors = FloorDerivation.Of(inMetres.Where(item => !ImdfTags.IsImdf(item.Tags)), cancel);
        var interpretedMaps = InParallel
            .Map(projectedMaps, map => Interpret(map, floors, projection, profile), cancel)
            .ToList();
        interpretedMaps.Add(InterpretDerived(floors, profile));
        var imdfObjects = interpretedMaps.SelectMany(map => map.ImdfObjects).ToList();
        if (relationships.Count > 0 || imdfObjects.Count > 0)
            interpretedMaps.Add(InterpretImdf(imdfObjects, relationships, profile));
        var interpreted = interpretedMaps.SelectMany(map => map.Objects).ToList();
        List<Finding> mergedFloors = [.. StackedFloors.Check(interpreted), .. UnreadFloors.Check(interpreted)];

        var features = FeatureMerging.Merge(interpretedMaps.SelectMany(map => map.Features));
        if (!features.Exists(feature => feature is Way or Space or Building))
            throw NothingToRouteOn(maps);
        var findings = interpretedMaps
            .SelectMany(map => map.Findings)
            .Concat(mergedFloors)
            .Distinct()
            .OrderBy(finding => finding.Source?.Id, StringComparer.Ordinal);

        var campus = ToCampus(projection, features, [.. findings]) with
        {
            Inventory = [.. MapInventory.Count(interpreted)],
            UnplacedGroups = PlanPlacement.UnplacedGroups(placedMaps),
        };
        return StrayCorridors.Place(BuildingAssignment.Assign(campus));
    }

    private static ProjectedMap Project(PlacedMap map, LocalProjection projection)
    {
        CampusProjection.CheckIsNear(map, projection);
        return new ProjectedMap(
            map,
            map.Content.Objects.ConvertAll(item => CampusProjection.Project(item, projection))
        );
    }

    private static InterpretedMap InterpretDerived(FloorDerivation floors, Profile profile)
    {
        List<Finding> findings = [.. floors.Findings];
        var objects = floors.Objects.ConvertAll(item => new InterpretedObject(
            item,
            FloorDerivation.CreateFeatures(item, profile, findings)
        ));
        return new InterpretedMap([.. objects.SelectMany(item => item.Features)], findings, objects);
    }

    private static InterpretedMap Interpret(
        ProjectedMap projected,
        FloorDerivation floors,
        LocalProjection projection,
        Profile profile
    )
    {
        var map = projected.Map;
        bool isPartOfDerivedFloor = false;
        var findings = new List<Finding>();
        var objects = map.Irrelevant.Select(item => new InterpretedObject(item, [])).ToList();
        foreach (var pending in map.Content.Findings)
            findings.Add(CampusProjection.Project(pending, projection));
        var imdfObjects = new List<MapObject>();
        foreach (var (mapObject, projectedObject) in map.Content.Objects.Zip(projected.InMetres))
        {
            if (projectedObject is not { } inMetres)
            {
                findings.Add(TooFarAway(mapObject));
                objects.Add(new InterpretedObject(mapObject, []));
            }
            else if (floors.Replaced.Contains(inMetres))
            {
                isPartOfDerivedFloor = true;
            }
            else if (ImdfTags.IsImdf(inMetres.Tags))
            {
                imdfObjects.Add(inMetres);
            }
            else
            {
                objects.Add(new InterpretedObject(mapObject, FeatureFactory.Create(inMetres, profile, findings)));
            }
        }
        var features = objects.SelectMany(item => item.Features).ToList();
        if (features.Count == 0 && imdfObjects.Count == 0 && !isPartOfDerivedFloor && !IsAuxiliary(map))
            findings.Add(NothingRecognised(map.Source));
        return new InterpretedMap(features, findings, objects) { ImdfObjects = imdfObjects };
    }

    private static InterpretedMap InterpretImdf(
        List<MapObject> imdfObjects,
        List<ImdfRelationship> relationships,
        Profile profile
    )
    {
        var findings = new List<Finding>();
        var (objects, implied) = VenueLayout.Interpret(imdfObjects, relationships, profile, findings);
        return new InterpretedMap([.. objects.SelectMany(item => item.Features), .. implied], findings, objects);
    }

    /// <summary>A layer of levels has nothing to route on, and neither have many of IMDF's files.</summary>
    private static bool IsAuxiliary(PlacedMap map)
    {
        bool hasImdfName = ImdfCategories.FeatureTypes.Contains(Path.GetFileNameWithoutExtension(map.Source.Path));
        bool isAllImdf = map.Content.Objects.Concat(map.Irrelevant).All(item => ImdfTags.IsImdf(item.Tags));
        return map.HasReferences || (hasImdfName && isAllImdf);
    }

    private static Campus ToCampus(LocalProjection projection, List<Feature> features, List<Finding> findings)
    {
        List<T> All<T>() => [.. features.OfType<T>()];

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

    private static Finding TooFarAway(MapObject mapObject)
    {
        const double RadiusKm = Limits.CampusRadiusM / 1000;
        string message = $"An object reaches more than {RadiusKm} km from the campus and is left out.";
        return new Finding(Severity.Warning, FindingCode.BrokenFeature, message, "Check its coordinates.")
        {
            Source = mapObject.Source,
        };
    }

    private static Finding NothingRecognised(MapSource map) =>
        new(
            Severity.Warning,
            FindingCode.NothingRecognised,
            $"{map.Name} has no paths, rooms, doors or buildings with the tags that OSM uses.",
            "Translate its own keys with a mapping in the pipeline file. Run preprocess init to get a proposed mapping."
        )
        {
            Source = new Source(map.Name, Path.GetFileName(map.Name)),
        };

    private static InputException NothingToRouteOn(IReadOnlyList<MapSource> maps) =>
        InputException.At(
            string.Join(", ", maps.Take(MaxMapsNamed).Select(map => map.Name)),
            null,
            "no paths, rooms or buildings were found.",
            "Tag them as OSM does (highway, indoor, building), or translate the keys with a mapping. "
                + "Run preprocess init to get a proposed mapping."
        );

    /// <summary>A map with its objects in metres, in the same order. One that is too far away is null.</summary>
    private sealed record ProjectedMap(PlacedMap Map, List<MapObject?> InMetres);

    private sealed record InterpretedMap(
        List<Feature> Features,
        List<Finding> Findings,
        List<InterpretedObject> Objects
    )
    {
        /// <summary>These are in metres, and are interpreted together with those of the other maps.</summary>
        public List<MapObject> ImdfObjects { get; init; } = [];
    }
}
