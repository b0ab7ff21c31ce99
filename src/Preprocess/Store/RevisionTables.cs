using System.IO.Hashing;
using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using Preprocess.Model;

namespace Preprocess.Store;

/// <param name="Id">Counts from 1.</param>
/// <param name="Created">In UTC.</param>
/// <param name="Summary">What it holds and what changed.</param>
/// <param name="Fingerprint">Of everything that it stored, to tell whether a build changed anything.</param>
internal sealed record Revision(int Id, string Created, string Summary, string Fingerprint);

/// <summary>Each revision's stops and matrix. A building's table is stored once, however many revisions use it.</summary>
internal static class RevisionTables
{
    public static List<Revision> All(Database database) =>
        database.Query(
            "SELECT id, created, summary, fingerprint FROM revisions ORDER BY id",
            row => new Revision(row.GetInt32(0), row.GetString(1), row.GetString(2), row.GetString(3))
        );

    public static Revision Newest(Database database) => All(database).LastOrDefault() ?? throw database.Damaged("it has no revision");

    public static int Add(Database database, string summary, string fingerprint, IReadOnlyList<Stop> stops, TravelTables tables)
    {
        long revision;
        using (var rows = database.Insert("revisions", "created, summary, fingerprint"))
            revision = rows.Text(Columns.Now).Text(summary).Text(fingerprint).End();
        using (var rows = database.Insert("revision_stops", "revision, stop_id, key, reachable, block, seat"))
        {
            foreach (var (i, seat) in tables.Seats.Index())
                rows.Whole(revision)
                    .Whole(i + 1)
                    .Text(stops[i].Key)
                    .Flag(stops[i].Reachable)
                    .Whole(seat.Block == Seat.Outdoors ? null : seat.Block)
                    .Whole(seat.Index)
                    .End();
        }
        var stored = database
            .Query("SELECT fingerprint, id FROM block_tables", row => (row.Fingerprint(0), row.GetInt64(1)))
            .ToDictionary();
        using (var uses = database.Insert("revision_blocks", "revision, block, table_id"))
        using (var rows = database.Insert("block_tables", "fingerprint, stops, portals, crossings, checksum, cells"))
        {
            foreach (var (i, block) in tables.Blocks.Index())
            {
                if (!stored.TryGetValue(block.Fingerprint, out long id))
                {
                    stored[block.Fingerprint] = id = rows.Blob(Columns.Bytes(block.Fingerprint))
                        .Whole(block.Stops)
                        .Whole(block.Portals)
                        .Blob(Bytes(block.Crossings))
                        .Whole(Checksum(block.Cells.Value))
                        .Blob(Bytes(block.Cells.Value))
                        .End();
                }
                uses.Whole(revision).Whole(i).Whole(id).End();
            }
        }
        using (var rows = database.Insert("campus_tables", "revision, has_lengths, checksum, cells"))
            rows.Whole(revision).Flag(tables.HasLengths).Whole(Checksum(tables.Campus)).Blob(Bytes(tables.Campus)).End();
        return (int)revision;
    }

    /// <summary>Keys and reachability only; the newest revision's stops are whole in <see cref="NetworkTables"/>.</summary>
    public static List<Stop> Stops(Database database, int revision) =>
        database.Query(
            "SELECT key, reachable FROM revision_stops WHERE revision = $0 ORDER BY stop_id",
            row => new Stop(row.GetString(0), StopKind.Point) { Reachable = row.GetBoolean(1) },
            revision
        );

    /// <summary>Blocks are read as they are needed, so the database must stay open while the tables are in use.</summary>
    public static TravelTables Tables(Database database, int revision)
    {
        var blocks = Blocks(
            database,
            id => Cells(database, id),
            "JOIN revision_blocks ON table_id = id WHERE revision = $0 ORDER BY block",
            revision
        );
        var seats = database.Query(
            "SELECT block, seat FROM revision_stops WHERE revision = $0 ORDER BY stop_id",
            row => new Seat(row.IsDBNull(0) ? Seat.Outdoors : row.GetInt32(0), row.GetInt32(1)),
            revision
        );
        var campus = database.Query(
            "SELECT has_lengths, checksum, cells FROM campus_tables WHERE revision = $0",
            row => (row.GetBoolean(0), Checked(database, row, 1)),
            revision
        );
        int size = blocks.Sum(block => block.Portals) + seats.Count(seat => seat.Block == Seat.Outdoors);
        bool Fits(Seat seat) =>
            (uint)seat.Index
            < (
                seat.Block == Seat.Outdoors ? size
                : (uint)seat.Block < blocks.Count ? blocks[seat.Block].Stops
                : 0
            );
        return campus is [var (hasLengths, cells)] && cells.Length == (long)size * size && seats.TrueForAll(Fits)
            ? new(blocks, [.. seats], cells, hasLengths)
            : throw database.Damaged($"the matrix of revision {revision} is incomplete");
    }

    /// <summary>Every stored block, for a build to reuse. Stored blocks are never deleted, so each can open the file for itself.</summary>
    public static Dictionary<UInt128, Block> Reusable(Database database) =>
        Blocks(database, id => Database.Read(database.Path, reopened => Cells(reopened, id)), "").ToDictionary(block => block.Fingerprint);

    private static List<Block> Blocks(Database database, Func<long, long[]> cellsOf, string which, params object?[] values) =>
        database.Query(
            $"SELECT id, fingerprint, stops, portals, crossings FROM block_tables {which}",
            row =>
            {
                var (id, stops, portals) = (row.GetInt64(0), row.GetInt32(2), row.GetInt32(3));
                long[] crossings = MemoryMarshal.Cast<byte, long>(row.Bytes(4)).ToArray();
                long[] Square(long[] cells, long size) =>
                    cells.Length == size * size ? cells : throw database.Damaged("a table of the matrix has the wrong size");
                return new Block(
                    row.Fingerprint(1),
                    stops,
                    portals,
                    Square(crossings, portals),
                    new(() => Square(cellsOf(id), stops + portals))
                );
            },
            values
        );

    private static long[] Cells(Database database, long id) =>
        database.Query("SELECT checksum, cells FROM block_tables WHERE id = $0", row => Checked(database, row, 0), id).FirstOrDefault()
        ?? [];

    /// <summary>SQLite does not notice a changed byte inside a blob, and here that would be a wrong time.</summary>
    private static long[] Checked(Database database, SqliteDataReader row, int checksumColumn)
    {
        var bytes = SQLitePCL.raw.sqlite3_column_blob(row.Handle, checksumColumn + 1);
        long[] cells = MemoryMarshal.Cast<byte, long>(bytes).ToArray();
        return Checksum(cells) == row.GetInt64(checksumColumn) ? cells : throw database.Damaged("a table of the matrix fails its checksum");
    }

    private static ReadOnlySpan<byte> Bytes(long[] cells) => MemoryMarshal.AsBytes(cells.AsSpan());

    private static long Checksum(long[] cells) => (long)XxHash3.HashToUInt64(Bytes(cells));
}
