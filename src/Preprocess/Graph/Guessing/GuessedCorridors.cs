using Preprocess.Common;
using Preprocess.Graph.Linking;
using Preprocess.Graph.Linking.Floors;
using Preprocess.Graph.Meshing;
using Preprocess.Graph.Preparing;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Guessing;

/// <summary>
/// Many floor plans draw only the rooms, and leave the corridors as the gaps between them. Those gaps are meshed as a
/// floor of their own. Only guessed links lead onto it, so it changes no route that the map does show.
/// </summary>
internal sealed class GuessedCorridors(
    LinkedFloors linked,
    CorridorGaps gaps,
    FloorGraph floor,
    LinkCondition condition
)
{
    private readonly LinkContext context = linked.Context;

    /// <summary>Returns the shape of each corridor that is worth guessing, by its floor. This needs no links.</summary>
    public static ILookup<Floor, Space> FindShapes(PreparedCampus prepared, BuildCache cache, CancellationToken cancel)
    {
        var withoutCorridor =
            from floor in prepared.Floors.All
            from part in floor.Parts
            let building = prepared.Campus.BuildingWithId(part.Building)
            where prepared.Rules.Guesses.HasFlag(Guesses.Corridors) || MayBeConfirmed(floor, prepared.Campus)
            where CorridorGaps.AreWorthGuessing(floor, part) && !building.IsClosed()
            select (Floor: floor, Building: building);
        return InParallel
            .Map(
                [.. withoutCorridor],
                entry => (entry.Floor, Corridor: CorridorGaps.CorridorUnder(entry.Floor, entry.Building, cache)),
                cancel
            )
            .Where(found => found.Corridor is not null)
            .ToLookup(found => found.Floor, found => found.Corridor!);
    }

    public static CompleteFloors Add(
        LinkedFloors linked,
        ILookup<Floor, Space> shapes,
        MeshCache meshes,
        CancellationToken cancel
    )
    {
        List<CorridorGaps> allGaps =
        [
            .. from drawn in linked.Meshed.Floors
            from corridor in shapes[drawn.Floor]
            select CorridorGaps.Of(drawn, corridor, linked.Context.Campus.BuildingWithId(corridor.Building), linked),
        ];
        var allowed = allGaps
            .Select(gaps => (Gaps: gaps, Condition: ConditionOf(gaps, linked.Context)))
            .Where(guess => !guess.Condition.IsBlocked)
            .ToList();
        var meshed = meshes.Mesh(allowed.ConvertAll(guess => guess.Gaps.Request), linked.Context.Profile, cancel);
        var spaceAccess = linked.SpaceAccess.ToList();
        var corridors = new List<GuessedCorridor>();
        foreach (var ((gaps, condition), mesh) in allowed.Zip(meshed))
        {
            var step = new GuessedCorridors(linked, gaps, AddMesh(linked.Context, gaps, mesh, condition), condition);
            step.JoinLinesAndDoors();
            spaceAccess.AddRange(step.GuessDoors());
            spaceAccess.AddRange(step.JoinShafts());
            corridors.Add(new GuessedCorridor(mesh.Floor[gaps.Corridor], mesh.Floor.Level, condition.IsConfirmed));
        }
        return new CompleteFloors(linked, AccessPointIndex.Of(spaceAccess), corridors);
    }

    private static bool MayBeConfirmed(Floor floor, Campus campus) =>
        campus.GuessDecisions.Any(decision =>
            decision is { Code: FindingCode.GuessedCorridor, IsConfirmed: true } && decision.Level == floor.Level
        );

    private static LinkCondition ConditionOf(CorridorGaps gaps, LinkContext context)
    {
        var corridor = gaps.Request.Floor[gaps.Corridor];
        var guess = GuessCauses.Corridor(gaps.Building, corridor.Location, gaps.Request.Floor.Level);
        return context.Conditions.Guess(Guesses.Corridors, LinkStatus.GuessedOpening, guess, corridor.Shape);
    }

    /// <summary>
    /// The corridor's own links are open, because optional links would be thinned to a tree and lose its loops.
    /// </summary>
    private static FloorGraph AddMesh(
        LinkContext context,
        CorridorGaps gaps,
        MeshedFloor meshed,
        LinkCondition condition
    )
    {
        var graph = context.Graph;
        var building = gaps.Building;
        var floor = new FloorGraph(meshed, new NodeId(graph.NodeCount));
        foreach (var point in meshed.Mesh.Points)
            graph.AddNode(point.At, floor.Level, NodeKind.Indoor, building.Id, isSpare: point.Space != gaps.Corridor);
        foreach (var (a, b) in meshed.Mesh.Links)
        {
            if (meshed.Mesh.Points[a].Space != gaps.Corridor)
                continue;
            var link = context.Links.Drive(
                floor.NodeOf(a),
                floor.NodeOf(b),
                EdgeKind.Indoor,
                building.Source,
                LinkCondition.Open
            );
            graph.AddLink(link with { IsInGuessedArea = !condition.IsConfirmed });
        }
        return floor;
    }

    private void JoinLinesAndDoors()
    {
        foreach (var (at, fit) in floor.Meshed.AnchorFits)
            if (linked.Junctions.NodeAt(at, floor.Level) is { } junction)
                JoinCorridor(junction, fit.Within, condition);
        foreach (var (door, side) in gaps.DoorsToNowhere)
            JoinCorridor(
                linked.DoorNodes.GetOrAdd(door, side),
                floor.Meshed.LocationOf(door.InFrontOf(side)),
                condition
            );
    }

    /// <summary>Gives one door to each space that touches the corridor and has no door to it.</summary>
    private List<AccessPoint> GuessDoors()
    {
        var hasDoor = gaps.DoorsToNowhere.Select(entry => entry.Door.Opposite(entry.Side).Location.Space).ToHashSet();
        var contacts = floor
            .Mesh.Contacts.Where(contact =>
                contact.Outside.Space == gaps.Corridor && !hasDoor.Contains(contact.Inside.Space)
            )
            .DistinctBy(contact => contact.Inside.Space);
        var accessPoints = new List<AccessPoint>();
        foreach (var contact in contacts)
        {
            var space = floor.SpaceOf(contact.Inside);
            var guess = GuessCauses.Door(space, neighbour: null, contact.At, floor.Level);
            var door = context.Conditions.Guess(Guesses.Doors, LinkStatus.GuessedOpening, guess);
            var threshold = context.Graph.AddNode(
                contact.At,
                floor.Level,
                NodeKind.Door,
                gaps.Building.Id,
                isSpare: true
            );
            JoinCorridor(threshold, contact.Outside, door.And(condition));
            gaps.Passages.Enter(floor, contact, threshold, door);
            accessPoints.Add(new AccessPoint(space, threshold));
        }
        return accessPoints;
    }

    /// <summary>Gives a landing to each lift or stairwell that is drawn as a point in the corridor.</summary>
    private List<AccessPoint> JoinShafts()
    {
        var landings = new List<AccessPoint>();
        foreach (var (shaft, at) in linked.Prepared.ShaftOpenings.Where(opening => opening.Shaft.Serves(floor.Level)))
        {
            var location = floor.Meshed.LocationOf(at);
            // A junction there is already a landing, and is already joined to the corridor.
            if (
                location.Space != gaps.Corridor
                || !location.HasPoint
                || linked.Junctions.NodeAt(at, floor.Level) is not null
            )
                continue;
            var landing = context.Graph.AddNode(at, floor.Level, NodeKind.Indoor, gaps.Building.Id, isSpare: true);
            JoinCorridor(landing, location, condition);
            landings.Add(new AccessPoint(shaft, landing));
        }
        return landings;
    }

    private void JoinCorridor(NodeId node, MeshLocation location, LinkCondition entry)
    {
        if (location.Space == gaps.Corridor && location.HasPoint)
            context.Links.AddDrive(node, floor.NodeOf(location), EdgeKind.Indoor, gaps.Building.Source, entry);
    }
}
