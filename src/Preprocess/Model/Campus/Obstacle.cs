using NetTopologySuite.Geometries;

namespace Preprocess.Model;

internal enum ObstacleKind
{
    /// <summary>A wall or a column of a floor plan.</summary>
    Wall,

    /// <summary>A fence, an outdoor wall, a kerb, a cliff or a similar line.</summary>
    Barrier,

    /// <summary>A pond, a stream or a ditch.</summary>
    Water,
    Railway,

    /// <summary>A flower bed or other planting. A path that is drawn through it is taken to be real.</summary>
    Planting,
    BuildingSite,

    /// <summary>A hole in a floor, such as an atrium.</summary>
    Void,
}

/// <summary>
/// A line that a robot may be unable to cross, or an area that it may be unable to enter. Its
/// <see cref="Feature.Accessibility"/> says whether it stops this robot.
/// </summary>
internal sealed record Obstacle(Source Source, Geometry Shape, ObstacleKind Kind) : Feature(Source)
{
    /// <summary>True if it is not part of a floor plan.</summary>
    public bool Outdoor { get; init; }

    public override Point2D Location => Shape.PointOnSurface();
}
