using System.Text;
using static Preprocess.Tests.Ingest.Edits.EditedSites;

namespace Preprocess.Tests.Ingest.Edits;

public sealed class EditsFileTests : IDisposable
{
    private static readonly string Closure = Feature("'target':'North','closed':true,'note':'Straße'");

    private readonly Site site = Paths();

    public static TheoryData<string, string> BrokenEdits =>
        new()
        {
            { Feature("'closed':true", Point(0, 0)), "it has no target" },
            { Feature("'door':'yes'"), "it has no target" },
            { Feature("'target':'North','remove':'perhaps'"), "Write true or false" },
            { Feature("'target':'North','move':'map.osm'"), "both target and move" },
            { Feature("'move':'map.osm'", Point(0, 0)), "a line of two points" },
            { Feature("'move':'map.osm','turn':'left'", Line((0, 0), (1, 0))), "turn is \"left\"" },
            { Feature("'decision':'maybe'", Point(0, 0)), "confirmed or rejected" },
            { Feature("'decision':'confirmed','guess':'door'", Point(0, 0)), "guessed-door" },
            { Feature("'decision':'confirmed'", Area((0, 0), (9, 0), (9, 9))), "Only a rejection may be an area" },
            { Feature("'door':'yes'", """{"type":"Point","coordinates":[32.05,118.79]}"""), "longitude first" },
            { Feature("'door':'yes'", """{"type":"Point","coordinates":["x"]}"""), "geometry cannot be read" },
            { "7", "not a GeoJSON feature" },
        };

    public void Dispose() => site.Dispose();

    [Theory]
    [MemberData(nameof(BrokenEdits))]
    public void A_broken_edit_is_refused_with_its_place(string edit, string text)
    {
        site.BuildWith().WriteEdits(Closure, edit);
        string message = site.Refused("build", site.Pipeline);
        Assert.Contains("edits.geojson, feature 2: ", message);
        Assert.Contains(text, message);
    }

    [Theory]
    [InlineData("{\"features\":[\n{", "line 2")]
    [InlineData("{\"features\":[] // note\n}", "line 1")]
    [InlineData("""{"features":[{"properties":{"target":"\ud800"}}]}""", "escape")]
    [InlineData("""{"crs":{"properties":{"name":"EPSG:3857"}},"features":[]}""", "EPSG:4326")]
    [InlineData(null, "no such file")]
    public void A_broken_or_missing_file_is_refused(string content, string text)
    {
        if (content is not null)
            site.Files.Write("edits.geojson", content);
        Assert.Contains(text, site.Refused("build", site.Pipeline));
    }

    [Theory]
    [InlineData("utf-8", "{0}\r\n{0}\r\n")]
    [InlineData("utf-16", "[{0},]")]
    [InlineData("utf-8", """{{"crs":{{"properties":{{"name":"urn:ogc:def:crs:OGC:1.3:CRS84"}}}},"features":[{0}]}}""")]
    public void The_way_in_which_the_file_is_saved_makes_no_difference(string encodingName, string form)
    {
        var encoding = Encoding.GetEncoding(encodingName);
        site.Files.Write(
            "edits.geojson",
            [.. encoding.Preamble, .. encoding.GetBytes(string.Format(null, form, Closure))]
        );
        site.Build();
        site.Takes(80);
    }

    [SkippableFact]
    public void The_empty_cells_of_a_table_that_a_GIS_has_exported_remove_no_tags()
    {
        string ogr2ogr = Outside.Find("ogr2ogr");
        string table = site.Files.PathOf("table.gpkg");
        string edits = site.WriteEdits(
            Feature("'target':'North','access':'no'", Point(20, 0)),
            Feature("'target':'South','name':'Low'", Point(20, -20)),
            Feature("'highway':'footway'", Line((0, -30), (9, -30)))
        );
        Assert.Equal(0, Outside.Run(ogr2ogr, table, edits).Status);
        File.Delete(edits);
        Assert.Equal(0, Outside.Run(ogr2ogr, edits, table).Status);

        site.Build();

        site.Takes(80);
        Assert.Contains("nulls are taken for empty cells", site.Reports("doubtful-reading"));
    }

    [Theory]
    [InlineData("'access':'no','name':''", "'access':'','name':'Low'", "empty texts are taken for empty cells")]
    [InlineData("'access':'no','name':'Top'", "'access':null,'name':'Low'", "may be an exported table")]
    [InlineData("'access':'no'", "'access':null", null)]
    public void Blanks_that_may_be_empty_cells_are_reported(string first, string second, string warning)
    {
        site.WriteEdits(Feature($"'target':'way/1',{first}"), Feature($"'target':'way/2',{second}"), Closure);
        string printed = site.Run("build", site.Pipeline).Error;
        Assert.Equal(warning is not null, printed.Contains(warning ?? "table", StringComparison.Ordinal));
    }

    [Fact]
    public void A_file_that_has_lost_its_content_is_reported()
    {
        site.Files.Write("edits.geojson", "");
        Assert.Contains("edits.geojson is empty", site.Run("build", site.Pipeline).Error);
    }

    [Fact]
    public void A_folder_of_maps_does_not_stand_for_the_edits_file_and_no_output_replaces_it()
    {
        string edits = site.WriteEdits(Closure);
        site.Edit("pipeline.yml", "map.osm", ".");
        site.Build();

        site.Takes(80);
        Assert.Equal(0, site.Count("findings WHERE file LIKE '%edits.geojson'"));
        Assert.Contains("would replace an input", site.Refused("export", "--format", "geojson", "--out", edits));
        site.Edit("pipeline.yml", "[.]", "[map.osm, edits.geojson]");
        Assert.Contains("both as a map and as the edits file", site.Refused("build", site.Pipeline));
    }

    [Fact]
    public void Edits_that_are_listed_only_as_a_map_are_reported()
    {
        site.Files.Write("old.geojson", $$"""{"name":"preprocess edits","features":[{{Closure}}]}""");
        site.Edit("pipeline.yml", "map.osm", "map.osm, old.geojson");
        Assert.Contains("it is listed as a map", site.BuildWith().Reports("edit-not-applied"));
    }
}
