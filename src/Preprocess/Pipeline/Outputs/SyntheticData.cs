using Preprocess.Common;
using Preprocess.Generate;
using Preprocess.Model;
using Preprocess.Pipeline.Inputs;
using Preprocess.Store;

namespace Preprocess.Pipeline.Outputs;

/// <summary>The pipeline file of a synthetic campus, and the number of rooms that the campus has.</summary>
internal sealed record GeneratedCampus(string PipelineFile, int Rooms);

/// <summary>Writes maps and orders for trying out the product.</summary>
internal static class SyntheticData
{
    public static GeneratedCampus WriteCampus(
        string databasePath,
        string folder,
        int buildings,
        int floors,
        int roomsPerFloor,
        int seed
    )
    {
        var campus = CampusGenerator.Generate(buildings, floors, roomsPerFloor, seed);
        string pipelineFile = campus.Write(folder, files =>
            OutputGuard.CheckWithAnyDatabase(databasePath, OutputKind.GeneratedCampus, files)
        );
        return new GeneratedCampus(pipelineFile, buildings * floors * roomsPerFloor);
    }

    /// <summary>The orders are for reachable rooms or, if there are none, for any other reachable stops.</summary>
    public static int WriteOrders(Database database, string file, int count, OrderMix kinds, int seed)
    {
        var stops = NetworkTables.ReadStops(database);
        var settings = SettingTables.Read(database);
        var reachable = stops.FindAll(stop => stop.Reachable && stop.Key != settings.Depot);
        if (reachable.Count == 0)
            throw InputException.At(
                database.Path,
                null,
                "no stop but the depot is reachable.",
                "See preprocess inspect."
            );

        var rooms = reachable.FindAll(stop => stop.Kind == StopKind.Room);
        var customers = rooms.Count > 0 ? rooms : reachable;
        var orders = OrderGenerator.Generate(customers, settings.Rules, count, kinds, seed);
        OutputFile.WriteText(file, text => OrderCsv.Write(text, orders, settings.Rules.Cells));
        return orders.Count;
    }
}
