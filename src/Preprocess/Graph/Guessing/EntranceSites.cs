using Preprocess.Graph.Linking;
using Preprocess.Graph.Linking.Entrances;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Guessing;

/// <summary>A position for a guessed entrance, with the corridor node behind it and the paths in front of it.</summary>
internal sealed record EntranceSite(Point2D At, NodeId? CorridorNode, List<Approach> Approaches)
{
    public double? DistanceToPathM => Approaches is [var nearest, ..] ? nearest.LengthM : null;
}

/// <summary>Chooses where on a building's outline to guess an entrance. It adds nothing to the graph.</summary>
internal sealed class EntranceSites(LinkedBuildings linked)
{
    private const int CandidatesTried = 24;

    // A candidate's penalty is in metres, so that it can be added to the distance from the path. The gap between the
    // outline and the corridor counts several times, and a corridor that lies behind rooms is a last resort.
    private const double GapWeight = 5;
    private const double BehindRoomsM = 2 * Tolerances.PathSearchM;

    private readonly LinkGraph graph = linked.Context.Graph;
    private readonly OutdoorPaths paths = linked.Paths;

    /// <summary>
    /// Finds the point of the outline that best combines a corridor behind it and a path in front of it.
    /// </summary>
    public EntranceSite? BetweenCorridorAndPath(Building building, List<NodeId> corridor, Level level)
    {
        EntranceSite? best = null;
        double bestScoreM = double.PositiveInfinity;
        var candidates = Candidates(building, corridor, level).Take(paths.AnyMapped ? CandidatesTried : 1);
        foreach (var candidate in candidates)
        {
            var site = new EntranceSite(
                candidate.At,
                candidate.Node,
                paths.ToNetworks(candidate.At.ToPoint(), building)
            );
            if (paths.AnyMapped && site.Approaches.Count == 0)
                continue;
            double scoreM = candidate.PenaltyM + (site.DistanceToPathM ?? 0);
            if (scoreM < bestScoreM)
            {
                best = site;
                bestScoreM = scoreM;
            }
        }
        return best;
    }

    /// <summary>For each network of paths nearby, finds the point of the outline that is nearest to it.</summary>
    public List<EntranceSite> NearestToPaths(
        Building building,
        List<NodeId> corridor,
        Func<NodeId, bool>? acceptsNode = null
    )
    {
        NodeId? CorridorNodeBehind(Point2D at) =>
            corridor.Count == 0 ? null : corridor.MinBy(node => graph[node].Position.DistanceTo(at));

        var approaches = paths.ToNetworks(building.Outline, building, acceptsNode);
        return approaches.ConvertAll(approach => new EntranceSite(
            approach.From,
            CorridorNodeBehind(approach.From),
            [approach]
        ));
    }

    /// <summary>With neither paths nor a corridor to go by, the entrance faces the nearest building.</summary>
    public EntranceSite FacingNeighbour(Building building)
    {
        var centre = building.Location;
        var neighbour = linked
            .Context.Campus.Buildings.Where(other => other.Building != building.Id)
            .Select(other => other.Location)
            .DefaultIfEmpty(centre)
            .MinBy(centre.DistanceTo);
        return new EntranceSite(NearestOn(Segment.Of(building.Outline), neighbour), CorridorNode: null, Approaches: []);
    }

    private static Point2D NearestOn(IEnumerable<Segment> walls, Point2D point) =>
        walls.Select(wall => wall.Nearest(point)).MinBy(point.DistanceTo);

    /// <summary>Lists points of the outline with the corridor node behind each, likeliest first.</summary>
    private IEnumerable<Candidate> Candidates(Building building, List<NodeId> corridor, Level level)
    {
        var walls = Segment.Of(building.Outline);

        Candidate MoveToOutline(Candidate inner)
        {
            var onOutline = building.Outline.CoversPoint(inner.At) ? NearestOn(walls, inner.At) : inner.At;
            return new Candidate(onOutline, inner.Node, inner.PenaltyM + (GapWeight * onOutline.DistanceTo(inner.At)));
        }

        var behindRooms = corridor.Select(node => new Candidate(graph[node].Position, node, BehindRoomsM));
        return AtOuterEdges(corridor, level)
            .Concat(behindRooms)
            .Select(MoveToOutline)
            .OrderBy(candidate => candidate.PenaltyM);
    }

    /// <summary>Lists the places where the corridor itself reaches the edge of the floor plan.</summary>
    private IEnumerable<Candidate> AtOuterEdges(List<NodeId> corridor, Level level)
    {
        if (corridor.Count == 0)
            return [];
        if (linked.Prepared.Floors.At(graph[corridor[0]].Position, level, radiusM: 0) is not { } floor)
            return [];
        var floorGraph = linked.Floors.FloorGraphs[floor];
        var members = corridor.ToHashSet();
        return floorGraph
            .Mesh.OuterEdges.Select(edge => new Candidate(edge.At, floorGraph.NodeOf(edge.Inside), PenaltyM: 0))
            .Where(candidate => members.Contains(candidate.Node));
    }

    private sealed record Candidate(Point2D At, NodeId Node, double PenaltyM);
}
