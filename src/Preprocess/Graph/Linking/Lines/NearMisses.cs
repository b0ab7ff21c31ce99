using Preprocess.Graph.Preparing;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Lines;

/// <summary>
/// Joins the loose end of a line to a line that it almost touches. Drawing programs snap an end onto a line without
/// adding a vertex to that line.
/// </summary>
internal static class NearMisses
{
    private const double NearMissM = 0.1;

    public static void Join(LinkContext context, PreparedCampus prepared, Junctions junctions, Lanes lanes)
    {
        var useCounts = prepared.Lines.SelectMany(line => line.Vertices).CountBy(vertex => vertex).ToDictionary();

        void JoinIfLoose(Way way, Point2D end, Level level)
        {
            bool isLoose = useCounts[(end, level)] == 1 && !prepared.LiftPoints.Contains(end);
            if (!isLoose || junctions.NodeAt(end, level) is not { } node)
                return;

            bool MayJoin(Lane lane) =>
                lane.Level == level && lane.IsJoinable && context.Graph[lane.Link].Source != way.Source;

            var nearest = lanes.Near(end, NearMissM).FirstOrDefault(near => MayJoin(near.Lane));
            if (nearest is null || prepared.Floors.HasWallBetween(end, nearest.At, level))
                return;
            var onLane = nearest.Lane.SplitNearest(end, context.Graph);
            context.Links.AddDrive(node, onLane, nearest.Lane.ApproachKind, way.Source);
        }

        foreach (var line in prepared.Lines.Where(line => !line.IsGradeSeparated))
        {
            JoinIfLoose(line.Way, line.Points[0], line.Levels[0]);
            JoinIfLoose(line.Way, line.Points[^1], line.Levels[^1]);
        }
    }
}
