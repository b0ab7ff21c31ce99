namespace Preprocess.Tests.Pipeline;

/// <summary>Lists what a build stored, in a form that does not depend on the ids of nodes, edges and shapes.</summary>
internal static class DatabaseContents
{
    private const string Node =
        "(SELECT kind || ' ' || ifnull(level, '') || ' ' || hex(geom) FROM nodes WHERE id = {0})";

    private const string Traits = """
        (SELECT groups.value -> 'traits' FROM settings, json_each(settings.value) AS groups,
          json_each(groups.value, '$.shapes') AS member WHERE settings.key = 'shape_traits' AND member.value = shapes.id)
        """;

    private static readonly string[] Queries =
    [
        "SELECT kind, level, hex(geom) FROM nodes",
        $"SELECT {NodeOf("from_node")}, {NodeOf("to_node")}, kind, time_ms, length_m, guessed, source, hex(geom) FROM edges",
        $"""
            SELECT id, key, name, kind, building, level, {NodeOf(
                "node_id"
            )}, reachable, guessed, source, finding_id, names,
              building_names, hex(geom) FROM stops
            """,
        "SELECT id, severity, code, message, mend, source, file, level, stops_affected, hex(geom) FROM findings",
        $"SELECT kind, name, building, level, source, hex(geom), {Traits} FROM shapes",
        "SELECT key, value FROM settings WHERE key != 'shape_traits'",
        "SELECT hex(fingerprint), checksum FROM floor_meshes",
        """
            SELECT block, hex(fingerprint), checksum FROM revision_blocks JOIN block_tables ON table_id = id
            WHERE revision = (SELECT max(id) FROM revisions)
            """,
        "SELECT stop_id, reachable, block, seat FROM revision_stops WHERE revision = (SELECT max(id) FROM revisions)",
        "SELECT fingerprint FROM revisions ORDER BY id DESC LIMIT 1",
        "SELECT checksum FROM campus_tables WHERE revision = (SELECT max(id) FROM revisions)",
    ];

    public static void AssertEqual(Site expected, Site actual)
    {
        foreach (string query in Queries)
            Assert.Equal(Rows(expected, query), Rows(actual, query));
    }

    /// <summary>Builds the site again, and compares it with a fresh build of the same files.</summary>
    public static void AssertRebuildIsFresh(Site site)
    {
        site.Build();
        using var fresh = new Site();
        fresh.Json("build", site.Pipeline);
        AssertEqual(fresh, site);
    }

    private static string NodeOf(string column) => Node.Replace("{0}", column);

    private static List<string> Rows(Site site, string query) =>
        [.. site.Sql(query).Select(row => string.Join('|', row)).Order(StringComparer.Ordinal)];
}
