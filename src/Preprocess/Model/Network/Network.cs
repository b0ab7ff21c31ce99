namespace Preprocess.Model;

internal enum NodeKind
{
    Outdoor,
    Indoor,
    Door,
    Lift,
    Stairs,
    Stop,
}

internal enum EdgeKind
{
    Outdoor,
    Indoor,
    Door,
    Lift,
    Stairs,
    Ramp,
}

/// <summary>A point of the network. Outdoors, it has no level and no building.</summary>
/// <param name="Position">Its position in the local projection.</param>
/// <param name="Level">The level that it is on.</param>
/// <param name="HeightM">Its height above its building's ground floor.</param>
/// <param name="Kind">What stands there.</param>
/// <param name="Building">The building that it is in.</param>
internal readonly record struct Node(Point2D Position, Level Level, double HeightM, NodeKind Kind, BuildingId Building);

/// <summary>
/// A directed edge. Its time and length are whole milliseconds and millimetres, so that a sum does not depend on the
/// order of its terms. They are plain integers because the matrix and the router add them in their inner loops.
/// </summary>
internal readonly record struct Edge(
    NodeId From,
    NodeId To,
    EdgeKind Kind,
    int TimeMs,
    int LengthMm,
    bool Guessed,
    Source? Source
);

/// <summary>The indoor and outdoor graph. Every cost is on an edge, and every stop has a node.</summary>
internal sealed record Network(Node[] Nodes, Edge[] Edges, IReadOnlyList<Stop> Stops, IReadOnlyList<Finding> Findings)
{
    /// <summary>The heights of its levels, after the edits of the pipeline file. An imported matrix has none.</summary>
    public LevelHeights? Heights { get; init; }

    /// <summary>The obstacles of the campus that the robot cannot safely cross.</summary>
    public IReadOnlyList<Obstacle> Obstacles { get; init; } = [];

    public IReadOnlyList<GuessedCorridor> GuessedCorridors { get; init; } = [];

    /// <summary>The features that are closed or doubtful for a reason that an edit can lift.</summary>
    public IReadOnlyDictionary<FeatureKey, Verdict> Verdicts { get; init; } = new Dictionary<FeatureKey, Verdict>();
}
