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
/// The id and a hash of each row that a table holds, in the order of the ids. The hashes are taken from the rows
/// themselves, so a row that somebody has edited is replaced like any other that differs.
/// </summary>
internal sealed class StoredRows(NetworkTable table)
{
    public const int NoRow = -1;

    private Dictionary<UInt128, int> firstWithHash = [];
    private int[] nextWithSameHash = [];

    public NetworkTable Table => table;

    public List<long> Ids { get; } = [];

    public List<UInt128> Hashes { get; } = [];

    public static StoredRows Read(Database database, NetworkTable table)
    {
        var stored = new StoredRows(table);
        var values = new RowBuffer();
        int columnCount = table.Columns.Split(',').Length;
        database.ForEach($"SELECT {table.Columns}, id FROM {table.Name} ORDER BY id", row =>
        {
            values.Clear();
            values.AddColumns(row.Statement, columnCount);
            stored.Ids.Add(row.GetLong("id"));
            stored.Hashes.Add(values.Hash());
        });
        if (!table.IdIsPosition)
            stored.ChainEqualRows();
        return stored;
    }

    public int FirstWith(UInt128 hash) => firstWithHash.GetValueOrDefault(hash, NoRow);

    public int NextLike(int row) => nextWithSameHash[row];

    private void ChainEqualRows()
    {
        firstWithHash = new Dictionary<UInt128, int>(Hashes.Count);
        nextWithSameHash = new int[Hashes.Count];
        for (int row = Hashes.Count - 1; row >= 0; row--)
        {
            ref int first = ref CollectionsMarshal.GetValueRefOrAddDefault(firstWithHash, Hashes[row], out bool exists);
            nextWithSameHash[row] = exists ? first : NoRow;
            first = row;
        }
    }
}
