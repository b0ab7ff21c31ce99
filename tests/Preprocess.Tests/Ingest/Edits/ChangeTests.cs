using static Preprocess.Tests.Ingest.Edits.EditedSites;

namespace Preprocess.Tests.Ingest.Edits;

public class ChangeTests
{
    [Theory]
    [InlineData("'target':'way/1','access':'no'", 80)]
    [InlineData("'target':'north','access':'no'", 80)]
    [InlineData("'target':'map.osm:node/103','locked':true", 80)]
    [InlineData("'target':'way/1','closed':true", 80)]
    [InlineData("'target':'way/1','remove':true", 80)]
    [InlineData("'target':'way/1','remove':'true'", 80)]
    [InlineData("'target':'way/1','highway':null", 80)]
    [InlineData("'target':'*th','closed':1", null)]
    [InlineData("'target':'way/1','remove':false,'surface':'asphalt'", 40)]
    public void An_edit_changes_closes_or_removes_its_target(string properties, int? seconds)
    {
        using var site = Paths().BuildWith();
        site.Takes(40);
        site.BuildWith(Feature(properties)).Takes(seconds);
        site.BuildWith().Takes(40);
    }

    [Theory]
    [InlineData("access=no", "'access':null", 40)]
    [InlineData("access=no", "'access':''", 40)]
    [InlineData("access=no wheelchair=no surface=gravel", "'closed':false", 40)]
    [InlineData("step_count=3", "'closed':false", 80)]
    [InlineData("width=0.4", "'closed':false", 80)]
    public void Opening_lifts_closures_and_doubts_but_not_steps_or_a_narrow_width(string tags, string edit, int seconds)
    {
        using var site = Paths(north: tags).BuildWith();
        site.Takes(80);
        site.BuildWith(Feature($"'target':'way/1',{edit}")).Takes(seconds);
    }

    [Fact]
    public void The_later_edit_decides_and_may_use_a_name_that_an_earlier_one_gives()
    {
        using var site = Paths();
        string rename = Feature("'target':'North','name':'Upper','access':'no'");
        site.BuildWith(rename).Takes(80);
        site.BuildWith(rename, Feature("'target':'Upper','access':'yes'")).Takes(40);
        site.BuildWith(Feature("'target':'way/1','closed':true"), Feature("'target':'North','closed':false")).Takes(40);
    }

    [Theory]
    [InlineData("'closed':false", "'access':'no'", 80)]
    [InlineData("'access':'no'", "'closed':false", 40)]
    [InlineData("'closed':true", "'access':'yes'", 80)]
    [InlineData("'remove':true", "'remove':false", 40)]
    public void A_later_edit_overrules_an_opening_or_a_removal(string first, string second, int seconds)
    {
        using var site = Paths();
        site.BuildWith(Feature($"'target':'way/1',{first}"), Feature($"'target':'way/1',{second}")).Takes(seconds);
    }

    [Fact]
    public void A_name_means_the_object_that_has_it_after_the_earlier_edits()
    {
        using var site = Paths();
        site.BuildWith(
                Feature("'target':'South','name':'Lower'"),
                Feature("'target':'way/1','name':'South'"),
                Feature("'target':'South','closed':true")
            )
            .Takes(80);
    }

    [Fact]
    public void Each_build_says_which_tags_an_opening_overrules()
    {
        using var site = Paths(north: "access=no construction=yes");
        site.BuildWith(Feature("'target':'way/1','closed':false"));
        Assert.EndsWith("opens way/1 despite access=no and construction=yes.", site.Reports("closure-overruled"));
    }

    [Fact]
    public void A_building_stays_closed_when_its_outline_is_removed()
    {
        using var site = Site.Generated();
        site.Append("pipeline.yml", "edits: edits.geojson");
        site.BuildWith(Feature("'target':'Hall A','closed':true"), Feature("'target':'Hall A','remove':true"));
        Assert.Contains("is closed in edits.geojson", site.Reports("closed"));
        Assert.Equal(8, site.Count("stops WHERE kind = 'room' AND NOT reachable"));
    }

    [Fact]
    public void A_doubt_about_a_whole_building_is_reported()
    {
        using var site = Gaps().BuildWith(Feature("'target':'Annex','access':'unknown'"));
        Assert.Contains("leaves Annex open", site.Reports("edit-not-applied"));
    }

    [Fact]
    public void A_room_is_not_opened_while_its_building_is_closed()
    {
        using var site = Site.Generated();
        site.Append("pipeline.yml", "edits: edits.geojson");
        site.BuildWith(Feature("'target':'Hall A','closed':true"), Feature("'target':'A101','closed':false"));
        Assert.Contains("Hall A is closed as a whole", site.Reports("edit-not-applied"));
    }

    [Theory]
    [InlineData(1, 0)]
    [InlineData(-20, 1)]
    public void A_target_that_is_not_at_its_marker_is_changed_with_a_warning(double northM, int warnings)
    {
        using var site = Paths();
        site.WriteEdits(Feature("'target':'way/1','closed':true", Point(20, northM)));
        Assert.Equal(warnings, site.Run("build", site.Pipeline).Error.Split("may change the wrong object").Length - 1);
        site.Takes(80);
    }

    [Theory]
    [InlineData("'target':'way/1','close':true", "may be meant as closed")]
    [InlineData("'target':'way/1','Delete':true", "may be meant as remove")]
    [InlineData("'target':'node/97','barrier':'gate'", "A node without tags cannot be a target")]
    public void A_slip_that_would_leave_the_way_open_is_reported(string properties, string warning)
    {
        using var site = Paths();
        site.WriteEdits(Feature(properties));
        Assert.Contains(warning, site.Run("build", site.Pipeline).Error);
    }

