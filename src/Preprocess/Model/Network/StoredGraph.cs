namespace Preprocess.Model;

/// <summary>A node as the database stores it, in longitude and latitude.</summary>
internal readonly record struct Waypoint(double Lon, double Lat, double HeightM, Level Level, NodeKind Kind);

/// <summary>The network as it is read back from the database, with the id that each node and edge has there.</summary>
internal sealed record StoredGraph(Waypoint[] Nodes, Edge[] Edges, long[] NodeIds, long[] EdgeIds)
{
    public Waypoint this[NodeId node] => Nodes[node.Index];

    public long IdOf(NodeId node) => NodeIds[node.Index];
}
