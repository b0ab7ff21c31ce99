using System.Text.Json.Nodes;
using CsCheck;
using Microsoft.Data.Sqlite;
using Preprocess.Common;

namespace Preprocess.Tests.Input;

/// <summary>A database with two revisions, a plan and a replan is damaged, and then given to every command.</summary>
public sealed class DatabaseMutationTests : IDisposable
{
    private const string RefusalPattern = @"campus\.gpkg|orders\.csv";

    /// <summary>Each file is named after its format.</summary>
    private static readonly string[] ExportFiles =
    [
        "loading.csv",
        "arrivals.csv",
        "missions.json",
        "geojson.geojson",
        "graphml.graphml",
        "rmf.yaml",
    ];

    private readonly Site site = Samples.Site();
    private readonly byte[] intact;
    private readonly double? routeSeconds;
    private readonly string matrix;
    private readonly string rebuiltMatrix;
    private readonly string secondReplanTime;

    public DatabaseMutationTests()
    {
        site.Json(["run", site.Pipeline, .. Samples.ShortSearch]);
        site.Edit("pipeline.yml", "door_s: 7", "door_s: 9");
        site.Build();

        // The replan comes just after the parcels of o2 have left. They stay on board, and o5 is unserved.
        string laterOrders = site.Files.Write(
            "later.csv",
            Samples.Orders.Replace("o2,Hall 201,2,0,3", "o5,Hall 201,0,0,0")
        );
        const string Departure = "SELECT min(leave_s) FROM trips JOIN visits USING (robot, trip) WHERE order_id = 'o2'";
        double departureS = site.Column<double>(Departure)[0];
        string replanTime = TimeOfDay.FromSeconds(departureS + 2).ToString();
        site.Json(["solve", laterOrders, "--from", "1", "--now", replanTime, .. Samples.ShortSearch]);
        secondReplanTime = TimeOfDay.FromSeconds(departureS + 60).ToString();

        // Every table needs a row to damage.
        site.Json(["solve", laterOrders, .. Samples.ShortSearch]);
        site.Json("plans", "--delete", "3");
        site.Sql("INSERT INTO trip_halts VALUES (NULL, 0, 1, 1, 0, 'wait', 'A101', 0, 0, 0, 0)");
        site.Sql("INSERT INTO plan_events (plan_id, time_s, event) VALUES (0, 0, 'broken')");
        site.Sql("INSERT INTO broken_promises VALUES (NULL, 0, 'o1', 0, 0, 'None.')");
        site.Sql("INSERT INTO tracked_parcels (plan_id, order_id, tracking, kind) VALUES (0, 'o1', 'T1', 'deliver')");

        intact = File.ReadAllBytes(site.Database);
        routeSeconds = site.Seconds("Post", "Hall/201");
        matrix = ReadMatrix();
        site.Edit("pipeline.yml", "outdoor: 1.5", "outdoor: 1.4");
        site.Build();
        rebuiltMatrix = ReadMatrix();
    }

    [Fact]
    public void Wrong_values_in_any_table_crash_nothing_and_change_no_time()
    {
        File.WriteAllBytes(site.Database, intact);
        var tables = site.Column<string>(
            "SELECT name FROM sqlite_schema WHERE type = 'table' AND name NOT LIKE 'gpkg%' AND name <> 'travel_times'"
        );
        Assert.All(tables, table => Assert.NotEqual(0, site.Count(table)));
        Assert.Empty(RunEveryCommand(keepsTimes: true));

        // A case has one mutation for each table, so that none is missed. Each is tried on its own copy.
        RowMutation
            .Any.Array[tables.Count]
            .Try(1, mutations =>
            {
                foreach (var (table, mutation) in tables.Zip(mutations))
                {
                    string sql = Damage(table, mutation);
                    // Only this number ties a block to its table, so another table of the same size would be believed.
                    var failure = Record.Exception(() => RunEveryCommand(keepsTimes: !sql.Contains("SET table_id")));
                    Assert.True(failure is null, $"{sql}: {failure?.Message}");
                }
            });
    }

