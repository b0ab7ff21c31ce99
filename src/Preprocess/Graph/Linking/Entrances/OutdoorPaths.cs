using NetTopologySuite.Geometries;
using Preprocess.Graph.Linking.Floors;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Entrances;

/// <summary>
/// Finds the outdoor paths and plazas that can be reached in a straight line from a point or an outline.
/// </summary>
internal sealed class OutdoorPaths(LinkedFloors linked, OutdoorObstacles obstacles, bool anyMapped)
{
    // The nearest path may be a stub that leads nowhere, so the next few networks are offered too.
    private const int NetworksOffered = 3;

    // An approach may be this much longer if it avoids a doubtful obstacle, such as a lawn.
    private const double AvoidDoubtM = 20;

    private readonly LinkContext context = linked.Context;

    // Paths that only steps or a closure divide count as one network, so that no guess bypasses what the map forbids.
    // The networks are those of the graph at the time of the first search.
    private readonly Lazy<Components> networks = new(() =>
        linked.Context.Graph.ComponentsBy(link => link.Condition.IsDrawn)
    );

    /// <summary>False if the campus has no outdoor path or plaza at all.</summary>
    public bool AnyMapped => anyMapped;

    public OutdoorObstacles Obstacles => obstacles;

    public ApproachLinks Links { get; } = new(linked.Context, obstacles, linked.Prepared.ObstacleLines);

    public static OutdoorPaths Of(LinkedFloors linked) =>
        new(
            linked,
            new OutdoorObstacles(
                linked.Context.Campus,
                linked.Context.Profile,
                linked.Prepared.Outlines,
                linked.Prepared.ObstacleLines.Areas
            ),
            anyMapped: linked.Prepared.Floors.HasPlazas || linked.Lanes.All.Any(lane => lane.IsOutdoor)
        );

    /// <summary>Lists the approaches to passable plazas. The shape must be one that has plaza anchors.</summary>
    public IEnumerable<Approach> ToPlazas(Geometry shape)
    {
        foreach (var anchor in linked.Meshed.PlazaAnchors.For(shape))
        {
            var plaza = linked.FloorGraphs[anchor.Plaza];
            var location = plaza.Meshed.LocationOf(anchor.OnPlaza);
            if (!location.HasPoint || !context.Profile.CanPass(plaza.SpaceOf(location)))
                continue;
            yield return new Approach(anchor.OnShape, anchor.OnPlaza, plaza.NodeOf(location), Lane: null)
            {
                OnMesh = context.Graph[plaza.NodeOf(location)].Position,
                Plaza = anchor.Plaza,
                Ground = context.Conditions.Passing(plaza.SpaceOf(location), Level.None),
            };
        }
    }

    /// <summary>
    /// Lists the shortest clear approach to each network of paths, nearest first. Doubtful ground is approached only if
    /// no other path of its network can be.
    /// </summary>
    /// <param name="shape">A door's point, or a building's outline.</param>
    /// <param name="building">The building that the approaches start from.</param>
    /// <param name="acceptsNode">If given, only paths whose nodes pass this test are considered.</param>
    public List<Approach> ToNetworks(Geometry shape, Building building, Func<NodeId, bool>? acceptsNode = null)
    {
        var shortest = ToLanes(shape)
            .Concat(ToPlazas(shape))
            .Where(approach => approach.LengthM <= Tolerances.PathSearchM && approach.Layer == building.Layer)
            .Where(approach => acceptsNode is null || acceptsNode(approach.NetworkNode))
            .ToList();
        var best = BestOfEachNetwork(shortest, building);
        return best.Count > 0 ? best : BestOfEachNetwork(shortest.SelectMany(approach => approach.Slanted()), building);
    }

