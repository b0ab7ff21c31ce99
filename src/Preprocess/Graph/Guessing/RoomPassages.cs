using Preprocess.Graph.Linking;
using Preprocess.Graph.Linking.Floors;
using Preprocess.Graph.Meshing;
using Preprocess.Graph.Preparing;
using Preprocess.Model;

namespace Preprocess.Graph.Guessing;

/// <summary>
/// Leads from a guessed corridor through a room to each door that an edit adds to it. Such a door would otherwise
/// join nothing, because a guessed door ends at the room's threshold.
/// </summary>
internal sealed class RoomPassages(LinkedFloors linked, ILookup<SpaceId, (FittedDoor Door, DoorSide Side)> exits)
{
    /// <summary>The corridor's floor needs an anchor at each of these positions.</summary>
    public IEnumerable<Point2D> Anchors =>
        exits.SelectMany(room => room).Select(exit => exit.Door.InFrontOf(exit.Side));

    public static RoomPassages Of(MeshedFloor drawn, LinkedFloors linked)
    {
        var exits =
            from doorway in drawn.Doorways
            let door = linked.Doors[doorway]
            where door is { IsOnWall: true, Door.IsFromEdits: true }
            from side in door.Sides
            where side.Space is { IsRoom: true } && door.Opposite(side).Space is not null
            select (Door: door, Side: side);
        return new RoomPassages(linked, exits.ToLookup(exit => exit.Side.Location.Space));
    }

    /// <summary>Continues a guessed door into its room, if an added door leads on from there.</summary>
    public void Enter(FloorGraph guessed, Contact contact, NodeId threshold, LinkCondition guessedDoor)
    {
        var (graph, links) = (linked.Context.Graph, linked.Context.Links);
        var id = contact.Inside.Space;
        if (guessedDoor.IsBlocked || !contact.Inside.HasPoint || !exits.Contains(id))
            return;

        var room = guessed.Floor[id];
        var inside = graph.AddNode(contact.At, guessed.Level, NodeKind.Door, room.Building, isSpare: true);

        // The link up to the threshold carries the guess. A second guess here would move the stop to the added door.
        int timeMs = Link.Milliseconds(linked.Context.Profile.ManualDoorS);
        var entry = new Link(threshold, inside, EdgeKind.Door, timeMs, LengthMm: 0, room.Source, LinkCondition.Open);
        graph.AddLink(entry with { IsInGuessedArea = !guessedDoor.IsConfirmed });
        linked.SpaceEntry.Join(inside, guessed, contact.Inside);
        foreach (var (a, b) in guessed.Mesh.Links.Where(pair => guessed.Mesh.Points[pair.A].Space == id))
            links.AddDrive(guessed.NodeOf(a), guessed.NodeOf(b), EdgeKind.Indoor, room.Source);

        foreach (var (door, side) in exits[id])
        {
            var location = guessed.Meshed.LocationOf(door.InFrontOf(side));
            if (location.Space == id)
                linked.SpaceEntry.Join(linked.DoorNodes.GetOrAdd(door, side), guessed, location);
        }
    }
}
