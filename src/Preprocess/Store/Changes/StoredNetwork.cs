namespace Preprocess.Store.Changes;

/// <summary>The rows that the tables of the network held at one revision.</summary>
/// <param name="Revision">The id of that revision, or null if there was none.</param>
/// <param name="Tables">The rows of each table.</param>
internal sealed record StoredNetwork(long? Revision, Dictionary<NetworkTable, StoredRows> Tables)
{
    public static StoredNetwork None =>
        new(null, NetworkRows.Tables.ToDictionary(table => table, table => new StoredRows(table)));

    public static StoredNetwork Read(Database database) =>
        new(
            NewestRevision(database),
            NetworkRows.Tables.ToDictionary(table => table, table => StoredRows.Read(database, table))
        );

    /// <summary>False if another build has stored a revision since the rows were read.</summary>
    public bool IsCurrent(Database database) => NewestRevision(database) == Revision;

    private static long? NewestRevision(Database database) => database.QueryNumber("SELECT max(id) FROM revisions");
}
