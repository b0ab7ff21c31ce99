using System.Text.Json;
using System.Text.Json.Nodes;
using Preprocess.Pipeline.Editing;
using Preprocess.Tests.Ingest.Edits;
using Preprocess.Tests.Pipeline;
using static Preprocess.Tests.Ingest.Edits.EditedSites;

namespace Preprocess.Tests.Serving;

public sealed class SavingTests : IDisposable
{
    private static readonly string CloseNorth = Feature("'target':'North','closed':true");
    private static readonly string CloseSouth = Feature("'target':'South','closed':true");

    private readonly Site site = Paths();

    private string EditsFile => site.Files.PathOf("edits.geojson");

    public void Dispose() => site.Dispose();

    [Fact]
    public void Each_change_is_saved_on_a_line_with_its_effect_and_can_be_undone()
    {
        using var server = new Served(site);

        Assert.Equal("The same stops are reachable", server.Add(CloseNorth));
        Assert.True(JsonNode.DeepEquals(site.Json("route", "S", "T"), server.Get("/api/route?from=S&to=T")));
        Assert.Equal("−1 point, 1 stop cut off", server.Add(CloseSouth));
        Assert.Equal(
            2,
            File.ReadLines(EditsFile).Count(line => line.StartsWith("{\"type\":\"Feature\",", StringComparison.Ordinal))
        );
        DatabaseContents.AssertRebuildIsFresh(site);

        Assert.Equal("+1 point", server.Undo());
        server.Undo();
        site.Takes(40);
    }

    [Fact]
    public void The_pipeline_file_gains_an_edits_file_that_is_new_and_the_depot()
    {
        site.Edit("pipeline.yml", "edits: edits.geojson\ndepot: S", "# A comment\n");
        site.Files.Write("edits.geojson", "Somebody else's file");
        string before = File.ReadAllText(site.Pipeline);
        using var server = new Served(site);

        server.Post("""{"depot":"T"}""");
        Assert.Equal($"{before}depot: \"T\"\n", File.ReadAllText(site.Pipeline));
        server.Undo();
        server.Add(CloseNorth);

        Assert.Equal($"{before}edits: \"edits-2.geojson\"\n", File.ReadAllText(site.Pipeline));
        Assert.Equal("Somebody else's file", File.ReadAllText(EditsFile));
    }

    [Fact]
    public void A_change_that_fails_to_build_is_not_saved_and_says_why()
    {
        site.Append("pipeline.yml", "\nclosed: [South]");
        using var server = new Served(site);
        string before = File.ReadAllText(EditsFile);

        Assert.Contains("matches \"South\"", server.Add(Feature("'target':'South','remove':true"), status: 400));

        Assert.Equal(before, File.ReadAllText(EditsFile));
        Assert.Equal(1, site.Count("revisions"));
    }

    [Fact]
    public async Task Changes_from_several_tabs_and_by_hand_are_all_kept()
    {
        using var server = new Served(site);
        server.Add(CloseNorth);
        site.Edit(
            "edits.geojson",
            "\n]}",
            $",\n{Feature("'target':'South','name':'By hand'")}],\"owner\":\"Estates\"}}"
        );

        await Task.WhenAll(
            Enumerable.Range(0, 4).Select(tab => Task.Run(() => server.Add(Feature($"'target':'way/2','ref':'{tab}'"))))
        );
        server.Undo();

        var saved = JsonNode.Parse(File.ReadAllText(EditsFile));
        Assert.Equal(5, saved["features"].AsArray().Count);
        Assert.Equal(
            ("By hand", "Estates"),
            ((string)saved["features"][1]["properties"]["name"], (string)saved["owner"])
        );
    }

    [Fact]
    public void Nothing_is_saved_over_a_change_that_was_made_during_the_build()
    {
        site.WriteEdits();
        var files = EditableFiles.Read(site.Pipeline);
        var step = new EditStep([new Insertion(JsonElement.Parse(CloseNorth))], [], new DepotChange("T"));
        var (settings, edits, _) = files.After(step);
        string byHand = File.ReadAllText(site.WriteEdits(CloseSouth));

        Assert.False(files.TryReplace(settings, edits));

        Assert.Equal(byHand, File.ReadAllText(EditsFile));
        Assert.Contains("depot: S", File.ReadAllText(site.Pipeline));
        Assert.Empty(Directory.GetFiles(site.Files.Folder, "*.partial"));
    }

    [Fact]
    public void An_edit_that_was_changed_by_hand_is_not_undone()
    {
        using var server = new Served(site);
        server.Add(CloseNorth);
        site.Edit("edits.geojson", "North", "South");

        Assert.Contains("changed or deleted meanwhile", server.Undo(status: 400));
        Assert.Contains("South", File.ReadAllText(EditsFile));
    }

    [Fact]
    public void An_undo_that_fails_to_build_can_be_tried_again()
    {
        using var server = new Served(site);
        server.Add(CloseNorth);
        string map = File.ReadAllText(site.Files.PathOf("map.osm"));
        site.Files.Write("map.osm", "{ broken");
        server.Undo(status: 400);

        site.Files.Write("map.osm", map);
        server.Undo();

        site.Takes(40);
    }

    [SkippableFact]
    public void A_save_replaces_the_file_as_a_whole_and_keeps_a_link_to_it()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows does not replace a file that is open.");
        string kept = site.Files.Write("elsewhere/kept.geojson", CloseSouth);
        File.CreateSymbolicLink(EditsFile, kept);
        using var server = new Served(site);
        using var reader = new StreamReader(kept);

        server.Add(CloseNorth);

        Assert.Equal(CloseSouth, reader.ReadToEnd());
        Assert.Contains("North", File.ReadAllText(kept));
        Assert.Equal(kept, new FileInfo(EditsFile).LinkTarget);
    }

    [Theory]
    [InlineData("map.osm")]
    [InlineData("edits.geojson")]
    [InlineData("pipeline.yml")]
    public void A_broken_file_leaves_the_last_good_network_until_it_is_corrected(string file)
    {
        using var server = new Served(site);
        string good = File.ReadAllText(site.Files.PathOf(file));
        site.Files.Write(file, "{ broken");

        var campus = server.WaitFor(page => page["editor"]["problem"] is not null);
        Assert.Contains(file, (string)campus["editor"]["problem"]);
        Assert.Contains(file, server.Add(CloseNorth, status: 400));
        Assert.Equal("{ broken", File.ReadAllText(site.Files.PathOf(file)));
        Assert.Equal(40, (double)server.Get("/api/route?from=S&to=T")["seconds"], 0.1);

        site.Files.Write(file, good);
        server.WaitFor(page => page["editor"]["problem"] is null);
        site.Edit("map.osm", "k=\"name\" v=\"North\"", "k=\"access\" v=\"no\"");
        server.WaitFor(page => (int)page["revision"] == 2);
        site.Takes(80);
    }
}
