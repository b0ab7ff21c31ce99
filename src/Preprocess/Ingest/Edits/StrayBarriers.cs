using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>
/// Finds the added obstacles that stand in nobody's way. A new map may have moved the path that one was meant to block,
/// and robots would then use that path again.
/// </summary>
internal static class StrayBarriers
{
    public static IEnumerable<Finding> Find(Campus campus) =>
        from obstacle in campus.Obstacles
        where obstacle.IsFromEdits && !IsInTheWay(obstacle, campus)
        select Finding.About(
            obstacle,
            Severity.Warning,
            FindingCode.EditNotApplied,
            $"The barrier {obstacle.Source.Id} of {obstacle.Source.File} touches no path, area or floor on its level.",
            "If it should block one, delete the edit and draw the barrier across it."
        );

    private static bool IsInTheWay(Obstacle obstacle, Campus campus)
    {
        bool SharesLevel(Feature other) =>
            obstacle.Levels.Count == 0 || other.Levels.Count == 0 || other.Levels.Intersect(obstacle.Levels).Any();
        bool Touches(Feature other) => other.ToGeometry().Intersects(obstacle.Shape);

        // A corridor may be guessed anywhere between the rooms of a floor.
        var spaces = campus.Spaces.Where(SharesLevel).ToList();
        var buildings = spaces.Select(space => space.Building).Distinct().Select(campus.BuildingOrNull);
        return buildings.OfType<Building>().Any(Touches)
            || campus.Ways.Where(SharesLevel).Any(Touches)
            || spaces.Exists(Touches);
    }
}
