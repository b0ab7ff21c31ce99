using System.Text.Json;
using Microsoft.Data.Sqlite;
using NetTopologySuite.IO;
using Preprocess.Common;
using Preprocess.Model;
using SQLitePCL;

namespace Preprocess.Store.Rows;

/// <summary>
/// The current row of a query, read by column name. A getter throws if it finds a value that Preprocess would not have
/// written, and <see cref="Database.Query"/> reports that as a damaged database.
/// </summary>
internal sealed class Row
{
    private readonly SqliteDataReader reader;
    private readonly sqlite3_stmt statement;
    private readonly string[] columns;

    private Row(SqliteDataReader reader, sqlite3_stmt statement, string[] columns)
    {
        this.reader = reader;
        this.statement = statement;
        this.columns = columns;
    }

    /// <summary>The address of the query's statement, for reading values directly.</summary>
    public nint Statement => statement.DangerousGetHandle();

    /// <summary>The row follows the reader as it advances.</summary>
    public static Row Of(SqliteDataReader reader)
    {
        // An interned name is the same object as the literal that a caller passes, so it matches at once.
        var columns = Enumerable.Range(0, reader.FieldCount).Select(ordinal => string.Intern(reader.GetName(ordinal)));
        return new Row(reader, reader.Handle!, [.. columns]);
    }

    /// <summary>Tells whether an exception is one that a getter or a parser throws for an invalid value.</summary>
    public static bool IsInvalidValue(Exception error) =>
        error
            is InvalidOperationException
                or InvalidCastException
                or FormatException
                or OverflowException
                or KeyNotFoundException
                or ArgumentException
                or JsonException
                or IOException
                or ParseException;

    public bool IsNull(string column) => TypeAt(OrdinalOf(column)) == raw.SQLITE_NULL;

    public string GetText(string column) => GetTextOrNull(column) ?? throw new FormatException();

    public string? GetTextOrNull(string column)
    {
        int ordinal = OrdinalOf(column);
        return TypeAt(ordinal) == raw.SQLITE_NULL ? null : raw.sqlite3_column_text(statement, ordinal).utf8_to_string();
    }

    public T GetEnum<T>(string column)
        where T : struct, Enum => EnumNames.Parse<T>(GetText(column));

    public string[] GetLines(string column) => GetText(column).Split('\n', StringSplitOptions.RemoveEmptyEntries);

    public int GetInt(string column) => GetIntOrNull(column) ?? throw new FormatException();

    public int? GetIntOrNull(string column) => checked((int?)GetIdOrNull(column));

    /// <summary>This checks the stored type, because the reader's own getter would read any text as 0.</summary>
    public long? GetIdOrNull(string column)
    {
        int ordinal = OrdinalOf(column);
        return TypeAt(ordinal) switch
        {
            raw.SQLITE_NULL => null,
            raw.SQLITE_INTEGER => raw.sqlite3_column_int64(statement, ordinal),
            _ => throw new FormatException(),
        };
    }

    /// <summary>
    /// Reads a checksum or a row id. The type is not checked, since a wrong value will match nothing.
    /// </summary>
    public long GetLong(string column) => raw.sqlite3_column_int64(statement, OrdinalOf(column));

    /// <summary>Converts a stored id, which counts from 1, to a position in a list.</summary>
    public int? GetIndexOrNull(string column) => GetIntOrNull(column) - 1;

    public bool GetFlag(string column) =>
        GetInt(column) switch
        {
            0 => false,
            1 => true,
            _ => throw new FormatException(),
        };

    /// <summary>The default limits exclude only infinity.</summary>
    public double GetReal(string column, double min = double.MinValue, double max = double.MaxValue) =>
        GetRealOrNull(column, min, max) ?? throw new FormatException();

    public double? GetRealOrNull(string column, double min = double.MinValue, double max = double.MaxValue)
    {
        int ordinal = OrdinalOf(column);
        int type = TypeAt(ordinal);
        if (type == raw.SQLITE_NULL)
            return null;
        if (type is not (raw.SQLITE_FLOAT or raw.SQLITE_INTEGER))
            throw new FormatException();
        double value = raw.sqlite3_column_double(statement, ordinal);
        return value >= min && value <= max ? value : throw new FormatException();
    }

    public TimeOfDay GetTime(string column) => GetTimeOrNull(column) ?? throw new FormatException();

    public TimeOfDay? GetTimeOrNull(string column) => TimeOfDay.FromSeconds(GetSecondsOrNull(column));

    /// <summary>Reads a drive from its two columns. The length is NULL if the matrix was imported.</summary>
    public Drive GetDrive(string secondsColumn, string metresColumn)
    {
        double seconds = GetSecondsOrNull(secondsColumn) ?? throw new FormatException();
        return new Drive(Duration.FromSeconds(seconds), GetRealOrNull(metresColumn, 0, Limits.RangeM));
    }

    public Level GetLevel(string column) => Level.FromNumber(GetRealOrNull(column));

    public byte[] GetBytes(string column) => (byte[])reader.GetValue(OrdinalOf(column));

    /// <summary>Reads a large blob without copying it. The span is valid only until the next row.</summary>
    public ReadOnlySpan<byte> GetSpan(string column) => raw.sqlite3_column_blob(statement, OrdinalOf(column));

    public UInt128 GetFingerprint(string column) => BitConverter.ToUInt128(GetBytes(column));

    public SolveRules GetRules(string column)
    {
        var rules = JsonSerializer.Deserialize(GetText(column), StoredJson.Default.SolveRules);
        return rules is not null && StoredRanges.IsValid(rules) ? rules : throw new JsonException();
    }

    public IReadOnlyList<int> GetCounts(string column) =>
        JsonSerializer.Deserialize(GetText(column), StoredJson.Default.IReadOnlyListInt32) ?? throw new JsonException();

    private double? GetSecondsOrNull(string column) => GetRealOrNull(column, -Limits.LatestTimeS, Limits.LatestTimeS);

    private int TypeAt(int ordinal) => raw.sqlite3_column_type(statement, ordinal);

    /// <summary>A query has few columns, so scanning them is quicker than the reader's own hashed lookup.</summary>
    private int OrdinalOf(string column)
    {
        for (int ordinal = 0; ordinal < columns.Length; ordinal++)
        {
            if (ReferenceEquals(columns[ordinal], column))
                return ordinal;
        }
        return reader.GetOrdinal(column);
    }
}
