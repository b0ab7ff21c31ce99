using static Preprocess.Tests.Ingest.Edits.EditedSites;

namespace Preprocess.Tests.Ingest.Edits;

public class AdditionTests
{
    [Fact]
    public void A_door_takes_the_place_of_a_guess_and_a_lift_reaches_the_floor_above()
    {
        using var site = Floors().BuildWith();
        Assert.True(site.IsGuessed("102"));
        site.Takes(null, "S", "201");

        site.BuildWith(
            Feature("'door':'yes','level':0", Point(15, -4)),
            Feature("'highway':'elevator','level':'0;1'", Point(4, -6))
        );

        Assert.False(site.IsGuessed("102"));
        site.Takes(2, "T", "102", within: 0.3);
        site.Takes(3 + 35 + 2, "S", "201", within: 0.3);
    }

    [Fact]
    public void A_lift_can_stand_in_a_guessed_corridor()
    {
        using var site = Gaps().BuildWith(Feature("'highway':'elevator','level':'0;1'", Point(12, -6)));
        Assert.Equal(16, site.Count("stops WHERE kind = 'room' AND reachable"));
    }

    [Fact]
    public void A_lift_says_on_which_of_its_levels_nothing_leads_to_it()
    {
        using var site = Floors().BuildWith(Feature("'highway':'elevator','level':'0-3'", Point(4, -6)));
        Assert.EndsWith("on levels 2, 3.", site.Reports("lift-goes-nowhere"));
    }

    [Fact]
    public void Doors_lead_from_a_guessed_corridor_through_one_room_after_another()
    {
        using var site = Gaps();
        site.Edit("pipeline.yml", "'101'", "'102'");
        string Room(string name, double northM) =>
            Feature(
                $"'indoor':'room','level':0,'ref':'{name}'",
                Area((6, northM), (12, northM), (12, northM - 4), (6, northM - 4))
            );
        string Door(double northM) => Feature("'door':'yes','level':0", Point(9, northM));

        site.BuildWith(Room("Near", -10), Room("Between", -14), Room("Far", -18), Door(-14), Door(-18));

        Assert.Equal(2, site.Json("route", "102", "Far")["legs"].AsArray().Count(leg => (string)leg["kind"] == "door"));
        Assert.True(site.IsGuessed("Far"));
        Assert.DoesNotContain(site.Json("route", "102", "Near")["legs"].AsArray(), leg =>
            (string)leg["kind"] == "door"
        );
        Assert.Contains("no unreported crossing", site.Run("inspect").Out);
    }

    [Fact]
    public void A_link_joins_the_paths_that_it_ends_on()
    {
        using var site = Paths(north: "access=no");
        site.BuildWith(Feature("'highway':'footway'", Line((0, -5), (40, -5)))).Takes(50);
    }

    [Theory]
    [InlineData("")]
    [InlineData("bridge=yes")]
    public void A_barrier_closes_the_paths_that_it_crosses_even_if_nothing_else_leads_there(string north)
    {
        using var site = Paths(north: north);
        site.BuildWith(Feature("'barrier':'fence'", Line((30, 3), (30, -3)))).Takes(80);
        site.BuildWith(Feature("'barrier':'fence'", Line((30, 3), (30, -23)))).Takes(null);
    }

    [Theory]
    [InlineData("'barrier':'fence','indoor':'yes','level':0", null)]
    [InlineData("'indoor':'wall','level':0", null)]
    [InlineData("'barrier':'fence','indoor':'yes','level':1", 14)]
    public void A_barrier_closes_a_corridor_and_its_lines_on_its_own_level(string tags, int? seconds)
    {
        using var site = Floors("guesses: false");
        string line = Feature("'highway':'corridor','level':0", Line((1, -6), (15, -6)));
        site.BuildWith(line, Feature(tags, Line((9, -3.5), (9, -8.5)))).Takes(seconds);
    }

    [Theory]
    [InlineData(0, 9, 0)]
    [InlineData(2, 9, 1)]
    [InlineData(0, 90, 1)]
    public void A_barrier_that_touches_nothing_is_reported(int level, double eastM, int findings)
    {
        using var site = Floors();
        site.BuildWith(Feature($"'barrier':'fence','indoor':'yes','level':{level}", Line((eastM, -3), (eastM, -9))));
        Assert.Equal(findings, site.Count("findings WHERE code = 'edit-not-applied'"));
    }

    [Theory]
    [InlineData("'indoor':'yes','level':0", 80, 0)]
    [InlineData("'level':'0;1'", 80, 0)]
    [InlineData("'level':1", 40, 1)]
    [InlineData("'layer':1", 40, 1)]
    public void A_barrier_closes_an_outdoor_path_if_it_stands_on_the_ground(string tags, int seconds, int findings)
    {
        using var site = Paths();
        site.BuildWith(Feature($"'barrier':'fence',{tags}", Line((30, 3), (30, -3)))).Takes(seconds);
        Assert.Equal(findings, site.Count("findings WHERE code = 'edit-not-applied'"));
    }

