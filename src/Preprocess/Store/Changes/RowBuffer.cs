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
internal sealed class RowBuffer(int expectedBytes = 256)
{
    private readonly List<int> rowEnds = [];
    private readonly List<int> referenceEnds = [];
    private byte[] bytes = GC.AllocateUninitializedArray<byte>(expectedBytes);
    private int length;

    private ReadOnlySpan<byte> Written => bytes.AsSpan(0, length);

    public UInt128 Hash() => XxHash128.HashToUInt128(Written);

    public void AppendWithoutReferences(XxHash128 hash)
    {
        int start = 0;
        foreach (int end in referenceEnds)
        {
            hash.Append(Written[start..(end - sizeof(long))]);
            start = end;
        }
        hash.Append(Written[start..]);
    }

    public RowBuffer Integer(long? value) => value is { } known ? Number(raw.SQLITE_INTEGER, known) : Null();

    /// <summary>Adds the id of another row, which depends on the history of the database.</summary>
    public RowBuffer Reference(long? id)
    {
        Integer(id);
        if (id is not null)
            referenceEnds.Add(length);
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

    /// <summary>Appends the values of another buffer as one row.</summary>
    public void AddRow(RowBuffer values)
    {
        values.Written.CopyTo(Extend(values.length));
        rowEnds.Add(length);
    }

    public void Clear()
    {
        length = 0;
        rowEnds.Clear();
        referenceEnds.Clear();
    }

    /// <summary>Appends the first columns of a query's current row.</summary>
    public unsafe void AddColumns(nint statement, int columnCount)
    {
        for (int column = 0; column < columnCount; column++)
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
    }

    /// <summary>Runs an INSERT statement once for some rows. The first parameter of each row is its id.</summary>
    public unsafe void Insert(RowWriter insert, int firstRow, ReadOnlySpan<long> ids)
    {
        nint statement = insert.Statement;
        // SQLite is given addresses in the buffer and makes no copies, so the buffer must not move.
        fixed (byte* start = bytes)
        {
            byte* next = start + (firstRow == 0 ? 0 : rowEnds[firstRow - 1]);
            int parameter = 1;
            for (int i = 0; i < ids.Length; i++)
            {
                insert.Check(SqliteCalls.BindInteger(statement, parameter++, ids[i]));
                while (next < start + rowEnds[firstRow + i])
                    insert.Check(BindNext(statement, parameter++, ref next));
            }
            insert.Run();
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
        int count = Unsafe.ReadUnaligned<int>(next);
        byte* content = next + sizeof(int);
        next = content + count;
        return type == raw.SQLITE_TEXT
            ? SqliteCalls.BindText(statement, parameter, content, count, NoCopy)
            : SqliteCalls.BindBlob(statement, parameter, content, count, NoCopy);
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

    private Span<byte> Reserve(int type, int count)
    {
        var space = Take(type, sizeof(int) + count);
        MemoryMarshal.Write(space, count);
        return space[sizeof(int)..];
    }

    private Span<byte> Take(int type, int count)
    {
        var space = Extend(1 + count);
        space[0] = (byte)type;
        return space[1..];
    }

    private Span<byte> Extend(int count)
    {
        if (count > bytes.Length - length)
            Array.Resize(ref bytes, (int)Math.Min(Array.MaxLength, 2 * ((long)length + count)));
        length += count;
        return bytes.AsSpan(length - count, count);
    }
}
