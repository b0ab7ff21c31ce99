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
var root = new RootCommand("Prints the tables of docs/. Run it on an otherwise idle machine.") { data, tool };

void Add(string name, string description, Action<Bench> run)
{
    var command = new Command(name, description);
    command.SetAction(parsed =>
    {
        using var bench = new Bench(parsed.GetRequiredValue(data), parsed.GetValue(tool));
        run(bench);
    });
    root.Add(command);
}

Add("onboard", "Coverage, time and memory on the real maps.", OnboardBenchmark.Run);
Add("matrix", "The matrix stage against Dijkstra from every stop, in one process.", MatrixBenchmark.Run);
Add("regenerate", "Whole builds: full, after one change, unchanged, against SciPy, and at ten times the size.", RegenerateBenchmark.Run);
Add("stages", "The graph and matrix stages after one change, in one process.", StageBenchmark.Run);
return root.Parse(args).Invoke();
