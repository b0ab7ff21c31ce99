using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Preprocess.Model;

/// <summary>
/// Reads what <see cref="CacheWriter"/> wrote. The bytes have passed a checksum, so they are trusted.
/// </summary>
internal sealed class CacheReader(byte[] bytes)
{
    private int position;
    private string lastFile = "";

    public T Value<T>()
        where T : unmanaged => MemoryMarshal.Read<T>(Take(Unsafe.SizeOf<T>()));

    public T[] Values<T>()
        where T : unmanaged
    {
        int count = Value<int>();
        T[] values = count == 0 ? [] : new T[count];
        Take(count * Unsafe.SizeOf<T>()).CopyTo(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    public T? Optional<T>()
        where T : unmanaged => Value<bool>() ? Value<T>() : null;

    public T? Optional<T>(Func<CacheReader, T> read)
        where T : class => Value<bool>() ? read(this) : null;

    public string Text() => TextOrNull()!;

    public string? TextOrNull()
    {
        int length = Value<int>();
        return length == CacheWriter.NoText
            ? null
            : new string(MemoryMarshal.Cast<byte, char>(Take(length * sizeof(char))));
    }

    public T[] Array<T>(Func<CacheReader, T> read)
    {
        int count = Value<int>();
        T[] items = count == 0 ? [] : new T[count];
        for (int i = 0; i < items.Length; i++)
            items[i] = read(this);
        return items;
    }

    public List<T> List<T>(Func<CacheReader, T> read) => [.. Array(read)];

    public List<T> List<T>()
        where T : ICacheable<T> => List(T.Read);

    public Source Source()
    {
        lastFile = TextOrNull() ?? lastFile;
        return new Source(lastFile, Text());
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        position += count;
        return bytes.AsSpan(position - count, count);
    }
}
