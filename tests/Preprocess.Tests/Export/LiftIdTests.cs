using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Preprocess.Model;
using Preprocess.Store;

namespace Preprocess.Tests.Export;

public sealed class LiftIdTests
{
    private const string TwoLifts =
        "Sa highway=corridor level=0 | Sb highway=corridor level=0 | "
        + "aT highway=corridor level=2 | bT highway=corridor level=2";

    [Fact]
    public void A_lift_has_the_id_of_the_nav_graph_whichever_floors_are_ridden()
    {
        using var site = Site.Generated(floors: 4);
        site.Build();
        string orders = "id,stop,large,earliest\na,A401,1,10:00\nb,A301,1,11:00\nc,B201,1,12:00\n";
        site.Json("solve", site.Files.Write("orders.csv", orders), "--iterations", "100");

        var rides = RidesOf(site);

        Assert.Equal(["A-0-lift", "B-0-lift"], rides.Select(ride => (string)ride["lift"]).Distinct().Order());
        Assert.InRange(rides.DistinctBy(ride => (string)ride["source"]).Count(), 3, int.MaxValue);
        AssertInNavGraph(site, rides);
    }

    [Fact]
    public void A_database_of_format_1_has_lift_ids()
    {
        using var site = Site.OfFormat(1);
        site.Json("solve", site.Files.Write("more.csv", "id,stop,large\na,A201,1\nb,B201,1\n"), "--iterations", "10");

        AssertInNavGraph(site, RidesOf(site));
    }

    [Fact]
    public void Closing_the_lowest_floor_does_not_rename_a_lift()
    {
        using var site = new Sketch(
            1,
            "S-----abc-----T",
            "Sa highway=corridor level=0 name=Cellar | Sb highway=corridor level=1 | cT highway=corridor level=2",
            "a highway=elevator level=0 | b highway=elevator level=1 | c highway=elevator level=2 | S stop=1 | T stop=2"
        )
            .With('a', 6.8, 0)
            .Built();
        Assert.Equal(["node/97"], IdsOf(site));

        site.Append("pipeline.yml", "\nclosed: [Cellar]");
        site.Build();
        Assert.Equal(["node/97"], IdsOf(site));
    }

    [Fact]
    public void Lifts_side_by_side_stay_two()
    {
        using var site = new Sketch(
            2,
            "S----a----T\n     b",
            TwoLifts,
            "a highway=elevator level=0;2 | b highway=elevator level=0;2 | S stop=0 | T stop=2"
        ).Built();

        Assert.Equal(["node/97", "node/98"], IdsOf(site));
    }

    [Fact]
    public void A_lift_without_a_map_id_keeps_its_id_when_the_features_of_its_file_move()
    {
        using var site = Site.Generated(buildings: 1);
        string file = site.Files.PathOf("plans/hall-a.geojson");
        var plan = JsonNode.Parse(File.ReadAllText(file));
        var features = plan["features"].AsArray();
        foreach (var feature in features)
            feature.AsObject().Remove("id");
        File.WriteAllText(file, plan.ToJsonString());
        site.Build();
        string id = Assert.Single(IdsOf(site));
        Assert.StartsWith("lift at 32.", id);

        plan["features"] = new JsonArray([.. features.Reverse().Select(feature => feature.DeepClone())]);
        File.WriteAllText(file, plan.ToJsonString());
        site.Build();
        Assert.Equal([id], IdsOf(site));
    }

    private static List<string> IdsOf(Site site) =>
        Database.Read(site.Database, database =>
            LiftIds
                .ByCar(NetworkTables.ReadGraph(database), ShapeTables.Read(database))
                .Values.Distinct()
                .Order()
                .ToList()
        );

    private static List<JsonNode> RidesOf(Site site)
    {
        string file = site.Files.PathOf("missions.geojson");
        site.Json("export", "--format", "missions", "--out", file);
        var steps = JsonNode.Parse(File.ReadAllText(file))["features"].AsArray().Select(step => step["properties"]);
        return [.. steps.Where(step => (string)step["kind"] == "lift")];
    }

    private static void AssertInNavGraph(Site site, List<JsonNode> rides)
    {
        string file = site.Files.PathOf("nav.yaml");
        site.Json("export", "--format", "rmf", "--out", file);
        string nav = File.ReadAllText(file);
        Assert.NotEmpty(rides);
        Assert.All(rides, ride => Assert.Matches($"lift: \"?{Regex.Escape((string)ride["lift"])}\\b", nav));
    }
}
