using System.Text.Json.Nodes;
using Preprocess.Store;

namespace Preprocess.Tests.Store;

/// <summary>
/// Runs the commands on a database of format 1. Users have such files on disk, so if a test fails, fix the product and
/// leave the expected values alone.
/// </summary>
public sealed class StoredFormatTests : IDisposable
{
    private readonly Site site = Site.OfFormat(1);

    [Fact]
    public void The_schema_changes_only_with_the_format_version()
    {
        const string Schema = """
            SELECT name, sql FROM sqlite_schema UNION ALL SELECT 'version', version FROM format
            UNION ALL SELECT table_name, data_type FROM gpkg_contents ORDER BY 1, 2
            """;
        using var newest = Site.OfFormat(Database.FormatVersion);
        using var fresh = new Site();
        Database.Write(fresh.Database, _ => true);

        var changed = fresh.Sql(Schema).Select(row => (row[0], row[1])).ToHashSet();
        changed.SymmetricExceptWith(newest.Sql(Schema).Select(row => (row[0], row[1])));

        const string Advice = "schema.sql has changed; see \"Changing the format\" in docs/reference/database.md.";
        Assert.True(changed.Count == 0, string.Join('\n', [Advice, .. changed]));
    }

    [Fact]
    public void Its_stops_findings_and_revisions_are_read()
    {
        var inspect = site.Json("inspect");
        var diff = site.Json("diff");

        Assert.Equal("16 12 0", Values(inspect["rooms"], "total", "reachable", "guessed"));
        Assert.Equal(
            "error closed B-0-lift plans/hall-b.geojson 4 32.100196141 118.80067062",
            Values(
                Assert.Single(inspect["findings"].AsArray()),
                "severity",
                "code",
                "source",
                "file",
                "stops_affected",
                "lat",
                "lon"
            )
        );
        Assert.Equal(
            ["Hall B/B201", "Hall B/B202", "Hall B/B203", "Hall B/B204"],
            diff["stops"]["cut_off"].AsArray().GetValues<string>()
        );
        Assert.Equal("0 0 120 0", Values(diff["pairs"], "slower", "quicker", "lost", "gained"));
        Assert.Equal("1 1 infeasible", Values(diff["plans"][0], "id", "revision", "state"));
    }

    [Fact]
    public void Its_network_and_matrix_give_the_same_times()
    {
        var route = site.Json("route", "A101", "A201");
        site.Json("matrix", "--out", site.Files.PathOf("times.csv"));

        Assert.Equal(
            ["indoor 2.8 2.8 0", "lift 50 3.5 1", "indoor 2.8 2.8 1"],
            route["legs"].AsArray().Select(leg => Values(leg, "kind", "seconds", "metres", "to_level"))
        );
        Assert.Equal("[118.800183282,32.10018221,3.5]", route["legs"][2]["path"][1].ToJsonString());
        Assert.Equal(
            "Parcel centre,0,62.4,75.505,74.117,77.002,74.874,127.547,129.544,132.147,130.854,91.201,104.281,"
                + "102.88,105.854,103.735,,,,",
            File.ReadAllLines(site.Files.PathOf("times.csv"))[1]
        );
    }

    [Theory]
    [InlineData("1", "true 1 1 677.034 10 1", 24373.224)]
    [InlineData("2", "true 2 1 406.104 6 2", 14619.744)]
    public void Each_plan_is_valid_at_its_own_revision(string plan, string expected, double cost)
    {
        var check = site.Json("verify", "--plan", plan);

        Assert.Equal(expected, Values(check, "valid", "revision", "robots", "travel_s", "parcels_on_time", "unserved"));
        Assert.Equal(cost, (double)check["cost"], 0.001);
    }

