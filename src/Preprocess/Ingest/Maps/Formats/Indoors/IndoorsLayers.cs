using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Gis;
using Preprocess.Ingest.Maps.Formats.Imdf;
using Preprocess.Ingest.Maps.Levels;
using Preprocess.Ingest.Maps.Tagging;

namespace Preprocess.Ingest.Maps.Formats.Indoors;

/// <summary>
/// Recognises the layers of ArcGIS Indoors in any container, and gives their objects OSM's tags. Sites rename the
/// layers and leave columns empty, so a layer is told by whichever of the two is left.
/// </summary>
internal static class IndoorsLayers
{
    /// <summary>
    /// An object with one of these keys already has a meaning, which usually comes from the user's mapping.
    /// </summary>
    private static readonly string[] MeaningKeys = ["indoor", "highway", "door", "entrance", "barrier"];

    public static void TranslateToOsm(MapContent content)
    {
        var layers = content.Objects.GroupBy(item => (item.Source.File, Name: item.Tags[SourceLayer.Key])).ToList();
        foreach (var objects in layers)
        {
            var drawn = objects.Where(item => !item.Shape.IsEmpty && !ImdfTags.IsImdf(item.Tags)).ToList();
            Translate(new Layer(objects.Key.Name ?? SourceLayer.OfFile(objects.Key.File), drawn), content);
        }
    }

    /// <summary>Gives the value of a column, whose name a shapefile cuts to ten letters.</summary>
    public static string? Column(this Tags tags, string name) =>
        tags[name] ?? (name.Length > 10 ? tags[name[..10]] : null);

    public static bool HasMeaning(Tags tags) => Array.Exists(MeaningKeys, key => tags[key] is not null);

    private static void Translate(Layer layer, MapContent content)
    {
        bool isOnLevels = layer.Objects.Exists(item => LevelLayers.IdKeyOf(item.Tags) is not null);
        if (layer.HasOnly(Dimension.Curve) && IsTransitions(layer))
            IndoorsNetwork.TranslateTransitions(layer.Objects, content);
        else if (layer.HasOnly(Dimension.Curve) && IsPathways(layer))
            IndoorsNetwork.TranslatePathways(layer.Objects);
        else if (isOnLevels && (layer.Has("DETAIL_ID") || (layer.IsCalled("details") && layer.Has("USE_TYPE"))))
            IndoorsDetails.Translate(layer.Untranslated, content);
        else if (layer.HasOnly(Dimension.Surface))
            TranslateAreas(layer, isOnLevels);
    }

    private static void TranslateAreas(Layer layer, bool isOnLevels)
    {
        if (isOnLevels && IsUnits(layer))
            layer.Untranslated.ForEach(unit => IndoorsUnits.Translate(unit.Tags));
        else if (isOnLevels && IsLevels(layer))
            layer.Untranslated.ForEach(level => level.Tags["indoor"] = "level");
        else if (!isOnLevels && IsFacilities(layer))
            layer.Untranslated.ForEach(facility => TranslateFacility(facility.Tags));
    }

    private static bool IsTransitions(Layer layer) =>
        layer.Has("VERTICAL_ORDER_FROM") && (layer.Has("TRANSITION_TYPE") || layer.IsCalled("transitions"));

    private static bool IsPathways(Layer layer) =>
        layer.Has("PATHWAY_TYPE")
        && (layer.Has("PATHWAY_RANK") || layer.Has("VERTICAL_ORDER") || layer.Has("LEVEL_ID"));

    private static bool IsUnits(Layer layer) =>
        layer.IsCalled("units")
            ? layer.Has("UNIT_ID") || layer.Has("USE_TYPE")
            : layer.Has("UNIT_ID") && layer.Has("USE_TYPE");

    private static bool IsLevels(Layer layer) =>
        layer.Has("VERTICAL_ORDER")
        && (layer.IsCalled("levels") || (layer.Has("NAME_SHORT") && layer.Has("LEVEL_NUMBER")));

    private static bool IsFacilities(Layer layer) =>
        layer.Has("FACILITY_ID") && (layer.IsCalled("facilities") || layer.Has("LEVELS_ABOVE_GROUND"));

    private static void TranslateFacility(Tags tags)
    {
        tags["building"] ??= "yes";
        tags["official_name"] ??= tags["NAME_LONG"];
    }

    private sealed record Layer(string Name, List<MapObject> Objects)
    {
        public List<MapObject> Untranslated => Objects.FindAll(item => !HasMeaning(item.Tags));

        public bool IsCalled(string word) => Name.Contains(word, StringComparison.OrdinalIgnoreCase);

        public bool Has(string column) => Objects.Exists(item => item.Tags.Column(column) is not null);

        public bool HasOnly(Dimension dimension) => Objects.TrueForAll(item => item.Shape.Dimension == dimension);
    }
}
