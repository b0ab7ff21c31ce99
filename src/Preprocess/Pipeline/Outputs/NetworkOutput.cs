using Preprocess.Common;
using Preprocess.Export;
using Preprocess.Export.Networks;
using Preprocess.Export.Rmf;
using Preprocess.Model;
using Preprocess.Pipeline.Queries;
using Preprocess.Pipeline.Settings;
using Preprocess.Store;

namespace Preprocess.Pipeline.Outputs;

/// <summary>Exports the newest network for other tools.</summary>
internal static class NetworkOutput
{
    private const string FormulaWeightsProblem =
        "\"weights: formula\", so its indoor edges are straight lines through walls, which no robot can drive.";

    public static ExportResult WriteGeoJson(Database database, ExportRequest request, CancellationToken cancel)
    {
        var network = ReadNetwork(database);
        OutputFile.Write(request.Path, stream =>
            JsonFile.Write(stream, json =>
                NetworkGeoJson.Write(json, network.Graph, network.Stops, network.Revision, cancel)
            )
        );
        return Describe(network);
    }

    public static ExportResult WriteGraphMl(Database database, ExportRequest request, CancellationToken cancel)
    {
        var network = ReadNetwork(database);
        OutputFile.Write(request.Path, stream =>
            NetworkGraphMl.Write(stream, network.Graph, network.Stops, network.Revision, cancel)
        );
        return Describe(network);
    }

    public static ExportResult WriteRmf(Database database, ExportRequest request, CancellationToken cancel)
    {
        var network = ReadNetwork(database);
        // Robots drive along a nav graph, so a warning would not be enough here.
        if (network.HasFormulaWeights)
            throw InputException.At(
                database.Path,
                null,
                $"it was built with {FormulaWeightsProblem}",
                "Build with \"weights: network\"."
            );

        var shapes = ShapeTables.Read(database);
        var (navGraph, warnings) = NavGraphBuilder.Build(network.Graph, network.Stops, shapes, network.Depot);
        cancel.ThrowIfCancellationRequested();
        OutputFile.WriteText(request.Path, text => NavGraphYaml.Write(text, navGraph, network.Revision));

        string lanes = Wording.Count(navGraph.Lanes.Count, "lane");
        string levels = Wording.Count(navGraph.Vertices.DistinctBy(vertex => vertex.Level).Count(), "level");
        string origin = $"latitude {navGraph.Projection.Lat}, longitude {navGraph.Projection.Lon}";
        return new ExportResult($"{lanes} on {levels}, in metres from {origin},", warnings);
    }

    private static NewestNetwork ReadNetwork(Database database)
    {
        var graph = NetworkTables.ReadGraph(database);
        var stops = CampusView.Newest(database).Stops;
        var settings = SettingTables.Read(database);
        if (CampusOrigin.Of(settings).IsImportedMatrix)
            throw InputException.At(
                database.Path,
                null,
                "it was built from a matrix, so it has no network to export.",
                "Build it from maps, or write its times with preprocess matrix."
            );
        if (graph.Nodes.Length == 0)
            throw InputException.At(
                database.Path,
                null,
                "its network is empty.",
                "Run preprocess inspect to see why, then fix the maps and build again."
            );
        int revision = RevisionTables.ReadNewest(database).Id;
        return new NewestNetwork(revision, graph, stops, settings.Depot, LastBuildSettings.HasFormulaWeights(database));
    }

    private static ExportResult Describe(NewestNetwork network)
    {
        string edges = Wording.Count(network.Graph.Edges.Length, "edge");
        string stops = Wording.Count(network.Stops.Count, "stop");
        string[] warnings = network.HasFormulaWeights ? [$"The campus was built with {FormulaWeightsProblem}"] : [];
        return new ExportResult($"revision {network.Revision}'s {edges} and {stops}", warnings);
    }

    private sealed record NewestNetwork(
        int Revision,
        StoredGraph Graph,
        IReadOnlyList<Stop> Stops,
        string? Depot,
        bool HasFormulaWeights
    );
}
