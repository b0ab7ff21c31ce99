using System.Text.Json.Nodes;

namespace Preprocess.Tests.Pipeline;

/// <summary>Reports events through the command line, for a day whose visits are at 10:10, 14:00 and 16:00.</summary>
public sealed class EventFileTests : IDisposable
{
    private const string Header = "time,event,robot,order,stop,minutes\n";

    private const string Parcels = """
        id,tracking,room,size,window,ready,status
        17,P1,A101,S,10:10-11:00,,
        18,P2,A101,S,10:10-11:00,,
        19,P3,A102,S,14:00-15:00,,
        20,P4,B102,S,16:00-17:00,15:00,
        21,P5,B102,S,16:00-17:00,15:00,
        """;

    private readonly Site site = Site.Generated();

    public EventFileTests()
    {
        site.Files.Write("parcels.csv", Parcels);
        site.Files.Write(
            "pipeline.yml",
            """
            maps: [campus.osm, plans]
            depot: Parcel centre
            orders: parcels.csv
            aliases: {Dean: Hall B/B101}
            solve: {shift: ["10:00", "18:00"], windows: hard, robots: 2, reload_s: 600}
            """
        );
        site.Json("run", site.Pipeline, "--no-report", "--iterations", "200");
    }

    [Fact]
    public void A_broken_robot_is_reported_with_its_place_and_parcels()
    {
        string file = site.Files.Write("events.csv", Header + "10:20,broken,1,,Dean,");
        string cell = site.Column<string>("SELECT cell FROM parcels WHERE tracking = 'P3'")[0];

        string text = site.Run("solve", "--from", "1", "--now", "10:30", "--events", file).Out;
        var later = site.Json("run", site.Pipeline, "--no-report", "--from", "2", "--now", "11:00", "--events", file);

        Assert.Contains("\"Dean\" -> Hall B/B101", text);
        Assert.Contains("Robot 1 broke down at 10:20 and is at Hall B/B101, with 1 parcel on board.", text);
        Assert.Contains($"Cell {cell} holds a small parcel for order 19, tracking number P3.", text);
        Assert.Equal(
            $$"""[{"robot":1,"time_s":37200,"stop":"Hall B/B101","next_stop":null,"parcels":[{"order_id":"19","kind":"deliver","size":"small","cell":"{{cell}}","tracking":"P3"}]}]""",
            later["solve"]["replan"]["broken"].ToJsonString()
        );
        Assert.True((bool)site.Json("verify")["valid"]);
        Assert.Contains("an events file", site.Refused("export", "--format", "loading", "--out", file));
    }

    [Fact]
    public void The_library_warns_about_a_broken_robot()
    {
        var campus = new CampusDatabase(site.Database);
        string file = site.Files.Write("events.csv", Header + "10:20,broken,1,,,");

        var solved = campus.Solve(
            null,
            new SolveSettings
            {
                FromPlan = 1,
                Now = new TimeSpan(10, 30, 0),
                EventsFile = file,
            }
        );

        Assert.Contains(solved.Warnings, warning =>
            warning.Contains("is at Hall A/A101, with 1 parcel on board. Cell")
        );
        Assert.Contains(campus.ReadPlan().Warnings, warning => warning.Contains("for order 19, tracking number P3"));
        Assert.DoesNotContain(campus.ReadPlan().Warnings, warning => warning.Contains("cut off"));
    }

    [Theory]
    [InlineData("time,event,order\n10:12,missed,17+18")]
    [InlineData("Timestamp;Event type;Order ID;Robot #\n10:12 AM;No show;18;Robot 1")]
    [InlineData("Log\n\nWhen,Status,Tracking number\n10:12,Missed,p1\n10:12,Missed,P2")]
    public void A_missed_visit_is_found_by_any_of_its_names_and_applied_once(string events)
    {
        Replan(1, "10:15", events);
        var later = Replan(2, "11:00", events, site.Files.PathOf("parcels.csv"));

        Assert.Empty(later["unserved"].AsArray());
        Assert.Equal(
            [1, 0],
            site.Column<long>("SELECT missed FROM visits WHERE plan_id = 3 AND order_id = '17+18' ORDER BY start_s")
        );
        Assert.Equal(1, site.Count("parcels WHERE plan_id = 3 AND tracking = 'P2'"));
    }

