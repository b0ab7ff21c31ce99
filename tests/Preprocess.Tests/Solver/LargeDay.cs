using Preprocess.Common;
using Preprocess.Generate;
using Preprocess.Model;

namespace Preprocess.Tests.Solver;

/// <summary>A day that is just large enough to be searched in parts, in eight buildings along one road.</summary>
internal static class LargeDay
{
    public const int RoomsPerBuilding = 10;

    private const int Buildings = 8;
    private const int OrderCount = 450;

    /// <summary>
    /// The drive into a building takes longer than the drive out of it, so the times are not symmetric.
    /// </summary>
    public static DayMatrix Campus { get; } = GeneratedDay.WithLengths(Days.Seconds([.. Stops.Select(RowOf)]));

    /// <summary>The robots are small, so that there are many routes.</summary>
    public static SolveRules Rules { get; } =
        new()
        {
            Cells = new CellLayout([new CellSize("large", 8), new CellSize("small", 6)], 4),
            ShiftStart = TimeOfDay.FromSeconds(10 * 3600),
            ShiftEnd = TimeOfDay.FromSeconds(22 * 3600),
        };

    public static Order[] Orders { get; } =
    [.. OrderGenerator.Generate([.. Campus.Stops.Skip(1)], Rules, OrderCount, OrderMix.Both, 1)];

    private static IEnumerable<int> Stops => Enumerable.Range(0, 1 + (Buildings * RoomsPerBuilding));

    /// <summary>The depot is a building of its own, with the number 0.</summary>
    public static int BuildingOf(int stop) => (stop + RoomsPerBuilding - 1) / RoomsPerBuilding;

    private static int[] RowOf(int from) => [.. Stops.Select(to => SecondsBetween(from, to))];

    private static int SecondsBetween(int from, int to)
    {
        int buildingsApart = Math.Abs(BuildingOf(from) - BuildingOf(to));
        return buildingsApart == 0
            ? 3 * Math.Abs(from - to)
            : (100 * buildingsApart) + (2 * (from % RoomsPerBuilding)) + (3 * (to % RoomsPerBuilding)) + 30;
    }
}
