using Preprocess.Common;
using Preprocess.Ingest.Text;
using Preprocess.Model;

namespace Preprocess.Pipeline.Outputs;

/// <summary>Reads a text file that names one stop on each line.</summary>
internal static class StopListFile
{
    private const int MaxProblemsListed = 20;

    /// <summary>Returns positions in <paramref name="stops"/>, in the order of the file.</summary>
    public static int[] Read(string path, IReadOnlyList<Stop> stops, Aliases aliases)
    {
        var finder = new StopFinder(stops, aliases);
        var found = new List<int>();
        var problems = new List<string>();
        string[] lines = TextFile.Read(path).Text.ReplaceLineEndings("\n").Split('\n');
        for (int i = 0; i < lines.Length && problems.Count < MaxProblemsListed; i++)
        {
            if (string.IsNullOrWhiteSpace(lines[i]))
                continue;
            string name = CsvCell.NameIn(Unquote(lines[i].Trim()));
            if (finder.TryFind(name, out int stop, out string problem))
                found.Add(stop);
            else
                problems.Add($"{path}, line {i + 1}: {problem}");
        }
        return problems.Count == 0 ? [.. found] : throw new InputException(problems);
    }

    /// <summary>A spreadsheet puts quotation marks around a key that contains a comma.</summary>
    private static string Unquote(string line) =>
        line is ['"', .. var quoted, '"'] ? quoted.Replace("\"\"", "\"", StringComparison.Ordinal) : line;
}
