using Preprocess.Graph.Preparing.Obstacles;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Preparing;

/// <summary>
/// Adds a vertex to each line at the doors that it passes through. Lines and doors from different sources rarely share
/// a point, but a route through a door must still pay the door's time.
/// </summary>
internal static class DoorSnapping
{
    private const double OnLineM = 0.15;

    public static List<WayLine> Snap(List<WayLine> drawnLines, Doorways doorways, ObstacleLines obstacles)
    {
        var lines = drawnLines.ToList();
        var snappable = Enumerable
            .Range(0, lines.Count)
            .Where(i => lines[i].IsFlat && !lines[i].IsGradeSeparated)
            .ToList();
        var index = BoxTree.Of(snappable, i => PlaneGeometry.Line(lines[i].Points).EnvelopeInternal);
        var levelsWithLines = snappable.Select(i => lines[i].Levels[0]).ToHashSet();
        foreach (var doorway in doorways.All)
        {
            bool meetsOutdoorLines = doorway.Level.IsNone || doorway.Door.IsTaggedEntrance() || doorway.IsOnGround;
            if (!meetsOutdoorLines && !levelsWithLines.Contains(doorway.Level))
                continue;
            foreach (int hit in index.Near(doorway.At, Tolerances.SnapM))
            {
                var line = lines[snappable[hit]];
                bool isOnLevel = line.Levels[0] == doorway.Level || (line.Levels[0].IsNone && meetsOutdoorLines);
                if (isOnLevel && InsertionIndex(line, doorway, doorways, obstacles) is { } vertex)
                    lines[snappable[hit]] = WithVertex(line, vertex, doorway.At);
            }
        }
        return lines;
    }

    /// <summary>
    /// Returns where the door belongs among the line's vertices, or null if no vertex should be added.
    /// </summary>
    private static int? InsertionIndex(WayLine line, Doorway doorway, Doorways doorways, ObstacleLines obstacles)
    {
        var door = doorway.At;
        var points = line.Points;
        if (points.Contains(door))
            return null;

        Segment PieceEndingAt(int vertex) => new(points[vertex - 1], points[vertex]);

        // Another door this near is probably the same one, drawn by the author of the line.
        bool HasOwnDoor(Point2D vertex) =>
            vertex.DistanceTo(door) < 2 * Tolerances.SnapM && doorways.At(vertex, line.Levels[0]) is not null;

        int nearest = Enumerable.Range(1, points.Length - 1).MinBy(vertex => PieceEndingAt(vertex).DistanceTo(door));
        var piece = PieceEndingAt(nearest);
        double distanceM = piece.DistanceTo(door);
        if (distanceM > Tolerances.SnapM || HasOwnDoor(piece.A) || HasOwnDoor(piece.B))
            return null;

        // A bollard beside a path is not in its way, so a gate must be on the line or on a fence that it crosses.
        if (doorway.Door.Kind == DoorKind.Gate)
        {
            var stratum = line.StratumAt(line.Levels[0], isOutdoor: line.Levels[0].IsNone);
            bool crossesAtGate = obstacles
                .CrossedBy(piece, stratum)
                .Any(crossing => crossing.At.DistanceTo(door) <= Tolerances.SnapM);
            bool isOnLine = distanceM <= OnLineM && piece.FractionNearest(door) is > 0 and < 1;
            return crossesAtGate || isOnLine ? nearest : null;
        }

        // A line that stops just short of the door is extended to it.
        double fraction = piece.FractionNearest(door);
        if (nearest == 1 && fraction == 0)
            return 0;
        if (nearest == points.Length - 1 && fraction == 1)
            return points.Length;
        // A way that only passes an entrance on another level runs above or below it.
        if (line.Levels[0].IsNone && !doorway.Level.IsNone && !doorway.IsOnGround)
            return null;
        return distanceM <= OnLineM || CrossesWallAt(doorway, piece) ? nearest : null;
    }

    private static bool CrossesWallAt(Doorway doorway, Segment piece)
    {
        var crossings = doorway.Floor?.SolidWalls.Crossings(piece.A, piece.B) ?? [];
        return crossings.Exists(crossing => crossing.At.DistanceTo(doorway.At) <= Tolerances.SnapM);
    }

    private static WayLine WithVertex(WayLine flatLine, int index, Point2D point) =>
        flatLine with
        {
            Points = [.. flatLine.Points.AsSpan(..index), point, .. flatLine.Points.AsSpan(index..)],
            Levels = [.. flatLine.Levels, flatLine.Levels[0]],
        };
}
