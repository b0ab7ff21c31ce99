using Preprocess.Graph.Linking.Floors;
using Preprocess.Graph.Linking.Shafts;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Entrances;

/// <summary>Joins the entrances that the map shows to the paths outside them and the corridors behind them.</summary>
internal sealed class EntranceLinks(LinkedFloors linked, OutdoorPaths paths)
{
    // This is how far an entrance on the outline may be from the floor plan that it leads into.
    private const double CorridorSearchM = 10;
    private const double SameVertexM = 0.05;

    private readonly LinkContext context = linked.Context;

    public static LinkedBuildings Add(LinkedShafts shafts)
    {
        var linked = shafts.Floors.Linked;
        var graph = linked.Context.Graph;
        var corridorNodes = graph.FindNodes(graph.IsOnCorridor).ToLookup(node => graph[node].Building);
        var buildings = linked
            .Context.Campus.Buildings.Select(building => new BuildingEntrances(building)
            {
                CorridorNodes = [.. corridorNodes[building.Id]],
            })
            .ToList();

        var paths = OutdoorPaths.Of(linked);
        var step = new EntranceLinks(linked, paths);
        var doorsByBuilding = linked.Doors.All.Where(IsEntrance).GroupBy(door => door.Door.Building);
        foreach (var doors in doorsByBuilding)
            buildings[doors.Key.Index] = step.LinkBuilding(buildings[doors.Key.Index], doors);
        return new LinkedBuildings(shafts, paths, buildings);
    }

    /// <summary>
    /// An untagged door in an outer wall is an entrance if a path meets it. It is also one if it is on the ground floor
    /// and is not merely a room's door to a terrace.
    /// </summary>
    private static bool IsEntrance(FittedDoor door)
    {
        if (door.Door.Building.IsNone)
            return false;
        if (door.Door.IsTaggedEntrance())
            return door.Sides.Count > 0;
        if (door.Outer is not { } outer)
            return false;
        bool leadsToCommonArea = door.Inner?.Space is { Kind: not (SpaceKind.Room or SpaceKind.Lift) };
        return outer.HasOutdoorLine || (door.Doorway.MayBeEntrance && leadsToCommonArea);
    }

    private static AccessRank RankOf(Door door) =>
        door switch
        {
            { Direction: DoorDirection.OutOnly } => AccessRank.Exit,
            { Entrance: EntranceKind.Main } => AccessRank.MainEntrance,
            _ => AccessRank.OtherEntrance,
        };

    private BuildingEntrances LinkBuilding(BuildingEntrances unlinked, IEnumerable<FittedDoor> doors)
    {
        var building = unlinked.Building;
        var mapped = new List<MappedEntrance>();
        var accessPoints = new List<AccessPoint>();
        var innerNodes = new List<NodeId>();
        foreach (var door in doors)
        {
            var outerSide = door.Outer ?? door.Sides.FirstOrDefault(side => side.HasOutdoorLine) ?? door.Sides[0];
            var outside = linked.DoorNodes.GetOrAdd(door, outerSide);
            mapped.Add(new MappedEntrance(door, outside));
            bool opensOntoPlaza = JoinPlazas(door, outside);
            if (door.Door.IsEmergencyExit())
                continue;

            var waitingNode = linked.DoorNodes.WaitingNode(door, outside);
            accessPoints.Add(new AccessPoint(building, waitingNode, RankOf(door.Door)) { Door = door.Door.Source });
            // A door on an upper floor may open onto a balcony, so no path is guessed for it.
            if (!outerSide.HasRoute && !opensOntoPlaza && door.Doorway.IsOnGround)
                GuessLinksToPaths(door, outside, building);
            if (door.Inner is { HasLine: false, Space: null } innerSide)
            {
                var inside = linked.DoorNodes.GetOrAdd(door, innerSide);
                innerNodes.Add(inside);
                GuessLinkToCorridor(door, inside, unlinked.CorridorNodes);
            }
        }
        return unlinked with { Mapped = mapped, AccessPoints = accessPoints, InnerNodes = innerNodes };
    }

    /// <summary>
    /// Returns true if the door opens straight onto a plaza. A door that is not on the ground floor may be above or
    /// below a plaza that it only touches, so it must be one of the plaza's vertices.
    /// </summary>
    private bool JoinPlazas(FittedDoor door, NodeId outside)
    {
        if (door.Outer is null)
            return false;
        int height = Math.Sign(door.Level.Number - context.Campus.GroundLevelOf(door.Door.Building).Number);
        var touching = paths
            .ToPlazas(door.At.ToPoint())
            .Where(approach => approach.LengthM <= Tolerances.SnapM)
            .Where(approach => Math.Sign(approach.Layer) == height || approach.Plaza!.HasVertexAt(door.At, SameVertexM))
            .GroupBy(approach => approach.Layer)
            .MinBy(layer => Math.Abs(layer.Key - height));
        foreach (var plaza in touching ?? Enumerable.Empty<Approach>())
            context.Links.AddDrive(
                outside,
                plaza.Join(context.Graph),
                EdgeKind.Outdoor,
                door.Door.Source,
                plaza.Ground
            );
        return touching is not null;
    }

    /// <summary>If the door opens onto a plaza that the robot cannot use, the guess must not lead across it.</summary>
    private void GuessLinksToPaths(FittedDoor door, NodeId outside, Building building)
    {
        foreach (var approach in paths.ToNetworks(door.At.ToPoint(), building))
        {
            var guess = GuessCauses.EntranceToPath(door.Door, door.Level, building, approach.To);
            var guessed = context.Conditions.Guess(Guesses.Links, LinkStatus.GuessedLink, guess);
            var condition = guessed.And(paths.PlazaConditionAt(door.At));
            paths.Links.Add(outside, approach, door.Door.Source, condition);
        }
    }

    /// <summary>
    /// An outline and a floor plan from different sources leave a gap between the entrance and the corridor.
    /// </summary>
    private void GuessLinkToCorridor(FittedDoor door, NodeId inside, IReadOnlyList<NodeId> corridorNodes)
    {
        var graph = context.Graph;
        double DistanceM(NodeId node) => graph[node].Position.DistanceTo(door.At);

        var nearestFirst = corridorNodes
            .Where(node => graph[node].Level == door.Level && DistanceM(node) <= CorridorSearchM)
            .OrderBy(DistanceM);
        foreach (var node in nearestFirst)
        {
            if (CrossesInnerWall(door, graph[node].Position))
                continue;
            var guess = GuessCauses.EntranceToCorridor(door.Door, door.Level, graph[node].Position);
            var condition = context.Conditions.Guess(Guesses.Links, LinkStatus.GuessedLink, guess);
            context.Links.AddDrive(inside, node, EdgeKind.Indoor, door.Door.Source, condition);
            return;
        }
    }

    private bool CrossesInnerWall(FittedDoor door, Point2D target) =>
        linked
            .Prepared.Floors.Along(new Segment(door.At, target), door.Level)
            .SelectMany(floor => floor.SolidWalls.Crossings(door.At, target))
            .Any(crossing => crossing.At.DistanceTo(door.At) >= Tolerances.SnapM);
}
