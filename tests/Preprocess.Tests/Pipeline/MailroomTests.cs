using System.Text.Json.Nodes;

namespace Preprocess.Tests.Pipeline;

/// <summary>Follows the parcels of a mailroom's list through plans, replans and exports.</summary>
public sealed class MailroomTests : IDisposable
{
    private const string Header = "Tracking number,Building,Room,Size,Window,Status\n";
    private const string Morning = "P1,Hall A,A101,Small,10:00-10:10,\nP2,Hall A,A101,Large,10:00-10:10,Received\n";
    private const string Afternoon = "P3,Hall B,B101,Small,2-3 PM,\nP4,Hall B,B101,Small,2-3 PM,\n";

    private readonly Site site = Site.Generated();

    public MailroomTests()
    {
        site.Files.Write(
            "pipeline.yml",
            """
            maps: [campus.osm, plans]
            depot: Parcel centre
            robot: {cells: {large: 2, small: 4}, cell_size_cm: {large: [50, 40, 30], small: [30, 20, 10]}}
            solve: {shift: ["10:00", "18:00"], windows: hard, split: false, costs: {robot: 100000}, objective: cost}
            """
        );
        site.Build();
    }

    [Fact]
    public void Parcels_for_one_stop_and_window_share_a_visit()
    {
        var plan = Solve(Morning + Afternoon + "P5,Hall A,A101,Small,,Cancelled\nP6,Hall B,B101,Small,4-5 PM,");

        Assert.Equal(["P1 Hall A/A101 P1,P2", "P3 Hall B/B101 P3,P4", "P6 Hall B/B101 P6"], Visits());
        Assert.Equal(1, (int)plan["left_out"]["cancelled"]);
    }

    [Fact]
    public void Stated_ids_are_kept_when_their_parcels_share_a_visit()
    {
        site.Json(
            "solve",
            site.Files.Write("ids.csv", "id,tracking,room,size\n7,P1,A101,S\n7,P2,A101,S\n9,P3,A101,S\n7,P4,B101,S")
        );

        Assert.Equal(["7 Hall B/B101 P4", "7+9 Hall A/A101 P1,P2,P3"], Visits());
    }

    [Fact]
    public void A_group_that_is_too_large_or_has_an_oversized_parcel_is_still_served()
    {
        var plan = Solve("P1,Hall A,A101,L,,\nP2,Hall A,A101,90x9x9 cm,,\nP3,Hall A,A101,L,,\nP4,Hall A,A101,L,,");

        Assert.Equal(["P1 Hall A/A101 P1,P3", "P4 Hall A/A101 P4"], Visits());
        Assert.Equal("P2", (string)Assert.Single(plan["unserved"].AsArray())["order_id"]);
    }

    [Theory]
    [InlineData("loading", "csv", "large-1,P1,large,1,Hall A/A101,1,,P2")]
    [InlineData("arrivals", "csv", ",\"P2, P1\"")]
    [InlineData("missions", "json", "\"cell\":\"large-1\",\"count\":1,\"tracking\":[\"P2\"]")]
    [InlineData("missions", "geojson", "\"tracking\":\"P2, P1\"")]
    public void The_exports_have_the_tracking_numbers(string format, string ending, string expected)
    {
        Solve(Morning);
        string file = site.Files.PathOf($"out.{ending}");

        site.Json("export", "--format", format, "--out", file);

        Assert.Contains(expected, File.ReadAllText(file));
    }

    [Fact]
    public void Verify_finds_a_wrong_tracking_number()
    {
        Solve(Morning);
        site.Sql("UPDATE parcels SET tracking = 'P9' WHERE tracking = 'P2'");

        Assert.Contains("Parcel P2 of order P1 is not handed over", site.Run("verify").Out);
    }

    [Fact]
    public void A_parcel_that_is_cancelled_on_board_is_the_one_that_stays_there()
    {
        Solve(Morning + Afternoon);
        string cell = CellOf("P4");

        var plan = Replan(Morning.Replace("Received", "Delivered") + Afternoon.Replace("PM,\nP4", "PM,Cancelled\nP4"));

        Assert.Equal(["P1 Hall A/A101 P1,P2", "P3 Hall B/B101 P4"], Visits());
        Assert.Equal(cell, CellOf("P4"));
        Assert.Equal(["P3"], site.Column<string>("SELECT tracking FROM undelivered WHERE plan_id = 2"));
        Assert.Empty(plan["warnings"].AsArray());
    }

