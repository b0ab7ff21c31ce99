using Microsoft.Data.Sqlite;
using Preprocess.Common;
using Preprocess.Store.Rows;

namespace Preprocess.Store;

/// <summary>
/// One campus file, open for one transaction. It uses a rollback journal, so it stays a single file that is consistent
/// at every moment. Changes are held in memory until the commit, so readers are locked out only during the commit.
/// </summary>
internal sealed class Database
{
    public const int FormatVersion = 2;

    /// <summary>How long to wait for another program to release the file.</summary>
    public const int LockTimeoutS = 30;

    // Without cache_spill, a large build does not lock out readers before it commits.
    private const string BeginWriting =
        "PRAGMA page_size = 16384; PRAGMA cache_spill = OFF; PRAGMA secure_delete = OFF; "
        + "PRAGMA temp_store = MEMORY; BEGIN IMMEDIATE";

    private readonly SqliteConnection connection;

    private Database(string path, SqliteConnection connection)
    {
        Path = path;
        this.connection = connection;
    }

    /// <summary>The path as the user gave it, for messages.</summary>
    public string Path { get; }

    /// <summary>
    /// Returns false for a missing file, and for the empty one that an interrupted first build may leave.
    /// </summary>
    public static bool Exists(string path) =>
        RealPath.HasContent(path) && Open(path, SqliteOpenMode.ReadWrite, database => !Schema.IsEmpty(database));

    /// <summary>
    /// Runs the work in one transaction, so that everything it reads belongs to the same moment. The transaction is
    /// never committed, so the file stays as it was.
    /// </summary>
    public static T Read<T>(string path, Func<Database, T> work)
    {
        if (!File.Exists(path))
        {
            const string Advice = "Run preprocess build first, or name the file with --db.";
            throw InputException.At(path, null, "there is no such database.", Advice);
        }
        // The file is opened for writing where that is allowed, so that the journal of a killed build is rolled back.
        return Open(path, SqliteOpenMode.ReadWrite, database =>
        {
            database.Execute("PRAGMA temp_store = MEMORY; BEGIN");
            if (Schema.IsEmpty(database))
                throw InputException.At(path, null, "the database is empty.", "Run preprocess build first.");
            if (Schema.ReadVersion(database) < FormatVersion)
                FormatUpgrade.Simulate(database);
            return work(database);
        });
    }

    /// <summary>Creates the database if necessary. Either all of the work is stored, or none of it.</summary>
    public static T Write<T>(string path, Func<Database, T> work) =>
        Open(path, SqliteOpenMode.ReadWriteCreate, database =>
        {
            database.Execute(BeginWriting);
            if (Schema.IsEmpty(database))
                Schema.Create(database);
            if (Schema.ReadVersion(database) < FormatVersion)
                FormatUpgrade.Apply(database);
            var result = work(database);
            database.Execute("COMMIT");
            return result;
        });

    /// <summary>Writes to a database that must exist already.</summary>
    public static T Update<T>(string path, Func<Database, T> work)
    {
        // Reading refuses a missing or empty file, which writing would create.
        Read(path, _ => true);
        return Write(path, work);
    }

    /// <summary>Refuses a database that cannot be upgraded, before a command starts on long work for it.</summary>
    public static void CheckUpgradable(string path)
    {
        if (!Exists(path))
            return;
        Read(path, database =>
        {
            if (Schema.ReadVersion(database) < FormatVersion)
                FormatUpgrade.CheckNamesAreFree(database);
            return true;
        });
    }

    /// <summary>The values bind to $0, $1 and so on.</summary>
    public void Execute(string sql, params object?[] values)
    {
        using var command = CreateCommand(sql, values);
        // ExecuteNonQuery hides the failure of any statement after one that returns a row, as some pragmas do. A failed
        // BEGIN would then go unnoticed, and each change would be committed by itself.
        using var reader = command.ExecuteReader();
        while (reader.NextResult()) { }
    }

    /// <summary>Converts each row of the result. The values bind to $0, $1 and so on.</summary>
    public List<T> Query<T>(string sql, Func<Row, T> readRow, params object?[] values)
    {
        var results = new List<T>();
        ForEach(sql, row => results.Add(readRow(row)), values);
        return results;
    }

    /// <summary>Visits each row of the result. The values bind to $0, $1 and so on.</summary>
    public void ForEach(string sql, Action<Row> visit, params object?[] values)
    {
        // Building tables are read on demand, by whichever thread needs one first.
        lock (connection)
        {
            using var command = CreateCommand(sql, values);
            using var reader = command.ExecuteReader();
            var row = Row.Of(reader);
            try
            {
                while (reader.Read())
                    visit(row);
            }
            catch (Exception error) when (Row.IsInvalidValue(error))
            {
                throw Damaged($"a row of \"{TableOf(sql)}\" cannot be read", error);
            }
        }
    }

    /// <summary>Returns the first value of the first row, or null if there is no row or the value is NULL.</summary>
    public long? QueryNumber(string sql, params object?[] values)
    {
        lock (connection)
        {
            using var command = CreateCommand(sql, values);
            using var reader = command.ExecuteReader();
            return reader.Read() && !reader.IsDBNull(0) ? reader.GetInt64(0) : null;
        }
    }

    /// <summary>The names in <paramref name="columns"/> are separated by commas.</summary>
    public RowWriter PrepareInsert(string table, string columns, int rows = 1)
    {
        string placeholders = string.Join(',', columns.Split(',').Select(_ => "?"));
        string values = string.Join(',', Enumerable.Repeat($"({placeholders})", rows));
        return RowWriter.Prepare(connection, $"INSERT INTO {table} ({columns}) VALUES {values}");
    }

    /// <summary>The statement takes the id of one row.</summary>
    public RowWriter PrepareDelete(string table) =>
        RowWriter.Prepare(connection, $"DELETE FROM {table} WHERE rowid = ?");

    /// <summary>The problem is a clause without a full stop.</summary>
    public InputException Damaged(string problem, Exception? cause = null) =>
        DatabaseErrors.Damaged(Path, problem, cause);

    private static T Open<T>(string path, SqliteOpenMode mode, Func<Database, T> work)
    {
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("The database's name is empty. Give a file name with --db.");
        // SQLite takes a file of one byte for an empty database, and would write over it.
        if (new FileInfo(path) is { Exists: true, Length: 1 })
            throw DatabaseErrors.NotADatabase(path);

        var options = new SqliteConnectionStringBuilder
        {
            DataSource = System.IO.Path.GetFullPath(path),
            Mode = mode,
            Pooling = false,
            // A user's table may refer to the stops, and replacing them must neither fail nor delete its rows.
            ForeignKeys = false,
            DefaultTimeout = LockTimeoutS,
        };
        using var connection = new SqliteConnection(options.ToString());
        try
        {
            connection.Open();
            GisAdditions.DefineFunctions(connection);
            return work(new Database(path, connection));
        }
        catch (Exception error) when (error is not InputException && error.GetBaseException() is SqliteException cause)
        {
            throw DatabaseErrors.Explain(path, cause);
        }
    }

    /// <summary>Returns the first table that a SELECT statement reads.</summary>
    private static string TableOf(string sql)
    {
        string[] words = sql.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries);
        return words[Array.IndexOf(words, "FROM") + 1];
    }

    private SqliteCommand CreateCommand(string sql, object?[] values)
    {
        var command = connection.CreateCommand();
        command.CommandText = sql;
        foreach (var (i, value) in values.Index())
            command.Parameters.AddWithValue($"${i}", value ?? DBNull.Value);
        return command;
    }
}
