using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>Gives the page the network's edges as line segments, in groups that are drawn alike.</summary>
internal static class LinkData
{
    public static JsonArray Of(ReportContent content, PageCoordinates coordinates)
    {
        var graph = content.Graph;
        var corridors = content
            .Shapes.Where(shape => shape.Kind == ShapeKind.GuessedCorridor)
            .Select(shape => ((string?)shape.Source, shape.Level))
            .ToHashSet();

        // A guessed corridor is shown as an area, so its links are drawn like those of any other corridor.
        bool IsGuessedLink(Edge edge) =>
            edge.Guessed
            && !(edge.Kind == EdgeKind.Indoor && corridors.Contains((edge.Source?.Id, graph[edge.From].Level)));

        var nodes = Array.ConvertAll(graph.Nodes, node => new End(
            coordinates.Project(node),
            coordinates.PlaneOf(node)
        ));
        var groups = graph
            .Edges.DistinctBy(UnorderedEnds)
            .Select(edge => new Segment(edge.Kind, IsGuessedLink(edge), nodes[edge.From.Index], nodes[edge.To.Index]))
            .Where(segment => segment.From != segment.To)
            .GroupBy(segment => new Style(segment.Kind, segment.Guessed, segment.From.Plane, segment.To.Plane));
        return groups.ToJsonArray(group => Of(group.Key, group));
    }

    private static JsonObject Of(Style style, IEnumerable<Segment> segments) =>
        new JsonObject
        {
            ["kind"] = style.Kind.ToKebabCase(),
            ["guessed"] = style.Guessed,
            ["from"] = style.FromPlane,
            ["to"] = style.ToPlane,
            ["ends"] = segments.SelectMany(segment => segment.Coordinates).ToJsonNumbers(),
        };

    /// <summary>The two directions of a link are drawn as one segment.</summary>
    private static (int, int) UnorderedEnds(Edge edge) =>
        (Math.Min(edge.From.Index, edge.To.Index), Math.Max(edge.From.Index, edge.To.Index));

    private readonly record struct End(PagePoint Point, int Plane);

    private readonly record struct Segment(EdgeKind Kind, bool Guessed, End From, End To)
    {
        public long[] Coordinates => [From.Point.X, From.Point.Y, To.Point.X, To.Point.Y];
    }

    private readonly record struct Style(EdgeKind Kind, bool Guessed, int FromPlane, int ToPlane);
}
