using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>
/// Finds the added obstacles and gates that may not stand in the way that they are meant to block. A new map may have
/// moved that path, and robots would then use it again.
/// </summary>
internal static class StrayBarriers
{
    // The graph joins a gate to a line that is this near.
    private const double GateReachM = 0.5;

    public static IEnumerable<Finding> Find(Campus campus)
    {
        var gates = campus.Doors.Where(door => door.Kind == DoorKind.Gate);
        var added = campus.Obstacles.Concat<Feature>(gates).Where(barrier => barrier.IsFromEdits);
        return added.Select(barrier => Check(barrier, campus)).OfType<Finding>();
    }

    private static Finding? Check(Feature barrier, Campus campus)
    {
        string subject = $"The barrier {barrier.Source.Id} of {barrier.Source.File}";
        if (!(barrier is Obstacle obstacle ? IsInTheWay(obstacle, campus) : IsOnLine(barrier, campus)))
        {
            return Finding.About(
                barrier,
                Severity.Warning,
                FindingCode.EditNotApplied,
                $"{subject} touches nothing that it could block on its level.",
                "If it should block a path or a corridor, delete the edit and draw a barrier across that."
            );
        }
        if (barrier is not Obstacle { Levels: [], Outdoor: true } fence || !IsAmongFloors(fence, campus))
            return null;
        return Finding.About(
            barrier,
            Severity.Warning,
            FindingCode.DoubtfulReading,
            $"{subject} is inside a building but has no level, so it blocks no upper floor or basement.",
            "Give it the level of the floor that it blocks."
        );
    }

    private static bool SharesLevel(Feature barrier, Feature other)
    {
        if (barrier.Levels.Count == 0)
            return true;
        return other.Levels.Count == 0
            ? barrier.Levels.Contains(Level.Zero)
            : other.Levels.Intersect(barrier.Levels).Any();
    }

    private static bool IsOnLine(Feature gate, Campus campus) =>
        campus
            .Ways.Concat<Feature>(campus.Obstacles)
            .Concat(campus.Spaces)
            .Where(other => SharesLevel(gate, other))
            .Select(other => other is Space space ? space.Shape.Boundary : other.ToGeometry())
            .Any(line => line.IsWithinDistance(gate.ToGeometry(), GateReachM));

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
