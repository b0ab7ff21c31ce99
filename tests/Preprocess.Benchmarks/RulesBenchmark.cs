using System.Text.Json.Nodes;

namespace Preprocess.Benchmarks;

/// <summary>
/// Plans 300 generated orders on a real campus with each rule in turn, and then times replans of that day.
/// </summary>
internal static class RulesBenchmark
{
    private const string Fleet = "shift: [\"10:00\", \"22:00\"], robots: 8, reload_s: 300, max_late_s: 1200";
    private const string Waiting = "max_wait_s: 600, parking: [Golda Meir Library, Lapham Hall]";
    private const string Earliness = "max_early_s: 300";
    private const string Battery = "robot: {battery: {drive_s: 10800, idle_s: 43200, charge_s: 3600}}\n";

    private const string Hours = """
        hours:
          - {match: Lapham Hall, open: ["08:00", "17:00"]}
          - {match: Physics Building, open: ["12:00", "20:00"]}

        """;

    private const string AllRules = $"{Hours}{Battery}solve: {{promise_s: 900, {Waiting}, {Earliness}}}";

    private static readonly string[] Seeds = ["1", "2", "3"];

    public static void Rules(Bench bench)
    {
        (string Name, string Keys)[] cases =
        [
            ("None", "solve: {}"),
            ("`max_early_s`", $"solve: {{{Earliness}}}"),
            ("`hours`", Hours),
            ("`battery`", Battery),
            ("`max_wait_s` and `parking`", $"solve: {{{Waiting}}}"),
            ("All", AllRules),
        ];
        PrepareDay(bench);
        Bench.Header(
            "Rules",
            "Unserved",
            "Cost",
            "Driving, min",
            "Waiting away from the depot, min",
            "Of that at doors, min",
            "Early visits"
        );
        double? plainCost = null;
        foreach (var (name, keys) in cases)
        {
            JsonNode[] plans =
            [
                .. Seeds.Select(seed => SolveDay(bench, keys, "--seed", seed, "--iterations", "60000").Json),
            ];
            double Mean(string key) => plans.Average(plan => (double)plan[key]!);

            plainCost ??= Mean("cost");
            Bench.Row(
                name,
                $"{plans.Max(plan => plan["unserved"]!.AsArray().Count)}",
                $"{Mean("cost") / plainCost:0.00}",
                $"{Mean("travel_s") / 60:N0}",
                $"{Mean("wait_s") / 60:N0}",
                $"{Mean("door_wait_s") / 60:N0}",
                $"{Mean("early_visits"):0}"
            );
        }
    }

    public static void Replans(Bench bench)
    {
        Bench.Header(
            "Day",
            "Replan",
            "Time, s",
            "Share of the first solve",
            "Unserved",
            "Orders changed",
            "Broken promises"
        );
        ReplanGuideDay(bench);

        PrepareDay(bench);
        var first = SolveDay(bench, AllRules);
        Report("Milwaukee", "First solve", first, first);

        void Replan(string name, params string[] args) =>
            Report("Milwaukee", name, ReplanOf(bench, "campus.gpkg", args), first);

        string extra = bench.Scratch("extra.csv");
        Run(bench, "generate", "orders", "--count", "20", "--seed", "5", "--mix", "both", "--out", extra);
        string more = Write(
            bench,
            "more.csv",
            [
                .. File.ReadLines(bench.Scratch("orders.csv")),
                .. File.ReadLines(extra).Skip(1).Select(row => "new-" + row),
            ]
        );
        string events = Write(bench, "events.csv", "time,event,robot", "13:00,broken,1");
        Replan("No change, at 10:30", "--now", "10:30");
        Replan("20 new orders at 12:00", more, "--now", "12:00");
        Replan("A robot breaks down at 13:00", "--now", "13:00", "--events", events);

        File.AppendAllText(bench.Scratch("campus.yml"), "closed: [Lapham Hall/lift]\n");
        Run(bench, "build", bench.Scratch("campus.yml"));
        Replan("A building's lifts close at 13:00", "--now", "13:00");
    }

    private static void ReplanGuideDay(Bench bench)
    {
        string database = bench.Scratch("guide.gpkg");
        bench.Preprocess("build", "pipelines/solve.yml", "--db", database);
        var first = bench.Preprocess("solve", "data/orders.csv", "--db", database);
        string today = Write(
            bench,
            "today.csv",
            [.. File.ReadLines("data/orders.csv"), "o101,Hall D/D305,1,0,0,0,18:00,19:00"]
        );
        Report("The guide's", "First solve", first, first);
        Report("The guide's", "One new order at 13:20", ReplanOf(bench, "guide.gpkg", today, "--now", "13:20"), first);
    }

    private static Timing ReplanOf(Bench bench, string database, params string[] args) =>
        Bench.Median(
            3,
            () => bench.Preprocess(["solve", .. args, "--from", "1", "--db", bench.Scratch(database)]),
            run => run.Seconds
        );

    private static void Report(string day, string name, Timing run, Timing first) =>
        Bench.Row(
            day,
            name,
            $"{run.Seconds:0.0}",
            $"{run.Seconds / first.Seconds:0.00}",
            $"{run.Json["unserved"]!.AsArray().Count}",
            $"{run.Json["replan"]?["moved"]?.AsArray().Count}",
            run == first ? "" : $"{run.Json["broken_promises"]!.AsArray().Count}"
        );

    private static void PrepareDay(Bench bench)
    {
        string map = bench.Data("maps/milwaukee/campus.osm.pbf");
        Run(
            bench,
            "build",
            Write(bench, "campus.yml", $"maps: ['{map}']", "depot: Mellencamp Hall", $"solve: {{{Fleet}}}")
        );
        Run(bench, "generate", "orders", "--count", "300", "--mix", "both", "--out", bench.Scratch("orders.csv"));
    }

    private static Timing SolveDay(Bench bench, string keys, params string[] options) =>
        Run(bench, ["solve", bench.Scratch("orders.csv"), "--pipeline", Write(bench, "rules.yml", keys), .. options]);

    private static Timing Run(Bench bench, params string[] args) =>
        bench.Preprocess([.. args, "--db", bench.Scratch("campus.gpkg")]);

    private static string Write(Bench bench, string name, params string[] lines)
    {
        File.WriteAllLines(bench.Scratch(name), lines);
        return bench.Scratch(name);
    }
}