    [Fact]
    public void Flipped_bytes_crash_nothing_and_change_no_time()
    {
        int[] usedPositions = [.. Enumerable.Range(0, intact.Length).Where(position => intact[position] != 0)];
        var anyFlip = Gen.Select(Gen.OneOf(usedPositions), Gen.Int[0, 7]);

        anyFlip
            .Array[1, 5]
            .Try(3, flips =>
            {
                byte[] bytes = [.. intact];
                foreach (var (position, bit) in flips)
                    bytes[position] ^= (byte)(1 << bit);
                File.WriteAllBytes(site.Database, bytes);
                RunEveryCommand(keepsTimes: true);
            });
    }

    [Theory]
    [InlineData("UPDATE edges SET time_ms = time_ms + 1")]
    [InlineData("UPDATE campus_tables SET has_lengths = 0")]
    [InlineData("DELETE FROM revisions WHERE id = 2")]
    [InlineData("UPDATE revision_stops SET seat = 0 WHERE key = 'Hall/201'")]
    [InlineData("UPDATE stops SET id = 999 WHERE key = 'Hall/101'")]
    [InlineData("UPDATE block_tables SET crossings = zeroblob(length(crossings))")]
    public void An_edit_that_would_pass_for_data_changes_no_time(string edit)
    {
        File.WriteAllBytes(site.Database, intact);
        site.Sql(edit);

        RunEveryCommand(keepsTimes: true);
    }

    public void Dispose() => site.Dispose();

    /// <summary>Damages one table of an intact copy, and returns the statement that did it.</summary>
    private string Damage(string table, RowMutation mutation)
    {
        const int ConstraintFailed = 19;
        const int TypeMismatch = 20;
        File.WriteAllBytes(site.Database, intact);
        while (true)
        {
            string sql = mutation.ToSql(site, table);
            var error = Record.Exception(() => site.Sql(sql));
            if (error is not SqliteException { SqliteErrorCode: ConstraintFailed or TypeMismatch })
                return sql;
            mutation = mutation.Next();
        }
    }

    /// <summary>Returns the commands that did not succeed.</summary>
    private List<string> RunEveryCommand(bool keepsTimes)
    {
        byte[] damaged = File.ReadAllBytes(site.Database);
        var failed = new List<string>();

        Outcome Run(params string[] args)
        {
            var outcome = site.Survives(RefusalPattern, args);
            if (outcome.Status != 0)
                failed.Add(string.Join(' ', args));
            return outcome;
        }

        bool TryWrite(params string[] args)
        {
            File.WriteAllBytes(site.Database, damaged);
            bool succeeded = Run(args).Status == 0;
            bool isUnchanged = damaged.AsSpan().SequenceEqual(File.ReadAllBytes(site.Database));
            Assert.True(succeeded || isUnchanged, $"A refused {args[0]} changed the file.");
            return succeeded;
        }

        Run("inspect");
        Run("inspect", "--json");
        Run("diff");
        Run("verify", "--json");
        Run("report");
        foreach (string file in ExportFiles)
            Run("export", "--format", Path.GetFileNameWithoutExtension(file), "--out", site.Files.PathOf(file));
        if (Run("route", "Post", "Hall/201", "--json") is { Status: 0 } route)
            Assert.Equal(routeSeconds, (double?)JsonNode.Parse(route.Out)["seconds"]);
        Assert.True(MatrixIsRefusedOr(matrix) || !keepsTimes, "The matrix changed.");
        TryWrite(["solve", site.Files.PathOf("orders.csv"), .. Samples.ShortSearch]);
        TryWrite(["solve", "--from", "2", "--now", secondReplanTime, .. Samples.ShortSearch]);
        if (TryWrite("build", site.Pipeline))
            Assert.True(MatrixIsRefusedOr(rebuiltMatrix), "The rebuilt matrix is wrong.");
        return failed;
    }

    private bool MatrixIsRefusedOr(string expected) => (ReadMatrix() ?? expected) == expected;

    /// <summary>Returns the cells without the keys, or null if the database is refused.</summary>
    private string ReadMatrix()
    {
        string file = site.Files.PathOf("m.npy");
        bool isWritten = site.Survives(RefusalPattern, "matrix", "--out", file).Status == 0;
        return isWritten ? Convert.ToHexString(File.ReadAllBytes(file)) : null;
    }
}
