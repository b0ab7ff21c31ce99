using System.Diagnostics;
using System.Text.Json.Nodes;

namespace Preprocess.Benchmarks;

/// <summary>One whole process: what it printed, how long it took and the most memory that it held.</summary>
internal sealed record Timing(string Output, double Seconds, double PeakMiB)
{
    public JsonNode Json => JsonNode.Parse(Output)!;
}

/// <summary>A scratch folder, the optional data, and a stopwatch for whole processes.</summary>
internal sealed class Bench(string data, string? tool, string? oldTool) : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("preprocess-bench-").FullName;

    public bool HasOldTool => oldTool is not null;

    public string Tool => tool ?? Path.Combine(AppContext.BaseDirectory, "Preprocess.Cli");

    public string Scratch(string name) => Path.Combine(folder, name);

    public string Data(string relative) => Path.GetFullPath(Path.Combine(data, relative));

    public Timing Preprocess(params string[] args) => Run(Tool, [.. args, "--json"]);

    /// <summary>Runs the earlier tool. It needs a database of its own, since it may not read today's format.</summary>
    public Timing OldPreprocess(params string[] args) =>
        Run(oldTool ?? throw new ArgumentException("This benchmark needs --old-tool."), [.. args, "--json"]);

    /// <summary>Generates a campus of ten floors of twenty rooms, and gives its pipeline file.</summary>
    public string Campus(int buildings) =>
        (string)
            Preprocess(
                "generate",
                "campus",
                "--buildings",
                $"{buildings}",
                "--floors",
                "10",
                "--rooms",
                "20",
                "--out",
                Scratch($"campus-{buildings}")
            ).Json["pipeline"]!;

    /// <summary>Memory is the system's own high-water mark, as last read before the process ended.</summary>
    public static Timing Run(string program, params string[] args)
    {
        var clock = Stopwatch.StartNew();
        using var process = Process.Start(
            new ProcessStartInfo(program, args) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        var output = process.StandardOutput.ReadToEndAsync();
        var error = process.StandardError.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(25))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                break;
            }
        }
        process.WaitForExit();
        double seconds = clock.Elapsed.TotalSeconds;
        return process.ExitCode == 0
            ? new(output.Result, seconds, peak / 1048576.0)
            : throw new InvalidOperationException($"{program} failed: {error.Result}");
    }

    public static IEnumerable<string> OnPath(string program) =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .Select(folder => Path.Combine(folder, program))
            .Where(File.Exists);

    public static T Median<T>(int runs, Func<T> run, Func<T, double> by) =>
        Enumerable.Range(0, runs).Select(_ => run()).OrderBy(by).ElementAt(runs / 2);

    public static void Header(params string[] columns)
    {
        Console.WriteLine();
        Row(columns);
        Console.WriteLine($"|{string.Concat(columns.Select(_ => "---|"))}");
    }

    public static void Row(params string[] cells) => Console.WriteLine($"| {string.Join(" | ", cells)} |");

    public void Dispose() => Directory.Delete(folder, recursive: true);
}
