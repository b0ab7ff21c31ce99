namespace Preprocess.Tests.Pipeline;

/// <summary>Each edit changes a stored row, but no node, edge or travel time.</summary>
public class RebuiltTablesTests
{
    private const string Drawing = """
        a---b---c
        | x y z |
        g   h   |
        f---e---d
        """;

    private const string Paths = "ac highway=footway";

    [Theory]
    [InlineData("x door=yes level=0", "y door=yes level=0")]
    [InlineData("x door=yes level=0", "x door=yes level=1")]
    public void A_finding_follows_its_object(string before, string after) =>
        AssertRebuildEqualsFreshBuild(Map(before), Map(after));

    [Fact]
    public void A_shape_takes_its_new_level() =>
        AssertRebuildEqualsFreshBuild(Map("xyh barrier=fence"), Map("xyh barrier=fence level=0"));

    [Fact]
    public void A_finding_names_its_file_after_a_rename() =>
        AssertRebuildEqualsFreshBuild(Map("x door=yes level=0"), Map("x door=yes level=0"), newName: "new.geojson");

    /// <summary>The object keeps its id wherever it is drawn.</summary>
    private static string Map(string tagged)
    {
        var map = new Sketch(4, Drawing, Paths, tagged).GeoJson();
        map["features"][0]["id"] = "path";
        map["features"][1]["id"] = "edited";
        return map.ToJsonString();
    }

    private static void AssertRebuildEqualsFreshBuild(string before, string after, string newName = "map.geojson")
    {
        using var rebuilt = new Site();
        using var fresh = new Site();
        Build(rebuilt, "map.geojson", before);
        var rowsBefore = Rows(rebuilt);

        Build(rebuilt, newName, after);
        Build(fresh, newName, after);

        Assert.NotEqual(rowsBefore, Rows(fresh));
        Assert.Equal(Rows(fresh), Rows(rebuilt));
    }

    private static void Build(Site site, string name, string map)
    {
        site.Files.Write(name, map);
        site.Files.Write("pipeline.yml", $"maps: [{name}]");
        site.Build();
    }

    private static List<string> Rows(Site site)
    {
        var findings = site.Sql("SELECT code, message, mend, source, file, level, hex(geom) FROM findings");
        var shapes = site.Sql("SELECT kind, name, building, level, source, hex(geom) FROM shapes");
        return [.. findings.Concat(shapes).Select(row => string.Join('|', row)).Order(StringComparer.Ordinal)];
    }
}