    /// <summary>The condition is blocked if plazas touch the point and the robot can use none of them.</summary>
    public LinkCondition PlazaConditionAt(Point2D point)
    {
        var conditions = linked
            .Prepared.Floors.Near(point, Tolerances.SnapM)
            .Where(floor => floor is { IsOutdoor: true, Layer: 0 })
            .SelectMany(floor => floor.Spaces)
            .Where(space =>
                space.Kind == SpaceKind.Open && space.Shape.IsWithinDistance(point.ToPoint(), Tolerances.SnapM)
            )
            .Select(space => context.Conditions.Passing(space, Level.None))
            .ToList();
        return conditions.Count == 0 || conditions.Exists(condition => condition.IsOpen)
            ? LinkCondition.Open
            : conditions[0];
    }

    private static (bool IsDoubtful, double LengthM) Preference(Approach approach) =>
        (approach.Ground.Status == LinkStatus.Doubtful, approach.LengthM);

    private static Point2D NearestPointOn(List<Segment> walls, Segment lane)
    {
        Point2D nearest = default;
        double leastM = double.PositiveInfinity;
        foreach (var wall in walls)
        {
            ReadOnlySpan<Point2D> candidates = wall.Crossing(lane) is { } fraction
                ? [wall.A.Interpolate(wall.B, fraction)]
                : [wall.A, wall.Nearest(lane.A), wall.Nearest(lane.B)];
            foreach (var candidate in candidates)
            {
                double distanceM = lane.DistanceTo(candidate);
                if (distanceM >= leastM)
                    continue;
                nearest = candidate;
                leastM = distanceM;
            }
        }
        return nearest;
    }

    private List<Approach> BestOfEachNetwork(IEnumerable<Approach> approaches, Building building) =>
        approaches
            .GroupBy(approach => networks.Value.Of(approach.NetworkNode), (_, toNetwork) => Best(toNetwork, building))
            .OfType<Approach>()
            .OrderBy(Preference)
            .Take(NetworksOffered)
            .ToList();

    private Approach? Best(IEnumerable<Approach> approaches, Building building)
    {
        var clear = approaches
            .OrderBy(Preference)
            .Where(approach => Obstacles.IsClear(approach.From, approach.End, building))
            .Where(approach => Obstacles.IsInTheOpen(approach.From, approach.End, building));
        Approach? nearest = null;
        foreach (var approach in clear)
        {
            nearest ??= approach;
            if (approach.LengthM > nearest.LengthM + AvoidDoubtM)
                break;
            if (!Links.ObstaclesOn(approach).Any())
                return approach;
        }
        return nearest;
    }

    private IEnumerable<Approach> ToLanes(Geometry shape)
    {
        var extent = shape.EnvelopeInternal.Copy();
        extent.ExpandBy(Tolerances.PathSearchM);
        var walls = Segment.Of(shape);
        foreach (var lane in linked.Lanes.Within(extent).Where(MayBeApproached))
        {
            var start = walls.Count == 0 ? Point2D.Of(shape.Coordinate) : NearestPointOn(walls, lane.Segment);
            var approach = Approach.ToLane(start, lane, context.Graph);
            if (!EndsOffGround(approach.To, lane))
                yield return approach;
        }
    }

    /// <summary>A path on a slope may end at the door of another floor, and no guess changes level.</summary>
    private bool EndsOffGround(Point2D end, Lane lane)
    {
        var link = context.Graph[lane.Link];
        bool IsOffGround(NodeId node) =>
            context.Graph[node].HeightM != 0 && context.Graph[node].Position.DistanceTo(end) <= Tolerances.SnapM;

        return IsOffGround(link.From) || IsOffGround(link.To);
    }

    /// <summary>
    /// A closed path still counts, so that closing it cuts a building off instead of moving its link.
    /// </summary>
    private bool MayBeApproached(Lane lane) =>
        lane is { IsOutdoor: true, IsJoinable: true }
        && context.Graph[lane.Link].Condition.Cause is null or { Code: FindingCode.Closed or FindingCode.Doubtful };
}
