using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Floors;

/// <summary>
/// The access points that doors give to rooms and lifts, and the findings about doors that join nothing.
/// </summary>
internal sealed record LinkedDoors(List<AccessPoint> AccessPoints, List<Finding> Findings);

/// <summary>
/// Adds the links through doors, and makes the outside of each door an access point of its room or lift.
/// </summary>
internal sealed class DoorLinks(LinkContext context, DoorNodes doorNodes, SpaceConditions spaces, Lanes lanes)
{
    private const double LineSearchM = 3;

    public static LinkedDoors Add(
        LinkContext context,
        FittedDoors doors,
        DoorNodes doorNodes,
        SpaceConditions spaces,
        Lanes lanes
    )
    {
        var step = new DoorLinks(context, doorNodes, spaces, lanes);
        var result = new LinkedDoors([], []);
        foreach (var door in doors.All)
        {
            if (door.Sides.Count == 0 && door.Door.Kind != DoorKind.Gate)
                result.Findings.Add(DoorOnNoWall(door));
            var condition = context.Conditions.Passing(door.Door, door.Level);
            if (door.Sides.Count == 0 && !condition.IsOpen && context.Campus.IsAddedGatePoint(door.Door))
                result.Findings.Add(StrayGate(door.Door));
            if (door.IsOnWall)
            {
                foreach (var side in door.Sides)
                    if (step.LinkSide(door, side, condition) is { } accessPoint)
                        result.AccessPoints.Add(accessPoint);
            }
            step.AddCrossings(door, condition);
        }
        return result;
    }

    private static Finding DoorOnNoWall(FittedDoor door)
    {
        var finding = Finding.About(
            door.Door,
            Severity.Info,
            FindingCode.DoorOnNoWall,
            $"No wall or line is close to {FeatureLabel.Of(door.Door)}, so it joins nothing.",
            "Move it onto its wall, or correct its level."
        );
        return finding with { Level = door.Level };
    }

    private static Finding StrayGate(Door gate) =>
        Finding.About(
            gate,
            Severity.Warning,
            FindingCode.EditNotApplied,
            $"The gate {gate.Source.Id} of {gate.Source.File} stands on no path, so it stops no robot.",
            "Delete the edit, and put the gate on the path or draw a barrier across it."
        );

    /// <summary>
    /// False for the inside of a room that is never crossed. A guessed corridor may yet lead through a room to a door
    /// that an edit adds.
    /// </summary>
    private static bool MayLeadOn(FittedDoor door, DoorSide side) =>
        side.HasRoute || side.Space is null || (side.Space.IsRoom && door.Door.IsFromEdits);

    /// <summary>
    /// Adds a link between each pair of sides. This is the only place where a door is passed.
    /// </summary>
    private void AddCrossings(FittedDoor door, LinkCondition condition)
    {
        var sides = door.Sides;
        for (int i = 0; i < sides.Count; i++)
        {
            for (int j = 0; j < i; j++)
            {
                if (!MayLeadOn(door, sides[i]) || !MayLeadOn(door, sides[j]))
                    continue;
                AddCrossing(door, sides[j], sides[i], condition);
            }
        }
    }

    private void AddCrossing(FittedDoor door, DoorSide from, DoorSide to, LinkCondition condition)
    {
        var direction = door.Door.Direction;
        var inside = direction == DoorDirection.Both ? null : InsideOf(door);
        if (inside is null && direction != DoorDirection.Both)
            condition = condition.And(
                context.Conditions.Doubtful(CrossingCauses.UnknownDirection(door.Door, door.Level))
            );
        if (inside is not null && (to == inside) != (direction == DoorDirection.InOnly))
            (from, to) = (to, from);

        var start = doorNodes.GetOrAdd(door, from);
        var end = doorNodes.GetOrAdd(door, to);
        int timeMs = Link.Milliseconds(SecondsToPass(door));
        var link = new Link(start, end, EdgeKind.Door, timeMs, LengthMm: 0, door.Door.Source, condition);
        context.Graph.AddLink(link with { IsOneWay = inside is not null });
    }

    /// <summary>
    /// The inside is the building's or, for an inner door, that of the one room that the door belongs to.
    /// </summary>
    private static DoorSide? InsideOf(FittedDoor door)
    {
        var inRooms = door.Sides.Where(side => side.Space is { Walled: true }).ToList();
        return door.Inner ?? (inRooms is [var only] ? only : null);
    }

