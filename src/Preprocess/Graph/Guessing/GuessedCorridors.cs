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
internal sealed class GuessedCorridors(LinkedFloors linked, CorridorGaps gaps, FloorGraph floor)
{
    private readonly LinkContext context = linked.Context;

    /// <summary>Returns the shape of each corridor that is worth guessing, by its floor. This needs no links.</summary>
    public static ILookup<Floor, Space> FindShapes(PreparedCampus prepared, BuildCache cache, CancellationToken cancel)
    {
        var withoutCorridor =
            from floor in prepared.Floors.All
            from part in floor.Parts
            let building = prepared.Campus.BuildingWithId(part.Building)
            where prepared.Rules.Guesses.HasFlag(Guesses.Corridors)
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
            select CorridorGaps.Of(
                drawn,
                corridor,
                linked.Context.Campus.BuildingWithId(corridor.Building),
                linked.Doors
            ),
        ];
        var meshed = meshes.Mesh(allGaps.ConvertAll(gaps => gaps.Request), linked.Context.Profile, cancel);
        var spaceAccess = linked.SpaceAccess.ToList();
        foreach (var (gaps, mesh) in allGaps.Zip(meshed))
        {
            var step = new GuessedCorridors(linked, gaps, AddMesh(linked.Context, gaps, mesh));
            step.JoinLinesAndDoors();
            spaceAccess.AddRange(step.GuessDoors());
        }
        return new CompleteFloors(linked, AccessPointIndex.Of(spaceAccess));
    }

    /// <summary>
    /// The corridor's own links are open, because optional links would be thinned to a tree and lose its loops.
    /// </summary>
    private static FloorGraph AddMesh(LinkContext context, CorridorGaps gaps, MeshedFloor meshed)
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
            graph.AddLink(link with { IsInGuessedArea = true });
        }
        return floor;
    }

    private void JoinLinesAndDoors()
    {
        var guess = GuessCauses.Corridor(gaps.Building, floor.Floor[gaps.Corridor].Location, floor.Level);
        var condition = new LinkCondition(LinkStatus.GuessedOpening, guess);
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
            var condition = context.Conditions.Guess(Guesses.Doors, LinkStatus.GuessedOpening, guess);
            var threshold = context.Graph.AddNode(
                contact.At,
                floor.Level,
                NodeKind.Door,
                gaps.Building.Id,
                isSpare: true
            );
            JoinCorridor(threshold, contact.Outside, condition);
            accessPoints.Add(new AccessPoint(space, threshold));
        }
        return accessPoints;
    }

    private void JoinCorridor(NodeId node, MeshLocation location, LinkCondition condition)
    {
        if (location.Space == gaps.Corridor && location.HasPoint)
            context.Links.AddDrive(node, floor.NodeOf(location), EdgeKind.Indoor, gaps.Building.Source, condition);
    }
}
