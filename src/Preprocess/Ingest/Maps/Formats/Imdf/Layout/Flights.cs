using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Prepared;
using NetTopologySuite.Simplify;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;
using QuikGraph;
using QuikGraph.Algorithms;

namespace Preprocess.Ingest.Maps.Formats.Imdf.Layout;

/// <summary>
/// Draws the way of a ramp, stairs or a conveyor that a relationship leads from one level to another.
/// </summary>
internal static class Flights
{
    private const double ClearanceM = 0.3;
    private const double SimplifyM = 0.1;

    // Openings that are closer than this are above each other, so the flight goes out and comes back.
    private const double ShortestFlightM = 1;

    public static bool CanJoinLevels(ImdfRelationship relationship) =>
        relationship.Category is "ramp" or "stairs" or "escalator" or "movingwalkway";

    public static void Add(VenuePlan plan, ImdfRelationship relationship, Part start, List<Part> units, Part end)
    {
        var tags = plan.AddBeside(start, relationship.Source, PlaneGeometry.Line(Course(start, units, end)));
        tags["level"] = $"{Level.FromNumber(start.Ordinal)};{Level.FromNumber(end.Ordinal)}";
        tags["indoor"] = "yes";
        tags["highway"] = relationship.Category is "stairs" or "escalator" ? "steps" : "footway";
        tags["incline"] = end.Ordinal > start.Ordinal ? "up" : "down";
        if (relationship.Category is "escalator" or "movingwalkway")
            tags["conveying"] = relationship.IsDirected ? "forward" : "yes";
        if (relationship.IsDirected)
            tags["oneway:foot"] = "yes";
        tags[ImdfTags.DoubtKey] = relationship.Doubt;
        foreach (var unit in units)
        {
            tags["name"] ??= NameRules.NamesOf(unit.Tags, prefersName: true).FirstOrDefault();
            tags["access"] ??= unit.Tags["access"];
        }
    }

    private static List<Point2D> Course(Part start, List<Part> units, Part end)
    {
        var from = start.Middle;
        var to = end.Middle;
        if (units.Count == 0)
            return [from, to];
        var floor = PlaneGeometry.Union(units.Select(unit => unit.Shape));
        if (from.DistanceTo(to) < ShortestFlightM)
            return [from, floor.PointOnSurface(), to];

        // The first step is straight through the opening, so that it is clear on which side of the door the way lies.
        Point2D Behind(Part opening)
        {
            var unit = units.MinBy(unit => unit.Shape.Distance(opening.Middle.ToPoint()))!;
            return opening.Middle + (OneWayOpenings.Inward(opening, unit) * ClearanceM);
        }

        return [from, .. ShortestWithin(floor, Behind(start), Behind(end)), to];
    }

    /// <summary>Follows the bends of the floor. The line is straight if the floor does not join the points.</summary>
    private static IEnumerable<Point2D> ShortestWithin(Geometry floor, Point2D from, Point2D to)
    {
        var area = PreparedGeometryFactory.Prepare(floor.Offset(SimplifyM / 10));
        var corners = TopologyPreservingSimplifier.Simplify(floor.Offset(-ClearanceM), SimplifyM).Coordinates;
        var points = corners.Select(Point2D.Of).Append(from).Append(to).Distinct().ToList();

        IEnumerable<Edge<Point2D>> SightLines(Point2D point) =>
            points
                .Where(other => other != point && area.Covers(PlaneGeometry.Line(point, other)))
                .Select(other => new Edge<Point2D>(point, other));

        var graph = new AdjacencyGraph<Point2D, Edge<Point2D>>();
        graph.AddVertexRange(points);
        graph.AddEdgeRange(points.SelectMany(SightLines));
        // The library's version of Dijkstra's algorithm needs reflection, which the native tool does not have.
        var findPath = graph.ShortestPathsBellmanFord(edge => edge.Source.DistanceTo(edge.Target), from, out _);
        return findPath(to, out var path) ? path.Select(edge => edge.Target).Prepend(from) : [from, to];
    }
}
