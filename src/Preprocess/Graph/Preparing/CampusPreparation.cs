using Preprocess.Common;
using Preprocess.Graph.Preparing.Obstacles;
using Preprocess.Graph.Preparing.Plazas;
using Preprocess.Model;

namespace Preprocess.Graph.Preparing;

/// <summary>The first phase, which works out what is on which level.</summary>
internal static class CampusPreparation
{
    public static PreparedCampus Prepare(Campus asMapped, NetworkRules rules)
    {
        // Labels are merged after the edits, so that closing a room's label closes the room.
        var edited = RoomPoints.MergeLabels(CampusEdits.Apply(asMapped, rules));
        var campus = ObstacleSelection.Apply(edited, rules.Profile);
        var indexingObstacles = InParallel.Start(() => ObstacleLines.Of(campus));
        var outlines = BuildingIndex.Of(campus.Buildings);
        var floors = FloorSorting.Sort(campus, outlines);

        // Steps take their levels from the floors that they end on, and a door takes its level from the lines at it.
        var (drawnLines, findings) = WayLevels.Assign(campus, floors);
        var doorways = DoorPlacement.Place(campus, floors, drawnLines);

        // Snapping adds vertices, so the lines are cut into pieces only after it.
        var obstacleLines = indexingObstacles.Join();
        var lines = DoorSnapping.Snap(drawnLines, doorways, obstacleLines);
        var pieces = LinePiece.Of(lines, doorways, outlines);

        var (points, pointsWithoutLevel) = RoomPoints.AssignLevels(campus);
        return new PreparedCampus(campus, rules)
        {
            Floors = floors,
            Lines = lines,
            LinePieces = pieces,
            ObstacleLines = obstacleLines,
            PlazaVertices = PlazaVertices.Of(floors, lines, doorways, outlines),
            PlazaSeams = PlazaSeam.Of(floors),
            Doorways = doorways,
            DoorArms = DoorArm.ByDoorway(pieces),
            ShaftOpenings = ShaftOpening.Of(campus),
            LiftPoints = campus.Shafts.Where(shaft => shaft.IsLift).Select(lift => lift.Location).ToHashSet(),
            Points = points,
            PointsWithoutLevel = pointsWithoutLevel,
            Outlines = outlines,
            Findings = [.. campus.Findings, .. findings],
        };
    }
}
