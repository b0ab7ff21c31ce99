using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Meshing.Mesher;

/// <summary>
/// Tells which space of a floor plan is where. Where spaces overlap, an enclosed one lies on top of an open one, and a
/// small one on top of a large one. Spaces are given by their indexes in the plan.
/// </summary>
internal sealed class FloorLayout(FloorPlan plan, BoxTree spaceIndex, BoxTree obstacleIndex, double[] areas)
{
    /// <summary>The <see cref="Segment.Owner"/> of an edge that belongs to an obstacle and not to a space.</summary>
    public const int ObstacleOwner = -1;

    // Polygons that were meant to touch miss each other by up to twice this. A wider gap is a wall.
    private const double DrawingErrorM = 0.03;
    private const double WallHalfThicknessM = 0.01;

    // A search for the next space takes small steps while it may be inside a wall, and larger ones after that.
    private const double FineStepM = 0.07;
    private const double FineSearchM = 0.7;
    private const double CoarseStepM = 0.3;

    // A floor is probed at very many points, always by one thread.
    private readonly List<int> hits = [];

    /// <summary>For each space, this holds the space itself, or another one that draws the same thing.</summary>
    public required int[] Representatives { get; init; }

    public required SegmentGrid ObstacleEdges { get; init; }

    /// <summary>The edges of both spaces and obstacles.</summary>
    public required SegmentGrid Edges { get; init; }

    public int SpaceCount => plan.Spaces.Length;

    /// <summary>The spaces that are not duplicates.</summary>
    public IEnumerable<int> DistinctSpaces => Enumerable.Range(0, SpaceCount).Where(IsDistinct);

    public static FloorLayout Of(FloorPlan plan)
    {
        var spaceIndex = BoxTree.Of(plan.Spaces, space => space.Shape.EnvelopeInternal);
        var obstacleIndex = BoxTree.Of(plan.Obstacles, obstacle => obstacle.EnvelopeInternal);
        double[] areas = Array.ConvertAll(plan.Spaces, space => space.Shape.Area);
        int[] representatives = DuplicateSpaces.FindRepresentatives(plan.Spaces, areas, spaceIndex);
        var obstacleEdges = SegmentGrid.Of(plan.Obstacles.SelectMany(obstacle => Segment.Of(obstacle, ObstacleOwner)));
        var spaceEdges = Enumerable
            .Range(0, plan.Spaces.Length)
            .Where(space => representatives[space] == space)
            .SelectMany(space => Segment.Of(plan.Spaces[space].Shape, space));
        return new FloorLayout(plan, spaceIndex, obstacleIndex, areas)
        {
            Representatives = representatives,
            ObstacleEdges = obstacleEdges,
            Edges = SegmentGrid.Of(spaceEdges.Concat(obstacleEdges.Segments)),
        };
    }

    public Geometry ShapeOf(int space) => plan.Spaces[space].Shape;

    public SpaceKind KindOf(int space) => plan.Spaces[space].Kind;

    public Enclosure EnclosureOf(int space) => plan.Spaces[space].Enclosure;

    public bool IsOpen(int space) => space >= 0 && EnclosureOf(space) == Enclosure.Open;

    public bool IsSloped(int space) => space >= 0 && KindOf(space) is SpaceKind.Stairs or SpaceKind.Ramp;

    /// <summary>Returns the topmost space at a point, or <see cref="Probe.NoSpace"/>.</summary>
    public int SpaceAt(Point2D point)
    {
        if (plan.Obstacles.Length > 0 && IsInsideObstacle(point))
            return Probe.NoSpace;
        int top = Probe.NoSpace;
        foreach (int space in spaceIndex.Near(point, reused: hits))
        {
            bool wouldBeTop = IsDistinct(space) && (top == Probe.NoSpace || IsAbove(space, top));
            if (wouldBeTop && ShapeOf(space).CoversPoint(point))
                top = space;
        }
        return top;
    }

    public bool IsInsideObstacle(Point2D point)
    {
        foreach (int i in obstacleIndex.Near(point, reused: hits))
            if (plan.Obstacles[i].Dimension == Dimension.Surface && plan.Obstacles[i].CoversPoint(point))
                return true;
        return false;
    }

    /// <summary>Finds the first space that is met on moving from a point of a wall in a direction.</summary>
    public Probe FirstSpaceFrom(Point2D start, Point2D direction, double maxDistanceM)
    {
        double distanceM = Probe.InsetM;
        while (distanceM <= maxDistanceM)
        {
            var point = start + (direction * distanceM);
            int space = SpaceAt(point);
            if (space != Probe.NoSpace)
                return new Probe(space, point);
            distanceM += distanceM < FineSearchM ? FineStepM : CoarseStepM;
        }
        return Probe.Nothing;
    }

    /// <summary>Returns the union of the open spaces, without the other spaces and the obstacles.</summary>
    public Geometry OpenFloor(IEnumerable<Geometry> impliedWalls)
    {
        var open = DistinctSpaces.Where(IsOpen).Select(ShapeOf).ToList();
        var union = open is [var only]
            ? only
            : PlaneGeometry.Union(open.Select(shape => shape.Offset(DrawingErrorM))).Offset(-DrawingErrorM);
        return Subtract(union, DistinctSpaces.Where(space => !IsOpen(space)), impliedWalls);
    }

    /// <summary>Returns the shape of a space, without the spaces on top of it and the obstacles.</summary>
    public Geometry Interior(int space, IEnumerable<Geometry> impliedWalls)
    {
        var near = spaceIndex.Near(ShapeOf(space).EnvelopeInternal);
        var onTop = near.Where(other => IsDistinct(other) && other != space && IsAbove(other, space));
        return Subtract(ShapeOf(space), onTop, impliedWalls);
    }

    private Geometry Subtract(Geometry floor, IEnumerable<int> spacesOnTop, IEnumerable<Geometry> impliedWalls)
    {
        if (floor.IsEmpty)
            return floor;
        // Shapes that merely touch the floor's edge take nothing from it, and leaving them out saves time.
        var core = PreparedGeometryFactory.Prepare(floor.Offset(-WallHalfThicknessM));
        var obstacles = obstacleIndex
            .Near(floor.EnvelopeInternal)
            .Select(i => plan.Obstacles[i])
            .Concat(impliedWalls)
            .Where(core.Intersects)
            .Select(shape => shape.Dimension == Dimension.Surface ? shape : shape.Offset(WallHalfThicknessM));
        var holes = spacesOnTop.Select(ShapeOf).Where(core.Intersects).Concat(obstacles).ToList();
        return holes.Count == 0 ? floor : floor.RobustDifference(PlaneGeometry.Union(holes));
    }

    private bool IsDistinct(int space) => Representatives[space] == space;

    private bool IsAbove(int a, int b) => (IsOpen(a), areas[a], a).CompareTo((IsOpen(b), areas[b], b)) < 0;
}
