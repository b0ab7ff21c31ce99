using Preprocess.Common;
using Preprocess.Ingest.Maps.Features;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>
/// Derives the walkable floor of plans that draw what blocks the way. docs/reference/floor-plans.md describes the
/// method, and <see cref="DerivedFloor"/> lists its steps.
/// </summary>
/// <param name="Replaced">The objects that must not be interpreted, because derived ones take their place.</param>
/// <param name="Objects">The derived objects.</param>
/// <param name="Findings">What was derived, and what could not be.</param>
internal sealed record FloorDerivation(HashSet<MapObject> Replaced, List<MapObject> Objects, List<Finding> Findings)
{
    private static readonly PlanRole[] ReplacedRoles =
    [
        PlanRole.Outline,
        PlanRole.Door,
        PlanRole.Flight,
        PlanRole.Label,
        PlanRole.Slab,
        PlanRole.Void,
    ];

    public static FloorDerivation None => new([], [], []);

    /// <summary>The parts must be in metres.</summary>
    public static FloorDerivation Of(List<PlanPart> parts, BuildCache cache, CancellationToken cancel)
    {
        var floors = InParallel
            .Map(PlanFloor.Sort(parts), floor => (Floor: floor, Result: DerivedFloor.Of(floor, cache)), cancel)
            .Where(derived => derived.Result is not null)
            .ToList();
        var replacedOn = floors
            .SelectMany(derived =>
                ReplacedRoles.SelectMany(role => derived.Floor[role]).Select(item => (Item: item, derived.Floor.Level))
            )
            .ToLookup(
                entry => entry.Item,
                entry => entry.Level,
                (IEqualityComparer<MapObject>)ReferenceEqualityComparer.Instance
            );
        return new FloorDerivation(
            new HashSet<MapObject>(replacedOn.Select(item => item.Key), ReferenceEqualityComparer.Instance),
            [.. floors.SelectMany(floor => floor.Result!.Objects), .. replacedOn.SelectMany(OnOtherLevels)],
            [.. floors.SelectMany(floor => floor.Result!.Findings)]
        );
    }

    public static List<Feature> CreateFeatures(MapObject item, Profile profile, List<Finding> findings)
    {
        var features = FeatureFactory.Create(item, profile, findings);
        if (item.Tags.IsSet(FloorObjects.OpeningsDrawnKey))
            features = features.ConvertAll(feature =>
                feature is Space room ? room with { OpeningsAreDrawn = true } : feature
            );
        if (item.Tags[FloorObjects.DoubtKey] is not { } doubt)
            return features;
        return features.ConvertAll(feature =>
            feature with
            {
                Accessibility = feature.Accessibility with { Doubt = doubt },
            }
        );
    }

    /// <summary>An object on several levels stays as it is on those that were not derived.</summary>
    private static IEnumerable<MapObject> OnOtherLevels(IGrouping<MapObject, Level> replaced)
    {
        foreach (var level in PlanFloor.LevelsOf(replaced.Key).Except(replaced))
        {
            var tags = replaced.Key.Tags.Copy();
            tags["level"] = level.ToString();
            tags["repeat_on"] = null;
            yield return replaced.Key with
            {
                Tags = tags,
            };
        }
    }
}
