using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Store.Changes;

/// <summary>What has to be written so that the database holds a network. Working it out needs no transaction.</summary>
/// <param name="Basis">The stored rows that the changes apply to.</param>
/// <param name="Tables">The changes to each table.</param>
/// <param name="Traits">The traits of the shapes, which refer to their ids.</param>
internal sealed record NetworkChanges(StoredNetwork Basis, List<TableChanges> Tables, TraitGroup[] Traits)
{
    public bool IsEmpty => Tables.TrueForAll(table => table.IsEmpty);

    /// <summary>The projection is null for an imported matrix, in which nothing has a position.</summary>
    public static NetworkChanges Between(
        StoredNetwork stored,
        Network network,
        Func<List<MapShape>> listShapes,
        LocalProjection? projection
    )
    {
        TableChanges ChangesTo<T>(NetworkTable table, IReadOnlyList<T> items, Action<RowBuffer, T> write) =>
            TableChanges.Between(stored.Tables[table], items, write);

        var ofShapes = InParallel.Start(() =>
        {
            var shapes = listShapes();
            var changes = ChangesTo(NetworkRows.Shapes, shapes, new NetworkRows(new GeometryWriter(projection)).Write);
            return (Changes: changes, Traits: ShapeTables.GroupTraits(shapes, changes.Ids));
        });

        // Edges and stops refer to nodes, so those get their ids first.
        var rows = new NetworkRows(new GeometryWriter(projection));
        var nodes = ChangesTo(NetworkRows.Nodes, network.Nodes, rows.Write);
        var located = rows.Locate(network.Nodes, nodes.Ids);
        var edges = ChangesTo(NetworkRows.Edges, network.Edges, (row, edge) => rows.Write(row, edge, located));
        var stops = ChangesTo(NetworkRows.Stops, network.Stops, (row, stop) => rows.Write(row, stop, located));
        var findings = ChangesTo(NetworkRows.Findings, network.Findings, rows.Write);
        var (shapeChanges, traits) = ofShapes.Join();
        return new NetworkChanges(stored, [nodes, edges, stops, findings, shapeChanges], traits);
    }

    /// <summary>Hashes the new network and its matrix, whichever ids its rows have.</summary>
    public string Fingerprint(TravelTables matrix) =>
        CacheKey
            .For("revision")
            .AddKeys([.. Tables.Select(table => table.Fingerprint)])
            .AddKeys([.. matrix.Buildings.Select(table => table.Fingerprint)])
            .Hex;

    public void Apply(Database database)
    {
        foreach (var table in Tables)
            table.Apply(database);
        database.Execute("DELETE FROM travel_times");
        GisAdditions.NoteNewRows(database, "travel_times");
    }
}
