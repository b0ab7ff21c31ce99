using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Ifc.Step;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc;

/// <summary>One level of a building, with the parts of its plan that later steps look at.</summary>
/// <param name="Entity">The IfcBuildingStorey.</param>
/// <param name="Number">Its level, which is 0 on the ground floor.</param>
/// <param name="FloorZ">The height of its floor in the model's coordinates.</param>
internal sealed record Storey(StepEntity Entity, int Number, double FloorZ)
{
    /// <summary>
    /// A storey's height is often that of the raw slab, which lies up to this far below the finished floor.
    /// </summary>
    public const double FinishM = 0.25;

    /// <summary>Anything that is lower than this above the floor is in the way.</summary>
    public const double HeadroomM = 1.5;

    /// <summary>A part that starts within this distance of a floor stands on it.</summary>
    public const double NearM = 0.5;

    public List<Room> Rooms { get; } = [];

    /// <summary>Walls and other solid things, before doors are cut from them.</summary>
    public List<Barrier> Barriers { get; } = [];

    /// <summary>Finds the smallest room at a point, since a room may lie within a larger one.</summary>
    public Room? RoomAt(Point2D point) =>
        Rooms.Where(room => room.Area.CoversPoint(point)).MinBy(room => room.Area.Area);
}

/// <summary>A space on one storey.</summary>
internal sealed record Room(Element Space, Geometry Area, Tags Tags, double FloorZ)
{
    public bool IsLift => Tags["room"] == "elevator";
}

/// <summary>What one element blocks on one storey.</summary>
internal sealed record Barrier(Element Element, Geometry Area);
