using System.Globalization;
using NetTopologySuite.Geometries;
using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>
/// Gives each lift one id, although a map may draw it as a separate object on every floor. The id is that of the lowest
/// object, whether or not a robot can get to it, so closing a floor does not rename the lift.
/// </summary>
internal static class LiftIds
{
    /// <summary>Points that are about half a metre apart or less draw the same lift.</summary>
    private const double SamePlaceDegrees = 0.000005;

    /// <summary>Returns the id for the node of each lift car. The shapes are in longitude and latitude.</summary>
    public static Dictionary<NodeId, string> ByCar(StoredGraph graph, IEnumerable<MapShape> shapes)
    {
        var parts = shapes.Where(MayDrawLift).ToList();
        var lifts = CarsByShaft(graph)
            .Select(cars => (Cars: cars, Lowest: graph[cars[0].Node], Id: IdOf(cars[0], graph, parts)))
            .OrderBy(lift => (lift.Lowest.Lon, lift.Lowest.Lat, lift.Lowest.Level));

        var idByCar = new Dictionary<NodeId, string>();

        // Two map files may use the same id for different lifts.
        foreach (var namesakes in lifts.GroupBy(lift => lift.Id))
        {
            foreach (var (index, lift) in namesakes.Index())
            {
                foreach (var car in lift.Cars)
                    idByCar[car.Node] = index == 0 ? lift.Id : $"{lift.Id} #{index + 1}";
            }
        }

        return idByCar;
    }

    private static bool MayDrawLift(MapShape shape) =>
        shape is { Kind: ShapeKind.Lift } or { Kind: ShapeKind.LevelChange, Shape: Point };

    /// <summary>Groups the cars that a robot can enter or leave, with the lowest of each shaft first.</summary>
    private static IEnumerable<List<Car>> CarsByShaft(StoredGraph graph)
    {
        bool IsCar(NodeId node) => graph[node].Kind == NodeKind.Lift;

        var shafts = new DisjointSet(graph.Nodes.Length);
        var cars = new List<Car>();
        foreach (var edge in graph.Edges.Where(edge => edge.Kind == EdgeKind.Lift))
        {
            if (IsCar(edge.From) && IsCar(edge.To))
                shafts.Union(edge.From.Index, edge.To.Index);
            else
                cars.Add(new Car(IsCar(edge.To) ? edge.To : edge.From, edge.Source?.Id));
        }

        // The order of the edges depends on the history of the database, so it must not choose among objects.
        return cars.OrderBy(car => car.Source, StringComparer.Ordinal)
            .DistinctBy(car => car.Node)
            .OrderBy(car => graph[car.Node].Level)
            .GroupBy(car => shafts.Find(car.Node.Index), (_, shaft) => shaft.ToList());
    }

    /// <summary>An id that is only a position in a file changes when the file is edited, so it is not used.</summary>
    private static string IdOf(Car lowest, StoredGraph graph, List<MapShape> parts)
    {
        var car = graph[lowest.Node];
        var position = new Point(car.Lon, car.Lat);
        string? id = PartBelow(position, car.Level, lowest.Source, parts)?.Source ?? lowest.Source;
        if (id is not null && !new Source(File: "", id).IsPositional)
            return id;

        var centre = parts.Find(part => part.Source == id)?.Shape.Centroid ?? position;
        return string.Create(CultureInfo.InvariantCulture, $"lift at {centre.Y:F6} {centre.X:F6}");
    }

    /// <summary>Finds the lowest object that draws a lift below the floors that the robot can use.</summary>
    private static MapShape? PartBelow(Point position, Level level, string? source, List<MapShape> parts)
    {
        bool IsInShaft(MapShape part) =>
            part.Shape.IsWithinDistance(position, part.Shape is Point ? SamePlaceDegrees : 0);

        // A shaft that is drawn twice keeps the object that the robot uses.
        return parts
            .Where(part => !part.Level.IsNone && part.Level.CompareTo(level) < 0)
            .Where(IsInShaft)
            .MinBy(part => (part.Level, part.Source != source));
    }

    private readonly record struct Car(NodeId Node, string? Source);
}
