using Preprocess.Common;
using Preprocess.Matrix;
using Preprocess.Model;
using Preprocess.Pipeline.Queries;
using Preprocess.Pipeline.Settings;
using Preprocess.Store;

namespace Preprocess.Pipeline.Outputs;

/// <summary>
/// The paths of a route plan's drives in the newest network. A stored plan holds only stops and times.
/// </summary>
internal sealed class PlanPaths(
    StoredGraph graph,
    Dictionary<string, NodeId> nodeByStop,
    Dictionary<(string From, string To), List<Leg>?> legsByEnds,
    List<MapShape> shapes,
    bool hasFormulaWeights
)
{
    private Dictionary<NodeId, string>? liftByCar;

    /// <summary>What the maps show, in longitude and latitude.</summary>
    public IReadOnlyList<MapShape> Shapes => shapes;

    /// <summary>True if indoor paths are straight lines that ignore walls.</summary>
    public bool HasFormulaWeights => hasFormulaWeights;

    /// <summary>Routes the drives on all cores. Returns null if the matrix was imported.</summary>
    public static PlanPaths? Find(Database database, IEnumerable<PlannedDrive> drives, CancellationToken cancel)
    {
        var campus = CampusView.Newest(database);
        if (!campus.Matrix.HasLengths)
            return null;

        var graph = NetworkTables.ReadGraph(database);
        var router = Router.Of(graph);
        var nodeByStop = campus.Stops.ToDictionary(stop => stop.Key, stop => stop.Node!.Value);

        List<Leg>? FindLegs((string From, string To) ends)
        {
            // A stop that was visited earlier in the day may have been removed from the map since.
            if (!nodeByStop.TryGetValue(ends.From, out var from) || !nodeByStop.TryGetValue(ends.To, out var to))
                return null;
            return router.Between(from, to) is { } edges ? Leg.Of(edges, graph) : null;
        }

        var allEnds = drives
            .Where(drive => drive.IsPlanned)
            .Select(drive => (drive.From, drive.To))
            .Distinct()
            .ToList();
        var legs = InParallel.Map(allEnds, FindLegs, cancel);
        var legsByEnds = allEnds.Zip(legs).ToDictionary();
        var shapes = ShapeTables.Read(database);
        return new PlanPaths(graph, nodeByStop, legsByEnds, shapes, LastBuildSettings.HasFormulaWeights(database));
    }

    /// <summary>Returns null if the stop is no longer on the map.</summary>
    public Waypoint? PositionOf(string stop) => nodeByStop.TryGetValue(stop, out var node) ? graph[node] : null;

    /// <summary>Returns null unless the leg is a lift ride.</summary>
    public string? LiftOf(Leg leg)
    {
        if (leg.LiftCar is not { } car)
            return null;

        liftByCar ??= LiftIds.ByCar(graph, shapes);
        return liftByCar.GetValueOrDefault(car);
    }

    /// <summary>Returns null unless the network has a route that takes exactly the drive's time.</summary>
    public List<Leg>? LegsOf(PlannedDrive drive)
    {
        // The time of an unknown way may equal that of a route by chance, or because it was estimated from one.
        if (!drive.IsPlanned)
            return null;
        if (drive.From == drive.To && drive.Drive.Time == Duration.Zero)
            return [];
        if (legsByEnds.GetValueOrDefault((drive.From, drive.To)) is not { } legs)
            return null;
        return Duration.Sum(legs.Select(leg => leg.Time)) == drive.Drive.Time ? legs : null;
    }
}
