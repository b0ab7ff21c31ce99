using System.Text.Json.Nodes;
using Preprocess.Pipeline;
using Preprocess.Pipeline.Planning;

namespace Preprocess.Tests.Cli;

/// <summary>The fixture is cut back to plan 1, and plan 2, which replaced it at 10:02.</summary>
public sealed class PlansCommandTests : IDisposable
{
    private readonly Site site = Site.OfFormat(2);

    public PlansCommandTests()
    {
        site.Json("plans", "--delete", "3", "5");
        site.Sql("DELETE FROM deleted_plans");
    }

    private List<long> Ids => site.Column<long>("SELECT id FROM plans ORDER BY id");

    [Fact]
    public void The_list_describes_each_plan()
    {
        site.Sql("UPDATE plans SET date = '2026-03-02', created = '2026-03-02T07:08:09.000Z' WHERE id = 2");

        Assert.Equal(
            """{"id":2,"created":"2026-03-02T07:08:09.000Z","revision":2,"date":"2026-03-02","""
                + """
                "orders_file":"later.csv",
                """
                + """
                "algorithm":"sisr","robots":1,"orders":4,"unserved":2,"cost":14619.744,"from_plan":1,"now_s":36120}
                """,
            site.Json("plans")["plans"][1].ToJsonString()
        );
        Assert.Matches(
            @"2 +2026-03-02 07:08 +2026-03-02 +later.csv +sisr +1 at 10:02 +2 +1 +4 +2 +14,620",
            site.Run("plans").Out
        );
    }

    [Fact]
    public void Deleting_empties_each_of_our_tables_and_none_of_the_user()
    {
        site.Sql("INSERT INTO tracked_parcels VALUES (1, 2, 'first', 'T1', 'deliver', NULL)");
        site.Sql("CREATE TABLE mine (plan_id); INSERT INTO mine VALUES (2)");
        var tables = site.Column<string>(
            "SELECT t.name FROM sqlite_schema t, pragma_table_info(t.name) c WHERE c.name = 'plan_id'"
        );

        site.Json("plans", "--delete", "2");

        Assert.Equal(["mine"], tables.Where(table => site.Count($"{table} WHERE plan_id = 2") > 0));
        Assert.True((bool)site.Json("verify", "--plan", "1")["valid"]);
    }

    [Fact]
    public void A_plan_that_a_kept_replan_needs_stays()
    {
        Solve();
        site.Json("solve", "--from", "2", "--now", "10:04", "--iterations", "10");

        Assert.Contains("also delete plans 2 and 4", site.Refused("plans", "--delete", "1", "3"));
        var result = site.Json("plans", "--keep", "1");

        Assert.Equal("[3] [1,2]", $"{result["deleted"].ToJsonString()} {result["kept_for_replans"].ToJsonString()}");
        Assert.All(Ids, id => Assert.True((bool)site.Json("verify", "--plan", $"{id}")["valid"]));
    }

    [Fact]
    public void A_replan_before_the_day_outlives_its_plan_and_keeps_its_order_file()
    {
        Solve();
        site.Json("solve", "--from", "3", "--iterations", "10");

        site.Json("plans", "--keep", "1");

        Assert.Equal("orders.csv", (string)Assert.Single(site.Json("plans")["plans"].AsArray())["orders_file"]);
        Assert.True((bool)site.Json("verify")["valid"]);
    }

    [Fact]
    public void A_replan_is_refused_if_its_plan_is_deleted_during_the_search()
    {
        var deleting = new OnReport(() => site.Json("plans", "--delete", "2"));
        var workflows = new Workflows(site.Database, new WorkflowProgress(Stages: deleting), CancellationToken.None);
        var request = new SolveRequest(new SearchSettings { Iterations = 10 })
        {
            Replan = ReplanRequest.Parse(2, "10:04"),
        };

        Assert.Contains("plan 2 was deleted", Assert.Throws<InputException>(() => workflows.Solve(request)).Message);
        Assert.Equal([1], Ids);
    }

    [Fact]
    public void An_id_is_never_used_twice_and_messages_show_the_gaps()
    {
        site.Json("plans", "--keep", "0");
        site.Build();
        Assert.Equal([3, 4, 5, 6, 7], Enumerable.Range(0, 5).Select(_ => (int)Solve()["plan"]).ToList());

        site.Json("plans", "--delete", "5,7");

        Assert.Equal(8, (int)Solve()["plan"]);
        Assert.Contains(
            "there is no plan 5, because it was deleted. Its plans are 3 to 4, 6 and 8.",
            site.Refused("verify", "--plan", "5")
        );
    }

    [Fact]
    public void A_dry_run_changes_nothing()
    {
        byte[] before = File.ReadAllBytes(site.Database);

        Assert.Contains("would delete plans 1 to 2", site.Run("plans", "--keep", "0", "--dry-run").Out);
        Assert.Equal(before, File.ReadAllBytes(site.Database));
    }

    [Theory]
    [InlineData("--delete 2 9", "there is no plan 9.")]
    [InlineData("--delete two", "--delete takes the ids")]
    [InlineData("--delete 2 --keep 1", "Give one of them")]
    [InlineData("--keep -1", "0 or more")]
    [InlineData("--dry-run", "Add one of them")]
    public void A_wrong_request_deletes_nothing(string options, string message) =>
        Assert.Contains(message, site.Refused(["plans", .. options.Split(' ')]));

    [Fact]
    public void The_text_of_diff_stays_short_with_200_plans()
    {
        foreach (string table in (string[])["orders", "trips", "visits", "parcels", "unserved", "plans"])
        {
            string key = table == "plans" ? "id" : "plan_id";
            string others = $"pragma_table_info('{table}') WHERE name NOT IN ('id', 'plan_id')";
            string columns = site.Column<string>($"SELECT group_concat(name) FROM {others}")[0];
            site.Sql(
                $"WITH RECURSIVE copies(n) AS (SELECT 3 UNION SELECT n + 1 FROM copies WHERE n < 201) "
                    + $"INSERT INTO {table} ({key}, {columns}) SELECT n, {columns} FROM copies, {table} WHERE {key} = 1"
            );
        }

        string text = site.Run("diff").Out;

        Assert.InRange(text.Split('\n').Length, 10, 30);
        Assert.Contains("Plan 201 is infeasible", text);
        Assert.Contains("190 older plans unchecked", text);
        Assert.Contains("Plan 1 is infeasible", site.Run("diff", "--all").Out);
        Assert.Equal(200, site.Json("diff")["plans"].AsArray().Count);
    }

    public void Dispose() => site.Dispose();

    private JsonNode Solve() => site.Json("solve", site.Files.PathOf("orders.csv"), "--iterations", "10");

    private sealed class OnReport(Action action) : IProgress<string>
    {
        public void Report(string value) => action();
    }
}
