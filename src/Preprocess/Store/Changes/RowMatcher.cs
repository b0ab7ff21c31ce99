namespace Preprocess.Store.Changes;

/// <summary>Finds the stored rows that can stay, because a new row has the same values.</summary>
internal sealed class RowMatcher(StoredRows stored)
{
    private readonly bool[] isClaimed = new bool[stored.Ids.Count];
    private int lastClaimed = -1;

    /// <summary>Returns the id of a stored row that can stay in the place of a new one, or null.</summary>
    public long? Claim(RowBuffer values, int position)
    {
        if (stored.Ids.Count == 0)
            return null;
        var hash = values.Hash();
        int row = stored.Table.IdIsPosition ? stored.Ids.BinarySearch(position + 1) : FindUnclaimed(hash);
        if (row < 0 || stored.Hashes[row] != hash)
            return null;
        isClaimed[row] = true;
        lastClaimed = row;
        return stored.Ids[row];
    }

    public List<long> UnclaimedIds() => [.. stored.Ids.Where((_, row) => !isClaimed[row])];

    private int FindUnclaimed(UInt128 hash)
    {
        // Most rows follow the same row as before. This also keeps equal rows, such as a door's two nodes, in place.
        int row = lastClaimed + 1;
        if (row < isClaimed.Length && !isClaimed[row] && stored.Hashes[row] == hash)
            return row;
        row = stored.FirstWith(hash);
        while (row != StoredRows.NoRow && isClaimed[row])
            row = stored.NextLike(row);
        return row;
    }
}
