using Preprocess.Common;
using Preprocess.Ingest.Maps.Features;
using Preprocess.Ingest.Maps.Floors;
using Preprocess.Ingest.Maps.Formats.Imdf;
using Preprocess.Ingest.Maps.Formats.Imdf.Layout;
using Preprocess.Ingest.Maps.Levels;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Reading;

/// <summary>The features of a map, and the objects that they were made from.</summary>
internal sealed record InterpretedMap(List<Feature> Features, List<Finding> Findings, List<InterpretedObject> Objects)
{
    /// <summary>These are in metres, and are interpreted together with those of the other maps.</summary>
    public List<MapObject> ImdfObjects { get; init; } = [];

    public static InterpretedMap Of(
        ProjectedMap projected,
        FloorDerivation floors,
        ObjectChanges changes,
        LocalProjection projection,
        Profile profile
    )
    {
        const int ObjectsPerBatch = 1000;
        var map = projected.Map;
        var unused = new InterpretedMap(
            [],
            map.Content.Findings.ConvertAll(pending => CampusProjection.Project(pending, projection)),
            [.. map.Irrelevant.Select(item => new InterpretedObject(item, []))]
        );
        var batches = map.Content.Objects.Zip(projected.InMetres).Chunk(ObjectsPerBatch).ToList();
        var whole = Join([
            unused,
            .. InParallel.Map(batches, batch => Of(batch, floors, changes, profile), CancellationToken.None),
        ]);

        bool isUsed =
            whole.Features.Count > 0
            || whole.ImdfObjects.Count > 0
            || projected.InMetres.OfType<MapObject>().Any(floors.Replaced.Contains);
        if (!isUsed && !IsAuxiliary(map))
            whole.Findings.Add(NothingRecognised(map.Source));
        return whole;
    }

    public static InterpretedMap OfDerived(FloorDerivation floors, ObjectChanges changes, Profile profile)
    {
        List<Finding> findings = [.. floors.Findings];
        var objects = floors
            .Objects.FindAll(changes.Apply)
            .ConvertAll(item => new InterpretedObject(item, FloorDerivation.CreateFeatures(item, profile, findings)));
        return new InterpretedMap([.. objects.SelectMany(item => item.Features)], findings, objects);
    }

    public static InterpretedMap OfImdf(
        List<MapObject> imdfObjects,
        List<ImdfRelationship> relationships,
        Profile profile
    )
    {
        if (imdfObjects.Count == 0 && relationships.Count == 0)
            return new InterpretedMap([], [], []);
        var findings = new List<Finding>();
        var (objects, implied) = VenueLayout.Interpret(imdfObjects, relationships, profile, findings);
        return new InterpretedMap([.. objects.SelectMany(item => item.Features), .. implied], findings, objects);
    }

    public static InterpretedMap Join(List<InterpretedMap> maps) =>
        new(
            [.. maps.SelectMany(map => map.Features)],
            [.. maps.SelectMany(map => map.Findings)],
            [.. maps.SelectMany(map => map.Objects)]
        )
        {
            ImdfObjects = [.. maps.SelectMany(map => map.ImdfObjects)],
        };

    /// <summary>Checks that no floors are merged, and counts the objects, which are not needed after that.</summary>
    public MapFeatures Finish(PositionCounts positions, Point2D origin, BuildingNaming naming)
    {
        List<Finding> findings = [.. Findings];
        List<ObjectCount> inventory = [];
        Action[] steps =
        [
            () => findings.AddRange([.. StackedFloors.Check(Objects), .. UnreadFloors.Check(Objects)]),
            () => inventory.AddRange(MapInventory.Count(Objects)),
        ];
        InParallel.Each(steps, step => step(), CancellationToken.None);
        var ignored = Objects.Where(item => item.Features.Count == 0).Select(item => item.Object.Source);
        return new MapFeatures(Features, findings, inventory, [.. ignored], positions, origin, naming);
    }

    private static InterpretedMap Of(
        (MapObject AsRead, MapObject? InMetres)[] batch,
        FloorDerivation floors,
        ObjectChanges changes,
        Profile profile
    )
    {
        var findings = new List<Finding>();
        var objects = new List<InterpretedObject>(batch.Length);
        var imdfObjects = new List<MapObject>();
        foreach (var (asRead, inMetres) in batch)
        {
            if (inMetres is null)
            {
                findings.Add(TooFarAway(asRead));
                objects.Add(new InterpretedObject(asRead, []));
            }
            else if (!floors.Replaced.Contains(inMetres) && changes.Apply(inMetres))
            {
                if (ImdfTags.IsImdf(inMetres.Tags))
                    imdfObjects.Add(inMetres);
                else
                    objects.Add(new InterpretedObject(asRead, FeatureFactory.Create(inMetres, profile, findings)));
            }
        }
        return new InterpretedMap([.. objects.SelectMany(item => item.Features)], findings, objects)
        {
            ImdfObjects = imdfObjects,
        };
    }

    /// <summary>A layer of levels has nothing to route on, and neither have many of IMDF's files.</summary>
    private static bool IsAuxiliary(PlacedMap map)
    {
        bool hasImdfName = ImdfCategories.FeatureTypes.Contains(Path.GetFileNameWithoutExtension(map.Source.Path));
        bool isAllImdf = map.Content.Objects.Concat(map.Irrelevant).All(item => ImdfTags.IsImdf(item.Tags));
        return map.HasReferences || (hasImdfName && isAllImdf);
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
            Source = Source.OfFile(map.Name),
        };
}
