using NetTopologySuite.Geometries.Prepared;
using Preprocess.Graph.Preparing;
using Preprocess.Graph.Preparing.Obstacles;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Lines;

/// <summary>Decides the condition for a drawn line that crosses an obstacle or an outer wall without a door.</summary>
internal sealed class ObstacleCrossings(LinkContext context, PreparedCampus prepared, SegmentGrid outerWalls)
{
    // Outlines and paths are often traced a little apart, so a way that stays this near to the wall is outside it.
    private const double InsideBuildingM = 1.5;

    private readonly Dictionary<BuildingId, IPreparedGeometry> interiors = [];

    public static ObstacleCrossings Of(LinkContext context, PreparedCampus prepared)
    {
        var onGround = context.Campus.Buildings.Where(building => building is { IsDrawn: true, Layer: 0 });
        var walls = onGround.SelectMany(building => Segment.Of(building.Outline, building.Id.Index));
        return new ObstacleCrossings(context, prepared, SegmentGrid.Of(walls));
    }

    /// <summary>
    /// A line that crosses an obstacle between its vertices is doubtful. The two were drawn without regard to each
    /// other, so a gate or a bridge may well be missing from the map.
    /// </summary>
    public LinkCondition Along(LinePiece piece)
    {
        var crossings = piece.Strata.SelectMany(stratum => prepared.ObstacleLines.CrossedBy(piece.Segment, stratum));
        var condition = LinkCondition.Open;
        foreach (var crossing in crossings)
            condition = condition.And(DoubtfulOrBlocked(crossing, piece.Way, piece.End.Level));
        if (!condition.IsOpen)
            return condition;
        if (prepared.ObstacleLines.Around(piece.Segment, piece.Stratum) is { } area)
        {
            return IsCertain(area)
                ? LinkCondition.OpenUnless(CrossingCauses.Blocked(area, piece.Segment.Middle, piece.End.Level))
                : context.Conditions.Doubtful(CrossingCauses.Inside(piece.Way, area));
        }
        return ThroughOuterWall(piece) is { } doubt ? context.Conditions.Doubtful(doubt) : LinkCondition.Open;
    }

    /// <summary>
    /// Gives the condition for passing from one side of the obstacles to another at a vertex. A mapper who joined a
    /// fence to a path and tagged no gate has said that there is none. Steps may still lead over it.
    /// </summary>
    public LinkCondition Across(ObstaclePoint point, Way way, Level level)
    {
        var barrier = point.Obstacles.Find(obstacle =>
            obstacle.Kind == ObstacleKind.Barrier && !context.Profile.CanPass(obstacle)
        );
        if (barrier is null || !point.IsVertex || way.Kind == WayKind.Stairs)
            return DoubtfulOrBlocked(point, way, level);
        return LinkCondition.OpenUnless(CrossingCauses.Blocked(barrier, point.At, level));
    }

    /// <summary>A tunnel or a bridge that meets a plaza at a fence may well pass under or over the fence.</summary>
    public LinkCondition FromOtherLayer(Junction junction, Point2D at, int plazaLayer)
    {
        var point = prepared.ObstacleLines.At(at, Stratum.Outdoors(plazaLayer));
        bool isFenced = point?.Obstacles.Exists(obstacle => obstacle.Kind == ObstacleKind.Barrier) == true;
        return isFenced ? DoubtfulOrBlocked(point!, junction.Way, junction.Level) : LinkCondition.Open;
    }

    private LinkCondition DoubtfulOrBlocked(ObstaclePoint point, Way way, Level level) =>
        point.Obstacles.Find(IsCertain) is { } added
            ? LinkCondition.OpenUnless(CrossingCauses.Blocked(added, point.At, level))
            : context.Conditions.Doubtful(CrossingCauses.Doubtful(way, point.Obstacles[0], point.At, level));

    /// <summary>Whoever adds an obstacle in an edit has seen the lines that it crosses.</summary>
    private bool IsCertain(Obstacle obstacle) => obstacle.IsFromEdits && !context.Profile.CanPass(obstacle);

    private Cause? ThroughOuterWall(LinePiece piece)
    {
        var way = piece.Way;
        if (way.Levels.Count > 0 || way.Indoor || way.IsCovered || piece.Line.IsGradeSeparated)
            return null;
        foreach (var (at, wall) in outerWalls.Crossings(piece.Start.At, piece.End.At))
        {
            if (HasDoorNear(piece.Start, at) || HasDoorNear(piece.End, at))
                continue;
            var building = context.Campus.BuildingWithId(new BuildingId(wall.Owner));
            if (InteriorOf(building).Intersects(PlaneGeometry.Line(piece.Line.Points)))
                return CrossingCauses.IntoBuilding(way, building, at);
        }
        return null;
    }

    private IPreparedGeometry InteriorOf(Building building)
    {
        if (!interiors.TryGetValue(building.Id, out var interior))
        {
            interior = PreparedGeometryFactory.Prepare(building.Outline.Offset(-InsideBuildingM));
            interiors[building.Id] = interior;
        }
        return interior;
    }

    private static bool HasDoorNear(PieceEnd end, Point2D point) =>
        end.Doorway is not null && end.At.DistanceTo(point) <= 2 * InsideBuildingM;
}
