using Preprocess.Graph.Linking.Lines;
using Preprocess.Graph.Meshing;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Floors;

/// <summary>
/// Joins spaces to the lines that are drawn in them, and to each other where they touch without a door.
/// </summary>
internal sealed class SpaceLinks(LinkContext context, SpaceEntry spaceEntry, HashSet<Feature> liftsWithDoors)
{
    private readonly List<AccessPoint> accessPoints = [];

    /// <summary>Returns the access points that rooms and lifts gain in these ways.</summary>
    public static List<AccessPoint> Add(
        LinkContext context,
        FloorGraphs floors,
        SpaceEntry spaceEntry,
        Junctions junctions,
        LinkedDoors doors
    )
    {
        var lifts = doors.AccessPoints.Select(point => point.Feature).Where(feature => feature.IsLift());
        var step = new SpaceLinks(context, spaceEntry, lifts.ToHashSet<Feature>(ReferenceEqualityComparer.Instance));
        foreach (var floor in floors.All)
        {
            if (!floor.Floor.IsOutdoor)
                step.JoinLines(floor, junctions);
            foreach (var contact in floor.Mesh.Contacts)
                step.JoinContact(floor, contact);
        }
        return step.accessPoints;
    }

    private void JoinLines(FloorGraph floor, Junctions junctions)
    {
        foreach (var (at, fit) in floor.Meshed.AnchorFits)
        {
            if (junctions.NodeAt(at, floor.Level) is not { } node)
                continue;
            JoinVertex(node, floor, fit.Within);
            JoinVertex(node, floor, fit.Touched);
        }
    }

    /// <summary>A line that leads into a room or a lift also stands in for its door.</summary>
    private void JoinVertex(NodeId node, FloorGraph floor, MeshLocation location)
    {
        spaceEntry.Join(node, floor, location);
        if (floor.Floor.SpaceOrNull(location.Space) is { } space && (space.IsRoom || space.Kind == SpaceKind.Lift))
            accessPoints.Add(new AccessPoint(space, node, AccessRank.LineIntoRoom));
    }

    private void JoinContact(FloorGraph floor, Contact contact)
    {
        var space = floor.SpaceOf(contact.Inside);
        if (space.OpeningsAreDrawn)
            return;
        var outside = floor.NodeOf(contact.Outside);
        var condition = ConditionOf(contact, floor).And(ConditionOutside(contact, floor));
        if (space.Kind == SpaceKind.Lift)
        {
            accessPoints.Add(new AccessPoint(space, outside) { Boarding = condition });
            return;
        }

        NodeId AddDoorNode() =>
            context.Graph.AddNode(contact.At, floor.Level, NodeKind.Door, space.Building, isSpare: true);

        var threshold = AddDoorNode();
        context.Links.AddDrive(outside, threshold, floor.DriveKind, space.Source, condition);
        if (space.IsRoom)
            accessPoints.Add(new AccessPoint(space, threshold));
        if (!contact.Inside.HasPoint)
            return;
        var inside = threshold;
        if (HasWall(contact, floor))
        {
            inside = AddDoorNode();
            AddGuessedDoor(threshold, inside, space, condition);
        }
        spaceEntry.Join(inside, floor, contact.Inside);
    }

    /// <summary>The wall may also be that of a third room, which overlaps the two spaces.</summary>
    private static bool HasWall(Contact contact, FloorGraph floor)
    {
        if (floor.SpaceOf(contact.Inside).Walled || floor.SpaceOf(contact.Outside).Walled)
            return true;
        var points = floor.Mesh.Points;
        return contact.Inside.HasPoint
            && floor.Floor.SolidWalls.Blocks(points[contact.Outside.Point].At, points[contact.Inside.Point].At);
    }

    /// <summary>A contact leads straight onto the other space's mesh, so it must obey that space's condition.</summary>
    private LinkCondition ConditionOutside(Contact contact, FloorGraph floor) =>
        context.Conditions.Passing(floor.SpaceOf(contact.Outside), floor.Level);

    /// <summary>
    /// Two spaces without walls are open where they touch. If either has walls, a door there is a guess.
    /// </summary>
    private LinkCondition ConditionOf(Contact contact, FloorGraph floor)
    {
        var space = floor.SpaceOf(contact.Inside);
        bool isDoubtfulLift =
            space.Kind == SpaceKind.Lift && (liftsWithDoors.Contains(space) || space.Levels.Count == 0);
        if (!HasWall(contact, floor) && !isDoubtfulLift)
            return LinkCondition.Open;
        var guess = GuessCauses.Door(space, floor.SpaceOf(contact.Outside), contact.At, floor.Level);
        return context.Conditions.Guess(Guesses.Doors, LinkStatus.GuessedOpening, guess);
    }

    /// <summary>
    /// No robot waits at a stairwell's threshold, so there the door and the link up to it count as one guess.
    /// </summary>
    private void AddGuessedDoor(NodeId threshold, NodeId inside, Space space, LinkCondition condition)
    {
        int timeMs = Link.Milliseconds(context.Profile.ManualDoorS);
        var door = new Link(threshold, inside, EdgeKind.Door, timeMs, LengthMm: 0, space.Source, condition);
        context.Graph.AddLink(
            space.IsRoom ? door : door with { Condition = LinkCondition.Open, IsInGuessedArea = !condition.IsConfirmed }
        );
    }
}
