using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>The dense part of the matrix that one day's orders need.</summary>
/// <param name="Stops">The stops of the rows and columns, with the depot first.</param>
/// <param name="Milliseconds">
/// The times row by row, with <see cref="NoRoute"/> where there is none. They need not obey the triangle inequality.
/// </param>
internal sealed record DayMatrix(IReadOnlyList<Stop> Stops, int[] Milliseconds)
{
    public const int NoRoute = -1;

    /// <summary>
    /// Gives the length of the route from one row to another. It is null if the matrix was imported.
    /// </summary>
    public Func<int, int, int>? LookUpMillimetres { get; init; }

    /// <summary>
    /// The lengths of all routes, or null if they have not been tabulated. The table is as large as that of the times,
    /// and only a search that has to keep to a range needs it.
    /// </summary>
    public int[]? Millimetres { get; init; }

    public bool HasLengths => Millimetres is not null || LookUpMillimetres is not null;

    /// <summary>Fills in <see cref="Millimetres"/>, if the matrix has lengths.</summary>
    public DayMatrix WithTableOfLengths()
    {
        if (Millimetres is not null || LookUpMillimetres is not { } lookUp)
            return this;

        int side = Stops.Count;
        int[] millimetres = new int[Milliseconds.Length];
        Parallel.For(0, side, from =>
        {
            for (int to = 0; to < side; to++)
                millimetres[(from * side) + to] = lookUp(from, to);
        });
        return this with { Millimetres = millimetres };
    }

    /// <summary>Maps each stop's key to its row.</summary>
    public Dictionary<string, int> Rows() => Stops.Index().ToDictionary(stop => stop.Item.Key, stop => stop.Index);

    /// <summary>Returns null if there is no route.</summary>
    public Drive? DriveBetween(int from, int to)
    {
        if (MillisecondsBetween(from, to) is not { } milliseconds)
            return null;
        double? metres = MillimetresBetween(from, to) / 1000.0;
        return new(new Duration(milliseconds), metres);
    }

    /// <summary>Returns null if there is no route.</summary>
    public int? MillisecondsBetween(int from, int to)
    {
        int milliseconds = Milliseconds[CellOf(from, to)];
        return milliseconds == NoRoute ? null : milliseconds;
    }

    /// <summary>Returns null if the matrix has no lengths. There must be a route.</summary>
    public int? MillimetresBetween(int from, int to) =>
        Millimetres?[CellOf(from, to)] ?? LookUpMillimetres?.Invoke(from, to);

    private int CellOf(int from, int to) => (from * Stops.Count) + to;
}
