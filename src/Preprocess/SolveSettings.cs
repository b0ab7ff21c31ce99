namespace Preprocess;

/// <summary>The options of <see cref="CampusDatabase.Solve"/>. With neither limit, the budget follows the problem's size.</summary>
public sealed class SolveSettings
{
    /// <summary>A pipeline file whose depot, cells and solve section take the place of the stored ones.</summary>
    public string? PipelineFile { get; init; }

    /// <summary>A stop that takes the place of the stored depot.</summary>
    public string? Depot { get; init; }

    /// <summary>The id of a stored plan to start from.</summary>
    public int? FromPlan { get; init; }

    /// <summary>With <see cref="FromPlan"/>, the time since midnight up to which that plan has been carried out.</summary>
    public TimeSpan? Now { get; init; }

    /// <summary>An algorithm's name; sisr when null.</summary>
    public string? Algorithm { get; init; }

    /// <summary>How long to search.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Iterations for each thread. The same seed, iterations and threads give the same plan.</summary>
    public long? Iterations { get; init; }

    /// <summary>The seed of the search.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>Threads to search with; all cores when null.</summary>
    public int? Threads { get; init; }
}
