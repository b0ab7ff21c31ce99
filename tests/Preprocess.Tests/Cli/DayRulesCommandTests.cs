using System.Text.Json.Nodes;
using Preprocess.Pipeline.Planning;

namespace Preprocess.Tests.Cli;

/// <summary>Waiting, the battery, opening hours, earliness and promises, through the commands.</summary>
public sealed class DayRulesCommandTests : IDisposable
{
    private const string Battery = "robot: {battery: {drive_s: 10800, idle_s: 43200, charge_s: 3600}}\n";
    private const string Hours = "hours: [{match: A, open: ['09:30', '17:00']}]\n";
    private const string AllRules =
        Battery + Hours + "solve: {max_wait_s: 600, parking: [Lobby], max_early_s: 300, promise_s: 900}";

    // No route leads to the shed.
    private const string Times = """
        ,depot,A101,B101,Lobby,Shed
        depot,0,600,600,600,
        A101,600,0,60,40,
        B101,600,60,0,40,
        Lobby,600,40,40,0,
        Shed,,,,,0
        """;

    private readonly Site site = new();

    public DayRulesCommandTests()
    {
        site.Files.Write("times.csv", Times);
        site.Files.Write(
            "orders.csv",
            "id,stop,deliver_small,earliest,latest\na,A101,1,09:00,10:00\nb,B101,1,12:00,13:00"
        );
    }

    private string Orders => site.Files.PathOf("orders.csv");

    [Fact]
    public void The_summary_gives_the_waiting_and_the_early_visits_without_any_new_key()
    {
        var run = site.Run("run", Write(""), "--no-report", "--iterations", "50");

        Assert.Contains("Early      No visit starts before its window", run.Out);
        Assert.Contains("away from the depot, all of it at doors", run.Out);
        Assert.Contains("set solve.max_wait_s", run.Out);
        Assert.DoesNotContain("Battery", run.Out);
        Assert.Contains("all of it at doors", site.Run("verify").Out);
        var verified = site.Json("verify");
        Assert.True((double)verified["longest_door_wait_s"] > 7000);
        Assert.Null(verified["lowest_charge"]);
    }

    [Fact]
    public void Solving_and_verifying_give_the_same_figures()
    {
        var solved = Plan(AllRules);

        var verified = site.Json("verify");
        string[] keys =
        [
            "wait_s",
            "door_wait_s",
            "longest_door_wait_s",
            "early_visits",
            "worst_early_s",
            "lowest_charge",
        ];
        Assert.All(keys, key => Assert.Equal((double)solved[key], (double)verified[key]));
        Assert.Matches("all of it at parking stops\n  Battery    The lowest charge is \\d\\d%", site.Run("verify").Out);
    }

    [Theory]
    [InlineData("UPDATE plans SET rules = json_remove(rules, '$.parking')", "max_wait_s allows 600 s")]
    [InlineData("UPDATE trip_halts SET stop = 'A101'", "max_wait_s allows 600 s")]
    [InlineData("DELETE FROM trip_halts", "but the matrix gives 60 s")]
    [InlineData("UPDATE trip_halts SET kind = 'reported', fixed = 1", "had not set out")]
    [InlineData("UPDATE plans SET rules = json_set(rules, '$.battery.drive_s', 1200)", "runs its battery empty")]
    [InlineData("UPDATE orders SET close_s = open_s + 60", "outside the opening hours")]
    [InlineData("UPDATE orders SET earliest_s = 45000 WHERE order_id = 'b'", "early for order b")]
    public void Verify_finds_a_stored_plan_that_has_been_tampered_with(string edit, string message)
    {
        Plan(AllRules);
        site.Sql(edit);

        var verify = site.Run("verify");

        Assert.Equal(1, verify.Status);
        Assert.Contains(message, verify.Out);
    }

    [Fact]
    public void A_broken_promise_must_be_listed_and_is_then_shown()
    {
        Plan(AllRules);
        site.Json("solve", "--from", "1", "--iterations", "50");
        site.Sql("UPDATE visits SET start_s = start_s - 3600 WHERE plan_id = 1 AND order_id = 'b'");
        Assert.Contains("not listed as a broken promise", site.Run("verify").Out);

        site.Sql("INSERT INTO broken_promises VALUES (1, 2, 'b', 39600, 43200, 'A lift is closed.')");

        const string Promise = "Order b was promised for 11:00 and is now visited at 12:00. A lift is closed.";
        Assert.Contains(Promise, site.Run("verify").Out);
        Assert.Equal(39600, (double)site.Json("verify")["broken_promises"][0]["promised_s"]);
        Assert.Contains(
            Promise,
            Preprocess.Store.Database.Read(site.Database, db => PlanWithWarnings.Read(db, 2)).Warnings
        );

        site.Sql("DELETE FROM broken_promises");
        site.Json("plans", "--delete", "1");
        site.Json("verify");
    }

    [Theory]
    [InlineData("hours: [{match: Libary, open: ['08:00', '17:00']}]", "line 4: hours: ")]
    [InlineData("hours: [{match: 'Z*', open: ['08:00', '17:00']}]", "line 4: hours: ")]
    [InlineData("solve:\n  parking:\n    - Lobby\n    - Loby", "line 7: solve.parking: ")]
    public void A_misspelt_place_is_refused_with_its_line(string rules, string place)
    {
        Assert.Contains($"pipeline.yml, {place}", site.Refused("build", Write(rules)));

        site.Json("build", Write(""));
        Assert.Contains($"pipeline.yml, {place}", site.Refused("build", Write(rules)));
        Assert.Contains($"pipeline.yml, {place}", site.Refused("solve", Orders, "--pipeline", site.Pipeline));
    }

