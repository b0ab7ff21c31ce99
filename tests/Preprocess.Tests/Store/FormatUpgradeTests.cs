using System.Diagnostics;
using System.Text.Json;
using Preprocess.Store;

namespace Preprocess.Tests.Store;

public sealed class FormatUpgradeTests : IDisposable
{
    private static readonly string Program = Path.Combine(AppContext.BaseDirectory, "Preprocess.Cli.dll");

    private readonly Site site = Site.OfFormat(1);
    private readonly Scratch elsewhere = new();

    private long Version => site.Column<long>("SELECT version FROM format").Single();

    [Fact]
    public void Every_old_row_is_unchanged()
    {
        var queries = QueriesForAllRows();
        var before = queries.ConvertAll(Dump);

        Upgrade();

        Assert.Equal(Database.FormatVersion, Version);
        Assert.Equal(before, queries.ConvertAll(Dump));
        Assert.Equal(0, site.Count("plans WHERE date IS NOT NULL") + site.Count("orders WHERE fault IS NOT NULL"));
        Assert.All(["1", "2"], plan => Assert.True((bool)site.Json("verify", "--plan", plan)["valid"]));
    }

    [Theory]
    [InlineData("SELECT t.name, c.* FROM sqlite_schema t, pragma_table_xinfo(t.name) c ORDER BY t.name, c.cid")]
    [InlineData("SELECT type, name, tbl_name FROM sqlite_schema ORDER BY name")]
    [InlineData("SELECT table_name, data_type, identifier, description, srs_id FROM gpkg_contents ORDER BY 1")]
    public void The_upgraded_tables_are_those_of_a_new_database(string query)
    {
        using var fresh = new Site();
        Database.Write(fresh.Database, _ => true);

        Upgrade();

        Assert.Equal(JsonSerializer.Serialize(fresh.Sql(query)), Dump(query));
    }

    [Fact]
    public void Reading_leaves_a_writable_file_unchanged_and_gives_what_the_upgraded_file_gives()
    {
        byte[] before = File.ReadAllBytes(site.Database);

        string[] results = [.. ReadingCommands().Select(command => site.Json(command).ToJsonString())];

        Assert.Equal(before, File.ReadAllBytes(site.Database));
        Upgrade();
        Assert.Equal(results, ReadingCommands().Select(command => site.Json(command).ToJsonString()));
    }

    [SkippableFact]
    public void Reading_works_on_a_read_only_file_in_a_read_only_folder()
    {
        Skip.If(OperatingSystem.IsWindows(), "Windows has no read-only folders.");
        // Root ignores permissions, unless it gives up that right.
        string[] launcher = Environment.IsPrivilegedProcess
            ? [Outside.Find("setpriv"), "--bounding-set=-dac_override", "--inh-caps=-dac_override", "dotnet"]
            : ["dotnet"];
        Outcome Run(string[] command) =>
            Outside.Run(launcher[0], [.. launcher[1..], Program, .. command, "--db", site.Database]);
        byte[] before = File.ReadAllBytes(site.Database);

        Outside.Run("chmod", "a-w", site.Database, site.Files.Folder);
        try
        {
            Assert.Contains("cannot be opened or written", Run(["matrix", "--table"]).Error);
            Assert.All(ReadingCommands().Select(Run), outcome => Assert.True(outcome.Status == 0, outcome.Error));
        }
        finally
        {
            Outside.Run("chmod", "u+w", site.Database, site.Files.Folder);
        }

        Assert.Equal(before, File.ReadAllBytes(site.Database));
    }

    [Fact]
    public void A_refused_write_does_not_upgrade()
    {
        string unknown = site.Files.Write("unknown.csv", "stop,large\nNowhere,1\n");

        site.Refused("solve", unknown);
        site.Refused("matrix", "--table", "--stops", unknown);
        site.Refused("build", unknown);
        site.Refused("plans", "--delete", "1");

        Assert.Equal(1, Version);
    }

    [Fact]
    public void A_full_disk_does_not_upgrade()
    {
        byte[] before = File.ReadAllBytes(site.Database);

        var error = Assert.Throws<InputException>(() => Database.Write(site.Database, database =>
            {
                // The pragma returns a row, which must not hide the failure of the statement after it.
                database.Execute("PRAGMA max_page_count = 1; INSERT INTO settings VALUES ('big', zeroblob(1000000))");
                return true;
            }));

        Assert.Contains("the disk is full", error.Message);
        Assert.Equal(before, File.ReadAllBytes(site.Database));
    }

