using Preprocess.Common;
using Preprocess.Ingest.Maps.Floors;
using Preprocess.Ingest.Maps.Formats.Imdf;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Reading;

/// <summary>Whether the parts of floor plans name their building.</summary>
[Flags]
internal enum BuildingNaming
{
    None = 0,
    Named = 1,
    Unnamed = 2,
    Mixed = Named | Unnamed,
}

/// <summary>A map in the campus's metres.</summary>
/// <param name="Map">The map in degrees.</param>
/// <param name="InMetres">Its objects, in the same order. One that is too far away is null.</param>
/// <param name="PlanParts">Those of them from which a floor might be derived.</param>
/// <param name="IsMadeForRouting">True if none of its own floors has to be derived.</param>
internal sealed record ProjectedMap(
    PlacedMap Map,
    MapObject?[] InMetres,
    List<PlanPart> PlanParts,
    bool IsMadeForRouting
)
{
    public BuildingNaming Naming =>
        PlanParts.Aggregate(BuildingNaming.None, (naming, part) =>
            naming | (part.Building is null ? BuildingNaming.Unnamed : BuildingNaming.Named)
        );

    public static ProjectedMap Of(PlacedMap map, LocalProjection projection)
    {
        CampusProjection.CheckIsNear(map, projection);
        var inMetres = InParallel.MapQuick(map.Content.Objects, item => CampusProjection.Project(item, projection));
        var parts = PlanPart.Of(inMetres.OfType<MapObject>().Where(item => !ImdfTags.IsImdf(item.Tags)));
        // Labels come from drawings, whose floors can be sorted only together with those of the other maps.
        bool isMadeForRouting =
            !parts.Exists(part => part.Role == PlanRole.Label)
            && PlanFloor.Sort(parts).TrueForAll(floor => floor.IsMadeForRouting);
        return new ProjectedMap(map, inMetres, parts, isMadeForRouting);
    }
}
