using System.Globalization;
using Preprocess.Ingest.Maps;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Model;
using Preprocess.Tests.Ingest.Maps.Formats.Ifc;

namespace Preprocess.Tests.Pipeline;

/// <summary>A build that reuses what it read earlier must notice everything that has an effect on it.</summary>
public sealed class ReuseTests : IDisposable
{
    private const string HallA = "plans/hall-a.geojson";
    private const string HallB = "plans/hall-b.geojson";

    private readonly Site site = Site.Generated(buildings: 3);

    public ReuseTests() => site.Build();

    [Fact]
    public void Editing_one_floor_plan_replaces_only_its_own_entries_in_the_cache()
    {
        var before = CacheKeys();

        site.Edit(HallB, "B101", "B199");
        site.Build();

        Assert.Single(CacheKeys().Except(before));
        Assert.Single(before.Except(CacheKeys()));
    }

    [Theory]
    [InlineData("pipeline.yml", $"- {HallB}", $"- {{file: {HallB}, building: Annex}}")]
    [InlineData("pipeline.yml", $"- {HallB}", $"- {{file: {HallB}, mapping: {{door=hinged: door=no}}}}")]
    [InlineData("pipeline.yml", $"- {HallB}", $"- {HallB}\n  - {HallB}")]
    [InlineData("pipeline.yml", "profile: wheeled", "profile: wheeled\n  tags: {door=hinged: closed}")]
    [InlineData(HallB, "\"indoor\":\"corridor\"", "\"indoor\":\"room\"")]
    [InlineData(HallB, "\"ref\":\"B101\",\"level\":0", "\"ref\":\"B101\"")]
    public void A_change_and_its_undoing_give_what_a_fresh_build_gives(string file, string text, string replacement)
    {
        site.Edit(file, text, replacement);
        DatabaseContents.AssertRebuildIsFresh(site);

        File.WriteAllText(site.Files.PathOf(file), OriginalOf(file));
        DatabaseContents.AssertRebuildIsFresh(site);
    }

    [Fact]
    public void A_level_that_one_file_defines_reaches_a_file_that_did_not_change()
    {
        const string Levels = """
            {"type":"Feature","geometry":null,"properties":{"level_id":"up","ordinal":1}}
            """;
        site.Files.Write("levels.geojson", Levels);
        site.Edit("pipeline.yml", $"- {HallB}", $"- {HallB}\n  - levels.geojson");
        site.Build();
        site.Edit(HallB, "\"level\":1", "\"level_id\":\"up\"");
        DatabaseContents.AssertRebuildIsFresh(site);

        site.Edit("levels.geojson", "\"ordinal\":1", "\"ordinal\":2");
        DatabaseContents.AssertRebuildIsFresh(site);
        Assert.Equal(4, site.Count("stops WHERE building = 'Hall B' AND level = 2"));
    }

    [Fact]
    public void A_new_map_that_moves_the_projection_moves_the_cached_maps_too()
    {
        static string Bollard(int number) =>
            string.Create(
                CultureInfo.InvariantCulture,
                $$$"""{"type":"Feature","geometry":{"type":"Point","coordinates":[118.86,{{{32.1 + (number * 1e-5)}}}]},"properties":{"barrier":"bollard"}}"""
            );
        site.Files.Write("east.geojson", string.Join('\n', Enumerable.Range(0, 300).Select(Bollard)));
        site.Edit("pipeline.yml", $"- {HallB}", $"- {HallB}\n  - east.geojson");

        DatabaseContents.AssertRebuildIsFresh(site);
    }

    [Fact]
    public void A_model_stays_in_the_cache_through_a_build_that_reads_no_map()
    {
        site.Files.Write("hall.ifc", new IfcSketch().TwoStoreys(hasLift: true).Bytes);
        site.Edit("pipeline.yml", $"- {HallB}", $"- {HallB}\n  - {{file: hall.ifc, fit: none}}");
        site.Build();
        var withModel = CacheKeys();

        site.Append("pipeline.yml", "lifts: [{match: Hall A/lift, wait_s: 99}]");
        DatabaseContents.AssertRebuildIsFresh(site);
        Assert.Equal(withModel, CacheKeys());

        site.Edit(HallA, "A101", "A199");
        DatabaseContents.AssertRebuildIsFresh(site);
        Assert.Single(CacheKeys().Except(withModel));
    }

    [Fact]
    public void A_damaged_cache_is_computed_again_and_mended()
    {
        site.Sql("UPDATE floor_meshes SET mesh = zeroblob(length(mesh))");
        site.Append("pipeline.yml", "closed: [Hall A/lift]");

        DatabaseContents.AssertRebuildIsFresh(site);
        Assert.Equal(0, site.Count("floor_meshes WHERE mesh = zeroblob(length(mesh))"));
    }

    [Fact]
    public void A_broken_floor_plan_is_refused_although_the_others_are_cached()
    {
        site.Files.Write(HallB, "{\"type\": \"FeatureCollection\", \"features\": [");

        Assert.Contains($"{HallB}, line 1", site.Refused("build", site.Pipeline));
    }

    [Fact]
    public void A_file_that_changes_while_it_is_read_is_not_cached()
    {
        var version = MapVersion.Of(new MapSource(site.Files.PathOf(HallB), HallB));
        var cache = BuildCache.Empty();
        site.Edit(HallB, "B101", "B199");

        var error = Assert.Throws<InputException>(() => CampusReader.Read([version], Profile.Foot, cache, default));

        Assert.Contains("changed while it was being read", error.Message);
        Assert.Empty(cache.Current);
    }

    public void Dispose() => site.Dispose();

    private static string OriginalOf(string file)
    {
        using var original = Site.Generated(buildings: 3);
        return File.ReadAllText(original.Files.PathOf(file));
    }

    private List<string> CacheKeys() => site.Column<string>("SELECT hex(fingerprint) FROM floor_meshes ORDER BY 1");
}
