namespace Preprocess.Model;

/// <summary>An object of the campus, after Ingest has interpreted its tags.</summary>
internal abstract record Feature(Source Source)
{
    public IReadOnlyList<string> Names { get; init; } = [];

    /// <summary>The levels in ascending order. The list is empty if the map states none.</summary>
    public IReadOnlyList<Level> Levels { get; init; } = [];

    /// <summary>
    /// Its place in the vertical order outdoors: 0 on the ground, above 0 on a bridge or a deck, and below 0 in a
    /// tunnel. Things on different layers neither meet nor block each other, unless they share a point.
    /// </summary>
    public int Layer { get; init; }

    public Accessibility Accessibility { get; init; }

    public BuildingId Building { get; init; }

    /// <summary>The name of the building that the file places it in. This takes precedence over its position.</summary>
    public string? StatedBuilding { get; init; }

    /// <summary>The times that the pipeline file sets for this door or lift.</summary>
    public TimeOverrides? Times { get; init; }

    /// <summary>True if an edit adds it. Such a feature is taken at its word more than one in a map is.</summary>
    public bool IsFromEdits { get; init; }

    /// <summary>A point that lies on the feature or inside it.</summary>
    public abstract Point2D Location { get; }
}

/// <summary>
/// Seconds that replace the profile's times for one door or lift. A null value keeps the profile's time.
/// </summary>
internal sealed record TimeOverrides(double? DoorS, double? WaitS, double? FloorS)
{
    /// <summary>A later entry of the pipeline file changes only the times that it states.</summary>
    public TimeOverrides Over(TimeOverrides? earlier) =>
        new(DoorS ?? earlier?.DoorS, WaitS ?? earlier?.WaitS, FloorS ?? earlier?.FloorS);
}