    [Fact]
    public void A_locked_gate_that_is_drawn_as_a_line_closes_the_path_without_a_warning()
    {
        using var site = Paths();
        site.BuildWith(Feature("'barrier':'gate','locked':'yes'", Line((30, 3), (30, -3)))).Takes(80);
        Assert.Equal(0, site.Count("findings WHERE code = 'edit-not-applied'"));
    }

    [Fact]
    public void A_gate_outside_a_bend_closes_the_path()
    {
        using var site = Paths(north: "access=no");
        site.BuildWith(Feature("'barrier':'gate','locked':'yes'", Point(-0.2, -20.2))).Takes(null);
    }

    [Fact]
    public void An_edit_by_name_leaves_alone_what_is_added_later()
    {
        using var site = Paths();
        string redrawn = Feature("'highway':'footway','name':'North'", Line((0, -5), (40, -5)));
        site.BuildWith(Feature("'target':'North','remove':true"), redrawn).Takes(50);
    }

    [Fact]
    public void A_move_takes_along_a_barrier_with_more_levels_than_the_plan_has()
    {
        using var site = Floors();
        site.Files.Write("pipeline.yml", "maps: [map.osm]\nedits: edits.geojson\nguesses: false");
        site.BuildWith(
                Feature("'door':'yes','level':0", Point(15, -4)),
                Feature("'barrier':'fence','indoor':'yes','level':'0-5'", Line((9, -3.5), (9, -8.5))),
                Feature("'move':'map.osm'", Line((8, -4), (8, 6)))
            )
            .Takes(null, "101", "102");
    }

    [Fact]
    public void A_barrier_without_a_level_between_several_floors_is_reported()
    {
        using var site = Floors().BuildWith(Feature("'barrier':'fence'", Line((9, -3.5), (9, -8.5))));
        Assert.Contains("has no level", site.Reports("doubtful-reading"));
    }

    [Theory]
    [InlineData("", 0.3, 80, 0)]
    [InlineData("level=0", 0.3, 80, 0)]
    [InlineData("bridge=yes layer=1", 0, 80, 0)]
    [InlineData("", 2, 40, 1)]
    public void A_gate_is_put_on_the_path_beside_it_or_reported(string path, double northM, int seconds, int findings)
    {
        using var site = Paths(north: path).BuildWith(Feature("'barrier':'gate','locked':'yes'", Point(30, northM)));
        site.Takes(seconds);
        Assert.Equal(findings, site.Count("findings WHERE code = 'edit-not-applied'"));
    }

    [Fact]
    public void A_plan_that_is_moved_across_another_leaves_its_barriers_there()
    {
        using var site = Floors("guesses: false");
        site.Files.Write(
            "other.geojson",
            Feature("'indoor':'room','level':0", Area((50, 0), (66, 0), (66, -8), (50, -8)))
        );
        site.Edit("pipeline.yml", "map.osm", "map.osm, other.geojson");
        site.BuildWith(
                Feature("'barrier':'fence','indoor':'yes','level':0", Line((9, -3.5), (9, -8.5))),
                Feature("'move':'other.geojson'", Line((58, -4), (8, -4))),
                Feature("'move':'other.geojson'", Line((8, -4), (58, -4)))
            )
            .Takes(null);
    }

    [Fact]
    public void An_object_that_means_nothing_is_reported_and_an_added_one_can_be_changed()
    {
        using var site = Paths(north: "access=no");
        string link = Feature("'id':'new','highway':'footway'", Line((0, -5), (40, -5)));
        site.BuildWith(link, Feature("'target':'new','access':'no'"), Feature("'taget':'way/1'", Point(0, 0)))
            .Takes(80);
        Assert.StartsWith("Edit 3 of edits.geojson is not applied", site.Reports("edit-not-applied"));
    }

    [Fact]
    public void A_move_turns_and_shifts_a_floor_plan_with_what_has_been_added_to_it()
    {
        using var site = Floors("guesses: false");
        site.Files.Write("pipeline.yml", "maps: [map.osm]\nedits: edits.geojson\nguesses: false");
        string door = Feature("'door':'yes','level':0", Point(15, -4));
        double? seconds = site.BuildWith(door).Seconds("101", "102");

        site.BuildWith(door, Feature("'move':'map.osm','turn':90", Line((8, -4), (108, -4))));

        site.Takes(seconds, "101", "102");
        var end = site.Json("route", "101", "102")["legs"].AsArray()[^1]["path"].AsArray()[^1];
        var (lon, lat) = Sketch.LonLat(108, 3);
        Assert.Equal(lon, (double)end[0], 5e-6);
        Assert.Equal(lat, (double)end[1], 5e-6);
        Assert.Equal(0, site.Count("findings WHERE file = 'edits.geojson'"));
    }

    [Theory]
    [InlineData("other.osm", 8, "edit-not-applied", "no map is called other.osm")]
    [InlineData("map.osm", 13, "doubtful-reading", "5 m from the start of the move")]
    public void A_move_is_reported_if_its_plan_has_gone_or_lies_elsewhere(
        string file,
        int fromM,
        string code,
        string text
    )
    {
        using var site = Floors().BuildWith(Feature($"'move':'{file}'", Line((fromM, -4), (fromM + 0.5, -4))));
        Assert.Contains(text, site.Reports(code));
    }
}
