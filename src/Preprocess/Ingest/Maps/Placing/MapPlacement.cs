using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing;

/// <summary>A map's relevant objects in longitude and latitude, tagged with their level and building.</summary>
internal sealed record PlacedMap(MapSource Source, MapContent Content, IReadOnlyList<MapObject> Irrelevant)
{
    /// <summary>True if some of its objects only describe others. They are neither relevant nor irrelevant.</summary>
    public bool HasReferences { get; init; }

    /// <summary>If its position is made up, this names the group of floor plans that it was set aside with.</summary>
    public string? UnplacedGroup { get; init; }
}

/// <summary>Places one map on the globe and on its floor.</summary>
internal static class MapPlacement
{
    /// <summary>Keeps the relevant objects and gives them their levels. They stay in the file's coordinates.</summary>
    public static PlacedMap Prepare(MapSource map, MapContent content)
    {
        var byRelevance = content.Objects.ToLookup(item => !item.Shape.IsEmpty && RelevanceRules.IsRelevant(item.Tags));
        var relevant = content with { Objects = [.. byRelevance[true]] };
        FloorPlanTags.AddLevelAndBuilding(relevant, map);
        var unused = byRelevance[false].ToLookup(item => References.IsReferenceOnly(item.Tags));
        return new PlacedMap(map, relevant, Irrelevant: [.. unused[false]])
        {
            HasReferences = content.Objects.Exists(item => References.IsReferenceOnly(item.Tags)),
        };
    }

    /// <summary>Places a prepared map by its coordinate system or its control points.</summary>
    public static PlacedMap Place(PlacedMap map)
    {
        if (CoordinateSystems.TransformToLonLat(map.Source, map.Content) is { } toLonLat)
            return Transform(map, toLonLat);
        LonLatCheck.ThrowIfImplausible(map.Content.Objects, map.Source);
        return map;
    }

    public static PlacedMap Transform(PlacedMap map, PointTransform toLonLat)
    {
        var content = Transform(map.Content, toLonLat);
        LonLatCheck.ThrowIfImplausible(content.Objects, map.Source);
        return map with { Content = content };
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
