using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Graph.Meshing;

internal enum Enclosure
{
    /// <summary>The space merges with the other open spaces into the open floor.</summary>
    Open,

    /// <summary>The space has no walls, but it is entered under its own conditions, as steps are.</summary>
    Separate,

    /// <summary>The space is entered only through doors.</summary>
    Walled,
}

internal readonly record struct PlanSpace(Geometry Shape, Enclosure Enclosure, SpaceKind Kind);

/// <summary>A door that implies a wall gets one if none is drawn, so that no route slips past it.</summary>
internal readonly record struct PlanDoor(Point2D At, bool IsEntrance, bool ImpliesWall);

/// <summary>A position at which something else, such as a drawn line, will join the mesh.</summary>
internal readonly record struct PlanAnchor(Point2D At, bool IsLineEnd);

/// <summary>Everything that one floor's mesh depends on. The cache relies on equal plans giving equal meshes.</summary>
internal sealed record FloorPlan(
    PlanSpace[] Spaces,
    Geometry[] Obstacles,
    PlanDoor[] Doors,
    PlanAnchor[] Anchors,
    double RobotRadiusM,
    bool MayNeedEntrance
)
{
    public UInt128 Fingerprint()
    {
        var key = CacheKey
            .For("mesh")
            .Add(RobotRadiusM, Spaces.Length, Doors.Length)
            .Add(MayNeedEntrance)
            .Add(Obstacles);
        foreach (var space in Spaces)
            key.Add((int)space.Enclosure, (int)space.Kind).Add(space.Shape);
        foreach (var door in Doors)
            key.Add(door.At.X, door.At.Y).Add(door.IsEntrance).Add(door.ImpliesWall);
        foreach (var anchor in Anchors)
            key.Add(anchor.At.X, anchor.At.Y).Add(anchor.IsLineEnd);
        return key.Value;
    }
}