    [Theory]
    [InlineData("loading", "csv", "1,1,10:00:00,already left,small-2,cancelled,small,1,,,stays on board undelivered")]
    [InlineData("loading", "csv", "1,2,13:57:52,to leave,large-1,urgent,large,1,Hall A/A201,1,")]
    [InlineData(
        "arrivals",
        "csv",
        "first,Hall A/A101,under way,1,1,10:01:16,10:00:00,10:05:00,0,0,\"1 large in large-2, 1 small in small-1\""
    )]
    [InlineData("arrivals", "csv", "huge,Hall A/A102,unserved,,,,,,,,,,\"Its parcels do not fit in one robot")]
    [InlineData("missions", "json", "\"trip\":2,\"leave_s\":50272.453,\"back_s\":50617.547")]
    [InlineData(
        "geojson",
        "geojson",
        "\"key\":\"Hall B/B204\",\"name\":\"B204\",\"kind\":\"room\",\"building\":\"Hall B\",\"level\":1"
    )]
    [InlineData("graphml", "graphml", "<edge id=\"234\"")]
    [InlineData("rmf", "yaml", "\"A-0-lift\": {position: [20.1, 21.75, 0.0]")]
    [InlineData(
        "vroom",
        "json",
        "\"service\":90,\"delivery\":[1,4],\"pickup\":[0,0],\"priority\":100,\"time_windows\":[[50400,54000]]"
    )]
    [InlineData("vroom", "json", "\"capacity\":[3,8],\"time_window\":[36000,79200]")]
    public void It_is_exported(string format, string ending, string expected)
    {
        string file = site.Files.PathOf($"out.{ending}");

        site.Json("export", "--format", format, "--out", file);

        Assert.Contains(expected, File.ReadAllText(file));
    }

    [Fact]
    public void A_new_day_is_solved_under_its_stored_settings()
    {
        var plan = site.Json(
            "solve",
            site.Files.Write("new.csv", "stop,large\nA101,3\nA101,3\n"),
            "--iterations",
            "50"
        );

        Assert.Equal("3 2 1 2 302.02", Values(plan, "plan", "revision", "robots", "trips", "travel_s"));
        Assert.True((bool)site.Json("verify")["valid"]);
    }

    [Fact]
    public void Its_replan_is_replanned_with_the_past_kept()
    {
        var plan = site.Json("solve", "--from", "2", "--now", "10:04", "--iterations", "50");

        Assert.Equal("2 36240 1", Values(plan["replan"], "from", "now_s", "fixed_visits"));
        Assert.Equal(
            ["large-1", "small-2"],
            site.Column<string>("SELECT cell FROM undelivered WHERE plan_id = 3 ORDER BY cell")
        );
        Assert.True((bool)site.Json("verify")["valid"]);
    }

    [Fact]
    public void It_is_rebuilt_and_keeps_its_history()
    {
        site.Edit("pipeline.yml", "closed: [Hall B/Lift]", "");

        Assert.Equal(3, (int)site.Build()["revision"]);

        Assert.Equal(120, (int)site.Json("diff")["pairs"]["gained"]);
        Assert.Equal("[]", site.Json("diff", "1", "3")["stops"]["removed"].ToJsonString());
        Assert.All(["1", "2"], plan => Assert.True((bool)site.Json("verify", "--plan", plan)["valid"]));
    }

    [Theory]
    [InlineData("trips", "leave_s")]
    [InlineData("trips", "back_s")]
    [InlineData("trips", "home_s")]
    [InlineData("visits", "start_s")]
    [InlineData("visits", "drive_s")]
    [InlineData("visits", "drive_m")]
    [InlineData("orders", "latest_s")]
    [InlineData("plans", "now_s")]
    public void A_time_or_length_that_is_not_a_finite_number_is_refused(string table, string column) =>
        Assert.All(["9e999", "-9e999", "'NaN'"], value =>
        {
            site.Sql($"UPDATE {table} SET {column} = {value}");

            Assert.Contains($"the database is damaged: a row of \"{table}\" cannot be read", site.Refused("verify"));
        });

    public void Dispose() => site.Dispose();

    private static string Values(JsonNode item, params string[] keys) =>
        string.Join(' ', keys.Select(key => item[key]));
}
