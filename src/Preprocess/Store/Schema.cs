using System.Text.RegularExpressions;

namespace Preprocess.Store;

/// <summary>
/// Creates and recognises the tables of schema.sql. SQLite keeps the text of each CREATE statement in the file, so even
/// reformatting one changes the format. See "Changing the format" in docs/reference/database.md.
/// </summary>
internal static partial class Schema
{
    // A file that has all of these tables was written by Preprocess.
    private static readonly string[] IdentifyingTables = ["format", "revisions", "block_tables"];

    public static bool IsEmpty(Database database) => database.QueryNumber("SELECT count(*) FROM sqlite_schema") == 0;

    public static bool HasTable(Database database, string name) =>
        database.QueryNumber("SELECT count(*) FROM sqlite_schema WHERE type = 'table' AND name = $0", name) == 1;

    public static void Create(Database database) => database.Execute(ReadScript());

    /// <summary>Returns the CREATE statement of one table.</summary>
    public static string DefinitionOf(string table)
    {
        string script = ReadScript();
        int start = script.IndexOf($"CREATE TABLE {table} (", StringComparison.Ordinal);
        return script[start..script.IndexOf(';', start)];
    }

    /// <summary>Lists the tables of schema.sql that have a column, so a new table needs no other list.</summary>
    public static List<string> TablesWithColumn(string column) =>
        [
            .. TableDefinition()
                .Matches(ReadScript())
                .Where(table => table.Groups["columns"].Value.Split(',').Any(text => FirstWordOf(text) == column))
                .Select(table => table.Groups["name"].Value),
        ];

    /// <summary>Throws unless the database is in a format that this version can read.</summary>
    public static long ReadVersion(Database database)
    {
        InputException Error(string problem, string advice) => InputException.At(database.Path, null, problem, advice);

        if (!IdentifyingTables.All(name => HasTable(database, name)))
            throw Error("this database was not written by Preprocess.", "Name another file with --db.");
        long? version = database.QueryNumber("SELECT version FROM format");
        if (version is null or <= 0)
            throw database.Damaged("it has no format version");
        if (version > Database.FormatVersion)
        {
            throw Error(
                $"it has format {version}, but this version of Preprocess reads only up to {Database.FormatVersion}.",
                "Update Preprocess."
            );
        }

        return version.Value;
    }

    private static string FirstWordOf(string text) => text.Trim().Split(' ')[0];

    [GeneratedRegex(@"CREATE TABLE (?<name>\w+) \((?<columns>[^;]*);")]
    private static partial Regex TableDefinition();

    private static string ReadScript()
    {
        using var script = new StreamReader(typeof(Schema).Assembly.GetManifestResourceStream("schema.sql")!);
        return script.ReadToEnd();
    }
}
