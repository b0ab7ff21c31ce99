using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.TagRules;

namespace Preprocess.Ingest.Maps.Formats.Indoors;

/// <summary>
/// ArcGIS Indoors records a few steps in a corridor only on its pathways. A robot may drive anywhere in a corridor, and
/// would pass beside the pathway and over the steps, so such a corridor is made doubtful for wheels.
/// </summary>
internal static class IndoorsSteps
{
    /// <summary>The objects of all maps must have their levels, and be in one coordinate system.</summary>
    public static void MarkCorridors(List<MapObject> objects)
    {
        var stepsByLevel = objects.Where(IsSteps).ToLookup(steps => steps.Tags["level"]);
        if (stepsByLevel.Count == 0)
            return;
        foreach (var corridor in objects.Where(IsCorridor))
        {
            var area = ShapeRepair.MakeValid(corridor.Shape);
            if (stepsByLevel[corridor.Tags["level"]].Any(steps => area.Intersects(steps.Shape.Centroid)))
                corridor.Tags["step_count"] ??= "unknown";
        }
    }

    public static bool IsSteps(MapObject item) =>
        item.Tags.Column("PATHWAY_TYPE") is not null && LevelChangeRules.Stairs.Matches(item.Tags);

    private static bool IsCorridor(MapObject item) =>
        item.Shape.Dimension == Dimension.Surface && SpaceRules.Corridor.Matches(item.Tags);
}