    [Fact]
    public void A_missed_parcel_may_get_a_new_address()
    {
        const string Events = Header + "10:12,missed,,P2,,";
        Replan(1, "10:15", Events);
        site.Edit("parcels.csv", "P2,A101,S,10:10-11:00", "P2,B101,S,13:00-14:00");

        Replan(2, "10:16", Events, site.Files.PathOf("parcels.csv"));
        Replan(3, "10:17", Events, site.Files.PathOf("parcels.csv"));

        Assert.Equal(1, site.Count("plan_events WHERE plan_id = 4"));
        Assert.Equal(
            ["Hall B/B101"],
            site.Column<string>(
                "SELECT stop FROM visits JOIN parcels USING (plan_id, robot, trip, "
                    + "seq) WHERE plan_id = 4 AND tracking = 'P2'"
            )
        );
    }

    [Fact]
    public void A_parcel_that_is_done_by_hand_is_dropped_although_the_list_still_has_it()
    {
        Replan(1, "11:00", Header + "10:50,done,,P4,,");
        Replan(2, "12:00", Header + "10:50,done,,P4,,", site.Files.PathOf("parcels.csv"));

        Assert.Equal(
            ["P1", "P2", "P3", "P5"],
            site.Column<string>("SELECT tracking FROM parcels WHERE plan_id = 3 ORDER BY 1")
        );
    }

    [Fact]
    public void A_visit_whose_parcels_are_marked_as_delivered_is_done()
    {
        site.Edit("parcels.csv", "14:00-15:00,,", "14:00-15:00,,Delivered");

        var plan = site.Json("solve", site.Files.PathOf("parcels.csv"), "--from", "1", "--now", "11:00");

        Assert.Contains(
            "assumed to have finished that visit at 11:00",
            (string)Assert.Single(plan["warnings"].AsArray())
        );
        Assert.Equal(
            [11 * 3600.0],
            site.Column<double>("SELECT end_s FROM visits WHERE plan_id = 2 AND order_id = '19'")
        );
        Assert.Equal(0, site.Count("undelivered"));
    }

    [Fact]
    public void A_night_shift_places_times_after_midnight()
    {
        string night = site.Files.Write("night.yml", "solve: {shift: [\"22:00\", \"30:00\"]}");
        site.Json("solve", site.Files.Write("night.csv", "room,small,window\nA101,1,2-3 AM"), "--pipeline", night);

        var plan = Replan(2, "01:00", Header + "00:30,delayed,1,,,15 min");

        Assert.Equal(24.5 * 3600, (double)plan["replan"]["events"][0]["time_s"]);
        Assert.Equal(900, (double)plan["replan"]["events"][0]["delay_s"]);
    }

    [Fact]
    public void Every_bad_row_is_listed_with_its_fix()
    {
        (string Row, string Message)[] cases =
        [
            ("10.20,broken,1,,,", "is not a time of day"),
            ("14:01,broken,1,,,", "is after --now"),
            ("1:20,broken,1,,,", "Add AM or PM"),
            ("10:20,stuck,1,,,", "Write broken, delayed, at, done or missed"),
            ("10:20,broken,,,,", "needs a robot"),
            ("10:20,broken,one,,,", "is not a robot"),
            ("10:20,at,1,,,", "needs the robot's place"),
            ("10:20,at,1,,Hall A A999,", "A999"),
            ("10:20,delayed,1,,,-5", "is not a delay"),
            ("10:20,delayed,1,,,1,5", "more cells than the header"),
            ("10:20,done,1,,,", "needs an id or a tracking number"),
        ];
        string file = site.Files.Write("events.csv", Header + string.Join('\n', cases.Select(entry => entry.Row)));

        string[] lines = site.Refused("solve", "--from", "1", "--now", "14:00", "--events", file).Split('\n');

        Assert.All(cases, (entry, index) => Assert.Contains(entry.Message, lines[index + 1]));
        Assert.Contains("Give both --from and --now", site.Refused("solve", "--from", "1", "--events", file));
    }

    public void Dispose() => site.Dispose();

    private JsonNode Replan(int plan, string now, string events, params string[] orders) =>
        site.Json([
            "solve",
            .. orders,
            "--from",
            $"{plan}",
            "--now",
            now,
            "--events",
            site.Files.Write("events.csv", events),
        ]);
}
