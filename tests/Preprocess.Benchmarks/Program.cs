using System.CommandLine;
using Preprocess.Benchmarks;

var data = new Option<string>("--data")
{
    Description = "The folder with maps/ and cases/.",
    DefaultValueFactory = _ => "../shared",
    Recursive = true,
};
var tool = new Option<string>("--tool")
{
    Description = "The preprocess command to time; by default the one built beside this.",
    Recursive = true,
};
var oldTool = new Option<string>("--old-tool")
{
    Description = "An earlier preprocess command, for the benchmarks that compare with one.",
    Recursive = true,
};
var root = new RootCommand("Prints the tables of the manual. Run it on an otherwise idle machine.")
{
    data,
    tool,
    oldTool,
};

Bench CreateBench(ParseResult parsed) =>
    new(parsed.GetRequiredValue(data), parsed.GetValue(tool), parsed.GetValue(oldTool));

void Add(string name, string description, Action<Bench> run)
{
    var command = new Command(name, description);
    command.SetAction(parsed =>
    {
        using var bench = CreateBench(parsed);
        run(bench);
    });
    root.Add(command);
}

Add("onboard", "Coverage, time and memory on the real maps.", OnboardBenchmark.Run);
Add("matrix", "The matrix stage against Dijkstra from every stop, in one process.", MatrixBenchmark.Run);
Add("regenerate", "Whole builds: full, unchanged, against SciPy, and at ten times the size.", RegenerateBenchmark.Run);
Add("speedup", "Full builds and rebuilds against the full build of an earlier tool.", SpeedupBenchmark.Run);
Add("rules", "What waiting limits, a battery and opening hours cost on a real campus.", RulesBenchmark.Rules);
Add("replan", "The time of replans against that of the first solve.", RulesBenchmark.Replans);
Add("scale", "A day of 2,000 orders in 10 s, against --old-tool in 10 s and in 100 s.", LargeDayBenchmark.Scale);
Add("limit", "Time and memory for 20,000 orders, and the time of a replan that is overfull.", LargeDayBenchmark.Limit);
Add("edit", "The time from a click in the editor until its result is shown.", EditBenchmark.Run);
Add("report", "The size and the frame rate of the page of a real campus.", ReportBenchmark.Run);

var results = new Option<string>("--results")
{
    Description = "The folder of result files.",
    DefaultValueFactory = _ => "benchmark-results",
};
var only = new Option<string>("--only")
{
    Description = "Only cases whose names contain one of these comma-separated texts.",
};
var timeShare = new Option<double>("--time-share")
{
    Description = "Scales every time limit.",
    DefaultValueFactory = _ => 1,
};
var threads = new Option<int>("--threads")
{
    Description = "Threads for a search; for OR-Tools, cases at a time.",
    DefaultValueFactory = _ => 2,
};

void AddRouting(string name, string description, Action<RoutingBenchmarks> run, params Option[] options)
{
    var command = new Command(name, description) { results };
    Array.ForEach(options, command.Add);
    command.SetAction(parsed =>
    {
        using var bench = CreateBench(parsed);
        run(
            new(
                bench,
                new(parsed.GetRequiredValue(results)),
                parsed.GetValue(only),
                parsed.GetValue(timeShare),
                parsed.GetValue(threads)
            )
        );
    });
    root.Add(command);
}

AddRouting(
    "dorms",
    "The dormitory cases against their reference, tacsatp and the baseline.",
    routing => routing.Dorms(withAntColony: true),
    only,
    timeShare,
    threads
);
AddRouting(
    "dorms-sisr",
    "The same without tacsatp, in half the time.",
    routing => routing.Dorms(withAntColony: false),
    only,
    timeShare,
    threads
);
AddRouting(
    "cells",
    "The dormitory cases with counts alone, against the results of dorms.",
    routing => routing.Cells(),
    only,
    timeShare,
    threads
);
AddRouting(
    "fleet",
    "The larger dormitory cases with eight robots that reload.",
    routing => routing.Fleet(),
    only,
    timeShare,
    threads
);
AddRouting(
    "public",
    "Published instances against their records.",
    routing => routing.Published(),
    only,
    timeShare,
    threads
);
AddRouting(
    "ortools",
    "OR-Tools on both sets, for the same seconds.",
    routing => routing.OrTools(),
    only,
    timeShare,
    threads
);
AddRouting(
    "ablation",
    "The paper's variants and the baseline on the dormitory cases.",
    routing => routing.Ablation(),
    only,
    timeShare,
    threads
);
AddRouting("large", "Time and memory for 5,000 orders.", routing => routing.Large(), timeShare, threads);
AddRouting("tables", "The combined tables, from the newest results of those above.", routing => routing.Tables(), only);

var instance = new Argument<string>("INSTANCE");
var folder = new Argument<string>("DIR");
var convert = new Command("convert", "Writes a published instance as a pipeline, a matrix and orders.")
{
    instance,
    folder,
};
convert.SetAction(parsed =>
    Console.WriteLine(PublishedInstance.Convert(parsed.GetRequiredValue(instance), parsed.GetRequiredValue(folder)))
);
root.Add(convert);
return root.Parse(args).Invoke();
