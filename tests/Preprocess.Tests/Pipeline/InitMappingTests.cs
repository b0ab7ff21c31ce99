using System.Text.Json.Nodes;

namespace Preprocess.Tests.Pipeline;

public sealed class InitMappingTests : IDisposable
{
    private const string TwoRooms = """
        a---b---------c---d
        |   p  ij     q   |
        |   |  lk     |   |
        e---f---------g---h
        """;

    private const string Paths = """
        a---------b
        |         |
        c---------d
        """;

    private readonly Site site = new();

    [Fact]
    public void An_outline_is_the_floor_if_nothing_else_joins_the_rooms()
    {
        var proposal = Init(
            (
                "hall",
                TwoRooms,
                "adhea type=building_outline | abfea type=room name=West | cdhgc type=room name=East"
                    + " | p type=door | q type=door | ijkli type=floor_opening"
            )
        );

        Assert.Equal((2, 0), ((int)proposal["rooms"]["reachable"], (int)proposal["rooms"]["guessed"]));
        Assert.Contains("type=floor_opening: indoor=void", Text);
    }

    [Fact]
    public void A_stray_line_and_labels_among_the_rooms_drop_none_of_them()
    {
        var proposal = Init(
            (
                "map",
                TwoRooms,
                "bcgfb kind=corridor | abfea kind=x7 name=A | cdhgc kind=x7 name=B | ij kind=x7 | k kind=x7"
            )
        );

        Assert.Equal(2, (int)proposal["rooms"]["reachable"]);
        Assert.Contains("kind=x7", (string)proposal["unsure"][0]);
    }

    [Fact]
    public void What_is_not_understood_is_listed_and_gets_no_rule()
    {
        var proposal = Init(("map", TwoRooms, "bcgfb type=corridor | abfea type=office name=A | ij type=zzz"));

        Assert.Equal(
            "map.geojson, type=zzz: 1 line not understood and left out.",
            (string)Assert.Single(proposal["unsure"].AsArray())
        );
        Assert.Contains("# type=zzz: ?", Text);
    }

    [Fact]
    public void Files_that_are_named_after_their_objects_need_no_type()
    {
        var proposal = Init(
            ("Rooms", TwoRooms, "abfea room_no=1 | cdhgc room_no=2"),
            ("corridors", TwoRooms, "bcgfb area_m2=40"),
            ("Room_entries", TwoRooms, "p type=elevator | q type=wood")
        );

        Assert.Equal((2, 0), ((int)proposal["rooms"]["reachable"], (int)proposal["rooms"]["guessed"]));
        Assert.DoesNotContain("highway=elevator", Text);
    }

    [Fact]
    public void A_plan_that_is_named_after_its_building_is_not_an_outline()
    {
        Init(("main-building", TwoRooms, "bcgfb type=corridor | abfea type=office name=A"));

        Assert.DoesNotContain("building=yes", Text);
    }

    [Fact]
    public void A_level_key_that_would_merge_the_floors_is_passed_over()
    {
        const string Floor = "bcgfb type=corridor {0} | abfea type=office name={1} {0} | cdhgc type=lift {0}";
        string objects =
            string.Format(null, Floor, "floor_code=7 level_no=0", "A")
            + " | "
            + string.Format(null, Floor, "floor_code=7 level_no=1", "B");

        var proposal = Init(("map", TwoRooms, objects));

        Assert.Contains("level_no: level", Text);
        Assert.Equal(2, (int)proposal["rooms"]["reachable"]);
    }

    [Theory]
    [InlineData("STAIRS=N", 20)]
    [InlineData("STAIRS=Y", 28)]
    [InlineData("STAIRS=Steep", 28)]
    [InlineData("STAIR_FLAG=Y", 28)]
    [InlineData("NUM_STEPS=12", 28)]
    [InlineData("NUM_STEPS=0", 20)]
    [InlineData("NO_STAIRS=N", 28)]
    [InlineData("NO_STAIRS=Y", 20)]
    [InlineData("Layer=C-SITE-STRS", 28)]
    [InlineData("ROAD_TYPE=Stepped_ramp", 28)]
    [InlineData("SLOPE_PCT=25", 28)]
    [InlineData("PEDESTRIAN=N", 28)]
    [InlineData("ADA=No", 28)]
    [InlineData("SURFACE_TY=Gravel", 28)]
    [InlineData("STATUS=Proposed", 28)]
    [InlineData("STATUS=Existing", 20)]
    [InlineData("ONEWAY=TF", 28)]
    [InlineData("ROAD_TYPE=Zipline", 28)]
    public void The_columns_of_a_path_network_decide_where_wheels_go(string tag, double metres)
    {
        string type = tag.StartsWith("ROAD_TYPE", StringComparison.Ordinal) ? "" : "ROAD_TYPE=Sidewalk ";
        var sketch = new Sketch(2, Paths, $"ab {type}{tag} | acdb ROAD_TYPE=Primary_Pathway");
        site.Json("init", site.Files.Write("net.geojson", sketch.GeoJson().ToJsonString()), "--out", site.Pipeline);
        var ends = sketch.GeoJson()["features"][0]["geometry"]["coordinates"];
        string stops =
            $"[{{name: S, lon: {ends[0][0]}, lat: {ends[0][1]}}}, {{name: T, lon: {ends[1][0]}, lat: {ends[1][1]}}}]";
        File.AppendAllText(site.Pipeline, $"stops: {stops}\n");
        site.Build();

        Assert.Equal(metres, (double)site.Json("route", "S", "T")["metres"], tolerance: 0.1);
    }

    [Fact]
    public void A_layer_that_repeats_a_larger_one_is_left_out()
    {
        Init(
            (
                "net",
                Paths,
                "ab source_layer=all type=path stairs=Y | acdb source_layer=all type=path"
                    + " | ab source_layer=simple type=path"
            )
        );

        Assert.Contains("source_layer=simple: [highway=]   # Unsure. 1 line left out as a copy of all.", Text);
    }

    [Fact]
    public void Other_JSON_in_a_folder_is_left_out_with_a_warning()
    {
        Directory.CreateDirectory(site.Files.PathOf("plans"));
        site.Files.Write("plans/net.geojson", new Sketch(2, Paths, "ab type=path").GeoJson().ToJsonString());
        string other = site.Files.Write("plans/main.json", """{"levels": ["G"]}""");

        var proposal = site.Json("init", site.Files.PathOf("plans"), "--out", site.Pipeline);

        Assert.Contains("main.json: this JSON is not a map", (string)proposal["warnings"][0]);
        Assert.Contains("not a map", site.Refused("init", other, "--out", site.Pipeline, "--force"));
    }

    [Theory]
    [InlineData("RM_USE=Stairs", "room=stairs")]
    [InlineData("XQ=Open_to_Below", "indoor=void")]
    [InlineData("type=Stair_Lift", "indoor=obstacle")]
    public void A_hazard_among_the_rooms_is_found_under_any_key(string tag, string expected)
    {
        Init(("rooms", TwoRooms, $"abfea room_no=1 | cdhgc room_no=2 | bcgfb {tag}"));

        Assert.Contains($"{tag}: {expected}", Text);
    }

    public void Dispose() => site.Dispose();

    private string Text => File.ReadAllText(site.Pipeline);

    private JsonNode Init(params (string Name, string Drawing, string Objects)[] files)
    {
        var paths = files.Select(file =>
            site.Files.Write($"{file.Name}.geojson", new Sketch(2, file.Drawing, file.Objects).GeoJson().ToJsonString())
        );
        return site.Json(["init", .. paths, "--out", site.Pipeline]);
    }
}
