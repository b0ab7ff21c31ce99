namespace Preprocess.Model;

/// <summary>A node as the database has it, on the globe.</summary>
internal readonly record struct Waypoint(double Lon, double Lat, double HeightM, Level Level, NodeKind Kind);

/// <summary>The network as read back. Positions in the arrays are the stored ids less one.</summary>
internal sealed record StoredGraph(Waypoint[] Nodes, Edge[] Edges);
