using NetTopologySuite.Geometries;
using Preprocess.Graph.Linking.Floors;
using Preprocess.Graph.Meshing;
using Preprocess.Graph.Preparing;
using Preprocess.Model;

namespace Preprocess.Graph.Guessing;

/// <summary>The gaps between the rooms on one floor of one building.</summary>
/// <param name="Building">The building.</param>
/// <param name="Request">
/// A floor with the drawn spaces in their order, followed by one open space under them all.
/// </param>
/// <param name="DoorsToNowhere">The inner doors that have no space on one side, each with that side.</param>
/// <param name="Passages">The ways on from the rooms.</param>
internal sealed record CorridorGaps(
    Building Building,
    MeshRequest Request,
    List<(FittedDoor Door, DoorSide Side)> DoorsToNowhere,
    RoomPassages Passages
)
{
    // With fewer rooms than this, the gaps are more likely to be rooms that nobody has drawn yet.
    private const int FewestRooms = 8;
    private const double WidestGapM = 12;
    private const double MarginAroundRoomsM = 2;

    public SpaceId Corridor => new(Request.Floor.Spaces.Count - 1);

    public static bool AreWorthGuessing(Floor floor, FloorPart part) =>
        !part.HasCorridor
        && floor.Spaces.Count(space => space.IsRoom && space.Building == part.Building) >= FewestRooms;

    public static CorridorGaps Of(MeshedFloor drawn, Space corridor, Building building, LinkedFloors linked)
    {
        var floor = Floor.Of(drawn.Floor.Level, [.. drawn.Floor.Spaces, corridor], _ => drawn.Floor.Obstacles);

        List<(FittedDoor Door, DoorSide Side)> doorsToNowhere =
        [
            .. from doorway in drawn.Doorways
            let door = linked.Doors[doorway]
            from side in door.Sides
            where door.IsOnWall && side.Space is null && !side.IsOuter
            select (door, side),
        ];
        var outsideSpaces = drawn.AnchorFits.Where(anchor => !anchor.Fit.Within.HasSpace).Select(anchor => anchor.At);
        var beforeDoors = doorsToNowhere.Select(entry => entry.Door.InFrontOf(entry.Side));
        var passages = RoomPassages.Of(drawn, linked);
        var anchors = AnchorSet.Of(
            outsideSpaces
                .Concat(beforeDoors)
                .Concat(passages.Anchors)
                .Select(at => new PlanAnchor(at, IsLineEnd: false))
        );
        return new CorridorGaps(
            building,
            new MeshRequest(floor, Doorways: [], anchors, MayNeedEntrance: false),
            doorsToNowhere,
            passages
        );
    }

    /// <summary>Returns null if no part of the corridor would be inside the building's outline.</summary>
    public static Space? CorridorUnder(Floor floor, Building building, BuildCache cache)
    {
        var rooms = floor.Spaces.Where(space => space.Building == building.Id).Select(space => space.Shape).ToList();
        var key = CacheKey.For("gaps").Add(rooms).Add(building.Outline);
        var shape = cache.GetOrAddShape(key.Value, () => WithGapsFilled(rooms, building.Outline));
        return shape.IsEmpty ? null : new Space(building.Source, shape, SpaceKind.Open) { Building = building.Id };
    }

    /// <summary>Growing the rooms and then shrinking their union fills the gaps between them.</summary>
    private static Geometry WithGapsFilled(List<Geometry> rooms, Geometry outline)
    {
        var grown = rooms.Select(room => room.ConvexHull().Offset(WidestGapM / 2));
        var filled = PlaneGeometry.Union(grown).Offset(MarginAroundRoomsM - (WidestGapM / 2));
        return PlaneGeometry.Factory.BuildGeometry(filled.RobustIntersection(outline).Polygons()).Normalized();
    }
}
