using Preprocess.Pipeline.Planning;

namespace Preprocess;

/// <summary>
/// The options of <see cref="CampusDatabase.Solve"/>. If neither <see cref="TimeLimit"/> nor <see cref="Iterations"/>
/// is set, the length of the search depends on the size of the problem.
/// </summary>
public sealed class SolveSettings
{
    /// <summary>A pipeline file whose depot, cells and solve section replace the stored ones.</summary>
    public string? PipelineFile { get; init; }

    /// <summary>The name of a stop that replaces the stored depot.</summary>
    public string? Depot { get; init; }

    /// <summary>The id of a stored plan to start from.</summary>
    public int? FromPlan { get; init; }

    /// <summary>The time since midnight up to which <see cref="FromPlan"/> has been carried out.</summary>
    public TimeSpan? Now { get; init; }

    /// <summary>
    /// A CSV or xlsx file of what has happened up to <see cref="Now"/>, such as breakdowns and delays.
    /// </summary>
    public string? EventsFile { get; init; }

    /// <summary>The name of an algorithm. If this is null, sisr is used.</summary>
    public string? Algorithm { get; init; }

    /// <summary>How long to search.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>The iterations for each thread. The same seed, iterations and threads give the same plan.</summary>
    public long? Iterations { get; init; }

    /// <summary>The random seed of the search.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The number of threads to search with. If this is null, all cores are used.</summary>
    public int? Threads { get; init; }

    internal SolveRequest ToRequest(string? ordersFile)
    {
        var search = new SearchSettings
        {
            Algorithm = Algorithm,
            TimeLimit = TimeLimit,
            Iterations = Iterations,
            Seed = Seed,
            Threads = Threads,
        };
        return new SolveRequest(search)
        {
            OrdersFile = ordersFile,
            PipelineFile = PipelineFile,
            Depot = Depot,
            Replan = ReplanRequest.Of(FromPlan, Now?.TotalSeconds, EventsFile),
        };
    }
}
