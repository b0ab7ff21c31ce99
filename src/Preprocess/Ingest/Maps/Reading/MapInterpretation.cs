using Preprocess.Common;
using Preprocess.Ingest.Maps.Floors;
using Preprocess.Ingest.Maps.Formats.Imdf;
using Preprocess.Ingest.Maps.Formats.Indoors;
using Preprocess.Ingest.Maps.Levels;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Ingest.Maps.Placing.Plans;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Reading;

/// <summary>Reads map files and turns their objects into features.</summary>
internal sealed class MapInterpretation(Profile profile, BuildCache cache, CancellationToken cancel)
{
    /// <summary>Reads all the maps of a campus.</summary>
    public MapReading ReadAll(IReadOnlyList<MapVersion> maps) => Read(maps, otherPositions: [])!;

    /// <summary>Reads some maps of a campus. Returns null as soon as they turn out to need the others.</summary>
    /// <param name="maps">The maps to read.</param>
    /// <param name="otherPositions">Where each of the other maps lies.</param>
    public MapReading? Read(IReadOnlyList<MapVersion> maps, List<PositionCounts> otherPositions)
    {
        bool isPartial = otherPositions.Count > 0;
        var loaded = InParallel.Map(maps, Load, cancel);
        bool hasReferences = InParallel
            .Map(loaded, map => map.Content.Objects.Exists(Independence.MayReferToOtherMaps), cancel)
            .Contains(true);
        if (hasReferences)
            LevelReferences.Resolve(loaded);
        var relationships = hasReferences ? ImdfReferences.Resolve(loaded) : [];
        var (placed, plans) = PlanPlacement.Sort(loaded, cancel);
        // Sorting reads the last of the files, which are those that georeference a drawing.
        InParallel.Each(maps, map => map.ThrowIfOutdated(), cancel);
        bool areIndependent = !hasReferences && !plans.OfType<Plan>().Any();
        if (isPartial && !areIndependent)
            return null;
        PlanPlacement.PlacePlans(placed, plans, cache, cancel);
        if (hasReferences)
            IndoorsSteps.MarkCorridors([.. placed.SelectMany(map => map.Content.Objects)]);

        // All maps share one projection, so it can be chosen only after the last of them has been read.
        var positions = InParallel.Map(placed, map => PositionCounts.Of(map.Content.Objects), cancel);
        var origin = PositionCounts.OriginOf(positions.Concat(otherPositions));
        var projection = LocalProjection.Near(origin.X, origin.Y);
        var projected = InParallel.Map(placed, map => ProjectedMap.Of(map, projection), cancel);

        bool mayNeedFloors =
            !Array.TrueForAll(projected, map => map.IsMadeForRouting)
            || !Independence.AreAlike(projected.Select(map => map.Naming));
        if (isPartial && mayNeedFloors)
            return null;
        var floors = mayNeedFloors
            ? FloorDerivation.Of([.. projected.SelectMany(map => map.PlanParts)], cache, cancel)
            : FloorDerivation.None;
        var changes = ObjectChanges.Join(maps.Select(map => map.Changes));
        var interpreted = InParallel.Map(
            projected,
            map => InterpretedMap.Of(map, floors, changes, projection, profile),
            cancel
        );

        areIndependent &=
            !mayNeedFloors
            && Independence.HaveOwnNames(maps.Select(map => map.Source))
            && !Array.Exists(interpreted, map => StackedFloors.MayApplyTo(map.Objects));
        if (areIndependent)
        {
            MapFeatures FinishOne(int i) => interpreted[i].Finish(positions[i], origin, projected[i].Naming);
            var parts = InParallel.Map([.. Enumerable.Range(0, maps.Count)], FinishOne, cancel);
            return new MapReading(parts, AreIndependent: true, UnplacedGroups: []);
        }
        if (isPartial)
            return null;

        var all = InterpretedMap.Join([
            .. interpreted,
            InterpretedMap.OfDerived(floors, changes, profile),
            InterpretedMap.OfImdf([.. interpreted.SelectMany(map => map.ImdfObjects)], relationships, profile),
        ]);
        var whole = all.Finish(PositionCounts.Sum(positions), origin, BuildingNaming.Mixed);
        return new MapReading([whole], AreIndependent: false, PlanPlacement.UnplacedGroups(placed));
    }

    /// <summary>An object that routing has no use for is set aside early, so its changes cannot wait.</summary>
    private LoadedMap Load(MapVersion map)
    {
        var content = MapFile.Read(map, cache);
        foreach (var item in content.Objects.Where(map.Changes.Concern))
        {
            if (!RelevanceRules.IsRelevant(item.Tags))
                map.Changes.Apply(item);
        }
        return new LoadedMap(map.Source, content);
    }
}