    [Fact]
    public void A_parcel_that_is_readdressed_on_board_is_delivered_from_its_cell()
    {
        Solve(Morning + Afternoon);
        string cell = CellOf("P3");

        Replan(Afternoon.Replace("P3,Hall B,B101,Small", "P3,Hall B,B102,Large"));

        Assert.Equal(["P1 Hall A/A101 P1,P2", "P3 (2) Hall B/B102 P3", "P3 Hall B/B101 P4"], Visits());
        Assert.Equal(cell, CellOf("P3"));
        Assert.Equal(1, site.Count("trips WHERE plan_id = 2"));
    }

    [Fact]
    public void A_new_parcel_is_not_taken_for_one_that_was_delivered_to_its_stop()
    {
        Solve("P1,Hall A,A101,Small,,");

        Replan("P1,Hall A,A101,Small,,Delivered\nP2,Hall A,A101,Small,,");

        Assert.Equal(["P1 Hall A/A101 P1", "P2 Hall A/A101 P2"], Visits());
    }

    [Fact]
    public void A_parcel_is_not_delivered_again_when_its_row_changes()
    {
        Solve(Morning);

        var plan = Replan(Morning.Replace("A101,Large,10:00-10:10", "A102,Large,"));

        Assert.Equal(["P1 Hall A/A101 P1,P2"], Visits());
        Assert.Contains("P2 was already handed over", (string)plan["warnings"][0]);
    }

    [Theory]
    [InlineData("tracking,room,size\n00123,A101,S", "tracking,room,size\n123,A101,S", 1)]
    [InlineData("id,room,size\n17,A101,S", "id,room,size\n17,A101,S\n17,A101,S", 2)]
    public void A_parcel_is_recognised_when_the_file_is_saved_again(string before, string after, int parcels)
    {
        site.Json("solve", site.Files.Write("a.csv", before));

        var plan = site.Json("solve", site.Files.Write("b.csv", after), "--from", "1", "--now", "11:00");

        Assert.Equal(parcels, (int)plan["parcels"]);
    }

    [Fact]
    public void Only_the_rest_of_a_partly_delivered_row_goes_to_its_new_address()
    {
        string rules = site.Files.Write("one.yml", "solve: {split: true, robots: 1, reload_s: 3600}");
        site.Json("solve", site.Files.Write("a.csv", "tracking,room,size,qty\nP1,A101,L,4"), "--pipeline", rules);
        string changed = site.Files.Write("b.csv", "tracking,room,size,qty\nP1,B101,L,4");

        site.Json("solve", changed, "--from", "1", "--now", "10:30");
        site.Json("solve", changed, "--from", "2", "--now", "13:00");

        Assert.Equal(["P1 (2) Hall B/B101 P1,P1", "P1 Hall A/A101 P1,P1"], Visits());
    }

    [Fact]
    public void Rows_that_are_known_by_their_positions_may_not_be_deleted()
    {
        Solve(",Hall A,A101,S,10:00-10:10,\n,Hall A,A101,S,2-3 PM,");
        string shorter = site.Files.Write("b.csv", Header + ",Hall A,A101,S,2-3 PM,");

        Assert.Contains("it is for another time", site.Refused("solve", shorter, "--from", "1", "--now", "11:00"));
    }

    [Theory]
    [InlineData("building,Dept room,size\nHall A,A101,S", "would go to the entrance of Hall A")]
    [InlineData("Location,Recipient office,size\nHall A A101,Hall B B101,S", "Both this column and Location")]
    public void An_address_in_an_unknown_column_is_not_ignored(string text, string expected) =>
        Assert.Contains(expected, site.Refused("solve", site.Files.Write("o.csv", text)));

    [Fact]
    public void An_order_file_that_has_not_been_planned_is_not_replaced()
    {
        Solve(Morning);

        string tomorrow = site.Files.Write("tomorrow.csv", Header + Afternoon);

        Assert.Contains("reads as an order file", site.Refused("export", "--format", "loading", "--out", tomorrow));
    }

    [Fact]
    public void A_skipped_row_keeps_its_reason_in_later_plans()
    {
        Solve(Morning + "P7,Hall A,A999,Small,,", "--skip-bad-rows");

        var plan = site.Json("solve", "--from", "1", "--now", "11:00");

        var unserved = Assert.Single(plan["unserved"].AsArray());
        Assert.Equal("P7", (string)unserved["order_id"]);
        Assert.StartsWith("Row 4 was skipped. Room:", (string)unserved["reason"]);
        Assert.True((bool)site.Json("verify")["valid"]);
        site.Json("report");
    }

