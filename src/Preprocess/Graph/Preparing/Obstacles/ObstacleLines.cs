using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Preparing.Obstacles;

/// <summary>
/// The obstacles that pass through one point. Their lines leave the point like spokes, and divide the ground around it
/// into sides. A line that only ends at the point has a single spoke, and so divides nothing.
/// </summary>
/// <param name="At">The point.</param>
/// <param name="Obstacles">The obstacles.</param>
/// <param name="Bearings">The direction of each spoke in radians, in ascending order.</param>
/// <param name="IsVertex">
/// True if the point is a vertex of an obstacle, so that a mapper put it there on purpose.
/// </param>
internal sealed record ObstaclePoint(Point2D At, List<Obstacle> Obstacles, List<double> Bearings, bool IsVertex)
{
    /// <summary>This is the side of a line that runs along an obstacle, or that meets none.</summary>
    public const int NoSide = -1;

    private const double AlongRadians = 0.01;

    public static double BearingOf(Point2D direction) => Math.Atan2(direction.Y, direction.X);

    public static bool AreOpposite(int side, int other) => side != other && side != NoSide && other != NoSide;

    public int SideTowards(Point2D point)
    {
        double bearing = BearingOf(point - At);
        bool RunsAlong(double spoke) => Math.Abs(Math.IEEERemainder(spoke - bearing, Math.Tau)) < AlongRadians;

        return Bearings.Exists(RunsAlong) ? NoSide : Bearings.Count(spoke => spoke < bearing) % Bearings.Count;
    }
}

/// <summary>
/// Finds where drawn lines meet the obstacles that they should not cross. A line through a wall of a floor plan or
/// through planting is trusted, so those obstacles are left out unless an edit adds them.
/// </summary>
internal sealed class ObstacleLines(List<Obstacle> obstacles, SegmentGrid edges, ObstacleAreas areas)
{
    // A point this near to an obstacle's line is on it.
    private const double OnLineM = 0.05;

    /// <summary>The areas of all obstacles, including those that do not bind lines.</summary>
    public ObstacleAreas Areas => areas;

    public static ObstacleLines Of(Campus campus)
    {
        var obstacles = campus.Obstacles.Where(BindsLines).ToList();
        var edges = SegmentGrid.Of(obstacles.SelectMany((obstacle, i) => Segment.Of(obstacle.Shape, i)));
        return new(obstacles, edges, ObstacleAreas.Of(campus.Obstacles));
    }

    /// <summary>Returns an area, such as a building site, that the segment lies in and does not merely skirt.</summary>
    public Obstacle? Around(Segment segment, Stratum stratum)
    {
        var area = areas.Holding(segment.Middle, BindsLines).FirstOrDefault(stratum.Holds);
        return area is null || edges.Near(segment.Middle, OnLineM).Count > 0 ? null : area;
    }

    /// <summary>Returns null unless obstacles divide the ground at the point.</summary>
    public ObstaclePoint? At(Point2D point, Stratum stratum) => At(point, stratum.Holds);

    /// <summary>
    /// A barrier that shares a point with a way probably meets it, even if their layers differ. That is not certain,
    /// so the point does not count as a vertex.
    /// </summary>
    public ObstaclePoint? OnAnyLayerAt(Point2D point) =>
        At(point, obstacle => obstacle is { Kind: ObstacleKind.Barrier, Outdoor: true }) is { IsVertex: true } shared
            ? shared with
            {
                IsVertex = false,
            }
            : null;

    /// <summary>
    /// Lists the places between a segment's ends at which it passes to the other side of an obstacle.
    /// </summary>
    public IEnumerable<ObstaclePoint> CrossedBy(Segment segment, Stratum stratum)
    {
        if (obstacles.Count == 0)
            yield break;
        foreach (var (at, _) in edges.Crossings(segment.A, segment.B))
        {
            bool isAtEnd = Math.Min(at.DistanceTo(segment.A), at.DistanceTo(segment.B)) <= OnLineM;
            if (isAtEnd || At(at, stratum) is not { } point)
                continue;
            if (ObstaclePoint.AreOpposite(point.SideTowards(segment.A), point.SideTowards(segment.B)))
                yield return point;
        }
    }

    private static bool BindsLines(Obstacle obstacle) =>
        obstacle.IsFromEdits || obstacle.Kind is not (ObstacleKind.Wall or ObstacleKind.Planting);

    private ObstaclePoint? At(Point2D point, Predicate<Obstacle> counts)
    {
        if (obstacles.Count == 0)
            return null;
        var near = edges.Near(point, OnLineM);
        near.RemoveAll(edge => !counts(obstacles[edge.Owner]));
        if (near.Count == 0)
            return null;

        var ends = near.SelectMany(edge => new[] { edge.A, edge.B }).ToLookup(end => end.DistanceTo(point) <= OnLineM);
        var bearings = ends[false].Select(end => ObstaclePoint.BearingOf(end - point)).Distinct().Order().ToList();
        if (bearings.Count < 2)
            return null;
        var here = near.Select(edge => edge.Owner).Distinct().Select(owner => obstacles[owner]);
        return new ObstaclePoint(point, [.. here], bearings, IsVertex: ends[true].Any());
    }
}