    [Fact]
    public void An_object_that_was_ignored_can_be_closed_once_it_has_a_meaning()
    {
        using var site = Paths(gate: "amenity=bench");
        site.BuildWith(Feature("'target':'node/103','amenity':null,'barrier':'entrance','closed':true")).Takes(80);
    }

    [Fact]
    public void An_object_that_was_ignored_can_be_given_a_meaning()
    {
        using var site = Paths(gate: "amenity=bench");
        site.BuildWith(Feature("'target':'node/103','amenity':null,'barrier':'stile'")).Takes(80);
    }

    [Fact]
    public void An_edit_survives_a_new_download_and_is_reported_once_its_target_has_gone()
    {
        using var site = Paths().BuildWith(Feature("'target':'way/1','closed':true"));
        site.Edit("map.osm", "North", "Top");
        site.Build();
        site.Takes(80);

        site.Edit("map.osm", "<way id=\"1\"", "<way id=\"7\"");
        for (int build = 0; build < 2; build++)
            Assert.Contains("Edit 1 of edits.geojson is not applied", site.Run("build", site.Pipeline).Error);
        Assert.Contains("no object called way/1", site.Reports("edit-not-applied"));
        Assert.Equal(1, site.Run("inspect", "--strict").Status);
    }

    [Fact]
    public void An_id_that_is_only_a_position_is_not_followed_to_another_object()
    {
        using var site = new Site();
        string north = Feature("'highway':'footway'", Line((0, 0), (40, 0)));
        string south = Feature("'highway':'footway'", Line((0, 0), (0, -20), (40, -20), (40, 0)));
        var stops = new Sketch(10, "S---T", "S stop=out | T stop=out");
        site.Files.Write("pipeline.yml", stops.Pipeline("paths.geojson", "edits: edits.geojson"));
        site.Files.Write("paths.geojson", $"{north}\n{south}");
        string closure = Feature("'target':'paths.geojson#1','closed':true", Point(20, 0));
        site.BuildWith(closure).Takes(80);

        site.Files.Write("paths.geojson", $"{south}\n{north}");

        Assert.Contains("no longer at the place", site.BuildWith(closure).Reports("edit-not-applied"));
    }

    [Fact]
    public void Every_copy_of_an_object_in_overlapping_extracts_is_changed()
    {
        using var site = Paths();
        File.Copy(site.Files.PathOf("map.osm"), site.Files.PathOf("more.osm"));
        site.Edit("pipeline.yml", "map.osm", "map.osm, more.osm");
        site.BuildWith(Feature("'target':'way/1','remove':true")).Takes(80);
    }

    [Fact]
    public void A_name_that_fits_several_buildings_changes_nothing()
    {
        using var site = Site.Generated();
        site.Append("pipeline.yml", "edits: edits.geojson");
        Assert.Contains(
            "matches several objects",
            site.BuildWith(Feature("'target':'Lift','closed':true")).Reports("edit-not-applied")
        );
        Assert.Equal(0, site.Count("stops WHERE NOT reachable"));
    }

    [Theory]
    [InlineData("'target':'Hall A','closed':true", 8)]
    [InlineData("'target':'Hall A','access':'no'", 8)]
    [InlineData("'target':'Hall A','foot':'No'", 8)]
    [InlineData("'target':'Hall A','wheelchair':'no'", 8)]
    [InlineData("'target':'Hall A','opening_hours':'closed'", 8)]
    [InlineData("'target':'A-0-lift','closed':true", 4)]
    public void Closing_a_building_or_one_floor_of_a_lift_closes_all_of_it(string properties, int cutOff)
    {
        using var site = Site.Generated();
        site.Append("pipeline.yml", "edits: edits.geojson");
        site.BuildWith(Feature(properties));
        Assert.Equal(cutOff, site.Count("stops WHERE kind = 'room' AND NOT reachable"));
        Assert.Contains("is closed in edits.geojson", site.Reports("closed"));
    }

    [Fact]
    public void A_building_that_no_map_draws_gets_its_name_and_its_rooms_keep_theirs()
    {
        using var site = Floors().BuildWith();
        string key = site.Column<string>("SELECT building FROM stops WHERE name = '101'")[0];

        site.BuildWith(Feature($"'target':'{key}','name':'Annex'"), Feature("'target':'Annex/102','ref':'Lab'"));
        Assert.Equal(
            ["Annex/101", "Annex/201", "Annex/Lab"],
            site.Column<string>("SELECT key FROM stops WHERE kind = 'room' ORDER BY 1")
        );

        site.BuildWith(Feature("'target':'Building at 1 2','name':'Wing'", Point(8, -6)));
        Assert.Equal(3, site.Count("stops WHERE kind = 'room' AND building = 'Wing'"));
    }

    [Fact]
    public void A_new_name_overrules_the_one_in_the_entry_of_a_floor_plan()
    {
        using var site = Site.Generated(buildings: 1);
        site.Files.Write(
            "pipeline.yml",
            "maps: [campus.osm, {file: plans/hall-a.geojson, building: Hall A}]\nedits: edits.geojson"
        );
        site.BuildWith(Feature("'target':'Hall A','name':'Oak'"));
        Assert.Equal(8, site.Count("stops WHERE key LIKE 'Oak/%'"));
    }
}
