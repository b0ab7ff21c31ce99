using Preprocess.Graph.Preparing.Obstacles;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Entrances;

/// <summary>Turns an approach into links, so that every obstacle on the way is reported.</summary>
internal sealed class ApproachLinks(LinkContext context, OutdoorObstacles obstacles, ObstacleLines obstacleLines)
{
    /// <summary>
    /// Links a node along an approach. A link has only one cause, so each obstacle on the way, such as a lawn, gets a
    /// doubtful link of no length.
    /// </summary>
    public void Add(NodeId from, Approach approach, Source source, LinkCondition condition)
    {
        var graph = context.Graph;
        var end = approach.Join(graph);
        bool isInDoubt = false;
        foreach (var obstacle in ObstaclesOn(approach))
        {
            var (at, level) = (graph[end].Position, graph[end].Level);
            var before = graph.AddNode(at, level, NodeKind.Outdoor, BuildingId.None, isSpare: true);
            var doubt = context.Conditions.Doubtful(CrossingCauses.LinkAcross(obstacle));
            context.Links.AddDrive(before, end, approach.Kind, source, doubt);
            end = before;
            isInDoubt |= !doubt.IsConfirmed;
        }
        var kind =
            approach.IsOutdoorsOnGround && obstacles.IsIndoors(approach.From, approach.End)
                ? EdgeKind.Indoor
                : approach.Kind;
        var link = context.Links.Drive(from, end, kind, source, condition);
        graph.AddLink(link with { IsInGuessedArea = isInDoubt });
    }

    /// <summary>This includes a fence at which the lane ends, if the approach comes from behind it.</summary>
    public IEnumerable<Obstacle> ObstaclesOn(Approach approach)
    {
        if (!approach.IsOutdoorsOnGround)
            return [];
        var onTheWay = obstacles.InTheWay(approach.From, approach.End);
        if (approach.Lane is not { } lane || obstacleLines.At(approach.To, Stratum.Ground) is not { } end)
            return onTheWay;
        int laneSide = end.SideTowards(lane.Segment.Middle);
        bool isFromBehind = approach.LengthM > 0 && ObstaclePoint.AreOpposite(end.SideTowards(approach.From), laneSide);
        return isFromBehind ? onTheWay.Concat(end.Obstacles) : onTheWay;
    }
}
