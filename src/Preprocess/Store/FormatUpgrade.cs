namespace Preprocess.Store;

/// <summary>
/// Brings a database of format 1 up to the present format, which only adds tables and columns. The old rows have NULL
/// in each new column.
/// </summary>
internal static class FormatUpgrade
{
    // schema.sql defines these tables.
    private static readonly string[] AddedTables =
    [
        "tracked_parcels",
        "deleted_plans",
        "input_files",
        "trip_halts",
        "plan_events",
        "broken_promises",
    ];

    // A new column comes last in its table, so that programs which read columns by position keep working.
    private static readonly AddedColumn[] AddedColumns =
    [
        new("plans", "date", "TEXT"),
        new("orders", "fault", "TEXT"),
        new("orders", "open_s", "REAL"),
        new("orders", "close_s", "REAL"),
        new("visits", "missed", "BOOLEAN"),
        new("parcels", "tracking", "TEXT"),
        new("undelivered", "tracking", "TEXT"),
    ];

    /// <summary>Changes the file. The caller's transaction makes that happen completely or not at all.</summary>
    public static void Apply(Database database)
    {
        CheckNamesAreFree(database);
        foreach (var column in AddedColumns)
            database.Execute($"ALTER TABLE {column.Table} ADD COLUMN {column.Name} {column.Type}");

        foreach (string table in AddedTables)
        {
            database.Execute(Schema.DefinitionOf(table));
            Register(database, table);
        }

        database.Execute("UPDATE format SET version = $0", Database.FormatVersion);
    }

    /// <summary>
    /// Makes the file look upgraded to this connection, without writing to it. SQLite prefers a temporary table or view
    /// to a stored table of the same name.
    /// </summary>
    public static void Simulate(Database database)
    {
        foreach (string table in AddedTables)
        {
            string definition = Schema.DefinitionOf(table);
            database.Execute(definition.Replace("CREATE TABLE", "CREATE TEMP TABLE", StringComparison.Ordinal));
        }

        foreach (var added in AddedColumns.GroupBy(column => column.Table, column => column.Name))
        {
            var stored = ColumnsOf(database, added.Key).Except(added, StringComparer.OrdinalIgnoreCase);
            var columns = stored.Select(Quote).Concat(added.Select(name => $"NULL AS {name}"));
            database.Execute(
                $"CREATE TEMP VIEW {added.Key} AS SELECT {string.Join(", ", columns)} FROM main.{added.Key}"
            );
        }
    }

    /// <summary>
    /// Users may add tables and columns of their own, and one of those must not be taken for ours. It is not renamed
    /// for them, because their queries and GIS projects would then silently read ours.
    /// </summary>
    public static void CheckNamesAreFree(Database database)
    {
        var columns = AddedColumns
            .Where(column => ColumnsOf(database, column.Table).Contains(column.Name, StringComparer.OrdinalIgnoreCase))
            .Select(column => $"the column {column.Table}.{column.Name}");
        List<string> taken = [.. AddedTables.SelectMany(table => ObjectsNamed(database, table)), .. columns];
        if (taken.Count > 0)
            throw InputException.At(
                database.Path,
                null,
                $"it cannot be upgraded to format {Database.FormatVersion}, which needs the name of "
                    + $"{string.Join(" and of ", taken)}.",
                "Rename what was added under that name, in a GIS or with ALTER TABLE, and run the command again. "
                    + "Until then the database can be read but not changed."
            );
    }

    /// <summary>Tables, views and indexes share one set of names, in which case does not matter.</summary>
    private static List<string> ObjectsNamed(Database database, string name) =>
        database.Query(
            "SELECT type, name FROM main.sqlite_schema WHERE type <> 'trigger' AND lower(name) = $0",
            row => $"the {row.GetText("type")} {row.GetText("name")}",
            name
        );

    /// <summary>
    /// A table that was dropped with plain SQL leaves its entry behind. A user's layer may also have our table's name
    /// as its title, which must be unique but is optional.
    /// </summary>
    private static void Register(Database database, string table)
    {
        const string Sql = """
            DELETE FROM gpkg_geometry_columns WHERE lower(table_name) = $0;
            DELETE FROM gpkg_contents WHERE lower(table_name) = $0;
            INSERT INTO gpkg_contents (table_name, data_type, identifier)
              VALUES ($0, 'attributes',
                (SELECT $0 WHERE NOT EXISTS (SELECT 1 FROM gpkg_contents WHERE identifier = $0)))
            """;
        database.Execute(Sql, table);
    }

    private static List<string> ColumnsOf(Database database, string table) =>
        database.Query("SELECT name FROM pragma_table_xinfo($0, 'main')", row => row.GetText("name"), table);

    private static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    private sealed record AddedColumn(string Table, string Name, string Type);
}
