using System.Text.RegularExpressions;
using Preprocess.Ingest.Maps.Formats.Gis;

namespace Preprocess.Ingest.Maps.Mapping;

/// <summary>The keys that sites commonly use in place of OSM's, in several languages.</summary>
internal static partial class SiteVocabulary
{
    private const RegexOptions AnyCase = RegexOptions.IgnoreCase | RegexOptions.CultureInvariant;

    // OSM has no value shorter than this, so a shorter one is a building's code.
    private const int MinOsmValueLength = 3;

    /// <summary>The keys by which OSM says what an object is.</summary>
    public static readonly string[] OsmKindKeys =
    [
        "indoor",
        "room",
        "highway",
        "building",
        "door",
        "entrance",
        "barrier",
        "amenity",
        "natural",
        "landuse",
        "leisure",
    ];

    public static bool LooksLikeOsmValue(string value) =>
        value.Length >= MinOsmValueLength && value.All(letter => char.IsAsciiLetterLower(letter) || letter == '_');

    [GeneratedRegex("level|floor|storey|story|lvl|flr|etage|geschoss|stockwerk|ebene|piso|niveau|楼层|этаж", AnyCase)]
    public static partial Regex LevelKey();

    /// <summary>Matches the keys that mention a floor but describe it, such as floor_area or building:levels.</summary>
    [GeneratedRegex(
        "area|material|finish|cover|type|height|flooring|levels|floors|access|security|(min|max)_",
        AnyCase
    )]
    public static partial Regex FloorPropertyKey();

    [GeneratedRegex(@"^name[-_][a-z]{2}$", AnyCase)]
    public static partial Regex TranslatedNameKey();

    [GeneratedRegex(@"^((room|space|unit|raum|place|long)[-_ ]?(name|label)|label|title|bezeichnung|名称)$", AnyCase)]
    public static partial Regex NameKey();

    [GeneratedRegex(@"^((room|rm|space|unit|raum)[-_ ]?(no|nr|num|number|nummer|id|code)|number|房间号)$", AnyCase)]
    public static partial Regex RoomNumberKey();

    [GeneratedRegex(@"^((building|bldg)([-_ ]?(name|code|id))?|gebäude|haus)$", AnyCase)]
    public static partial Regex BuildingKey();

    [GeneratedRegex(@"^(abbr[a-z]*|short[-_ ]?name|name[-_ ]?short)$", AnyCase)]
    public static partial Regex ShortNameKey();

    [GeneratedRegex(
        @"^((room|rm|space|spc|unit|feature|use|object|element|road|path|way|route|street)[-_ ]?)?"
            + "(type?|category|kind|class|use|usage|function|nutzung|类型)$",
        AnyCase
    )]
    public static partial Regex KindKey();

    [GeneratedRegex($"^{SourceLayer.Key}$", AnyCase)]
    public static partial Regex LayerKey();

    [GeneratedRegex("^(ref|name|alt_name)$", AnyCase)]
    public static partial Regex OsmNameKey();

    [GeneratedRegex("^(<?null>?|none|nan|n/a)$", AnyCase)]
    public static partial Regex NoValue();

    /// <summary>Matches the keys that hold neither a name nor a note, and are not Preprocess's own.</summary>
    [GeneratedRegex(
        $"^(?!.*(name|label|title|note|comment|:)|(ref|room|indoor|highway|door|entrance|{SourceLayer.Key})$)",
        AnyCase
    )]
    public static partial Regex AttributeKey();

    /// <summary>Matches the types that plainly describe a room.</summary>
    [GeneratedRegex(
        "room|raum|office|büro|lab|store|storage|shop|kitchen|toilet|wc|lecture|seminar|meeting|conference|library"
            + "|lounge|workshop|studio|closet|mechanical|electrical",
        AnyCase
    )]
    public static partial Regex RoomUse();
}