    [Fact]
    public void A_misspelt_place_on_a_map_is_refused()
    {
        using var mapped = Site.Generated();
        mapped.Append("pipeline.yml", "hours: [{match: Hall Z, open: ['08:00', '17:00']}]");

        Assert.Contains("Hall Z", mapped.Refused("build", mapped.Pipeline));
    }

    [Theory]
    [InlineData("solve: {parking: [Lobby]}", "no effect without solve.max_wait_s")]
    [InlineData("solve: {parking: [Shed], max_wait_s: 60}", "Shed has no route")]
    [InlineData("solve: {parking: [depot], max_wait_s: 60}", "need not list depot")]
    [InlineData("solve: {windows: hard, max_early_s: 60}", "max_early_s has no effect")]
    [InlineData("hours: [{match: depot, open: ['08:00', '17:00']}]", "Set solve.shift")]
    public void A_setting_that_does_nothing_gets_one_warning(string rules, string warning)
    {
        Assert.Contains(warning, site.Run("build", Write(rules)).Error);
        Assert.Contains(warning, site.Run("solve", Orders, "--iterations", "10").Error);
        Assert.Equal(
            2,
            site.Run("run", site.Pipeline, "--iterations", "10", "--no-report").Error.Split(warning).Length
        );
    }

    [Fact]
    public void A_stored_name_that_no_longer_matches_does_not_block_a_replan_or_lift_the_hours()
    {
        site.Json("build", Write(""));
        const string Rules = "aliases: {Annex: A}\nsolve: {max_wait_s: 600, parking: [Lobby]}\n";
        string own = site.Files.Write("own.yml", Rules + Hours.Replace("match: A", "match: Annex"));
        site.Json("solve", Orders, "--pipeline", own, "--iterations", "50");
        site.Edit("times.csv", "Lobby", "Foyer");
        site.Build();

        string warnings = site.Json("solve", "--from", "1", "--iterations", "50")["warnings"].ToJsonString();

        Assert.Contains("stored parking stop", warnings);
        Assert.Contains("stored hours", warnings);
        Assert.Equal(1, site.Count("orders WHERE plan_id = 2 AND open_s = 34200"));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void The_exports_carry_hours_and_earliness_and_name_what_they_cannot_carry(bool fromOrders)
    {
        string file = site.Files.PathOf("day.json");
        string model = site.Files.PathOf("day.lp");
        string[] source = fromOrders ? ["--orders", Orders] : [];
        string[] exportLp = ["export", "--format", "lp", "--out", model, .. source];

        Plan(AllRules);
        string warnings = site.Run(["export", "--format", "vroom", "--out", file, .. source]).Error;
        Assert.Contains("solve.max_wait_s", warnings);
        Assert.Contains("robot.battery", warnings);
        Assert.Equal(
            "[[34200,36000]]",
            JsonNode.Parse(File.ReadAllText(file))["jobs"][0]["time_windows"].ToJsonString()
        );
        Assert.Contains("robot.battery", site.Refused(exportLp));

        Plan("solve: {max_wait_s: 600}");
        Assert.Contains("solve.max_wait_s", site.Refused(exportLp));

        Plan(Hours.Replace("09:30", "10:30") + "solve: {max_early_s: 300}");
        site.Json(exportLp);
        Assert.Contains("37800 <= t_1 <= 61110", File.ReadAllText(model));
        Assert.Contains("42900 <= t_2 <= 86400", File.ReadAllText(model));
        site.Json(["export", "--format", "vroom", "--out", file, .. source]);
        Assert.Equal(
            "[[37800,61110]]",
            JsonNode.Parse(File.ReadAllText(file))["jobs"][0]["time_windows"].ToJsonString()
        );
    }

    [Fact]
    public void The_examples_that_init_proposes_work_when_they_are_uncommented()
    {
        using var mapped = Site.Generated();
        mapped.Json(
            "init",
            mapped.Files.PathOf("campus.osm"),
            mapped.Files.PathOf("plans"),
            "--out",
            mapped.Pipeline,
            "--force"
        );
        foreach (string key in new[] { "hours", "parking", "cell_size_cm", "shift" })
            mapped.Edit("pipeline.yml", $"# {key}:", $"{key}:");

        Assert.Empty(mapped.Build()["warnings"].AsArray());
        string orders = mapped.Files.Write("day.csv", "id,stop,deliver_small\na,A101,1");
        var plan = mapped.Json("solve", orders, "--iterations", "10");
        Assert.Empty(plan["warnings"].AsArray());
        Assert.InRange((double)plan["lowest_charge"], 0.5, 1);
    }

    public void Dispose() => site.Dispose();

    private string Write(string rules) =>
        site.Files.Write("pipeline.yml", "matrix: times.csv\ndepot: depot\norders: orders.csv\n" + rules);

    private JsonNode Plan(string rules) => site.Json("run", Write(rules), "--no-report", "--iterations", "50")["solve"];
}
