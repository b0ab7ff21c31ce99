using System.Runtime.InteropServices;
using Preprocess.Graph.Preparing;
using Preprocess.Model;

namespace Preprocess.Graph.Meshing;

/// <summary>Where a position falls in a mesh.</summary>
/// <param name="Space">The space that it is in, if any.</param>
/// <param name="Point">
/// The mesh point at which a robot stands for it. There is none if the robot does not fit there, or if the space is
/// never crossed and so has no mesh.
/// </param>
internal readonly record struct MeshLocation(SpaceId Space, int Point)
{
    public const int NoPoint = -1;

    public static MeshLocation None => new(SpaceId.None, NoPoint);

    public bool HasSpace => !Space.IsNone;

    public bool HasPoint => Point != NoPoint;
}

// Meshes are stored as raw memory, where padding would make equal ones differ.
[StructLayout(LayoutKind.Sequential, Pack = 4)]
internal readonly record struct MeshPoint(Point2D At, SpaceId Space);

/// <summary>Two positions in <see cref="FloorMesh.Points"/>.</summary>
internal readonly record struct PointPair(int A, int B);

/// <summary>
/// The two sides of a door. The normal of its wall points to the front, and is zero if it has no wall.
/// </summary>
internal readonly record struct DoorFit(Point2D Normal, MeshLocation Front, MeshLocation Back)
{
    public static DoorFit None => new(default, MeshLocation.None, MeshLocation.None);

    public bool IsOnWall => Normal != default;
}

/// <summary>The space that an anchor is in and, for the end of a line, the other space whose edge it touches.</summary>
internal readonly record struct AnchorFit(MeshLocation Within, MeshLocation Touched);

/// <summary>A position at which a space that has no door to the open floor touches it.</summary>
internal readonly record struct Contact(Point2D At, MeshLocation Inside, MeshLocation Outside);

/// <summary>A position on the edge of the open floor with nothing beyond it, where an entrance could be.</summary>
internal readonly record struct OuterEdge(Point2D At, MeshLocation Inside);

/// <summary>The routes across one floor.</summary>
/// <param name="Points">The points at which routes start, end or bend.</param>
/// <param name="Links">Straight lines along which the robot keeps clear of every wall.</param>
/// <param name="LinksThroughWalls">Lines that cross the wall of a room which overlaps the one that they are in.</param>
/// <param name="NarrowGaps">Pairs of points that one space joins, but too narrowly for the robot.</param>
/// <param name="Doors">One entry for each door of the floor plan.</param>
/// <param name="Anchors">One entry for each anchor of the floor plan.</param>
/// <param name="Contacts">The positions at which a door may be missing.</param>
/// <param name="OuterEdges">These are found only if the floor may need an entrance.</param>
/// <param name="Centres">
/// One entry for each space. It names the space itself, or the one that replaces it if it is drawn twice. Only stairs
/// and ramps have a point.
/// </param>
internal sealed record FloorMesh(
    MeshPoint[] Points,
    PointPair[] Links,
    PointPair[] LinksThroughWalls,
    PointPair[] NarrowGaps,
    DoorFit[] Doors,
    AnchorFit[] Anchors,
    Contact[] Contacts,
    OuterEdge[] OuterEdges,
    MeshLocation[] Centres
) : ICacheable<FloorMesh>
{
    public static FloorMesh Read(CacheReader reader) =>
        new(
            reader.Values<MeshPoint>(),
            reader.Values<PointPair>(),
            reader.Values<PointPair>(),
            reader.Values<PointPair>(),
            reader.Values<DoorFit>(),
            reader.Values<AnchorFit>(),
            reader.Values<Contact>(),
            reader.Values<OuterEdge>(),
            reader.Values<MeshLocation>()
        );

    public void Write(CacheWriter writer) =>
        writer
            .Values<MeshPoint>(Points)
            .Values<PointPair>(Links)
            .Values<PointPair>(LinksThroughWalls)
            .Values<PointPair>(NarrowGaps)
            .Values<DoorFit>(Doors)
            .Values<AnchorFit>(Anchors)
            .Values<Contact>(Contacts)
            .Values<OuterEdge>(OuterEdges)
            .Values<MeshLocation>(Centres);
}
