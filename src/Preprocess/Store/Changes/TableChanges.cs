namespace Preprocess.Store.Changes;

/// <summary>The deletions and insertions that make a table hold exactly some rows.</summary>
/// <param name="Table">The table.</param>
/// <param name="Rows">All of its new rows.</param>
/// <param name="Ids">The id of each of them.</param>
/// <param name="Inserted">The positions of those that the table lacks.</param>
/// <param name="Deleted">The ids of the stored rows that have to go.</param>
internal sealed record TableChanges(
    NetworkTable Table,
    RowBuffer Rows,
    long[] Ids,
    List<int> Inserted,
    List<long> Deleted
)
{
    public bool IsEmpty => Inserted.Count == 0 && Deleted.Count == 0;

    public static TableChanges Between(NetworkTable table, StoredRows stored, RowBuffer rows)
    {
        int[] matches = stored.Match(table, rows);
        long[] ids = new long[rows.Count];
        bool[] stays = new bool[stored.Ids.Count];
        var inserted = new List<int>();
        long highestId = 0;
        for (int row = 0; row < matches.Length; row++)
        {
            if (matches[row] == StoredRows.NoRow)
            {
                inserted.Add(row);
                continue;
            }
            stays[matches[row]] = true;
            ids[row] = stored.Ids[matches[row]];
            highestId = Math.Max(highestId, ids[row]);
        }
        foreach (int row in inserted)
            ids[row] = table.IdIsPosition ? row + 1 : ++highestId;
        return new TableChanges(table, rows, ids, inserted, [.. stored.Ids.Where((_, row) => !stays[row])]);
    }

    public void Apply(Database database)
    {
        if (IsEmpty)
            return;
        using var deletions = database.PrepareDelete(Table.Name);
        foreach (long id in Deleted)
            deletions.Integer(id).Run();
        using var insertions = database.PrepareInsert(Table.Name, $"id, {Table.Columns}");
        Rows.Insert(insertions, Inserted, Ids);
        GisAdditions.NoteNewRows(database, Table.Name);
    }
}
