using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Buildings;

/// <summary>Finds a feature's building by the outline that it lies in, or else by the spaces next to it.</summary>
internal sealed class BuildingLocator(BuildingIndex outlines, Space[] spaces, Lazy<BoxTree> spaceIndex)
{
    public static BuildingLocator Of(List<Building> buildings, Space[] spaces) =>
        new(
            BuildingIndex.Of(buildings),
            spaces,
            new Lazy<BoxTree>(() => BoxTree.Of(spaces, space => space.Shape.EnvelopeInternal))
        );

    /// <summary>Returns the features in the same order, with a building set on those that may be indoors.</summary>
    public TFeature[] Assign<TFeature>(IReadOnlyList<TFeature> features, Predicate<TFeature> mayBeIndoors)
        where TFeature : Feature
    {
        TFeature AssignOne(TFeature feature) =>
            mayBeIndoors(feature) ? feature with { Building = BuildingAt(feature.Location) } : feature;

        return InParallel.MapQuick(features, AssignOne);
    }

    private BuildingId BuildingAt(Point2D position)
    {
        var building = outlines.At(position, BuildingAssignment.WallThicknessM);
        if (!building.IsNone)
            return building;
        var nearbySpaces = spaceIndex.Value.Near(position, BuildingAssignment.WallThicknessM);
        // None sorts first, so the maximum is a real building if any of the spaces has one.
        return nearbySpaces.Select(index => spaces[index].Building).DefaultIfEmpty(BuildingId.None).Max();
    }
}
