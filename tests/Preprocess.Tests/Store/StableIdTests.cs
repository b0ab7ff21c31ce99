using System.Text.Json.Nodes;
using Preprocess.Pipeline.Build;
using Preprocess.Pipeline.Settings;
using Preprocess.Store;
using Preprocess.Tests.Matrix;
using Preprocess.Tests.Pipeline;

namespace Preprocess.Tests.Store;

public sealed class StableIdTests : IDisposable
{
    private readonly Site site = Site.Generated(buildings: 3);

    public StableIdTests() => site.Build();

    [Theory]
    [InlineData("edges", "source NOT LIKE 'A-%'")]
    [InlineData("nodes", "kind != 'lift' AND kind != 'door'")]
    [InlineData("shapes", "source != 'A-1-door-2'")]
    [InlineData("stops", "building != 'Hall A'")]
    public void A_row_that_does_not_change_keeps_its_id_and_is_not_written(string table, string unchanged)
    {
        site.Sql($"ALTER TABLE {table} ADD COLUMN note");
        site.Sql($"UPDATE {table} SET note = id WHERE {unchanged}");
        long noted = site.Count($"{table} WHERE note NOT NULL");

        site.Append("pipeline.yml", "closed: [Hall A/lift]");
        Assert.True((bool)site.Build()["changed"]);

        Assert.InRange(noted, site.Count(table) / 2, site.Count(table) + 20);
        Assert.Equal(noted, site.Count($"{table} WHERE note = id"));
    }

    [Fact]
    public void Routes_and_exports_follow_ids_that_have_gaps()
    {
        double? before = site.Seconds("C101", "C201");
        site.Edit("pipeline.yml", "  - plans/hall-a.geojson\n", "");
        site.Build();
        string file = site.Files.PathOf("network.geojson");
        site.Json("export", "--format", "geojson", "--out", file);

        Assert.True(site.Column<long>("SELECT max(id) FROM nodes")[0] > site.Count("nodes"));
        Assert.Equal(before, site.Seconds("C101", "C201"));
        Assert.Equal(Reference.Dijkstra(site), Reference.Exported(site));
        var exported = JsonNode
            .Parse(File.ReadAllText(file))["features"]
            .AsArray()
            .Select(item => item["properties"])
            .ToLookup(row => (string)row["table"]);
        Assert.Equal(
            site.Column<string>("SELECT id || ' ' || from_node || ' ' || to_node FROM edges ORDER BY id"),
            exported["edges"].Select(edge => $"{edge["id"]} {edge["from_node"]} {edge["to_node"]}")
        );
        Assert.Equal(
            site.Column<long>("SELECT node_id FROM stops ORDER BY id"),
            exported["stops"].Select(stop => (long)stop["node_id"])
        );
    }

    [Theory]
    [InlineData("UPDATE edges SET time_ms = 1 WHERE id % 7 = 0")]
    [InlineData("DELETE FROM nodes WHERE id % 5 = 0")]
    [InlineData("UPDATE shapes SET level = 'high' WHERE id = 3")]
    [InlineData(
        "INSERT INTO edges SELECT id + 9000, from_node, to_node, kind, time_ms, length_m, guessed, source, geom FROM edges"
    )]
    public void Rows_that_somebody_has_edited_are_put_right_by_the_next_build(string edit)
    {
        site.Sql(edit);
        site.Append("pipeline.yml", "closed: [Hall A/lift]");

        DatabaseContents.AssertRebuildIsFresh(site);
    }

    [Fact]
    public void A_build_that_another_overtook_still_stores_its_whole_network()
    {
        site.Append("pipeline.yml", "closed: [Hall A/lift]");
        var settings = PipelineFile.ForBuild([site.Pipeline], null);
        var overtaken = CampusBuild.Run(settings, site.Database, full: false);
        string other = site.Files.Write("other.yml", "maps: [campus.osm, plans/hall-b.geojson]");
        site.Json("build", other);

        Database.Write(site.Database, overtaken.Store);

        using var fresh = new Site();
        Database.Write(fresh.Database, CampusBuild.Run(settings, fresh.Database, full: false).Store);
        DatabaseContents.AssertEqual(fresh, site);
    }

    public void Dispose() => site.Dispose();
}
