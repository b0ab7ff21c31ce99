using System.Buffers;
using System.IO.Hashing;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;
using Preprocess.Store.Rows;
using SQLitePCL;

namespace Preprocess.Store.Changes;

/// <summary>
/// Rows as bytes, so that they can be prepared on several threads, compared with stored rows, and inserted quickly.
/// Each value is SQLite's code for its type, followed by eight bytes for a number, or by a length and the content.
/// </summary>
internal sealed class RowBuffer(int expectedBytes)
{
    private readonly ArrayBufferWriter<byte> bytes = new(Math.Max(1, expectedBytes));
    private readonly List<int> rowStarts = [0];
    private readonly List<int> referenceEnds = [];

    public int Count => rowStarts.Count - 1;

    public UInt128 HashOf(int row) => XxHash128.HashToUInt128(bytes.WrittenSpan[rowStarts[row]..rowStarts[row + 1]]);

    /// <summary>Hashes all values but the references.</summary>
    public UInt128 Fingerprint()
    {
        var hash = new XxHash128();
        int start = 0;
        foreach (int end in referenceEnds)
        {
            hash.Append(bytes.WrittenSpan[start..(end - sizeof(long))]);
            start = end;
        }
        hash.Append(bytes.WrittenSpan[start..]);
        return hash.GetCurrentHashAsUInt128();
    }

    public RowBuffer Integer(long? value) => value is { } known ? Number(raw.SQLITE_INTEGER, known) : Null();

    /// <summary>Adds the id of another row, which depends on the history of the database.</summary>
    public RowBuffer Reference(long? id)
    {
        Integer(id);
        if (id is not null)
            referenceEnds.Add(bytes.WrittenCount);
        return this;
    }

    public RowBuffer Flag(bool value) => Integer(value ? 1 : 0);

    public RowBuffer Real(double? value) =>
        value is { } known ? Number(raw.SQLITE_FLOAT, BitConverter.DoubleToInt64Bits(known)) : Null();

    public RowBuffer Text(string? value)
    {
        if (value is null)
            return Null();
        Encoding.UTF8.GetBytes(value, Reserve(raw.SQLITE_TEXT, Encoding.UTF8.GetByteCount(value)));
        return this;
    }

    public RowBuffer Blob(ReadOnlySpan<byte> value)
    {
        value.CopyTo(Reserve(raw.SQLITE_BLOB, value.Length));
        return this;
    }

    /// <summary>Stores NULL for no bytes.</summary>
    public RowBuffer BlobOrNull(ReadOnlySpan<byte> value) => value.IsEmpty ? Null() : Blob(value);

    public void EndRow() => rowStarts.Add(bytes.WrittenCount);

    public void Clear()
    {
        bytes.ResetWrittenCount();
        rowStarts.RemoveRange(1, Count);
        referenceEnds.Clear();
    }

    /// <summary>Appends some columns of a query's current row as a row.</summary>
    public unsafe void AddRow(nint statement, int firstColumn, int columnCount)
    {
        for (int column = firstColumn; column < firstColumn + columnCount; column++)
        {
            nint value = SqliteCalls.ColumnValue(statement, column);
            int type = SqliteCalls.TypeOf(value);
            if (type == raw.SQLITE_NULL)
                Null();
            else if (type == raw.SQLITE_INTEGER)
                Integer(SqliteCalls.IntegerOf(value));
            else if (type == raw.SQLITE_FLOAT)
                Real(SqliteCalls.RealOf(value));
            else
                AddContent(type, new ReadOnlySpan<byte>(SqliteCalls.BytesOf(value), SqliteCalls.LengthOf(value)));
        }
        EndRow();
    }

    /// <summary>Runs an INSERT statement for each of some rows. Its first parameter is the row's id.</summary>
    public unsafe void Insert(RowWriter insert, IEnumerable<int> rows, long[] ids)
    {
        // SQLite is given addresses in the buffer and makes no copies, so the buffer must not move.
        fixed (byte* start = bytes.WrittenSpan)
        {
            foreach (int row in rows)
            {
                insert.Check(SqliteCalls.BindInteger(insert.Statement, 1, ids[row]));
                byte* next = start + rowStarts[row];
                for (int parameter = 2; next < start + rowStarts[row + 1]; parameter++)
                    insert.Check(BindNext(insert.Statement, parameter, ref next));
                insert.Run();
            }
        }
    }

    private static unsafe int BindNext(nint statement, int parameter, ref byte* next)
    {
        const nint NoCopy = 0;
        byte type = *next++;
        if (type == raw.SQLITE_NULL)
            return SqliteCalls.BindNull(statement, parameter);
        if (type is raw.SQLITE_INTEGER or raw.SQLITE_FLOAT)
        {
            long number = Unsafe.ReadUnaligned<long>(next);
            next += sizeof(long);
            return type == raw.SQLITE_INTEGER
                ? SqliteCalls.BindInteger(statement, parameter, number)
                : SqliteCalls.BindReal(statement, parameter, BitConverter.Int64BitsToDouble(number));
        }
        int length = Unsafe.ReadUnaligned<int>(next);
        byte* content = next + sizeof(int);
        next = content + length;
        return type == raw.SQLITE_TEXT
            ? SqliteCalls.BindText(statement, parameter, content, length, NoCopy)
            : SqliteCalls.BindBlob(statement, parameter, content, length, NoCopy);
    }

    private void AddContent(int type, ReadOnlySpan<byte> content) => content.CopyTo(Reserve(type, content.Length));

    private RowBuffer Null()
    {
        Take(raw.SQLITE_NULL, 0);
        return this;
    }

    private RowBuffer Number(int type, long bits)
    {
        MemoryMarshal.Write(Take(type, sizeof(long)), bits);
        return this;
    }

    private Span<byte> Reserve(int type, int length)
    {
        var space = Take(type, sizeof(int) + length);
        MemoryMarshal.Write(space, length);
        return space[sizeof(int)..];
    }

    private Span<byte> Take(int type, int length)
    {
        var space = bytes.GetSpan(1 + length)[..(1 + length)];
        bytes.Advance(space.Length);
        space[0] = (byte)type;
        return space[1..];
    }
}
