using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using Preprocess.Graph.Linking;
using Preprocess.Graph.Linking.Entrances;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Guessing;

/// <summary>The node by which a building is joined to the other buildings.</summary>
internal sealed record Gateway(Building Building, NodeId Node);

/// <summary>
/// Joins the buildings of a campus that has no outdoor map. The links are straight, except where they have to bend
/// around a building or an obstacle.
/// </summary>
internal static class StraightLinks
{
    // An entrance may be drawn slightly inside its outline, so only the rest of an area blocks a link.
    private const double WallM = 0.3;
    private const double CornerClearanceM = 1.2;
    private const double CornerToleranceM = 0.5;

    // Longer links between corners would add little, and their number grows with the square of the corners.
    private const double LongestCornerLinkM = 300;

    public static void Add(LinkContext context, List<Gateway> gateways)
    {
        if (gateways.Count < 2)
            return;
        var graph = context.Graph;
        var starts = gateways.ConvertAll(gateway => new Bend(graph[gateway.Node].Position, gateway.Building));
        var (bends, links) = RouteAround(
            starts,
            [.. OutdoorObstacles.Solid(context.Campus, context.Profile).Select(Blocker.Of)]
        );

        var nodes = gateways.Index().ToDictionary(entry => entry.Index, entry => entry.Item.Node);
        NodeId NodeOf(int bend)
        {
            if (!nodes.ContainsKey(bend))
                nodes[bend] = graph.AddNode(
                    bends[bend].At,
                    Level.None,
                    NodeKind.Outdoor,
                    BuildingId.None,
                    isSpare: true
                );
            return nodes[bend];
        }

        foreach (var (a, b) in links)
        {
            var from = NodeOf(a);
            var guess =
                b < gateways.Count
                    ? GuessCauses.BetweenBuildings(
                        gateways[a].Building,
                        gateways[b].Building,
                        graph[from],
                        graph[NodeOf(b)].Position
                    )
                    : GuessCauses.Around(bends[b].Feature);
            var condition = context.Conditions.Guess(Guesses.Links, LinkStatus.BetweenBuildings, guess);
            context.Links.AddDrive(from, NodeOf(b), EdgeKind.Outdoor, bends[a].Feature.Source, condition);
        }
    }

    /// <summary>
    /// Most things are in nobody's way, so each is considered only once a link has been found to cross it.
    /// </summary>
    private static (List<Bend> Bends, List<(int A, int B)> Links) RouteAround(List<Bend> starts, List<Blocker> blockers)
    {
        var edges = SegmentGrid.Of(blockers.SelectMany((blocker, i) => Segment.Of(blocker.Core, i)));
        var index = BoxTree.Of(blockers, blocker => blocker.Core.EnvelopeInternal);
        List<int> Covering(Point2D point) => index.Near(point).FindAll(i => blockers[i].Core.CoversPoint(point));

        // A link may leave the building that it starts in.
        var startsInside = starts.SelectMany(start => Covering(start.At), (start, i) => (start.At, i)).ToHashSet();
        IEnumerable<int> Crossed(Point2D from, Point2D to) =>
            edges
                .Crossings(from, to)
                .Select(crossing => crossing.Hit.Owner)
                .Where(i => !startsInside.Contains((from, i)) && !startsInside.Contains((to, i)));

        var bends = starts.ToList();
        var inTheWay = new HashSet<int>();
        while (true)
        {
            var points = bends.ConvertAll(bend => bend.At);
            var spanner = GreedySpanner.Of(
                points,
                isCandidate: (a, b) =>
                    Math.Min(a, b) < starts.Count || points[a].DistanceTo(points[b]) <= LongestCornerLinkM,
                isClear: (from, to) => !Crossed(from, to).Any(inTheWay.Contains)
            );
            var links = spanner.LinksAmong(starts.Count);
            var found = links.SelectMany(link => Crossed(points[link.A], points[link.B])).Where(inTheWay.Add).ToList();
            if (found.Count == 0)
                return (bends, links);
            bends.AddRange(
                found.SelectMany(i => blockers[i].Corners()).Where(corner => Covering(corner.At).Count == 0)
            );
        }
    }

    /// <summary>A point at which a link may start or turn, with the feature that it belongs to.</summary>
    private sealed record Bend(Point2D At, Feature Feature);

    private sealed record Blocker(Feature Feature, Geometry Shape, Geometry Core)
    {
        public static Blocker Of((Feature Feature, Geometry Shape) item) =>
            new(
                item.Feature,
                item.Shape,
                item.Shape.Dimension == Dimension.Surface ? item.Shape.Offset(-WallM) : item.Shape
            );

        public IEnumerable<Bend> Corners() =>
            TopologyPreservingSimplifier
                .Simplify(Shape.Offset(CornerClearanceM), CornerToleranceM)
                .Lines()
                .SelectMany(ring => ring.Skip(1))
                .Select(corner => new Bend(corner, Feature));
    }
}
