using System.Globalization;

namespace Preprocess.Benchmarks;

/// <summary>
/// Times whole processes on 50 generated buildings of 200 rooms, and on 500. Each figure is the median of five runs, or
/// of three at the larger size.
/// </summary>
internal static class RegenerateBenchmark
{
    public static void Run(Bench bench)
    {
        string pipeline = bench.Campus(50);
        string database = bench.Scratch("campus.gpkg");
        string npy = bench.Scratch("matrix.npy");
        Timing Build(string campus) => bench.Preprocess("build", campus, "--db", database);
        Timing Fresh(string campus)
        {
            File.Delete(database);
            return Build(campus);
        }

        var full = Bench.Median(5, () => Fresh(pipeline), run => run.Seconds);
        double megabytes = new FileInfo(database).Length / 1e6;
        var export = Bench.Median(
            5,
            () => bench.Preprocess("matrix", "--out", npy, "--db", database),
            run => run.Seconds
        );
        var unchanged = Bench.Median(5, () => Build(pipeline), run => run.Seconds);
        double? scipy = SciPy(database, npy);

        Bench.Header("Job", "Figure", "Ratio");
        Bench.Row(
            "Full build, 10,000 rooms",
            $"{full.Seconds:0.00} s, {full.PeakMiB:0} MiB, a file of {megabytes:0} MB",
            ""
        );
        Bench.Row(
            "That and a full .npy export",
            $"{full.Seconds + export.Seconds:0.00} s",
            scipy is { } seconds
                ? $"{seconds / (full.Seconds + export.Seconds):0.0}x as fast as "
                    + $"SciPy's Dijkstra alone ({seconds:0.0} s)"
                : "SciPy is not installed"
        );
        Bench.Row(
            "Unchanged rebuild",
            $"{unchanged.Seconds:0.00} s",
            $"{unchanged.Seconds / full.Seconds:0.00} of a full build"
        );

        string larger = bench.Campus(500);
        var large = Bench.Median(3, () => Fresh(larger), run => run.Seconds);
        double largeMegabytes = new FileInfo(database).Length / 1e6;
        Bench.Row(
            "Full build, 100,000 rooms",
            $"{large.Seconds:0.0} s, {large.PeakMiB:N0} MiB, a file of {largeMegabytes:0} MB",
            $"{large.Seconds / full.Seconds:0.0}x the time, {largeMegabytes / megabytes:0.0}x the file"
        );
    }

    private static double? SciPy(string database, string npy)
    {
        foreach (string python in Bench.OnPath("python3"))
        {
            if (
                Bench
                    .Run(python, "-c", "import importlib.util as u; print(bool(u.find_spec('scipy')))")
                    .Output.StartsWith("True", StringComparison.Ordinal)
            )
                return double.Parse(
                    Bench.Run(python, Path.Combine(AppContext.BaseDirectory, "scipy_matrix.py"), database, npy).Output,
                    CultureInfo.InvariantCulture
                );
        }
        return null;
    }
}
