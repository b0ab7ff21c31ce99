using System.Buffers.Binary;
using System.Runtime.InteropServices;
using Microsoft.Data.Sqlite;
using Preprocess.Ingest.Maps.Formats.Gis;
using Preprocess.Model;
using SQLitePCL;

namespace Preprocess.Ingest.Maps.Formats.GeoPackage;

/// <summary>Opens the bytes of a database in memory, so that SQLite never touches the user's file.</summary>
internal static class SqliteImage
{
    private const int HeaderBytes = 100;
    private const int PageSizeOffset = 16;
    private const int PageCountOffset = 28;
    private const int LargestPageBytes = 65_536;

    // Two bytes of the header are 2 in a database with a write-ahead log, and 1 otherwise.
    private const int JournalOffset = 18;

    private const int StepsPerCheck = 100_000;

    public static T Read<T>(byte[] bytes, string file, Func<SqliteConnection, T> read)
    {
        ThrowIfCutOff(bytes, file);
        var image = GCHandle.Alloc(WithoutLog(bytes), GCHandleType.Pinned);
        try
        {
            using var connection = new SqliteConnection("Data Source=:memory:;Pooling=False");
            connection.Open();
            const int ReadOnly = raw.SQLITE_DESERIALIZE_READONLY;
            int status = raw.sqlite3_deserialize(
                connection.Handle,
                "main",
                image.AddrOfPinnedObject(),
                bytes.Length,
                bytes.Length,
                ReadOnly
            );
            SqliteException.ThrowExceptionForRC(status, connection.Handle);
            Restrict(connection);
            return read(connection);
        }
        catch (SqliteException error) when (error.SqliteErrorCode == raw.SQLITE_INTERRUPT)
        {
            throw InputException.At(
                file,
                null,
                "one of its layers takes too long to read.",
                "Export the layers of the campus to a new GeoPackage.",
                error
            );
        }
        catch (SqliteException error)
        {
            throw GisErrors.Damaged(file, error.Message.TrimEnd('.'), error);
        }
        finally
        {
            image.Free();
        }
    }

    /// <summary>Yields the same reader for each row.</summary>
    public static IEnumerable<SqliteDataReader> Query(this SqliteConnection connection, string sql)
    {
        using var command = connection.CreateCommand();
        command.CommandText = sql;
        using var reader = command.ExecuteReader();
        while (reader.Read())
            yield return reader;
    }

    public static string Quote(string name) => $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"";

    /// <summary>A layer may be a view, which is a query that the file's author wrote and that may never end.</summary>
    private static void Restrict(SqliteConnection connection)
    {
        raw.sqlite3_exec(connection.Handle, "PRAGMA trusted_schema = OFF; PRAGMA ignore_check_constraints = ON");
        int checksLeft = Limits.StepsPerGeoPackage / StepsPerCheck;
        raw.sqlite3_progress_handler(connection.Handle, StepsPerCheck, _ => --checksLeft < 0 ? 1 : 0, null);
    }

    /// <summary>SQLite refuses a database in memory whose header asks for a write-ahead log.</summary>
    private static byte[] WithoutLog(byte[] bytes)
    {
        if (bytes[JournalOffset] == 1)
            return bytes;
        byte[] copy = [.. bytes];
        copy.AsSpan(JournalOffset, 2).Fill(1);
        return copy;
    }

    private static void ThrowIfCutOff(byte[] bytes, string file)
    {
        if (bytes.Length < HeaderBytes)
            throw GisErrors.Damaged(file, "it ends within its header");
        int statedPageBytes = BinaryPrimitives.ReadUInt16BigEndian(bytes.AsSpan(PageSizeOffset));
        long pageBytes = statedPageBytes == 1 ? LargestPageBytes : statedPageBytes;
        long length = pageBytes * BinaryPrimitives.ReadUInt32BigEndian(bytes.AsSpan(PageCountOffset));
        if (length > bytes.Length)
            throw GisErrors.Damaged(file, $"it has {bytes.Length:N0} of its {length:N0} bytes");
    }
}