    [Fact]
    public void A_replan_keeps_the_date_of_its_plan()
    {
        string file = site.Files.Write("days.csv", "id,room,small,date\na,A101,1,2026-03-02\nb,B101,1,2026-03-03");
        site.Json("solve", file, "--date", "2026-03-02");

        Assert.Equal("2026-03-02", (string)site.Json("solve", file, "--from", "1", "--now", "11:00")["date"]);
        Assert.Contains(
            "carried out on 2026-03-02",
            site.Refused("solve", file, "--from", "1", "--now", "11:00", "--date", "2026-03-03")
        );
    }

    [Fact]
    public void In_a_night_shift_the_time_of_a_replan_is_that_of_the_night_after()
    {
        string night = site.Files.Write("night.yml", "solve: {shift: [\"22:00\", \"30:00\"]}");
        Solve("P1,Hall A,A101,Small,2-3 AM,", "--pipeline", night);

        var plan = site.Json("solve", "--from", "1", "--now", "01:00");

        Assert.Equal(25 * 3600, (double)plan["replan"]["now_s"]);
        Assert.Equal([26 * 3600.0], site.Column<double>("SELECT start_s FROM visits WHERE plan_id = 2"));
    }

    [Theory]
    [InlineData("Building", "Hall B has no")]
    [InlineData("Location", "Hall B has no")]
    [InlineData("House", "give it the heading building")]
    public void A_room_is_not_taken_from_another_building_than_the_row_names(string heading, string expected) =>
        Assert.Contains(
            expected,
            site.Refused("solve", site.Files.Write("o.csv", $"{heading},Room,small\nHall B,A101,1"))
        );

    [Fact]
    public void The_summary_shows_how_addresses_were_read() =>
        Assert.Contains(
            "\"Rm A101, Hall A\" -> Hall A/A101",
            site.Run("solve", site.Files.Write("o.csv", "Address,Size\n\"Rm A101, Hall A\",small")).Out
        );

    [Fact]
    public void Aliases_name_the_depot_and_the_stops_of_orders()
    {
        site.Edit(
            "pipeline.yml",
            "depot: Parcel centre",
            "depot: Base\naliases: {Base: Parcel centre, North: Hall A}\norders: o.csv"
        );
        string orders = site.Files.Write("o.csv", "tracking,building,room,size\nP1,North,A101,S");
        site.Json("run", site.Pipeline, "--no-report");
        File.AppendAllText(orders, "\nP2,,Dean,S");

        site.Json("solve", orders, "--pipeline", site.Files.Write("more.yml", "aliases: {Dean: Hall B/B101}"));

        Assert.Equal(["P1 Hall A/A101 P1", "P2 Hall B/B101 P2"], Visits());
    }

    [Theory]
    [InlineData("small: [30, 20, 10]", "small: [30, 20]", "needs a length, a width and a height")]
    [InlineData("small: [30, 20, 10]", "small: [60, 20, 10]", "does not fit in a large cell")]
    [InlineData(", small: [30, 20, 10]", "", "small")]
    public void The_sizes_of_the_cells_are_checked(string text, string replacement, string expected)
    {
        site.Edit("pipeline.yml", text, replacement);

        Assert.Contains(expected, site.Refused("build", site.Pipeline));
    }

    [Fact]
    public void A_nesting_that_the_cells_have_no_room_for_gives_a_warning()
    {
        var plan = Solve(Morning, "--pipeline", site.Files.Write("nest.yml", "robot: {nesting: 11}"));

        Assert.Contains("only 10 fit side by side", (string)plan["warnings"][0]);
    }

    public void Dispose() => site.Dispose();

    private JsonNode Solve(string rows, params string[] options) =>
        site.Json(["solve", site.Files.Write("parcels.csv", Header + rows), "--iterations", "200", .. options]);

    private JsonNode Replan(string rows) => Solve(rows, "--from", "1", "--now", "11:00");

    private string CellOf(string tracking) =>
        site.Column<string>($"SELECT cell FROM parcels WHERE tracking = '{tracking}' ORDER BY plan_id")[^1];

    /// <summary>Gives the order, the stop and the tracking numbers of each visit of the newest plan.</summary>
    private List<string> Visits() =>
        site.Column<string>(
            """
            SELECT order_id || ' ' || stop || ' ' || group_concat(tracking ORDER BY tracking)
            FROM visits JOIN parcels USING (plan_id, robot, trip, seq, order_id)
            WHERE plan_id = (SELECT max(id) FROM plans) GROUP BY visits.id ORDER BY 1
            """
        );
}
