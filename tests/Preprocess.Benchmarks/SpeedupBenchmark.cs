using Microsoft.Data.Sqlite;

namespace Preprocess.Benchmarks;

/// <summary>
/// Times full builds and rebuilds against the full build of an earlier tool. The commands take turns, so that a change
/// in the machine's speed affects them all alike.
/// </summary>
internal static class SpeedupBenchmark
{
    private const int Rounds = 9;

    public static void Run(Bench bench)
    {
        string milwaukee = bench.Scratch("milwaukee.yml");
        File.WriteAllText(milwaukee, $"maps: [{bench.Data("maps/milwaukee/campus.osm.pbf")}]\n");
        string generated = bench.Campus(50);

        Bench.Header("Campus", "Command", "Time, s", "Times as fast as the earlier full build");
        Compare(bench, "milwaukee", milwaukee, editPlan: null);
        Compare(bench, "generated", generated, round => RemoveDoorOnEachFloor(generated, round));
    }

    private static void Compare(Bench bench, string campus, string pipeline, Action<int>? editPlan)
    {
        string database = bench.Scratch("campus.gpkg");
        string oldDatabase = bench.Scratch("old.gpkg");
        string text = File.ReadAllText(pipeline);
        var seconds = new OrderedDictionary<string, List<double>>();

        void Note(string command, Timing run)
        {
            if (!(bool)run.Json["changed"]!)
                throw new InvalidOperationException($"{command} changed nothing.");
            seconds.TryAdd(command, []);
            seconds[command].Add(run.Seconds);
        }

        Timing Build() => bench.Preprocess("build", pipeline, "--db", database);

        for (int round = 1; round <= Rounds; round++)
        {
            File.WriteAllText(pipeline, text);
            File.Delete(oldDatabase);
            File.Delete(database);
            Note("Earlier full build", bench.OldPreprocess("build", pipeline, "--db", oldDatabase));
            Note("Full build", Build());
            File.AppendAllText(pipeline, $"closed: [{BusiestLift(database)}]\n");
            Note("Rebuild after closing a lift", Build());
            if (editPlan is null)
                continue;
            editPlan(round);
            Note("Rebuild after editing a floor plan", Build());
        }

        static double Median(List<double> times) => times.Order().ElementAt(Rounds / 2);
        double earlier = Median(seconds.GetAt(0).Value);
        foreach (var (command, times) in seconds)
            Bench.Row(campus, command, $"{Median(times):0.000}", $"{earlier / Median(times):0.0}");
    }

    /// <summary>Changes every floor of one building, so that the whole building has to be rebuilt.</summary>
    private static void RemoveDoorOnEachFloor(string pipeline, int room)
    {
        string plan = Path.Combine(Path.GetDirectoryName(pipeline)!, "plans", "hall-m.geojson");
        File.WriteAllLines(
            plan,
            [.. File.ReadLines(plan).Where(line => !line.Contains($"-door-{room}\"", StringComparison.Ordinal))]
        );
    }

    private static string BusiestLift(string database)
    {
        const string Sql = "SELECT source FROM edges WHERE kind = 'lift' GROUP BY 1 ORDER BY count(*) DESC, 1 LIMIT 1";
        using var connection = new SqliteConnection($"Data Source={database};Pooling=False");
        connection.Open();
        using var command = new SqliteCommand(Sql, connection);
        return (string)command.ExecuteScalar()!;
    }
}
