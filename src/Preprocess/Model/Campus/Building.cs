using NetTopologySuite.Geometries;

namespace Preprocess.Model;

internal sealed record Building(Source Source, Geometry Outline) : Feature(Source)
{
    /// <summary>The key of a building that has neither a name nor an outline starts with this.</summary>
    public const string UnnamedPrefix = "Building ";

    /// <summary>A building is its own building, so this is the same as <see cref="Feature.Building"/>.</summary>
    public BuildingId Id => Building;

    /// <summary>The unique name that the keys of its stops start with.</summary>
    public string Key { get; init; } = "";

    /// <summary>
    /// False if no map draws the building, so that its outline is only the extent of its floor plans.
    /// </summary>
    public bool IsDrawn { get; init; } = true;

    public Level GroundLevel { get; init; } = Level.Zero;

    /// <summary>The number of floors above ground, if it is stated.</summary>
    public int? Floors { get; init; }

    /// <summary>Level numbers that the building leaves out, such as 13.</summary>
    public IReadOnlyList<Level> SkippedLevels { get; init; } = [];

    public override Point2D Location => Outline.PointOnSurface();
}
