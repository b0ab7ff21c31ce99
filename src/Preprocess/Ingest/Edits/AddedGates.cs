using NetTopologySuite.Geometries;
using NetTopologySuite.LinearReferencing;
using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>
/// Makes each added gate a vertex of the path beside it, as a mapper would. A gate in a map counts only if it is right
/// on a path, but whoever adds one this near means that path, even on a bridge.
/// </summary>
internal static class AddedGates
{
    private const double ReachM = 0.5;

    public static Campus PutOnWays(Campus campus) =>
        campus.Doors.Where(campus.IsAddedGatePoint).ToList().Aggregate(campus, PutOnWay);

    private static Campus PutOnWay(Campus campus, Door gate)
    {
        var point = gate.ToGeometry();
        var (way, line) = campus
            .Ways.Where(way => MayStandOn(gate, way))
            .Select(way => (Way: way, Line: way.ToGeometry()))
            .Where(near => near.Line.IsWithinDistance(point, ReachM))
            .OrderBy(near => near.Line.Distance(point))
            .FirstOrDefault();
        if (way is null || IsInFenceAcross(point, line, campus))
            return campus;

        var foot = LocationIndexOfPoint.IndexOf(line, point.Coordinate);
        var at = Point2D.Of(foot.GetCoordinate(line));
        var vertex = way.Points.MinBy(at.DistanceTo);
        bool isAtVertex = vertex.DistanceTo(gate.Position) <= ReachM;
        int next = foot.SegmentIndex + 1;
        var movedGate = gate with { Position = isAtVertex ? vertex : at };
        var gatedWay = isAtVertex ? way : way with { Points = [.. way.Points[..next], at, .. way.Points[next..]] };
        return campus.WithEach(feature =>
            ReferenceEquals(feature, gate) ? movedGate
            : ReferenceEquals(feature, way) ? gatedWay
            : feature
        );
    }

    private static bool MayStandOn(Door gate, Way way)
    {
        static IReadOnlyList<Level> LevelsOf(Feature feature) => feature.Levels is [] ? [Level.Zero] : feature.Levels;

        return LevelsOf(gate).Intersect(LevelsOf(way)).Any() && (gate.Layer == 0 || gate.Layer == way.Layer);
    }

    /// <summary>Such a gate must stay on its fence, and the graph joins it to the path.</summary>
    private static bool IsInFenceAcross(Geometry point, Geometry line, Campus campus) =>
        campus.Obstacles.Any(obstacle =>
            obstacle.Shape.IsWithinDistance(point, ReachM)
            && obstacle.Shape.Intersection(line) is { IsEmpty: false } crossing
            && crossing.IsWithinDistance(point, ReachM)
        );
}
