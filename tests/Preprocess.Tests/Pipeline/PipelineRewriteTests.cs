using Preprocess.Pipeline.Settings;

namespace Preprocess.Tests.Pipeline;

public class PipelineRewriteTests
{
    [Theory]
    [InlineData("maps: a.osm")]
    [InlineData("# Maps\r\nmaps:\r\n  - a.osm\r\n# End\r\n")]
    [InlineData("  maps: a.osm\n  closed: x\n")]
    [InlineData("---\nmaps: a.osm\n...\n")]
    [InlineData("{maps: a.osm}")]
    [InlineData("""{"maps": "a.osm", "depot": "x"}""")]
    [InlineData("Depot: Old   # why\nmaps: a.osm")]
    [InlineData("depot:\nmaps: a.osm")]
    [InlineData("depot: >\n  Old\n  hall\nmaps: a.osm")]
    [InlineData("closed: &old x\ndepot: *old\nmaps: a.osm")]
    [InlineData("# 😀\nmaps: a.osm\ndepot: 'x'")]
    public void A_key_is_set_and_removed_in_any_layout(string text)
    {
        const string Depot = "Hall \"B\": #2 \\ 北楼 😀";

        string changed = PipelineRewrite.Set(text, "depot", Depot);
        var removed = PipelineFile.Parse(PipelineRewrite.Set(changed, "depot", null), "p.yml");

        Assert.Equal(Depot, PipelineFile.Parse(changed, "p.yml").Network.Depot.Text);
        Assert.Equal(text.Count('#') + 1, changed.Count('#'));
        Assert.Equal(("a.osm", null), (removed.Maps.Single().Name, removed.Network.Depot));
    }

    [Fact]
    public void A_file_in_JSON_stays_JSON() =>
        Assert.Equal(
            """{"depot": "Gate", "maps": "a.osm"}""",
            PipelineRewrite.Set("""{"maps": "a.osm"}""", "depot", "Gate")
        );
}
