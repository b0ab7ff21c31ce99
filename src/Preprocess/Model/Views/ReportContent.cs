namespace Preprocess.Model;

/// <summary>The revision before the newest one.</summary>
/// <param name="Revision">Its number.</param>
/// <param name="Summary">Its stored summary.</param>
/// <param name="Stops">How the stops have changed since.</param>
/// <param name="MsFromDepot">Its time from the depot to each stop that had a route, by the stop's key.</param>
internal sealed record PreviousRevision(
    int Revision,
    string Summary,
    StopChanges Stops,
    IReadOnlyDictionary<string, int> MsFromDepot
);

/// <summary>The route plan that a report shows. It has no missions if its paths cannot be known.</summary>
internal sealed record ReportedPlan(
    int Id,
    RoutePlan Plan,
    IReadOnlyList<Order> Orders,
    CellLayout Cells,
    ILookup<int, Activity> Days,
    IReadOnlyList<Breakdown> Breakdowns,
    IReadOnlyList<Mission> Missions,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>Those of the warnings that concern only drives which are over.</summary>
    public IReadOnlyList<string> WarningsAboutPast { get; init; } = [];
}

/// <summary>Everything that the report shows. The shapes are in longitude and latitude.</summary>
internal sealed record ReportContent(
    string Title,
    int Revision,
    string Summary,
    StoredGraph Graph,
    IReadOnlyList<MapShape> Shapes,
    IReadOnlyList<Stop> Stops,
    IReadOnlyList<StoredFinding> Findings,
    string? Depot,
    IReadOnlyDictionary<string, int> MsFromDepot
)
{
    /// <summary>The account of each map file, or null if an earlier version built the database.</summary>
    public IReadOnlyList<FileAccount>? Files { get; init; }

    public PreviousRevision? Previous { get; init; }

    public ReportedPlan? Plan { get; init; }

    /// <summary>This is null for a page that is written to a file.</summary>
    public EditorState? Editor { get; init; }
}
