using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors.Labels;

/// <summary>
/// Checks the rooms that hold several numbers. One such room may be an open office or lack a wall. Many of them mean
/// that two floors lie on each other, and an order would then go to the wrong floor.
/// </summary>
internal static class SharedRooms
{
    private const int FewestStackedRooms = 2;

    public static IEnumerable<Finding> Check(PlanFloor floor, List<Cell> cells)
    {
        var numbered = cells
            .Where(cell => cell.Kind == CellKind.Room)
            .Select(cell => cell.Labels.FindAll(label => label.IsNumber))
            .Where(numbers => numbers.Count > 0)
            .ToList();
        ThrowIfFilesAreStacked(numbered);
        var shared = numbered.FindAll(numbers => numbers.Exists(number => number.Text != numbers[0].Text));
        if (shared is not [var first, ..])
            return [];
        string example = string.Join(" and ", first.Select(number => number.Text).Distinct().Take(2));
        string message =
            $"Some rooms in {first[0].Source.File} hold several numbers, which are served at one door: "
            + $"{shared.Count} of {numbered.Count}, such as {example}.";
        string advice = IsMost(shared.Count, numbered.Count)
            ? "If the drawing has several floors on each other, save each as a file of its own."
            : "If a wall or a partition separates them, give its layer the role wall.";
        return
        [
            new Finding(Severity.Warning, FindingCode.DoubtfulReading, message, advice)
            {
                Source = first[0].Source,
                Location = first[0].At,
                Level = floor.Level,
            },
        ];
    }

    private static void ThrowIfFilesAreStacked(List<List<RoomLabel>> numbered)
    {
        var stacked = numbered
            .Select(numbers =>
                numbers.Select(number => number.Source.File).Distinct().Order(StringComparer.Ordinal).ToList()
            )
            .Where(files => files.Count > 1)
            .ToList();
        if (!IsMost(stacked.Count, numbered.Count))
            return;
        throw InputException.At(
            stacked[0][1],
            null,
            $"its rooms lie on those of {stacked[0][0]}, and both are read as the same floor.",
            "Give each file its own entry under maps in the pipeline file, with its level."
        );
    }

    private static bool IsMost(int count, int total) => count >= FewestStackedRooms && 3 * count >= total;
}
