using Preprocess.Graph.Preparing;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking.Entrances;

/// <summary>A straight line from somewhere to a lane or a plaza, which may become a link.</summary>
/// <param name="From">Its start.</param>
/// <param name="To">Its end, on the lane or the plaza.</param>
/// <param name="NetworkNode">The plaza's node, or the first node of the lane.</param>
/// <param name="Lane">The lane, or null for a plaza.</param>
internal sealed record Approach(Point2D From, Point2D To, NodeId NetworkNode, Lane? Lane)
{
    private const double SlantSpacingM = 2;
    private const double LongestSlantM = 10;

    public double LengthM => From.DistanceTo(To);

    /// <summary>Where its link ends. A plaza's node is further in than the edge, so it may be behind a fence.</summary>
    public Point2D End => OnMesh ?? To;

    /// <summary>The position of the plaza's node, or null for a lane.</summary>
    public Point2D? OnMesh { get; init; }

    /// <summary>The cluster of plazas that it ends on, or null for a lane.</summary>
    public Floor? Plaza { get; init; }

    public int Layer => Lane?.Layer ?? Plaza!.Layer;

    /// <summary>The condition of the lane or the plaza that it ends on.</summary>
    public LinkCondition Ground { get; init; }

    public EdgeKind Kind => Lane?.ApproachKind ?? EdgeKind.Outdoor;

    public bool IsOutdoorsOnGround => Kind == EdgeKind.Outdoor && Layer == 0;

    public static Approach ToLane(Point2D from, Lane lane, LinkGraph graph) =>
        new(from, lane.Segment.Nearest(from), graph[lane.Link].From, lane) { Ground = graph[lane.Link].Condition };

    /// <summary>
    /// Lists approaches to other points of the same lane, for when something blocks the shortest one.
    /// </summary>
    public IEnumerable<Approach> Slanted() =>
        (Lane?.Segment.Samples(SlantSpacingM) ?? [])
            .Where(point => point.DistanceTo(From) <= Math.Min(LengthM + LongestSlantM, Tolerances.PathSearchM))
            .Select(point => this with { To = point });

    /// <summary>
    /// Returns the node at its end. This splits the lane, so it is called only for an approach that is used.
    /// </summary>
    public NodeId Join(LinkGraphBuilder graph) => Lane?.SplitNearest(To, graph) ?? NetworkNode;
}
