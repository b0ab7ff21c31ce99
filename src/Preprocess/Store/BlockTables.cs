using Preprocess.Model;
using Preprocess.Store.Rows;

namespace Preprocess.Store;

/// <summary>
/// The stored building tables, which the schema calls blocks. Each is stored once in block_tables, however many
/// revisions use it, and revision_blocks lists those of each revision.
/// </summary>
internal static class BlockTables
{
    private const string SelectBlocks =
        "SELECT id, fingerprint, stops, portals, crossings, length(cells) AS cell_bytes FROM block_tables";

    public static void Add(Database database, int revision, IReadOnlyList<BuildingTable> tables)
    {
        var idByFingerprint = database
            .Query("SELECT fingerprint, id FROM block_tables", row =>
                (Fingerprint: row.GetFingerprint("fingerprint"), Id: row.GetLong("id"))
            )
            .DistinctBy(block => block.Fingerprint)
            .ToDictionary();
        using var rows = database.PrepareInsert("revision_blocks", "revision, block, table_id");
        foreach (var (block, table) in tables.Index())
        {
            if (!idByFingerprint.TryGetValue(table.Fingerprint, out long id))
            {
                id = AddTable(database, table);
                idByFingerprint.Add(table.Fingerprint, id);
            }
            rows.Integer(revision).Integer(block).Integer(id).Insert();
        }
    }

    /// <summary>The cells are read when they are first needed, so the database must stay open until then.</summary>
    public static List<BuildingTable> Read(Database database, int revision) =>
        database.Query(
            $"{SelectBlocks} JOIN revision_blocks ON table_id = id WHERE revision = $0 ORDER BY block",
            row => ReadTable(database, row, id => ReadCells(database, id)),
            revision
        );

    /// <summary>
    /// Returns the tables of all revisions, by fingerprint. A stored table is never deleted, so each can reopen the
    /// file for its cells after this transaction has ended.
    /// </summary>
    public static Dictionary<UInt128, BuildingTable> ReadReusable(Database database)
    {
        long[] ReopenAndReadCells(long id) => Database.Read(database.Path, reopened => ReadCells(reopened, id));

        return database
            .Query(SelectBlocks, row => ReadTable(database, row, ReopenAndReadCells))
            .Where(table => HasIntactCrossings(database, table))
            .DistinctBy(table => table.Fingerprint)
            .ToDictionary(table => table.Fingerprint);
    }

    public static List<UInt128> ReadFingerprints(Database database, int revision) =>
        database.Query(
            "SELECT fingerprint FROM block_tables JOIN revision_blocks ON table_id = id WHERE revision = $0 ORDER BY block",
            row => row.GetFingerprint("fingerprint"),
            revision
        );

    private static long AddTable(Database database, BuildingTable table)
    {
        const string ColumnNames = "fingerprint, stops, portals, crossings, checksum, cells";
        using var rows = database.PrepareInsert("block_tables", ColumnNames);
        return rows.Blob(StoredValues.Bytes(table.Fingerprint))
            .Integer(table.Stops)
            .Integer(table.Portals)
            .Blob(CellBlobs.Encode(table.Crossings))
            .Integer(CellBlobs.Checksum(table.Cells.Value))
            .Blob(CellBlobs.Encode(table.Cells.Value))
            .Insert();
    }

    private static BuildingTable ReadTable(Database database, Row row, Func<long, long[]> readCells)
    {
        InputException WrongSize() => database.Damaged("a table of the matrix has the wrong size");

        long[] RequireSquare(long[] cells, long size) => cells.Length == size * size ? cells : throw WrongSize();

        long id = row.GetLong("id");
        int stops = row.GetInt("stops");
        int portals = row.GetInt("portals");
        long size = (long)stops + portals;
        // This is a double, so that damaged counts cannot overflow.
        double expectedBytes = Math.Pow(size, 2) * sizeof(long);
        if (stops < 0 || portals < 0 || expectedBytes != row.GetInt("cell_bytes"))
            throw WrongSize();
        long[] crossings = RequireSquare(CellBlobs.Decode(row.GetBytes("crossings")), portals);
        var lazyCells = new Lazy<long[]>(() => RequireSquare(readCells(id), size));
        return new BuildingTable(row.GetFingerprint("fingerprint"), stops, portals, crossings, lazyCells);
    }

    private static long[] ReadCells(Database database, long id)
    {
        const string Sql = "SELECT checksum, cells FROM block_tables WHERE id = $0";
        return database.Query(Sql, row => CellBlobs.ReadVerified(database, row), id).FirstOrDefault() ?? [];
    }

    /// <summary>
    /// Crossings have no checksum, and a wrong one would pass into every later revision. They are compared with their
    /// copies in the portals' rows, which are the last rows of the cells.
    /// </summary>
    private static bool HasIntactCrossings(Database database, BuildingTable table)
    {
        if (table.Portals == 0)
            return true;
        long portalRowBytes = (long)table.Portals * table.Size * sizeof(long);
        var matches = database.Query(
            "SELECT substr(cells, -$0) AS portal_rows FROM block_tables WHERE fingerprint = $1",
            row => CellBlobs.Decode(row.GetBytes("portal_rows")),
            portalRowBytes,
            StoredValues.Bytes(table.Fingerprint)
        );
        if (matches is not [var portalRows])
            return false;
        var crossings = portalRows.Chunk(table.Size).SelectMany(portalRow => portalRow.Skip(table.Stops));
        return crossings.SequenceEqual(table.Crossings);
    }
}
