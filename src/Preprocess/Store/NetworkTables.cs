using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Store.Rows;

namespace Preprocess.Store;

/// <summary>The network of the newest revision: its graph, stops, findings, shapes and exported travel times.</summary>
internal static class NetworkTables
{
    public static StoredGraph ReadGraph(Database database) => GraphTables.Read(database);

    public static List<Stop> ReadStops(Database database)
    {
        long[] nodeIds = GraphTables.ReadIds(database, "nodes");
        var stops = QueryStops(database, id => id is null ? null : GraphTables.NodeWithId(nodeIds, id));
        if (stops.Find(stop => stop.Node?.Index < 0) is { } withoutNode)
            throw database.Damaged($"the stop {withoutNode.Key} has no node");
        return stops;
    }

    /// <summary>This is for a build, which repairs any damage to the nodes.</summary>
    public static List<Stop> ReadStopsWithoutNodes(Database database) => QueryStops(database, _ => null);

    private static List<Stop> QueryStops(Database database, Func<long?, NodeId?> nodeWithId)
    {
        const string Sql = """
            SELECT key, kind, names, building_names, level, node_id, reachable, guessed, source, finding_id
            FROM stops ORDER BY id
            """;
        return database.Query(Sql, row => new Stop(row.GetText("key"), row.GetEnum<StopKind>("kind"))
        {
            Names = row.GetLines("names"),
            BuildingNames = row.GetLines("building_names"),
            Level = row.GetLevel("level"),
            Node = nodeWithId(row.GetIdOrNull("node_id")),
            Reachable = row.GetFlag("reachable"),
            Guessed = row.GetFlag("guessed"),
            Source = row.GetTextOrNull("source"),
            FindingIndex = row.GetIndexOrNull("finding_id"),
        });
    }

    public static List<StoredFinding> ReadFindings(Database database)
    {
        const string Sql = """
            SELECT id, severity, code, message, mend, source, file, level, stops_affected, geom
            FROM findings ORDER BY id
            """;
        var blobs = new GeometryBlobs();
        return database.Query(Sql, row =>
        {
            var point = row.IsNull("geom") ? null : blobs.DecodePoint(row.GetBytes("geom"));
            return new StoredFinding(row.GetInt("id"), ReadFinding(row), Lon: point?.X, Lat: point?.Y);
        });
    }

    /// <summary>Counts the stops and findings without reading them.</summary>
    public static Coverage ReadCoverage(Database database) =>
        Coverage.Of(kind => CountStops(database, kind), severity => CountFindings(database, severity));

    /// <summary>Replaces the rows of travel_times. A pair that has no route gets NULL.</summary>
    /// <param name="database">The database to write to.</param>
    /// <param name="keys">The keys of the stops.</param>
    /// <param name="rowOf">Gives the <see cref="PackedTravel"/> from one of those stops to each of them.</param>
    /// <param name="hasLengths">False for an imported matrix.</param>
    public static void WriteTravelTimes(
        Database database,
        IReadOnlyList<string> keys,
        Func<int, long[]> rowOf,
        bool hasLengths
    )
    {
        database.Execute("DELETE FROM travel_times");
        using var rows = database.PrepareInsert("travel_times", "from_stop, to_stop, seconds, metres");
        for (int from = 0; from < keys.Count; from++)
        {
            foreach (var (to, travel) in rowOf(from).Index())
            {
                double? seconds = PackedTravel.TimeMs(travel) / 1000.0;
                double? metres = hasLengths ? PackedTravel.Metres(travel) : null;
                rows.Text(keys[from]).Text(keys[to]).Real(seconds).Real(metres).Insert();
            }
        }
        GisAdditions.NoteNewRows(database, "travel_times");
    }

    private static Finding ReadFinding(Row row)
    {
        var severity = row.GetEnum<Severity>("severity");
        var code = row.GetEnum<FindingCode>("code");
        string file = row.GetTextOrNull("file") ?? "";
        return new Finding(severity, code, row.GetText("message"), Advice: row.GetText("mend"))
        {
            Source = row.GetTextOrNull("source") is { } id ? new Source(file, id) : null,
            Level = row.GetLevel("level"),
            StopsAffected = row.GetInt("stops_affected"),
        };
    }

    private static StopCounts CountStops(Database database, StopKind kind)
    {
        const string Sql = """
            SELECT count(*) AS total, count(nullif(reachable, 0)) AS reachable, count(nullif(guessed, 0)) AS guessed
            FROM stops WHERE kind = $0
            """;
        var counts = database.Query(
            Sql,
            row => new StopCounts(row.GetInt("total"), row.GetInt("reachable"), row.GetInt("guessed")),
            kind.ToKebabCase()
        );
        return counts.Single();
    }

    private static int CountFindings(Database database, Severity severity)
    {
        long? count = database.QueryNumber("SELECT count(*) FROM findings WHERE severity = $0", severity.ToKebabCase());
        return (int)count.GetValueOrDefault();
    }
}
