using System.Globalization;
using Preprocess.Pipeline.Settings;

namespace Preprocess.Benchmarks;

/// <summary>
/// A day with a result to compare with. Where <paramref name="Robots"/> is given, fewer robots rank before cost.
/// </summary>
internal sealed record RoutingCase(
    string Name,
    string Family,
    int? Robots,
    double Cost,
    double Seconds,
    Func<string> WritePipeline
)
{
    private const double DormSeconds = 10;
    private const string MultiTrip = "Multi-trip";

    public bool IsMultiTrip => Family == MultiTrip;

    public static IEnumerable<RoutingCase> Dorms(Bench bench) =>
        Rows(bench.Data("cases/dorms/reference.csv"))
            .Select(row => new RoutingCase(
                row["case"],
                "Dorms",
                (int)Number(row["robots"]),
                Number(row["cost"]),
                DormSeconds,
                () => bench.Data($"cases/dorms/{row["case"]}/pipeline.yml")
            ));

    public static IEnumerable<RoutingCase> Published(Bench bench) =>
        from row in Rows(bench.Data("cases/public/best-known.csv"))
        let name = Path.GetFileNameWithoutExtension(row["file"])
        select new RoutingCase(
            name,
            FamilyOf(bench.Data($"cases/public/{row["file"]}")),
            row["robots"].Length > 0 ? (int)Number(row["robots"]) : null,
            Number(row["cost"]),
            Number(row["seconds"]),
            () => PublishedInstance.Convert(bench.Data($"cases/public/{row["file"]}"), bench.Scratch(name))
        );

    public int OrderCount() =>
        File.ReadLines(PipelineFile.Read(WritePipeline()).OrdersFile!).Skip(1).Count(line => line.Length > 0);

    /// <summary>A copy with more lines in its solve section.</summary>
    public RoutingCase With(Bench bench, params string[] keys)
    {
        string WriteCopy()
        {
            string original = WritePipeline();
            var settings = PipelineFile.Read(original);
            string Changed(string line) =>
                line.Split(':')[0] switch
                {
                    "matrix" => $"matrix: '{settings.MatrixFile}'",
                    "orders" => $"orders: '{settings.OrdersFile}'",
                    "solve" => string.Join("\n  ", keys.Prepend(line)),
                    _ => line,
                };
            string copy = bench.Scratch($"{Name}.yml");
            File.WriteAllLines(copy, File.ReadLines(original).Select(Changed));
            return copy;
        }
        return this with { WritePipeline = WriteCopy };
    }

    private static string FamilyOf(string file) =>
        Path.GetExtension(file) switch
        {
            ".vrp" => PublishedInstance.IsMultiTrip(File.ReadAllText(file)) ? MultiTrip : "X",
            ".sd" => "Split delivery",
            ".txt" when Path.GetFileName(file).Split('_') is [_, var hundreds, _] =>
                $"Homberger, {100 * Number(hundreds):N0} customers",
            _ => "Solomon and Wang-Chen",
        };

    private static double Number(string cell) => double.Parse(cell, CultureInfo.InvariantCulture);

    private static IEnumerable<Dictionary<string, string>> Rows(string path)
    {
        string[][] lines = [.. File.ReadLines(path).Where(line => line.Length > 0).Select(line => line.Split(','))];
        return lines.Skip(1).Select(cells => lines[0].Zip(cells).ToDictionary());
    }
}
