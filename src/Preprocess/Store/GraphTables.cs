using Preprocess.Model;
using Preprocess.Store.Rows;

namespace Preprocess.Store;

/// <summary>The nodes and edges of the newest revision.</summary>
internal static class GraphTables
{
    public const int MillimetresPerMetre = 1000;
    private const double MaxEdgeLengthM = int.MaxValue / MillimetresPerMetre;

    public static StoredGraph Read(Database database)
    {
        long[] nodeIds = ReadIds(database, "nodes");
        var edges = ReadEdges(database, nodeIds);
        if (!edges.TrueForAll(edge => edge is { From.Index: >= 0, To.Index: >= 0, TimeMs: >= 0 }))
            throw database.Damaged("an edge has a negative time or refers to a node that does not exist");
        return new StoredGraph([.. ReadNodes(database)], [.. edges], nodeIds, ReadIds(database, "edges"));
    }

    /// <summary>The ids are in ascending order, and may have gaps.</summary>
    public static long[] ReadIds(Database database, string table) =>
        [.. database.Query($"SELECT id FROM {table} ORDER BY id", row => row.GetLong("id"))];

    /// <summary>Converts a stored id to a position among the nodes. It is negative if there is no such node.</summary>
    public static NodeId NodeWithId(long[] nodeIds, long? id) =>
        new(Array.BinarySearch(nodeIds, id ?? throw new FormatException()));

    private static List<Waypoint> ReadNodes(Database database)
    {
        var blobs = new GeometryBlobs();
        return database.Query("SELECT geom, level, kind FROM nodes ORDER BY id", row =>
        {
            var point = blobs.DecodePoint(row.GetBytes("geom"));
            return new Waypoint(point.X, point.Y, point.Z, row.GetLevel("level"), row.GetEnum<NodeKind>("kind"));
        });
    }

    private static List<Edge> ReadEdges(Database database, long[] nodeIds)
    {
        const string Sql = "SELECT from_node, to_node, kind, time_ms, length_m, guessed, source FROM edges ORDER BY id";
        return database.Query(Sql, row =>
        {
            double lengthM = row.GetReal("length_m", 0, MaxEdgeLengthM);
            // An edge's row has the id of its map object, but not the file.
            var source = row.GetTextOrNull("source") is { } id ? new Source(File: "", id) : null;
            return new Edge(
                NodeWithId(nodeIds, row.GetIdOrNull("from_node")),
                NodeWithId(nodeIds, row.GetIdOrNull("to_node")),
                row.GetEnum<EdgeKind>("kind"),
                row.GetInt("time_ms"),
                (int)Math.Round(lengthM * MillimetresPerMetre),
                row.GetFlag("guessed"),
                source
            );
        });
    }
}
