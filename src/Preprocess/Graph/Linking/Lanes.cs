using NetTopologySuite.Geometries;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Linking;

/// <summary>A flat link along a line, which other things may join part of the way along.</summary>
/// <param name="Segment">Its ends, in the link's direction.</param>
/// <param name="Link">The link.</param>
/// <param name="Level">Its level, which most outdoor lanes lack.</param>
/// <param name="IsOutdoor">True if it has no level, or is at ground level outside every building.</param>
internal sealed record Lane(Segment Segment, LinkId Link, Level Level, bool IsOutdoor)
{
    /// <summary>False for steps, bridges, tunnels and major roads, which cannot be entered from the side.</summary>
    public bool IsJoinable { get; init; } = true;

    /// <summary>True if it has a roof, as a passage through a building does.</summary>
    public bool IsCovered { get; init; }

    /// <summary>This is 0 on the ground and on a floor.</summary>
    public int Layer { get; init; }

    /// <summary>The kind of edge that leads onto it.</summary>
    public EdgeKind ApproachKind => IsOutdoor ? EdgeKind.Outdoor : EdgeKind.Indoor;

    public NodeId SplitNearest(Point2D point, LinkGraphBuilder graph) =>
        graph.SplitAt(Link, Segment.FractionNearest(point));
}

/// <summary>The position on a lane that is nearest to some point, and its distance from that point.</summary>
internal sealed record LanePoint(Lane Lane, Point2D At, double DistanceM);

/// <summary>A spatial index of lanes.</summary>
internal sealed class Lanes(List<Lane> lanes, BoxTree index)
{
    public IReadOnlyList<Lane> All => lanes;

    public static Lanes Of(List<Lane> lanes) => new(lanes, BoxTree.Of(lanes, lane => lane.Segment.Extent));

    public Lanes With(List<Lane> more) => more.Count == 0 ? this : Of([.. lanes, .. more]);

    public IEnumerable<Lane> Within(Envelope extent) => index.Near(extent).Select(i => lanes[i]);

    /// <summary>Lists the lanes within the radius, nearest first.</summary>
    public IEnumerable<LanePoint> Near(Point2D point, double radiusM) =>
        from lane in Within(point.Around(radiusM))
        let nearest = lane.Segment.Nearest(point)
        let distanceM = nearest.DistanceTo(point)
        where distanceM <= radiusM
        orderby distanceM
        select new LanePoint(lane, nearest, distanceM);
}
