using System.Runtime.InteropServices;

namespace Preprocess.Store.Changes;

/// <summary>One table of the network.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Columns">Its columns after the id, separated by commas.</param>
/// <param name="IdIsPosition">
/// True if the order of its rows has a meaning, so that each id is a position. Otherwise a row keeps its id for as long
/// as its values stay the same.
/// </param>
internal sealed record NetworkTable(string Name, string Columns, bool IdIsPosition);

/// <summary>
/// The id and a hash of each row that a table holds. The hashes are taken from the rows themselves, so a row that
/// somebody has edited is replaced like any other that differs.
/// </summary>
internal sealed class StoredRows
{
    public const int NoRow = -1;

    private readonly List<long> ids = [];
    private readonly List<UInt128> hashes = [];

    // These chain the rows that have the same values, from the lowest id up.
    private Dictionary<UInt128, int> firstWithHash = [];
    private int[] nextWithSameHash = [];

    /// <summary>The ids in ascending order.</summary>
    public IReadOnlyList<long> Ids => ids;

    public static StoredRows Read(Database database, NetworkTable table)
    {
        var stored = new StoredRows();
        var buffer = new RowBuffer(expectedBytes: 0);
        int columnCount = table.Columns.Split(',').Length;
        database.ForEach(
            $"SELECT id, {table.Columns} FROM {table.Name} ORDER BY id",
            row =>
            {
                buffer.Clear();
                buffer.AddRow(row.Statement, firstColumn: 1, columnCount);
                stored.ids.Add(row.GetLong("id"));
                stored.hashes.Add(buffer.HashOf(0));
            }
        );
        if (!table.IdIsPosition)
            stored.ChainEqualRows();
        return stored;
    }

    /// <summary>Returns, for each new row, the position of the stored row that can stay in its place.</summary>
    public int[] Match(NetworkTable table, RowBuffer rows)
    {
        int[] matches = new int[rows.Count];
        Array.Fill(matches, NoRow);
        if (ids.Count == 0)
            return matches;

        bool[] isTaken = new bool[ids.Count];
        for (int row = 0; row < rows.Count; row++)
        {
            var hash = rows.HashOf(row);
            int match = table.IdIsPosition ? ids.BinarySearch(row + 1) : FirstFree(hash, isTaken);
            if (match < 0 || hashes[match] != hash)
                continue;
            matches[row] = match;
            isTaken[match] = true;
        }
        return matches;
    }

    private int FirstFree(UInt128 hash, bool[] isTaken)
    {
        int row = firstWithHash.GetValueOrDefault(hash, NoRow);
        while (row != NoRow && isTaken[row])
            row = nextWithSameHash[row];
        return row;
    }

    private void ChainEqualRows()
    {
        firstWithHash = new Dictionary<UInt128, int>(hashes.Count);
        nextWithSameHash = new int[hashes.Count];
        for (int row = hashes.Count - 1; row >= 0; row--)
        {
            ref int first = ref CollectionsMarshal.GetValueRefOrAddDefault(firstWithHash, hashes[row], out bool exists);
            nextWithSameHash[row] = exists ? first : NoRow;
            first = row;
        }
    }
}
