using NetTopologySuite.Geometries;
using NetTopologySuite.Simplify;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>Cuts a floor into cells along its walls, doors, outlines and necks.</summary>
internal static class CellCutting
{
    private const double FrameMarginM = 6;
    private const double DoorOverhangM = 0.1;
    private const double HalfCutM = 0.004;
    private const double SimplifyM = 0.008;
    private const double SmallestCellM2 = 0.05;

    // Without walls, a gap between rooms that is narrower than twice this may be a corridor and is not outside.
    private const double HalfCorridorM = 3;

    public static Geometry StripOf(PlanDoor door) => door.Span.Strip(PlanShapes.HalfLineM, DoorOverhangM);

    public static List<Cell> FromWalls(PlanFloor floor, Barriers barriers, List<PlanDoor> doors)
    {
        var frame = FrameAround(floor);
        List<Geometry> blocked = [.. barriers.Shapes, .. doors.Where(door => !door.IsPoint).Select(StripOf)];
        var outlines = Outlines(floor);
        var cells = outlines.SelectMany(outline => Clip(outline, blocked, barriers.Holes)).ToList();
        var free = frame.Without([.. blocked, .. barriers.Holes, .. outlines.Select(outline => outline.Shape)]);
        if (barriers.Slab is { } slab)
        {
            cells.AddRange(free.RobustDifference(slab).WithoutSlivers().Polygons().Select(Outside));
            free = PlaneGeometry.Factory.CreateMultiPolygon([.. free.RobustIntersection(slab).Polygons()]);
        }
        var pieces = TopologyPreservingSimplifier
            .Simplify(free.WithoutSlivers(), SimplifyM)
            .Polygons()
            .SelectMany(CutAtNecks);
        bool ReachesFrame(Polygon piece) => piece.EnvelopeInternal.Width > frame.EnvelopeInternal.Width - 1;
        cells.AddRange(pieces.Select(piece => ReachesFrame(piece) ? Outside(piece) : new Cell(piece)));
        return cells;
    }

    /// <summary>Where no walls are drawn, the outlines are all that is known of the floor.</summary>
    public static List<Cell> FromOutlines(PlanFloor floor, Barriers barriers)
    {
        var cells = Outlines(floor);
        var rooms = PlaneGeometry.Union(cells.Select(cell => cell.Shape));
        var inside = barriers.Slab ?? rooms.Bridged(HalfCorridorM).WithoutHoles();
        foreach (var cell in cells.Where(cell => !IsShaft(cell)))
            cell.Shape = cell.Shape.Without(barriers.Holes);
        cells.RemoveAll(cell => cell.Shape.IsEmpty);
        if (barriers.Slab is { } slab && !floor.HasCorridors)
            cells.AddRange(BetweenRooms(slab.Without([rooms, .. barriers.Holes, .. barriers.Shapes]), [.. cells]));
        cells.AddRange(FrameAround(floor).Without([inside, rooms]).Polygons().Select(Outside));
        return cells;
    }

    /// <summary>
    /// What the rooms leave of the floor is probably a corridor if it is wide and many rooms adjoin it.
    /// </summary>
    private static IEnumerable<Cell> BetweenRooms(Geometry rest, List<Cell> rooms)
    {
        const double HalfThickestWallM = 0.45;
        const int FewestRooms = 5;
        const double SmallestM2 = 20;
        return rest.Offset(-HalfThickestWallM)
            .Offset(HalfThickestWallM)
            .Polygons()
            .Where(part => part.Area >= SmallestM2)
            .Where(part => rooms.Count(room => room.Shape.IsWithinDistance(part, HalfThickestWallM)) >= FewestRooms)
            .Select(part => new Cell(part)
            {
                Kind = CellKind.Corridor,
                Doubt = "floor between rooms that is not drawn as a corridor",
            });
    }

    private static Cell Outside(Polygon shape) => new(shape) { Kind = CellKind.Outside };

    private static bool IsShaft(Cell cell) => CellKinds.Stated(cell) is CellKind.Lift or CellKind.Stairs;

    private static Geometry FrameAround(PlanFloor floor)
    {
        var extent = PlanFloor.ExtentOf(floor.All);
        extent.ExpandBy(FrameMarginM);
        return PlaneGeometry.Factory.ToGeometry(extent);
    }

    /// <summary>Where outlines overlap, the smaller one lies on top.</summary>
    private static List<Cell> Outlines(PlanFloor floor)
    {
        var drawn = floor[PlanRole.Outline]
            .Select(item => (Item: item, Shape: item.Area()))
            .Where(outline => outline.Shape is not null)
            .OrderBy(outline => outline.Shape!.Area)
            .ThenBy(outline => outline.Item.Tags["ref"] is null)
            .ToList();
        var cells = new List<Cell>();
        foreach (var (item, shape) in drawn)
        {
            var rest = shape!.Without(cells.Select(cell => cell.Shape));
            if (!rest.WithoutSlivers().IsEmpty)
                cells.Add(new Cell(rest) { Drawn = item });
        }
        return cells;
    }

    /// <summary>Stairs and lifts are the only spaces that may stand in a hole of the floor.</summary>
    private static IEnumerable<Cell> Clip(Cell outline, List<Geometry> blocked, List<Geometry> holes) =>
        outline
            .Shape.Without(IsShaft(outline) ? blocked : blocked.Concat(holes))
            .WithoutSlivers()
            .Polygons()
            .OrderByDescending(part => part.Area)
            .Select((part, i) => new Cell(part) { Drawn = outline.Drawn, IsOffcut = i > 0 });

    private static IEnumerable<Polygon> CutAtNecks(Polygon floor) =>
        floor
            .Without(Necks.In(floor).Select(neck => neck.Strip(HalfCutM, HalfCutM)))
            .Polygons()
            .Where(piece => piece.Area > SmallestCellM2);
}
