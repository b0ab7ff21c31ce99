using Preprocess.Model;
using Preprocess.Store.Rows;

namespace Preprocess.Store;

/// <summary>One build that changed the campus.</summary>
/// <param name="Id">Its number, counting from 1.</param>
/// <param name="Created">When it was built, in UTC.</param>
/// <param name="Summary">What it holds and what changed, for people to read.</param>
internal sealed record Revision(int Id, string Created, string Summary);

/// <summary>The revisions, each with its stops' keys and its matrix.</summary>
internal static class RevisionTables
{
    public static List<Revision> ReadAll(Database database) =>
        database.Query("SELECT id, created, summary FROM revisions ORDER BY id", row => new Revision(
            row.GetInt("id"),
            row.GetText("created"),
            row.GetText("summary")
        ));

    public static Revision ReadNewest(Database database)
    {
        var newest = ReadAll(database).LastOrDefault();
        // If the newest row had been deleted, the one before it would be taken for the stored network's revision.
        if (newest is null || newest.Id != database.QueryNumber("SELECT max(revision) FROM campus_tables"))
            throw database.Damaged("its newest revision is missing");
        return newest;
    }

    /// <summary>Stores a new revision and returns its id.</summary>
    public static int Add(
        Database database,
        string summary,
        string fingerprint,
        IReadOnlyList<Stop> stops,
        TravelTables tables
    )
    {
        using var rows = database.PrepareInsert("revisions", "created, summary, fingerprint");
        int revision = (int)rows.Text(StoredValues.Timestamp()).Text(summary).Text(fingerprint).Insert();
        AddStops(database, revision, stops, tables.StopIndexes);
        BlockTables.Add(database, revision, tables.Buildings);
        AddCampusTable(database, revision, tables);
        return revision;
    }

    /// <summary>
    /// Returns stops that have only their keys and reachability. <see cref="NetworkTables.ReadStops"/> gives the newest
    /// revision's stops in full.
    /// </summary>
    public static List<Stop> ReadStops(Database database, int revision) =>
        database.Query(
            "SELECT key, reachable FROM revision_stops WHERE revision = $0 ORDER BY stop_id",
            row => new Stop(row.GetText("key"), StopKind.Point) { Reachable = row.GetFlag("reachable") },
            revision
        );

    /// <summary>
    /// Building tables are read on demand, so the database must stay open while the result is in use.
    /// </summary>
    public static TravelTables ReadTables(Database database, int revision)
    {
        var buildings = BlockTables.Read(database, revision);
        var stopIndexes = database.Query(
            "SELECT block, seat FROM revision_stops WHERE revision = $0 ORDER BY stop_id",
            row => new MatrixIndex(row.GetIntOrNull("block") ?? MatrixIndex.Outdoors, row.GetInt("seat")),
            revision
        );
        var campusTables = database.Query(
            "SELECT has_lengths, checksum, cells FROM campus_tables WHERE revision = $0",
            row => (HasLengths: row.GetFlag("has_lengths"), Cells: CellBlobs.ReadVerified(database, row)),
            revision
        );
        if (campusTables is not [var campus] || !IsComplete(buildings, stopIndexes, campus.Cells))
            throw database.Damaged($"the matrix of revision {revision} is incomplete");
        return new TravelTables(buildings, [.. stopIndexes], campus.Cells, campus.HasLengths);
    }

    /// <summary>With the same edges, the same building tables give the same matrix.</summary>
    public static bool HasBuildingTables(Database database, int revision, TravelTables tables) =>
        BlockTables
            .ReadFingerprints(database, revision)
            .SequenceEqual(tables.Buildings.Select(table => table.Fingerprint));

    /// <summary>Returns the building tables of all revisions by fingerprint, for a build to reuse.</summary>
    public static Dictionary<UInt128, BuildingTable> ReadReusable(Database database) =>
        BlockTables.ReadReusable(database);

    private static void AddStops(Database database, int revision, IReadOnlyList<Stop> stops, MatrixIndex[] stopIndexes)
    {
        using var rows = database.PrepareInsert("revision_stops", "revision, stop_id, key, reachable, block, seat");
        foreach (var (stop, index) in stopIndexes.Index())
        {
            rows.Integer(revision)
                .Id(stop)
                .Text(stops[stop].Key)
                .Flag(stops[stop].Reachable)
                .Integer(index.Table == MatrixIndex.Outdoors ? null : index.Table)
                .Integer(index.Row)
                .Insert();
        }
    }

    private static void AddCampusTable(Database database, int revision, TravelTables tables)
    {
        using var rows = database.PrepareInsert("campus_tables", "revision, has_lengths, checksum, cells");
        rows.Integer(revision)
            .Flag(tables.HasLengths)
            .Integer(CellBlobs.Checksum(tables.Campus))
            .Blob(CellBlobs.Encode(tables.Campus))
            .Insert();
    }

    /// <summary>
    /// Tells whether the campus table has the right size, and each row that is meant for a stop has exactly one. Then
    /// no stop can have been moved onto another stop's times.
    /// </summary>
    private static bool IsComplete(List<BuildingTable> buildings, List<MatrixIndex> stopIndexes, long[] campusCells)
    {
        int portals = buildings.Sum(building => building.Portals);
        int indoorStops = buildings.Sum(building => building.Stops);
        int outdoorStops = stopIndexes.Count(index => index.Table == MatrixIndex.Outdoors);
        int campusSize = portals + outdoorStops;

        bool IsStopRow(MatrixIndex index)
        {
            if (index.Table == MatrixIndex.Outdoors)
                return index.Row >= portals && index.Row < campusSize;
            var building = buildings.ElementAtOrDefault(index.Table);
            return building is not null && index.Row >= 0 && index.Row < building.Stops;
        }

        return campusCells.Length == (long)campusSize * campusSize
            && stopIndexes.Count == indoorStops + outdoorStops
            && stopIndexes.TrueForAll(IsStopRow)
            && stopIndexes.Distinct().Count() == stopIndexes.Count;
    }
}
