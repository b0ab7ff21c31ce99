using Preprocess.Model;

namespace Preprocess.Graph.Preparing;

/// <summary>A stop that is drawn as a point, with the level that it is on.</summary>
/// <param name="Stop">The stop.</param>
/// <param name="Level">Its lowest stated level, or else the ground level.</param>
/// <param name="IsOnGround">True if that is the ground level, where the stop may join an outdoor path.</param>
internal sealed record PlacedPoint(PointOfInterest Stop, Level Level, bool IsOnGround);

/// <summary>Handles the rooms and other stops that a map draws as points.</summary>
internal static class RoomPoints
{
    /// <summary>
    /// A room's point inside a room's area is only a label. It gives the area its names and its closure.
    /// </summary>
    public static Campus MergeLabels(Campus campus)
    {
        if (!campus.PointsOfInterest.Any(point => point.Kind == StopKind.Room))
            return campus;
        var spaces = campus.Spaces.ToArray();
        var index = BoxTree.Of(spaces, space => space.Shape.EnvelopeInternal);
        var remaining = new List<PointOfInterest>();
        foreach (var point in campus.PointsOfInterest)
        {
            var labelled = index.Near(point.Location).FindAll(i => IsLabelOf(point, spaces[i]));
            if (labelled is [var room, ..])
                spaces[room] = WithLabel(spaces[room], point);
            else
                remaining.Add(point);
        }
        return campus with { Spaces = spaces, PointsOfInterest = remaining };
    }

    /// <summary>A room's point with no level, in a building of several floors, could be on any of them.</summary>
    public static (List<PlacedPoint> Placed, List<PointOfInterest> WithoutLevel) AssignLevels(Campus campus)
    {
        var multiStorey = new Lazy<HashSet<BuildingId>>(() => MultiStoreyBuildings(campus));
        var placed = new List<PlacedPoint>();
        var withoutLevel = new List<PointOfInterest>();
        foreach (var point in campus.PointsOfInterest)
        {
            var ground = campus.GroundLevelOf(point.Building);
            if (point.Levels is [var lowest, ..])
                placed.Add(new PlacedPoint(point, lowest, IsOnGround: lowest == ground));
            else if (point.Kind == StopKind.Room && multiStorey.Value.Contains(point.Building))
                withoutLevel.Add(point);
            else
                placed.Add(new PlacedPoint(point, ground, IsOnGround: true));
        }
        return (placed, withoutLevel);
    }

    private static bool IsLabelOf(PointOfInterest point, Space space)
    {
        if (point.Kind != StopKind.Room || !space.IsRoom || !space.Shape.CoversPoint(point.Location))
            return false;
        if (point.Levels.Count > 0)
            return space.Levels.Contains(point.Levels[0]);
        return space.Levels.Count == 0 || space.Names.Intersect(point.Names).Any();
    }

    private static Space WithLabel(Space room, PointOfInterest label)
    {
        var closure = label.Accessibility.Restrictions & Restrictions.ClosedBySettings;
        return room with
        {
            Names = [.. room.Names.Union(label.Names)],
            Accessibility = room.Accessibility.With(closure),
        };
    }

    private static HashSet<BuildingId> MultiStoreyBuildings(Campus campus) =>
        campus
            .Spaces.Where(space => space.Levels.Any(level => level != campus.GroundLevelOf(space.Building)))
            .Select(space => space.Building)
            .ToHashSet();
}
