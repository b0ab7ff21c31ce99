using Preprocess.Ingest.Maps.Formats.Imdf;
using Preprocess.Ingest.Maps.Formats.Indoors;
using Preprocess.Ingest.Maps.Levels;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Reading;

/// <summary>
/// Tells whether maps can be read one by one with the same result as together. A step of
/// <see cref="MapInterpretation"/> that lets one map affect another must have a test here or there that rules it out.
/// </summary>
internal static class Independence
{
    /// <summary>Levels that are given by id, IMDF and the steps of ArcGIS Indoors are looked up in all maps.</summary>
    public static bool MayReferToOtherMaps(MapObject item) =>
        LevelLayers.IdKeyOf(item.Tags) is not null || ImdfTags.IsImdf(item.Tags) || IndoorsSteps.IsSteps(item);

    /// <summary>The objects of a file that is listed twice are counted and checked together.</summary>
    public static bool HaveOwnNames(IEnumerable<MapSource> maps) =>
        maps.CountBy(map => map.Name).All(name => name.Value == 1);

    /// <summary>A part of a floor plan that names no building joins a named one near it, from any map.</summary>
    public static bool AreAlike(IEnumerable<BuildingNaming> namings) =>
        namings.Aggregate(BuildingNaming.None, (all, naming) => all | naming) != BuildingNaming.Mixed;
}
