using Preprocess.Model;

namespace Preprocess.Graph.Shared;

/// <summary>Describes a line that meets an obstacle or a building where the map shows no way through.</summary>
internal static class CrossingCauses
{
    private const string Advice =
        "Tag the gate, the lowered kerb, the crossing or the bridge if there is one. Otherwise end the way there.";

    public static Cause Blocked(Obstacle obstacle, Point2D at, Level level) =>
        new(FindingCode.Impassable, obstacle.Source, at, level)
        {
            Clause = $"{WithTag(obstacle)} stands across the way, and no gate or opening is mapped there",
            Advice = obstacle.IsFromEdits ? $"If robots can pass, delete it from {obstacle.Source.File}." : Advice,
            Facts = FeatureLabel.Of(obstacle),
        };

    public static Cause Doubtful(Feature line, Obstacle obstacle, Point2D at, Level level) =>
        new(FindingCode.Doubtful, line.Source, at, level)
        {
            Clause =
                $"the robot may be unable to pass where {FeatureLabel.Of(line)} meets {WithTag(obstacle)}, "
                + "because no gate, crossing or bridge is mapped there",
            Advice = Advice,
            Facts = FeatureLabel.Of(obstacle),
        };

    public static Cause Inside(Way way, Obstacle obstacle) =>
        new(FindingCode.Doubtful, way.Source, way.Location, Level.None)
        {
            Clause = $"the robot may be unable to pass {FeatureLabel.Of(way)}, which lies in {WithTag(obstacle)}",
            Advice = "Check the place. If the way is usable, end the area at its edge or tag the way as a bridge.",
            Facts = obstacle.Source,
        };

    /// <summary>All the links across one obstacle share a finding.</summary>
    public static Cause LinkAcross(Obstacle obstacle) =>
        new(FindingCode.Doubtful, obstacle.Source, obstacle.Location, Level.None)
        {
            Clause =
                $"the link from a path to an entrance or a stop leads across {WithTag(obstacle)}, "
                + "which the robot may be unable to pass",
            Advice = "Draw the path that leads there. If the robot can cross it, set its tag to open under robot.tags.",
        };

    public static Cause BetweenLayers(Way way, Point2D at) =>
        new(FindingCode.Doubtful, way.Source, at, Level.None)
        {
            Clause = $"{FeatureLabel.Of(way)} shares a point with a way on another layer, but may only cross it",
            Advice = "If the two ways meet, end one of them there. Otherwise remove the shared point.",
        };

    public static Cause IntoBuilding(Way way, Building building, Point2D at) =>
        new(FindingCode.Doubtful, way.Source, at, Level.None)
        {
            Clause = $"{FeatureLabel.Of(way)} runs through a wall of {building.Key} where no door is mapped",
            Advice = "Draw the entrance, or tag the way tunnel=building_passage if it passes through in the open.",
            Facts = building.Id,
        };

    public static Cause UnknownDirection(Door door, Level level) =>
        new(FindingCode.Doubtful, door.Source, door.Location, level)
        {
            Clause = $"{FeatureLabel.Of(door)} is one-way, but the map does not show which side is the inside",
            Advice = "Draw a one-way line through it.",
            Facts = door.Direction,
        };

    /// <summary>The tag tells the user what the obstacle is, and what to overrule.</summary>
    private static string WithTag(Obstacle obstacle)
    {
        string? tag = obstacle.Accessibility.TagBehind(Restrictions.Obstacle) ?? obstacle.Accessibility.Doubt;
        return tag is null ? $"{FeatureLabel.Of(obstacle)}" : $"{FeatureLabel.Of(obstacle)} ({tag})";
    }
}
