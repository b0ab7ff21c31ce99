using System.Text.RegularExpressions;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.GeoJson;
using Preprocess.Ingest.Maps.Formats.Imdf;
using Preprocess.Ingest.Maps.Mapping;
using Preprocess.Ingest.Maps.Tagging;

namespace Preprocess.Ingest.Maps.Inventory;

/// <summary>
/// Tells an ignored object that may be a room, a door or a path from one that is known to be something else, such as a
/// tree, a bench or an address.
/// </summary>
internal static partial class RoutingLookalikes
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    /// <summary>These keys mark the layer that lists a building's levels, which other layers refer to.</summary>
    private static readonly string[] LevelOutlineKeys = ["vertical_order", "level_number", "ordinal"];

    public static bool MayMatter(MapObject item, bool fileHasFloorPlan)
    {
        var tags = item.Tags;
        string? mainKey = IgnoredKinds.MainKeyOf(tags);
        var dimension = DimensionOf(item);
        return mainKey?.ToLowerInvariant() switch
        {
            null => HasUnknownMeaning(item),
            ImdfTags.FeatureTypeKey => tags.Keyword(mainKey) is "unit" or "opening",
            "highway" => dimension == Dimension.Curve && !NotForRobots().IsMatch(tags[mainKey]!),
            "amenity" or "shop" or "office" => fileHasFloorPlan && dimension == Dimension.Surface && IsRoomLike(tags),
            "indoor" or "room" or "door" or "entrance" or "buildingpart" => !IsDescriptive(tags, mainKey),
            _ => false,
        };
    }

    public static bool IsOsm(MapObject item) => FeatureIds.IsFromOsm(item.Source.Id);

    public static bool IsIndoor(Tags tags) => tags["level"] is not null || tags["indoor"] is not null;

    /// <summary>A closed line counts as an area.</summary>
    private static Dimension DimensionOf(MapObject item) =>
        item.Shape is LineString { IsClosed: true } ? Dimension.Surface : item.Shape.Dimension;

    /// <summary>OSM has countless keys, so there an unknown object matters only if it seems to be on a floor.</summary>
    private static bool HasUnknownMeaning(MapObject item)
    {
        var tags = item.Tags;
        if (IgnoredKinds.IsAddress(tags) || tags.All.Any(IsFurnishing))
            return false;
        bool hasKind = tags.All.Any(tag => SiteVocabulary.KindKey().IsMatch(tag.Key));
        if (!IsOsm(item))
            return hasKind || !Array.Exists(LevelOutlineKeys, key => tags[key] is not null);
        bool isRelation = item.Source.Id.StartsWith("relation/", StringComparison.Ordinal);
        bool isNamedArea = DimensionOf(item) == Dimension.Surface && (tags["name"] ?? tags["ref"]) is not null;
        return (hasKind && !isRelation) || (IsIndoor(tags) && isNamedArea);
    }

    private static bool IsFurnishing(KeyValuePair<string, string> tag) =>
        !SiteVocabulary.NameKey().IsMatch(tag.Key)
        && !tag.Key.Equals("name", StringComparison.OrdinalIgnoreCase)
        && Furnishing().IsMatch(tag.Value);

    private static bool IsRoomLike(Tags tags) =>
        tags["level"] is not null && !Furnishing().IsMatch(tags["amenity"] ?? "");

    /// <summary>The outline of a level is no room, and indoor=yes only says where something else is.</summary>
    private static bool IsDescriptive(Tags tags, string key) =>
        tags.Keyword(key) is "yes" or "no" or "level" or "shell" || Furnishing().IsMatch(tags[key]!);

    [GeneratedRegex(
        "^((motorway|trunk)(_link)?|proposed|planned|construction|abandoned|disused|razed|no|platform|bus_stop|busway"
            + "|bus_guideway|raceway|bridleway|via_ferrata|escape|services|rest_area)$",
        AnyCase
    )]
    private static partial Regex NotForRobots();

    [GeneratedRegex(
        @"^(tree|shrub|bench|(street[ _]?)?(lamp|light)|bin|hydrant|sign|(bicycle_|motorcycle_)?parking|shelter"
            + "|furniture|desk|table|chair|seat|shelf|window|label|text|annotation|dimension|address"
            + "|baum|bank|laterne|fenster|möbel|beschriftung)s?$",
        AnyCase
    )]
    private static partial Regex Furnishing();
}
