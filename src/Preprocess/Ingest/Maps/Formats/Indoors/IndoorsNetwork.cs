using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Levels;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Indoors;

/// <summary>
/// Translates the Pathways of ArcGIS Indoors, which lie on one level, and the Transitions between levels.
/// </summary>
internal static class IndoorsNetwork
{
    private const string Stairs = "2";
    private const int HighestRank = 3;

    // A line that is shorter than about 5 cm in plan is vertical.
    private const double VerticalM = 0.05;
    private const double VerticalDegrees = 5e-7;

    /// <summary>An export has either the model's codes or their descriptions.</summary>
    private static readonly (string Code, string Description, string Tags)[] Types =
    [
        ("1", "Hallway", "highway=footway"),
        (Stairs, "Stairs", "highway=steps"),
        ("3", "Ramp", "highway=footway ramp=yes"),
        ("4", "Elevator", "highway=elevator"),
        ("5", "Escalator", "highway=steps conveying=yes"),
        ("6", "Moving", "highway=footway conveying=yes"),
    ];

    private static readonly (string Code, string Description, string Tags)[] Directions =
    [
        ("0", "Both", ""),
        ("1", "Both", ""),
        ("2", "From", "oneway=yes"),
        ("3", "To", "oneway=-1"),
    ];

    public static void TranslatePathways(List<MapObject> pathways)
    {
        foreach (var tags in pathways.Select(pathway => pathway.Tags))
        {
            TranslateWay(tags, tags.Column("PATHWAY_TYPE"));

            // A pathway on the ground that belongs to no level is outdoors.
            if (LevelLayers.IdKeyOf(tags) is null && tags.Column("VERTICAL_ORDER") is { } order and not "0")
                tags["level"] ??= order;
        }
    }

    public static void TranslateTransitions(List<MapObject> transitions, MapContent content)
    {
        string? typeKey = TypeKeyOf(transitions);
        if (typeKey is null && transitions.Find(item => !IndoorsLayers.HasMeaning(item.Tags)) is { } untyped)
            ReportUnknownTypes(untyped, content);
        foreach (var tags in transitions.Select(transition => transition.Tags))
        {
            TranslateWay(tags, (typeKey is null ? null : tags[typeKey]) ?? Stairs);
            SetLevels(tags);
        }

        var vertical = transitions.Where(IsVertical).ToHashSet();
        foreach (var (index, item) in content.Objects.Index().Where(entry => vertical.Contains(entry.Item)).ToList())
            content.Objects[index] = item with { Shape = PlaneGeometry.Factory.CreatePoint(item.Shape.Coordinate) };
    }

    /// <summary>The rules find a site's own type or direction doubtful, because they do not know its tag.</summary>
    private static void TranslateWay(Tags tags, string? type)
    {
        if (!IndoorsLayers.HasMeaning(tags))
            UseTypes.SetMissing(tags, Find(Types, type) ?? "highway=unknown");
        if (tags.Column("TRAVEL_DIRECTION") is { } direction)
            UseTypes.SetMissing(tags, Find(Directions, direction) ?? "oneway=reversible");
    }

    private static string? Find((string Code, string Description, string Tags)[] domain, string? value) =>
        domain
            .Where(row =>
                value == row.Code || value?.StartsWith(row.Description, StringComparison.OrdinalIgnoreCase) == true
            )
            .Select(row => row.Tags)
            .FirstOrDefault();

    /// <summary>
    /// A shapefile cuts TRANSITION_RANK and TRANSITION_TYPE to the same name and numbers the second, whichever that is.
    /// Only the types go beyond the highest rank.
    /// </summary>
    private static string? TypeKeyOf(List<MapObject> transitions)
    {
        if (transitions.Exists(item => item.Tags["TRANSITION_TYPE"] is not null))
            return "TRANSITION_TYPE";
        string[] cutNames = ["TRANSITION", "TRANSITI_1", "TRANSITION_1"];
        var typeKeys = cutNames.Where(key =>
            transitions.Exists(item => Measures.ParseNumber(item.Tags[key]) > HighestRank)
        );
        return typeKeys.ToList() is [var only] ? only : null;
    }

    private static void SetLevels(Tags tags)
    {
        string? from = tags.Column("VERTICAL_ORDER_FROM");
        string? to = tags["VERTICAL_ORDER_TO"] ?? tags["VERTICAL_1"] ?? tags["VERTICAL_O_1"];
        tags["level"] ??= string.Join(';', new[] { from, to }.OfType<string>().Distinct());

        // The slope makes a ramp of a plain way. It also tells which end is on which level, if both levels meet both.
        double? rise = Measures.ParseNumber(to) - Measures.ParseNumber(from);
        if (rise is > 0 or < 0 && tags["highway"] != "elevator")
            tags["incline"] ??= rise > 0 ? "up" : "down";
    }

    private static bool IsVertical(MapObject transition)
    {
        var extent = transition.Shape.EnvelopeInternal;
        bool mayBeDegrees = new Envelope(-180, 180, -90, 90).Covers(extent);
        bool isShaft = transition.Tags["highway"] is "steps" or "elevator";
        return isShaft && extent.Diameter < (mayBeDegrees ? VerticalDegrees : VerticalM);
    }

    private static void ReportUnknownTypes(MapObject transition, MapContent content) =>
        content.AddWarning(
            transition.Source,
            FindingCode.DoubtfulReading,
            $"No column of {transition.Source.File} is known to hold the transitions' types, "
                + "so they are all read as stairs.",
            "Name the column with a mapping such as \"TRANSITI_1: TRANSITION_TYPE\".",
            transition.Shape.Coordinate
        );
}
