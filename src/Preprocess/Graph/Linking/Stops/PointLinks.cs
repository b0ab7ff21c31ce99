using Preprocess.Graph.Linking.Entrances;
using Preprocess.Graph.Linking.Floors;
using Preprocess.Graph.Preparing;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Stops;

/// <summary>
/// Joins each stop that is drawn as a point to the space that it is in, or to the nearest line on its level.
/// </summary>
internal sealed class PointLinks(GraphBeforeStops buildings)
{
    // A stop this near to a line is beside it. From further away, the link to the line is a guess.
    private const double BesideLineM = 10;
    private const double OnLineM = 0.1;

    // These are added to a lane's distance, to decide between lanes that are about equally near.
    private const double ClosedLaneM = 1;
    private const double IndoorOutdoorMismatchM = 0.01;

    // A point nearer than this to a building's outline is on its wall, and not inside it.
    private const double OnWallM = 0.3;
    private const double InPassageM = 3;

    private readonly LinkContext context = buildings.Context;
    private readonly LinkedFloors linked = buildings.Linked.Floors;
    private readonly OutdoorPaths paths = buildings.Linked.Paths;

    public static List<PointStop> Add(GraphBeforeStops buildings)
    {
        var step = new PointLinks(buildings);
        var stops = new List<PointStop>();
        foreach (var point in buildings.Prepared.Points)
        {
            var access = new AccessPoint(point.Stop, step.AddStop(point))
            {
                IfIsolated = IsolationCauses.NoPathNearStop(point.Stop, point.Level),
            };
            stops.Add(new PointStop(point.Stop, access));
        }
        return stops;
    }

    private NodeId AddStop(PlacedPoint point)
    {
        var stop = point.Stop;
        bool isOutdoor = stop.Building.IsNone && stop.Levels.Count == 0;
        var node = context.Graph.AddNode(
            stop.Location,
            isOutdoor ? Level.None : point.Level,
            NodeKind.Stop,
            stop.Building
        );
        if (JoinSpace(point, node))
            return node;
        if (BestApproach(point) is { } approach)
            JoinPath(point, node, approach);
        else if (context.Campus.BuildingOrNull(stop.Building) is { } building)
            InteriorLinks.Add(buildings, point, node, building);
        return node;
    }

    /// <summary>
    /// Joins the stop to the space that it is in. Returns false if it should be joined to a line as well.
    /// </summary>
    private bool JoinSpace(PlacedPoint point, NodeId node)
    {
        var at = point.Stop.Location;
        if (linked.Prepared.Floors.At(at, point.Level, Tolerances.SnapM) is not { } floor)
            return false;
        var floorGraph = linked.FloorGraphs[floor];
        var location = floorGraph.Meshed.LocationOf(at);
        if (!location.HasSpace)
            return false;
        linked.SpaceEntry.Join(node, floorGraph, location);

        // A stop may also be served from a line that it stands on, or from one that is drawn through its room.
        bool isOnLine = buildings.Lanes.Near(at, OnLineM).Any(near => near.Lane.Level == point.Level);
        bool isInUnmeshedRoom = !location.HasPoint && floor[location.Space].IsRoom;
        return !isOnLine && !isInUnmeshedRoom;
    }

    private void JoinPath(PlacedPoint point, NodeId node, Approach approach)
    {
        // A lane's own links have its condition, but a plaza's have none.
        var condition = approach.Plaza is null ? LinkCondition.Open : approach.Ground;
        if (approach.LengthM > BesideLineM)
        {
            var guess = GuessCauses.StopToPath(point.Stop, point.Level, approach.To);
            condition = condition.And(context.Conditions.Guess(Guesses.Links, LinkStatus.GuessedLink, guess));
        }
        paths.Links.Add(node, approach, point.Stop.Source, condition);
    }

    private Approach? BestApproach(PlacedPoint point)
    {
        var at = point.Stop.Location;
        var toPlazas = point.IsOnGround ? paths.ToPlazas(at.ToPoint()) : [];
        var toLanes = buildings
            .Lanes.Near(at, Tolerances.PathSearchM)
            .Where(near => near.Lane.Level == point.Level || (near.Lane.IsOutdoor && point.IsOnGround))
            .Select(near => Approach.ToLane(at, near.Lane, context.Graph));
        // Nothing is guessed up to a bridge or down to a tunnel, so the stop has to be right on one.
        var shortest = toPlazas
            .Concat(toLanes)
            .Where(approach =>
                approach.Layer == point.Stop.Layer || approach.Layer == 0 || approach.LengthM <= Tolerances.SnapM
            )
            .ToList();
        var slanted = shortest
            .Where(approach => approach.IsOutdoorsOnGround)
            .SelectMany(approach => approach.Slanted());
        return FirstClear(point, shortest) ?? FirstClear(point, slanted);
    }

    private Approach? FirstClear(PlacedPoint point, IEnumerable<Approach> approaches) =>
        approaches
            .OrderBy(approach => approach.LengthM + PenaltyM(approach, point.Stop))
            .FirstOrDefault(approach => IsClear(point, approach));

    /// <summary>
    /// A stop prefers any usable line beside it to one that the robot cannot or should not use, unless it stands right
    /// on that line. A stop by a closed path stays there and is cut off, because a closure must not move it.
    /// </summary>
    private static double PenaltyM(Approach approach, PointOfInterest stop)
    {
        double penaltyM = approach.Lane?.IsOutdoor == (stop.Levels.Count > 0) ? IndoorOutdoorMismatchM : 0;
        if (approach.Layer != stop.Layer)
            return penaltyM + BesideLineM;

        bool isClosed = approach.Ground.Cause?.Code == FindingCode.Closed;
        bool isUnusable = (!approach.Ground.IsOpen && !isClosed) || approach.Lane is { IsJoinable: false, Layer: 0 };
        if (isUnusable && approach.LengthM > Tolerances.SnapM)
            return penaltyM + BesideLineM;
        return isClosed || isUnusable ? penaltyM + ClosedLaneM : penaltyM;
    }

    private bool IsClear(PlacedPoint point, Approach approach)
    {
        var at = point.Stop.Location;
        if (approach.LengthM <= OnLineM)
            return true;
        if (approach.Kind == EdgeKind.Outdoor && LeavesThroughWall(point.Stop, approach))
            return false;
        bool isOnGround = point.IsOnGround && approach.Layer == 0;
        return (!isOnGround || paths.Obstacles.IsClear(at, approach.End, ownBuilding: null))
            && !linked.Prepared.Floors.HasWallBetween(at, approach.To, point.Level);
    }

    /// <summary>
    /// A path that ends at an entrance touches the outline, but a stop inside must still pass the door. A passage
    /// through the building has walls too.
    /// </summary>
    private bool LeavesThroughWall(PointOfInterest stop, Approach approach)
    {
        if (context.Campus.BuildingOrNull(stop.Building) is not { Layer: 0, Outline: var outline })
            return false;
        bool IsInside(Point2D point) =>
            outline.CoversPoint(point) && outline.Boundary.Distance(point.ToPoint()) > OnWallM;

        bool isToPassage = approach is { Lane.IsCovered: true, LengthM: > InPassageM };
        return IsInside(stop.Location) && (isToPassage || !IsInside(approach.To));
    }
}
