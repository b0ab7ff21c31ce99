namespace Preprocess.Model;

internal sealed record CellSize(string Name, int Count);

/// <summary>A robot's cells.</summary>
/// <param name="Sizes">Largest first.</param>
/// <param name="Nesting">Parcels of the next size down that one cell holds.</param>
internal sealed record CellLayout(IReadOnlyList<CellSize> Sizes, int Nesting)
{
    public static CellLayout Default { get; } = new([new("large", 20), new("small", 10)], 4);
}

internal enum Objective
{
    RobotsFirst,
    Cost,
}

/// <summary>The price of a robot, of a second driven, and of a second that one parcel is early or late.</summary>
internal sealed record Costs(double Robot = 0, double Travel = 36, double Early = 1, double Late = 1);

/// <summary>What a plan must obey and how it is priced. Times are seconds since midnight.</summary>
internal sealed record SolveRules
{
    public CellLayout Cells { get; init; } = CellLayout.Default;

    public double ShiftStartS { get; init; }

    public double ShiftEndS { get; init; } = 24 * 3600;

    public double ServiceS { get; init; } = 90;

    public bool HardWindows { get; init; }

    public bool Split { get; init; } = true;

    public Objective Objective { get; init; } = Objective.RobotsFirst;

    public Costs Costs { get; init; } = new();

    /// <summary>The JSON reader passes null where stored rules lack this property.</summary>
    public AntRules Ants
    {
        get;
        init => field = value ?? new();
    } = new();
}
