using Preprocess.Model;

namespace Preprocess.Export.Rmf;

/// <summary>A nav graph, with warnings about what it lacks or assumes.</summary>
internal sealed record NavGraphExport(NavGraph Graph, IReadOnlyList<string> Warnings);

/// <summary>Converts the network to a navigation graph for Open-RMF.</summary>
internal static class NavGraphBuilder
{
    public static NavGraphExport Build(
        StoredGraph graph,
        IReadOnlyList<Stop> stops,
        IEnumerable<MapShape> shapes,
        string? depot
    )
    {
        var network = LevelledNetwork.Of(graph, stops, depot);

        var layout = VertexLayout.Of(network);
        layout.MergeCoincidentNodes();
        layout.SetBackFromDoors();
        // The side of a door may have been moved onto its neighbour.
        layout.MergeCoincidentNodes();

        // Lifts come before lanes, because aligning a lift moves the vertices of its cars.
        var names = new UniqueNames();
        var lifts = NavLifts.Align(network, layout, LiftIds.ByCar(graph, shapes), names);
        var doors = new NavDoors(network, layout, names);
        var (vertices, lanes) = NavLanes.Build(network, layout, lifts, doors);

        var navGraph = new NavGraph(network.Projection, vertices, lanes, [.. doors.All], lifts.All);
        return new(navGraph, new NavGraphWarnings(network, layout, lifts, navGraph).All());
    }
}
