using Microsoft.Data.Sqlite;
using Preprocess.Common;
using SQLitePCL;

namespace Preprocess.Store.Rows;

/// <summary>
/// Inserts or deletes many rows through one prepared statement. Give it one value for each column, in the order in
/// which the columns were listed, and then call <see cref="Insert"/>. Unlike ADO.NET's parameters, it binds without
/// boxing.
/// </summary>
internal sealed class RowWriter : IDisposable
{
    private readonly sqlite3 connection;
    private readonly sqlite3_stmt statement;
    private int valuesBound;

    private RowWriter(sqlite3 connection, sqlite3_stmt statement)
    {
        this.connection = connection;
        this.statement = statement;
    }

    /// <summary>The statement's address, for binding values directly.</summary>
    public nint Statement => statement.DangerousGetHandle();

    public static RowWriter Prepare(SqliteConnection connection, string sql)
    {
        var handle = connection.Handle!;
        int result = raw.sqlite3_prepare_v2(handle, sql, out var statement);
        SqliteException.ThrowExceptionForRC(result, handle);
        return new RowWriter(handle, statement);
    }

    public RowWriter Integer(long? value) =>
        value is { } known ? Check(raw.sqlite3_bind_int64(statement, NextParameter(), known)) : Null();

    /// <summary>Stores a position in a list as an id, which counts from 1.</summary>
    public RowWriter Id(int? index) => Integer(index + 1);

    public RowWriter Flag(bool value) => Integer(value ? 1 : 0);

    public RowWriter Real(double? value) =>
        value is { } known ? Check(raw.sqlite3_bind_double(statement, NextParameter(), known)) : Null();

    public RowWriter Seconds(TimeOfDay? time) => Real(time?.Seconds);

    public RowWriter Seconds(Duration? duration) => Real(duration?.Seconds);

    public RowWriter Text(string? value) =>
        value is null ? Null() : Check(raw.sqlite3_bind_text(statement, NextParameter(), value));

    public RowWriter Blob(ReadOnlySpan<byte> value)
    {
        // An empty span has no address, and SQLite would store it as NULL.
        if (value.IsEmpty)
            return Check(raw.sqlite3_bind_zeroblob(statement, NextParameter(), 0));
        return Check(raw.sqlite3_bind_blob(statement, NextParameter(), value));
    }

    /// <summary>Stores the values as a row, and returns the row's id.</summary>
    public long Insert()
    {
        Run();
        return raw.sqlite3_last_insert_rowid(connection);
    }

    public void Run()
    {
        valuesBound = 0;
        Check(raw.sqlite3_step(statement));
        raw.sqlite3_reset(statement);
    }

    public RowWriter Check(int result)
    {
        if (result != raw.SQLITE_OK)
            SqliteException.ThrowExceptionForRC(result, connection);
        return this;
    }

    public void Dispose() => statement.Dispose();

    private RowWriter Null() => Check(raw.sqlite3_bind_null(statement, NextParameter()));

    /// <summary>SQLite numbers parameters from 1.</summary>
    private int NextParameter() => ++valuesBound;
}
