using NetTopologySuite.Geometries;

namespace Preprocess.Model;

internal enum SpaceKind
{
    /// <summary>A corridor, a hall or a plaza.</summary>
    Open,
    Room,

    /// <summary>A room that anyone may cross on the way to another.</summary>
    Lobby,
    Ramp,
    Stairs,
    Lift,
}

/// <summary>An area that a robot may be in.</summary>
internal sealed record Space(Source Source, Geometry Shape, SpaceKind Kind) : Feature(Source)
{
    /// <summary>True if it can be entered only through doors.</summary>
    public bool Walled { get; init; }

    /// <summary>True if its floor plan shows the gaps in the walls, so that no door may be guessed.</summary>
    public bool OpeningsAreDrawn { get; init; }

    /// <summary>True for a plaza or a similar area that is not part of a floor plan.</summary>
    public bool Outdoor { get; init; }

    /// <summary>True if the levels were given as a range, which includes any half levels between them.</summary>
    public bool SpansRange { get; init; }

    public bool IsRoom => Kind is SpaceKind.Room or SpaceKind.Lobby;

    public override Point2D Location => Shape.PointOnSurface();
}
