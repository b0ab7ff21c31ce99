using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Audit;

/// <summary>
/// Checks a stored network against the shapes of the maps. It uses none of the code that built the network, so a
/// mistake there cannot hide itself.
/// </summary>
internal static class NetworkAudit
{
    // The many edges of an area that cross one thing within this distance of each other are one problem.
    private const double SamePlaceM = 10;

    /// <param name="graph">The network, which must have a node.</param>
    /// <param name="shapes">The shapes in longitude and latitude, or null if they were stored without traits.</param>
    /// <param name="stops">The stops.</param>
    /// <param name="findings">The findings of the build.</param>
    /// <param name="timeBetween">Gives the time between two stops by their indexes, if there is a route.</param>
    public static AuditResult Run(
        StoredGraph graph,
        IReadOnlyList<MapShape>? shapes,
        IReadOnlyList<Stop> stops,
        IReadOnlyList<StoredFinding> findings,
        Func<int, int, Duration?> timeBetween
    )
    {
        var projection = LocalProjection.Near(graph.Nodes[0].Lon, graph.Nodes[0].Lat);
        var positions = Array.ConvertAll(graph.Nodes, node => projection.Project(node.Lon, node.Lat));
        var detours = DetourSearch.Find(graph, positions, stops, timeBetween);
        if (shapes is null)
            return new AuditResult(Edges: 0, Crossings: [], detours, NeedsRebuild: Enum.GetValues<CrossingKind>());

        var reports = Reports.Of(findings, projection);
        var mapped = shapes.Where(shape => shape.Kind != ShapeKind.GuessedCorridor && !reports.SayHasNoLevel(shape));
        var map = SourceMap.Of([.. mapped], projection);
        var stretches = Stretch.AllOf(WithConfirmedAsGuessed(graph, shapes, findings), positions, map);
        IEnumerable<Fault> faults =
        [
            .. stretches.SelectMany(stretch => BarrierCheck.Along(stretch, map)),
            .. JunctionCheck.Find(stretches, positions, map),
            .. stretches.SelectMany(stretch => AreaCheck.Along(stretch, map)),
            .. HeightCheck.LevelChanges(stretches, map),
            .. HeightCheck.LayerJumps(stretches),
        ];
        var crossings = faults
            .GroupBy(fault => (fault.Kind, fault.Stretch.Level, Known: reports.Cover(fault)))
            .SelectMany(group => OnePerPlace(group).Select(fault => ToCrossing(fault, group.Key.Known, projection)))
            .OrderBy(crossing => crossing.Kind)
            .ThenBy(crossing => crossing.EdgeId);
        return new AuditResult(graph.Edges.Length, [.. crossings], detours, NeedsRebuild: []);
    }

    /// <summary>The maps do not show a confirmed guess either, so its edges are checked as those of a guess.</summary>
    private static StoredGraph WithConfirmedAsGuessed(
        StoredGraph graph,
        IReadOnlyList<MapShape> shapes,
        IReadOnlyList<StoredFinding> findings
    )
    {
        HashSet<string?> confirmed =
        [
            .. findings.Where(stored => stored.Finding.IsConfirmedGuess).Select(stored => stored.Finding.Source?.Id),
            .. shapes.Where(shape => shape.Traits.Confirmed).Select(shape => shape.Source),
        ];
        Edge Mark(Edge edge) => confirmed.Contains(edge.Source?.Id) ? edge with { Guessed = true } : edge;
        return confirmed.Count == 0 ? graph : graph with { Edges = Array.ConvertAll(graph.Edges, Mark) };
    }

    private static List<Fault> OnePerPlace(IEnumerable<Fault> similar)
    {
        var kept = new List<Fault>();
        foreach (var fault in similar)
        {
            if (!kept.Exists(earlier => AreOneProblem(earlier, fault)))
                kept.Add(fault);
        }
        return kept;
    }

    private static bool AreOneProblem(Fault first, Fault second)
    {
        if (first.Stretch.EdgeId == second.Stretch.EdgeId)
            return true;
        if (first.At.DistanceTo(second.At) >= SamePlaceM)
            return false;
        return first.Stretch.Source == second.Stretch.Source
            || (first.Crossed is not null && first.Crossed == second.Crossed);
    }

    private static Crossing ToCrossing(Fault fault, bool isReported, LocalProjection projection)
    {
        var (lon, lat) = projection.ToLonLat(fault.At);
        var stretch = fault.Stretch;
        return new(fault.Kind, lon, lat, stretch.Level, stretch.EdgeId, stretch.Source, fault.Crossed?.Map, isReported);
    }
}
