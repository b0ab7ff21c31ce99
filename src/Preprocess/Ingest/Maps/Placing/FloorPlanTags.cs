using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;
using static Preprocess.Ingest.Maps.Tagging.TagCondition;

namespace Preprocess.Ingest.Maps.Placing;

/// <summary>
/// Tags a map's objects with the level and building from its pipeline entry, or the level in its name.
/// </summary>
internal static class FloorPlanTags
{
    private const string LevelFromNameKey = "preprocess:from_file_name";

    /// <summary>A road that is drawn on a floor plan for orientation stays outdoors.</summary>
    private static readonly TagCondition OutdoorRoad = AllOf(
        WayRules.Way,
        Not(WayRules.ForPedestrians),
        Not(SpaceRules.PartOfFloorPlan)
    );

    /// <summary>The levels of a lift or a flight of stairs do not say which floor a floor plan shows.</summary>
    private static readonly TagCondition StatesItsFloor = AllOf(
        AnyOf(HasKey("level"), HasKey("repeat_on")),
        Not(AllOf(LevelChangeRules.OnSeveralLevels, LevelChangeRules.Any))
    );

    public static void AddLevelAndBuilding(MapContent content, MapSource map)
    {
        // Each file in a zip or a folder has its own name, and so it may have its own level.
        foreach (var file in content.Objects.GroupBy(item => item.Source.File, item => item.Tags))
        {
            if (!map.Level.IsNone)
                SetLevel(file, map.Level);
            else if (IsFloorPlanWithoutLevels(file))
                SetLevelFromName(file, map, content);
        }
        if (map.Building is null)
            return;
        foreach (var item in content.Objects)
            item.Tags[NameRules.BuildingNameKey] = map.Building;
    }

    public static bool HasLevelFromName(Tags tags) => tags[LevelFromNameKey] is not null;

    private static bool IsFloorPlanWithoutLevels(IEnumerable<Tags> objects) =>
        !objects.Any(StatesItsFloor.Matches) && objects.Any(SpaceRules.PartOfFloorPlan.Matches);

    private static void SetLevelFromName(IGrouping<string, Tags> file, MapSource map, MapContent content)
    {
        var level = LevelText.FromFileName(file.Key);
        if (level.IsNone)
            level = LevelText.FromFileName(map.Name);
        if (level.IsNone)
            return;
        SetLevel(file.Where(tags => !OutdoorRoad.Matches(tags)), level);
        foreach (var tags in file)
            tags[LevelFromNameKey] = "yes";
        content.AddInfo(
            Source.OfFile(file.Key),
            FindingCode.LevelFromFileName,
            $"The floor plan states no level, so level {level} is taken from the file's name.",
            "If that is wrong, set level: in the map's entry in the pipeline file."
        );
    }

    /// <summary>An object that is on several levels, such as a lift, keeps them.</summary>
    private static void SetLevel(IEnumerable<Tags> objects, Level level)
    {
        foreach (var tags in objects)
        {
            if (!LevelChangeRules.OnSeveralLevels.Matches(tags))
                tags["level"] = level.ToString();
        }
    }
}
