using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>What an object contributes to a floor plan.</summary>
internal enum PlanRole
{
    None,

    /// <summary>A wall or a window.</summary>
    Wall,

    /// <summary>A column or another thing that stands on the floor.</summary>
    Solid,
    Void,
    Door,

    /// <summary>The outline of a room or a corridor.</summary>
    Outline,

    /// <summary>Stairs or a lift that may be only a part of a room.</summary>
    Flight,
    Label,

    /// <summary>The outline of the whole floor.</summary>
    Slab,

    /// <summary>A line that robots follow.</summary>
    Route,
}

internal static class PlanRoles
{
    public static PlanRole Of(MapObject item)
    {
        var tags = item.Tags;
        if (item.Shape.Dimension == Dimension.Point)
            return OfPoint(tags);
        switch (tags.Keyword("indoor"))
        {
            case "level":
                return item.IsClosed() ? PlanRole.Slab : PlanRole.None;
            case "column" or "pillar" or "obstacle":
                return PlanRole.Solid;
        }
        var obstacles = ObstacleRules.Table.Match(tags).Select(match => ((ObstacleRow)match.Row).Kind).ToList();
        if (obstacles.Contains(ObstacleKind.Void))
            return PlanRole.Void;
        bool isSpace = SpaceRules.Room.Matches(tags) || SpaceRules.Corridor.Matches(tags);
        bool isLift = LevelChangeRules.Lift.Matches(tags);
        if ((isLift && item.IsClosed()) || (isSpace && (isLift || LevelChangeRules.Stairs.Matches(tags))))
            return item.IsClosed() && tags["ref"] is not null ? PlanRole.Outline : PlanRole.Flight;
        if (isSpace && (item.IsClosed() || SpaceRules.Room.Matches(tags)))
            return PlanRole.Outline;
        if (obstacles.Contains(ObstacleKind.Wall))
            return PlanRole.Wall;
        if (isSpace || WayRules.Way.Matches(tags))
            return tags["level"] is not null || tags.IsSet("indoor") ? PlanRole.Route : PlanRole.None;
        return DoorRules.Door.Matches(tags) && !PlaceRules.Building.Matches(tags) ? PlanRole.Door : PlanRole.None;
    }

    private static PlanRole OfPoint(Tags tags)
    {
        if (tags.Keyword("indoor") == "label")
            return PlanRole.Label;
        return DoorRules.Door.Matches(tags) ? PlanRole.Door : PlanRole.None;
    }
}
