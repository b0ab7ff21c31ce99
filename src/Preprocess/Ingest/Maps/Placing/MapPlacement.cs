using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing;

/// <summary>A map's relevant objects in longitude and latitude, tagged with their level and building.</summary>
internal sealed record PlacedMap(MapSource Source, MapContent Content, IReadOnlyList<MapObject> Irrelevant)
{
    /// <summary>True if some of its objects only describe others. They are neither relevant nor irrelevant.</summary>
    public bool HasReferences { get; init; }
}

/// <summary>Places one map on the globe and on its floor.</summary>
internal static class MapPlacement
{
    public static PlacedMap Place(MapSource map, MapContent content)
    {
        var byRelevance = content.Objects.ToLookup(item => !item.Shape.IsEmpty && RelevanceRules.IsRelevant(item.Tags));
        var placed = content with { Objects = [.. byRelevance[true]] };
        if (CoordinateSystems.TransformToLonLat(map, placed) is { } toLonLat)
            placed = Transform(placed, toLonLat);
        LonLatCheck.ThrowIfImplausible(placed.Objects, map);
        FloorPlanTags.AddLevelAndBuilding(placed, map);
        var unused = byRelevance[false].ToLookup(item => References.IsReferenceOnly(item.Tags));
        return new PlacedMap(map, placed, Irrelevant: [.. unused[false]])
        {
            HasReferences = content.Objects.Exists(item => References.IsReferenceOnly(item.Tags)),
        };
    }

    public static MapContent Transform(MapContent content, PointTransform toLonLat) =>
        new()
        {
            Objects = content.Objects.ConvertAll(item => item with { Shape = item.Shape.Transformed(toLonLat) }),
            Findings = content.Findings.ConvertAll(finding => Transform(finding, toLonLat)),
        };

    private static PendingFinding Transform(PendingFinding finding, PointTransform toLonLat)
    {
        if (finding.Position is not { } position)
            return finding;
        var (lon, lat) = toLonLat(position.X, position.Y);
        return finding with { Position = new Coordinate(lon, lat) };
    }
}