    private double SecondsToPass(FittedDoor door)
    {
        // A lift's own doors are part of its waiting time.
        if (door.Sides.Any(side => side.Space?.Kind == SpaceKind.Lift))
            return 0;
        if (door.Door.Times?.DoorS is { } seconds)
            return seconds;
        var kind = door.Door.Kind == DoorKind.Gate ? door.Door.GateOpensAs : door.Door.Kind;
        return kind switch
        {
            DoorKind.Manual => context.Profile.ManualDoorS,
            DoorKind.Automatic => context.Profile.AutomaticDoorS,
            _ => 0,
        };
    }

    /// <summary>Returns the access point that the door gives to the space on this side, if it gives one.</summary>
    private AccessPoint? LinkSide(FittedDoor door, DoorSide side, LinkCondition condition)
    {
        var opposite = door.Opposite(side);
        if (side.Space is not { } space)
        {
            if (!side.HasLine && !side.IsOuter && opposite.Space is not null)
                JoinLineInFront(door, side);
            return null;
        }
        if (space.Kind == SpaceKind.Lift)
            return new AccessPoint(space, NodeInFront(door, opposite))
            {
                Boarding = condition,
                Door = door.Door.Source,
            };
        bool leadsOutOfRoom =
            space.IsRoom && opposite.Space?.Kind != SpaceKind.Lift && !ReferenceEquals(space, opposite.Space);
        return leadsOutOfRoom ? RoomAccess(space, door, opposite) : null;
    }

    /// <summary>A robot waits outside a room and does not pass its door, so it need not fit through.</summary>
    private AccessPoint RoomAccess(Space room, FittedDoor door, DoorSide outside)
    {
        var node = doorNodes.WaitingNode(door, NodeInFront(door, outside));
        bool isOnCorridor = outside.Space?.IsThoroughfare() ?? !outside.IsOuter;
        var rank = isOnCorridor ? AccessRank.Usual : AccessRank.DoorAwayFromCorridor;
        return new AccessPoint(room, node, rank)
        {
            Door = door.Door.Source,
            IfIsolated = outside.HasRoute ? null : WhyNoRoute(door, outside),
        };
    }

    private Cause WhyNoRoute(FittedDoor door, DoorSide side) =>
        side.Space switch
        {
            null => IsolationCauses.DoorToNowhere(door.Door, door.Level),
            { Kind: SpaceKind.Room } room => IsolationCauses.DoorIntoDeadEnd(door.Door, door.Level, room),
            var space => IsolationCauses.NarrowSpace(space, door.At, door.Level, context.Profile),
        };

    /// <summary>On an open corridor the mesh's own point serves, which saves a node for most rooms.</summary>
    private NodeId NodeInFront(FittedDoor door, DoorSide side)
    {
        bool isOnOpenCorridor =
            side is { Location.HasPoint: true, HasLine: false, Space: { } space }
            && space.IsThoroughfare()
            && spaces.Crossing(space, door.Level).IsOpen;
        return isOnOpenCorridor && door.Floor is { } floor
            ? floor.NodeOf(side.Location)
            : doorNodes.GetOrAdd(door, side);
    }

    /// <summary>Where corridors are drawn only as centre lines, a door is joined to the line in front of it.</summary>
    private void JoinLineInFront(FittedDoor door, DoorSide side)
    {
        bool IsInFront(LanePoint near) =>
            near.Lane.Level == door.Level
            && near.Lane.IsJoinable
            && door.SideTowards(near.At, hasLevel: true).Index == side.Index
            && CrossesOnlyOwnWall(door, near.At);

        if (lanes.Near(door.At, LineSearchM).FirstOrDefault(IsInFront) is not { } nearest)
            return;
        var condition = LinkCondition.Open;
        if (nearest.DistanceM > Tolerances.SnapM)
        {
            var guess = GuessCauses.DoorToLine(door.Door, door.Level, nearest.At);
            condition = context.Conditions.Guess(Guesses.Links, LinkStatus.GuessedOpening, guess);
        }
        var atDoor = doorNodes.GetOrAdd(door, side);
        var onLine = nearest.Lane.SplitNearest(door.At, context.Graph);
        context.Links.AddDrive(atDoor, onLine, EdgeKind.Indoor, door.Door.Source, condition);
    }

    private static bool CrossesOnlyOwnWall(FittedDoor door, Point2D target)
    {
        var crossings = door.Doorway.Floor?.SolidWalls.Crossings(door.At, target) ?? [];
        return crossings.TrueForAll(crossing => crossing.At.DistanceTo(door.At) <= Tolerances.SnapM);
    }
}
