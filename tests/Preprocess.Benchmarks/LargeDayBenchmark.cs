namespace Preprocess.Benchmarks;

/// <summary>Whole commands on generated days of thousands of orders. Each command verifies its own plan.</summary>
internal static class LargeDayBenchmark
{
    private const string Threads = "2";

    private delegate Timing Tool(params string[] args);

    public static void Scale(Bench bench)
    {
        const int Orders = 2000;
        string pipeline = DefaultCampus(bench);
        string database = Build(bench, bench.Preprocess, pipeline, "scale");
        string orders = GenerateOrders(bench, database, Orders);

        Header("Tool");
        Row("This one", Solve(bench.Preprocess, orders, database, limitS: 10));
        if (!bench.HasOldTool)
            return;
        string oldDatabase = Build(bench, bench.OldPreprocess, pipeline, "scale-old");
        Row("The earlier one", Solve(bench.OldPreprocess, orders, oldDatabase, limitS: 10));
        Row("The earlier one", Solve(bench.OldPreprocess, orders, oldDatabase, limitS: 100));
    }

    public static void Limit(Bench bench)
    {
        const int Orders = 20_000;
        const int LimitS = 50;
        string small = Build(bench, bench.Preprocess, DefaultCampus(bench), "limit-small");
        string large = Build(bench, bench.Preprocess, bench.Campus(buildings: 50), "limit-large");

        Header("Day");
        Row(
            "20,000 orders in 1,500 rooms",
            Solve(bench.Preprocess, GenerateOrders(bench, small, Orders), small, LimitS)
        );
        string orders = GenerateOrders(bench, large, Orders);
        Row("20,000 orders in 10,000 rooms", Solve(bench.Preprocess, orders, large, LimitS));
        Row("20,000 orders in 10,000 rooms", Solve(bench.Preprocess, orders, large, limitS: null));
        Row("A replan of 4,000 orders for 8 robots", ReplanOverfullDay(bench, small));
    }

    /// <summary>The fleet can serve only about half of the orders, so every insertion is hard.</summary>
    private static Run ReplanOverfullDay(Bench bench, string database)
    {
        const int Orders = 4000;
        const int LimitS = 2;
        string settings = bench.Scratch("overfull.yml");
        File.WriteAllText(settings, "solve: {robots: 8, reload_s: 300, promise_s: 900}");
        string orders = GenerateOrders(bench, database, Orders);
        var first = Solve(bench.Preprocess, orders, database, LimitS, "--pipeline", settings);
        string plan = $"{first.Timing.Json["plan"]}";
        return Solve(bench.Preprocess, orders, database, LimitS, "--from", plan, "--now", "11:00");
    }

    private static string DefaultCampus(Bench bench)
    {
        var generated = bench.Preprocess("generate", "campus", "--buildings", "25", "--out", bench.Scratch("default"));
        return (string)generated.Json["pipeline"]!;
    }

    private static string Build(Bench bench, Tool tool, string pipeline, string name)
    {
        string database = bench.Scratch($"{name}.gpkg");
        tool("build", pipeline, "--db", database);
        return database;
    }

    private static string GenerateOrders(Bench bench, string database, int count)
    {
        string file = $"{database}-{count}.csv";
        bench.Preprocess("generate", "orders", "--mix", "both", "--count", $"{count}", "--out", file, "--db", database);
        return file;
    }

    private static Run Solve(Tool tool, string orders, string database, int? limitS, params string[] options)
    {
        string[] limit = limitS is null ? [] : ["--time-limit", $"{limitS}"];
        return new Run(limitS, tool(["solve", orders, "--db", database, "--threads", Threads, .. limit, .. options]));
    }

    private static void Header(string subject) =>
        Bench.Header(
            subject,
            "Time limit, s",
            "Whole command, s",
            "Peak memory, MiB",
            "Unserved",
            "Robots",
            "Fleet bound",
            "Cost"
        );

    private static void Row(string subject, Run run)
    {
        var plan = run.Timing.Json;
        Bench.Row(
            subject,
            run.LimitS is null ? "None" : $"{run.LimitS}",
            $"{run.Timing.Seconds:0.0}",
            $"{run.Timing.PeakMiB:N0}",
            $"{plan["unserved"]!.AsArray().Count:N0}",
            $"{plan["robots"]}",
            $"{plan["fleet_bound"]}",
            $"{(double)plan["cost"]!:N0}"
        );
    }

    private sealed record Run(int? LimitS, Timing Timing);
}
