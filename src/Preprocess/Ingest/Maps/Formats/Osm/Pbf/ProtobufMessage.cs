using System.Text;

namespace Preprocess.Ingest.Maps.Formats.Osm.Pbf;

/// <summary>
/// Reads the fields of one Protocol Buffers message in turn. It throws if the bytes run out or make no sense.
/// </summary>
internal struct ProtobufMessage(ReadOnlyMemory<byte> bytes)
{
    private const int Varint = 0;
    private const int Fixed64 = 1;
    private const int LengthDelimited = 2;
    private const int Fixed32 = 5;

    private int position;
    private int wireType;
    private long number;
    private ReadOnlyMemory<byte> payload;

    /// <summary>The number of the current field.</summary>
    public int Field { get; private set; }

    public readonly long Integer => wireType == Varint ? number : throw WrongType();

    public readonly int SmallInteger => checked((int)Integer);

    /// <summary>The value of a field of the type sint64.</summary>
    public readonly long SignedInteger => FromZigZag(Integer);

    public readonly ReadOnlyMemory<byte> Bytes => wireType == LengthDelimited ? payload : throw WrongType();

    public readonly string Text => Encoding.UTF8.GetString(Bytes.Span);

    public readonly ProtobufMessage Message => new(Bytes);

    /// <summary>Moves to the next field. Returns false at the end of the message.</summary>
    public bool MoveNext()
    {
        if (position == bytes.Length)
            return false;
        long key = ReadVarint(bytes.Span, ref position);
        Field = key >> 3 is > 0 and <= int.MaxValue ? (int)(key >> 3) : throw WrongType();
        wireType = (int)(key & 7);
        if (wireType == Varint)
        {
            number = ReadVarint(bytes.Span, ref position);
            return true;
        }
        long length = wireType switch
        {
            LengthDelimited => ReadVarint(bytes.Span, ref position),
            Fixed64 => sizeof(long),
            Fixed32 => sizeof(int),
            _ => throw WrongType(),
        };
        payload = bytes.Slice(position, checked((int)length));
        position += payload.Length;
        return true;
    }

    /// <summary>Appends the values of a repeated field, which a writer may pack together or give one by one.</summary>
    public readonly void AppendIntegers(List<long> values)
    {
        if (wireType == Varint)
        {
            values.Add(number);
            return;
        }
        var packed = Bytes.Span;
        for (int at = 0; at < packed.Length; )
            values.Add(ReadVarint(packed, ref at));
    }

    /// <summary>Appends signed values that are each stored as the difference from the one before.</summary>
    public readonly void AppendDeltaCoded(List<long> values)
    {
        int first = values.Count;
        AppendIntegers(values);
        for (int i = first; i < values.Count; i++)
            values[i] = FromZigZag(values[i]) + (i == 0 ? 0 : values[i - 1]);
    }

    private static long ReadVarint(ReadOnlySpan<byte> span, ref int at)
    {
        long value = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            byte next = span[at++];
            value |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
                return value;
        }
        throw new InvalidDataException("A number is too long.");
    }

    private static long FromZigZag(long value) => (value >>> 1) ^ -(value & 1);

    private static InvalidDataException WrongType() => new("A field has the wrong number or type.");
}
