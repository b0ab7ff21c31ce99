using System.Buffers.Binary;
using NetTopologySuite.Geometries;

namespace Preprocess.Ingest.Maps.Formats.Gis;

/// <summary>
/// Reads the numbers of one binary geometry in turn. It throws an <see cref="InvalidDataException"/> if they run out or
/// make no sense.
/// </summary>
internal sealed class ByteCursor(ReadOnlyMemory<byte> bytes)
{
    // No coordinate system has larger numbers, and their products would overflow in the geometry library.
    private const double LargestCoordinate = 1e15;

    private int position;

    public bool IsBigEndian { get; set; }

    public void Skip(int count) => Take(count);

    public byte ReadByte() => Take(1)[0];

    public int ReadInt()
    {
        var number = Take(sizeof(int));
        return IsBigEndian
            ? BinaryPrimitives.ReadInt32BigEndian(number)
            : BinaryPrimitives.ReadInt32LittleEndian(number);
    }

    public double ReadDouble()
    {
        var number = Take(sizeof(double));
        return IsBigEndian
            ? BinaryPrimitives.ReadDoubleBigEndian(number)
            : BinaryPrimitives.ReadDoubleLittleEndian(number);
    }

    /// <summary>Checks the count against the bytes that are left, so that a damaged one allocates nothing.</summary>
    public int ReadCount(int leastBytesEach)
    {
        int count = ReadInt();
        if (count < 0 || count > (bytes.Length - position) / leastBytesEach)
            throw new InvalidDataException("A count exceeds the geometry's length.");
        return count;
    }

    public Coordinate ReadPosition()
    {
        double x = ReadDouble();
        double y = ReadDouble();
        bool isUsable = Math.Abs(x) < LargestCoordinate && Math.Abs(y) < LargestCoordinate;
        return isUsable ? new Coordinate(x, y) : throw new InvalidDataException("A coordinate is not a usable number.");
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        if (count > bytes.Length - position)
            throw new InvalidDataException("The geometry ends early.");
        position += count;
        return bytes.Span.Slice(position - count, count);
    }
}