    [SkippableFact]
    public void An_upgrade_that_has_partly_reached_the_disk_is_rolled_back_by_the_next_reader()
    {
        byte[] before = File.ReadAllBytes(site.Database);
        // The system kills a process that outgrows this limit, which happens in the middle of the commit. The runtime
        // needs a larger file of its own unless that variable is set.
        string limited = $"ulimit -c 0; ulimit -f {before.Length / 512}; DOTNET_EnableWriteXorExecute=0 exec \"$@\"";

        Outside.Run(
            Outside.Find("sh"),
            "-c",
            limited,
            "sh",
            "dotnet",
            Program,
            "matrix",
            "--table",
            "--db",
            site.Database
        );

        Assert.NotEqual(before, File.ReadAllBytes(site.Database));
        Assert.True((bool)site.Json("verify")["valid"]);
        Assert.Equal(before, File.ReadAllBytes(site.Database));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(30)]
    [InlineData(90)]
    public void A_killed_upgrade_leaves_the_old_format_or_the_new_one_whole(int afterMs)
    {
        var queries = QueriesForAllRows().FindAll(query => !query.Contains("travel_times") && !query.Contains("gpkg_"));
        var before = queries.ConvertAll(Dump);
        string[] args = [Program, "matrix", "--table", "--db", site.Database];
        using var process = Process.Start(
            new ProcessStartInfo("dotnet", args) { RedirectStandardError = true, RedirectStandardOutput = true }
        );
        process.StandardError.ReadLine();
        SpinWait.SpinUntil(() => File.Exists(site.Database + "-journal") || process.HasExited);
        Thread.Sleep(afterMs);
        process.Kill();
        process.WaitForExit();

        Assert.True((bool)site.Json("verify")["valid"]);
        Assert.Equal(["ok"], site.Column<string>("PRAGMA integrity_check"));
        Assert.Equal(before, queries.ConvertAll(Dump));
        Assert.Equal(Version - 1, site.Count("sqlite_schema WHERE name = 'input_files'"));
        Assert.Equal(Version == 2, site.Count("travel_times") > 0);
        site.Json("matrix", "--table");
    }

    [Theory]
    [InlineData("ALTER TABLE plans ADD COLUMN Date TEXT DEFAULT 'mine'", "the column plans.date")]
    [InlineData("ALTER TABLE orders ADD COLUMN fault AS (priority + 1)", "the column orders.fault")]
    [InlineData("CREATE TABLE Input_Files (note); INSERT INTO input_files VALUES (1)", "the table Input_Files")]
    [InlineData("CREATE VIEW tracked_parcels AS SELECT * FROM parcels", "the view tracked_parcels")]
    [InlineData("CREATE INDEX deleted_plans ON plans (cost)", "the index deleted_plans")]
    public void What_a_user_added_under_a_new_name_is_neither_read_nor_changed(string addition, string named)
    {
        string plans = site.Json("plans").ToJsonString();
        site.Sql(addition);

        Assert.Equal(plans, site.Json("plans").ToJsonString());
        Assert.True((bool)site.Json("verify")["valid"]);
        Assert.Contains(named, site.Refused("matrix", "--table"));
        string refusal = site.Refused("solve", site.Files.PathOf("orders.csv"));
        Assert.Contains(named, refusal);
        Assert.DoesNotContain("Solving", refusal);
    }

    [Fact]
    public void A_renamed_column_and_a_layer_with_our_title_survive_the_upgrade()
    {
        site.Sql(
            """
            ALTER TABLE plans ADD COLUMN date TEXT DEFAULT 'mine';
            ALTER TABLE plans RENAME COLUMN date TO my_date;
            CREATE TABLE notes (id INTEGER PRIMARY KEY);
            INSERT INTO gpkg_contents (table_name, data_type, identifier)
              VALUES ('notes', 'attributes', 'input_files'), ('tracked_parcels', 'attributes', 'dropped');
            """
        );

        site.Json("solve", site.Files.PathOf("orders.csv"), "--iterations", "10");

        Assert.Equal(3, site.Count("plans WHERE my_date = 'mine'"));
        Assert.Equal(3, site.Count("gpkg_contents WHERE table_name IN ('notes', 'input_files', 'tracked_parcels')"));
    }

    public void Dispose()
    {
        site.Dispose();
        elsewhere.Dispose();
    }

    private void Upgrade() => Database.Write(site.Database, _ => true);

    private string Dump(string query) => JsonSerializer.Serialize(site.Sql(query));

    /// <summary>The queries ignore columns and registered tables that are added later.</summary>
    private List<string> QueriesForAllRows() =>
        site.Column<string>(
            """
            SELECT 'SELECT ' || group_concat(c.name) || ' FROM ' || t.name
              || iif(t.name = 'gpkg_contents', ' WHERE rowid <= ' || (SELECT max(rowid) FROM gpkg_contents), '')
            FROM sqlite_schema t, pragma_table_info(t.name) c
            WHERE t.type = 'table' AND t.name <> 'format' GROUP BY t.name
            """
        );

    private string[][] ReadingCommands()
    {
        string[] Export(string format, string name) => ["export", "--format", format, "--out", elsewhere.PathOf(name)];
        string small = elsewhere.Write("small.csv", "stop,large\nA101,1\n");
        return
        [
            ["inspect"],
            ["route", "A101", "A201"],
            ["diff"],
            ["verify"],
            ["plans"],
            ["plans", "--keep", "0", "--dry-run"],
            ["plans", "--keep", "5"],
            ["matrix", "--out", elsewhere.PathOf("times.csv")],
            ["report", "--out", elsewhere.PathOf("report.html")],
            ["generate", "orders", "--out", elsewhere.PathOf("generated.csv")],
            Export("loading", "loading.xlsx"),
            Export("arrivals", "arrivals.csv"),
            Export("missions", "missions"),
            Export("geojson", "network.geojson"),
            Export("graphml", "network.graphml"),
            Export("rmf", "nav.yaml"),
            [.. Export("vroom", "vroom.json"), "--orders", small],
        ];
    }
}
