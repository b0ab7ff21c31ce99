using Preprocess.Model;
using QuikGraph;
using QuikGraph.Algorithms.Observers;
using QuikGraph.Algorithms.ShortestPath;

namespace Preprocess.Matrix;

/// <summary>Single routes, edge by edge. It orders routes as the matrix does, by time and then length, so the two agree.</summary>
internal sealed class Router
{
    // Leaves the low bits of a double for millimetres; exact for routes under 37 hours and 67 km.
    private const double MsWeight = 1 << 26;

    private readonly AdjacencyGraph<int, TaggedEdge<int, Edge>> graph = new();

    public Router(StoredGraph stored)
    {
        graph.AddVertexRange(Enumerable.Range(0, stored.Nodes.Length));
        graph.AddEdgeRange(stored.Edges.Select(edge => new TaggedEdge<int, Edge>(edge.From, edge.To, edge)));
    }

    /// <summary>Null when there is no route; empty from a node to itself.</summary>
    public List<Edge>? Between(int from, int to)
    {
        if (from == to)
            return [];
        var search = new DijkstraShortestPathAlgorithm<int, TaggedEdge<int, Edge>>(graph, edge => (edge.Tag.Ms * MsWeight) + edge.Tag.Mm);
        search.FinishVertex += node =>
        {
            if (node == to)
                search.Abort();
        };
        var predecessors = new VertexPredecessorRecorderObserver<int, TaggedEdge<int, Edge>>();
        using (predecessors.Attach(search))
            search.Compute(from);
        return predecessors.TryGetPath(to, out var path) ? [.. path.Select(edge => edge.Tag)] : null;
    }
}
