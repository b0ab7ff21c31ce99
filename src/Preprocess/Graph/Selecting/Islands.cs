using Preprocess.Graph.Linking;
using Preprocess.Graph.Linking.Stops;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Selecting;

/// <summary>Explains the parts of the graph that no link, not even a blocked one, joins to the network.</summary>
internal sealed class Islands(
    CandidateNetwork network,
    MainComponent reachable,
    Components islands,
    ILookup<int, NodeId> members
)
{
    private const int MaxNodesCompared = 200;
    private const double WidestGapM = 60;

    private readonly LinkGraph graph = network.Graph;
    private readonly Dictionary<int, Cause> causeOfIsland = [];
    private readonly Lazy<Dictionary<Level, Point2D[]>> reachablePositions = new(() =>
        PositionsByLevel(network.Graph, reachable)
    );

    public static Islands Of(CandidateNetwork network, MainComponent reachable)
    {
        var islands = network.Graph.ComponentsBy(_ => true);
        return new Islands(network, reachable, islands, network.Graph.FindNodes(_ => true).ToLookup(islands.Of));
    }

    /// <summary>All stops on one island share a cause, which names the first of them.</summary>
    public Cause CauseOf(AccessPoint access)
    {
        int island = islands.Of(access.Node);
        if (access.IfIsolated is { } known && members[island].All(node => node == access.Node || graph.IsSpare(node)))
            return known;
        if (!causeOfIsland.TryGetValue(island, out var cause))
        {
            cause = NarrowestGap([.. members[island]], access.Feature.Source);
            causeOfIsland[island] = cause;
        }
        return cause;
    }

    private static Dictionary<Level, Point2D[]> PositionsByLevel(LinkGraph graph, MainComponent component) =>
        graph
            .FindNodes(component.Contains)
            .GroupBy(node => graph[node].Level, node => graph[node].Position)
            .ToDictionary(level => level.Key, level => level.ToArray());

    /// <summary>Points at where the island comes nearest to the network on one of its levels.</summary>
    private Cause NarrowestGap(List<NodeId> island, Source source)
    {
        Node? nearest = null;
        double gapM = WidestGapM;
        int stride = (island.Count / MaxNodesCompared) + 1;
        for (int i = 0; i < island.Count; i += stride)
        {
            var node = graph[island[i]];
            double distanceM = DistanceToNetworkM(node);
            if (distanceM < gapM)
            {
                nearest = node;
                gapM = distanceM;
            }
        }
        return nearest is { } found
            ? IsolationCauses.IslandNearNetwork(source, found, gapM)
            : IsolationCauses.RemoteIsland(source, graph[island[0]]);
    }

    /// <summary>The outdoors counts as being on the same level as a ground floor.</summary>
    private double DistanceToNetworkM(Node node)
    {
        double distanceM = DistanceM(node.Position, node.Level);
        bool isOnGround = node.Level == network.Campus.GroundLevelOf(node.Building);
        return isOnGround ? Math.Min(distanceM, DistanceM(node.Position, Level.None)) : distanceM;
    }

    private double DistanceM(Point2D from, Level level)
    {
        double leastSquare = double.PositiveInfinity;
        foreach (var position in reachablePositions.Value.GetValueOrDefault(level, []))
        {
            double square = (position - from).Dot(position - from);
            if (square < leastSquare)
                leastSquare = square;
        }
        return Math.Sqrt(leastSquare);
    }
}
