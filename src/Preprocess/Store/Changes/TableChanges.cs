using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace Preprocess.Store.Changes;

/// <summary>The deletions and insertions that make a table hold exactly some rows.</summary>
/// <param name="Table">The table.</param>
/// <param name="Ids">The id of each of its new rows.</param>
/// <param name="Fingerprint">A hash of those rows, whichever ids they have and refer to.</param>
/// <param name="Inserted">The rows that the table lacks.</param>
/// <param name="InsertedIds">The id of each of those.</param>
/// <param name="Deleted">The ids of the stored rows that have to go.</param>
internal sealed record TableChanges(
    NetworkTable Table,
    long[] Ids,
    UInt128 Fingerprint,
    RowBuffer Inserted,
    List<long> InsertedIds,
    List<long> Deleted
)
{
    private const int TypicalRowBytes = 256;

    // A statement that inserts many rows saves SQLite from opening the table for each.
    private const int RowsPerStatement = 64;

    public bool IsEmpty => InsertedIds.Count == 0 && Deleted.Count == 0;

    /// <summary>Compares the stored rows with those that <paramref name="write"/> gives for some items.</summary>
    public static TableChanges Between<T>(StoredRows stored, IReadOnlyList<T> items, Action<RowBuffer, T> write)
    {
        var row = new RowBuffer();
        // A first build inserts every row. Memory that is not used costs nothing, whereas growing copies all of it.
        var inserted = stored.Ids.Count == 0 ? new RowBuffer(items.Count * TypicalRowBytes) : new RowBuffer();
        var insertedPositions = new List<int>();
        var fingerprint = new XxHash128();
        var matcher = new RowMatcher(stored);
        long[] ids = new long[items.Count];
        for (int i = 0; i < ids.Length; i++)
        {
            row.Clear();
            write(row, items[i]);
            row.AppendWithoutReferences(fingerprint);
            if (matcher.Claim(row, position: i) is { } id)
            {
                ids[i] = id;
                continue;
            }
            inserted.AddRow(row);
            insertedPositions.Add(i);
        }

        long highestId = ids.DefaultIfEmpty().Max();
        foreach (int i in insertedPositions)
            ids[i] = stored.Table.IdIsPosition ? i + 1 : ++highestId;
        var insertedIds = insertedPositions.ConvertAll(i => ids[i]);
        return new(
            stored.Table,
            ids,
            fingerprint.GetCurrentHashAsUInt128(),
            inserted,
            insertedIds,
            matcher.UnclaimedIds()
        );
    }

    public void Apply(Database database)
    {
        if (IsEmpty)
            return;
        using var deletions = database.PrepareDelete(Table.Name);
        foreach (long id in Deleted)
            deletions.Integer(id).Run();
        var ids = CollectionsMarshal.AsSpan(InsertedIds);
        int row = 0;
        foreach (int count in (int[])[RowsPerStatement, 1])
        {
            using var insertions = database.PrepareInsert(Table.Name, $"id, {Table.Columns}", count);
            for (; row + count <= ids.Length; row += count)
                Inserted.Insert(insertions, row, ids.Slice(row, count));
        }
        GisAdditions.NoteNewRows(database, Table.Name);
    }
}
