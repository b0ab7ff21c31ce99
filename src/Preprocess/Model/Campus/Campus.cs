namespace Preprocess.Model;

/// <summary>
/// What the maps show, in metres and without tags. The order of each list does not depend on the file format. Every
/// polygon is normalised, so that its outside lies on the left of its rings.
/// </summary>
internal sealed record Campus(
    LocalProjection Projection,
    IReadOnlyList<Building> Buildings,
    IReadOnlyList<Way> Ways,
    IReadOnlyList<Space> Spaces,
    IReadOnlyList<Obstacle> Obstacles,
    IReadOnlyList<Door> Doors,
    IReadOnlyList<ShaftPoint> Shafts,
    IReadOnlyList<PointOfInterest> PointsOfInterest,
    IReadOnlyList<Finding> Findings
)
{
    /// <summary>What was read from each file, and what was ignored.</summary>
    public IReadOnlyList<ObjectCount> Inventory { get; init; } = [];

    /// <summary>
    /// For each file whose position is made up, a name that it shares with the other floors of its building.
    /// </summary>
    public IReadOnlyDictionary<string, string> UnplacedGroups { get; init; } = new Dictionary<string, string>();

    /// <summary>The guesses that the edits confirm or reject.</summary>
    public IReadOnlyList<GuessDecision> GuessDecisions { get; init; } = [];

    public IEnumerable<Feature> Features =>
        [.. Buildings, .. Ways, .. Spaces, .. Obstacles, .. Doors, .. Shafts, .. PointsOfInterest];

    /// <summary>Replaces each feature with one of the same kind.</summary>
    public Campus WithEach(Func<Feature, Feature> change)
    {
        List<T> Changed<T>(IReadOnlyList<T> features)
            where T : Feature => [.. features.Select(feature => (T)change(feature))];

        return this with
        {
            Buildings = Changed(Buildings),
            Ways = Changed(Ways),
            Spaces = Changed(Spaces),
            Obstacles = Changed(Obstacles),
            Doors = Changed(Doors),
            Shafts = Changed(Shafts),
            PointsOfInterest = Changed(PointsOfInterest),
        };
    }

    /// <summary>A gate that is drawn as a line gives an obstacle, and a door at each of its points.</summary>
    public bool IsAddedGatePoint(Door door) =>
        door is { IsFromEdits: true, Kind: DoorKind.Gate }
        && !Obstacles.Any(obstacle => obstacle.Source == door.Source);

    /// <summary>Returns null for <see cref="BuildingId.None"/>.</summary>
    public Building? BuildingOrNull(BuildingId id) => id.IsNone ? null : Buildings[id.Index];

    public Level GroundLevelOf(BuildingId building) => BuildingOrNull(building)?.GroundLevel ?? Level.Zero;
}
