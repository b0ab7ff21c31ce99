using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>
/// Finds the added obstacles that may not stand in the way that they are meant to block. A new map may have moved
/// that path, and robots would then use it again.
/// </summary>
internal static class StrayBarriers
{
    public static IEnumerable<Finding> Find(Campus campus) =>
        campus
            .Obstacles.Where(barrier => barrier.IsFromEdits)
            .Select(barrier => Check(barrier, campus))
            .OfType<Finding>();

    private static Finding? Check(Obstacle barrier, Campus campus)
    {
        string subject = $"The barrier {barrier.Source.Id} of {barrier.Source.File}";
        if (!IsInTheWay(barrier, campus))
        {
            return Finding.About(
                barrier,
                Severity.Warning,
                FindingCode.EditNotApplied,
                $"{subject} touches nothing that it could block on its level.",
                "If it should block a path or a corridor, delete the edit and draw a barrier across that."
            );
        }
        if (barrier is not { Levels: [], Outdoor: true } || !IsAmongFloors(barrier, campus))
            return null;
        return Finding.About(
            barrier,
            Severity.Warning,
            FindingCode.DoubtfulReading,
            $"{subject} is inside a building but has no level, so it blocks no upper floor or basement.",
            "Give it the level of the floor that it blocks."
        );
    }

    private static bool SharesLevel(Obstacle barrier, Feature other)
    {
        if (barrier is { Outdoor: true, Layer: not 0 } && barrier.Layer != other.Layer)
            return false;
        if (barrier.Levels.Count == 0)
            return true;
        return other.Levels.Count == 0
            ? barrier.Levels.Contains(Level.Zero)
            : other.Levels.Intersect(barrier.Levels).Any();
    }

    private static bool IsInTheWay(Obstacle obstacle, Campus campus)
    {
        bool Touches(Feature other) => other.ToGeometry().Intersects(obstacle.Shape);

        // A corridor may be guessed anywhere between the rooms of a floor.
        var spaces = campus.Spaces.Where(space => SharesLevel(obstacle, space)).ToList();
        var buildings = spaces.Select(space => space.Building).Distinct().Select(campus.BuildingOrNull);
        return buildings.OfType<Building>().Any(Touches)
            || campus.Ways.Where(way => SharesLevel(obstacle, way)).Any(Touches)
            || spaces.Exists(Touches);
    }

    /// <summary>A fence that only ends at a wall has its middle outdoors.</summary>
    private static bool IsAmongFloors(Obstacle fence, Campus campus)
    {
        var middle = fence.Shape.Centroid;
        return campus.Spaces.Any(space =>
            space is { Outdoor: false, Levels: [var lowest, ..] }
            && lowest != campus.GroundLevelOf(space.Building)
            && space.Shape.Covers(middle)
        );
    }
}
