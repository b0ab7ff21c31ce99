using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Preprocess.Model;

/// <summary>
/// A value that the <see cref="BuildCache"/> can hold. A test checks that no field is lost on the way.
/// </summary>
internal interface ICacheable<T>
    where T : ICacheable<T>
{
    /// <summary>Reads the fields in the order in which <see cref="Write"/> wrote them.</summary>
    static abstract T Read(CacheReader reader);

    void Write(CacheWriter writer);
}

/// <summary>Turns values into the bytes that <see cref="CacheReader"/> reads. Equal values give equal bytes.</summary>
internal sealed class CacheWriter
{
    public const int NoText = -1;

    private readonly ArrayBufferWriter<byte> bytes = new();
    private string? lastFile;

    public byte[] ToArray() => bytes.WrittenSpan.ToArray();

    /// <summary>Copies the value's memory, so its type must have no padding.</summary>
    public CacheWriter Value<T>(T value)
        where T : unmanaged
    {
        MemoryMarshal.Write(bytes.GetSpan(Unsafe.SizeOf<T>()), value);
        bytes.Advance(Unsafe.SizeOf<T>());
        return this;
    }

    public CacheWriter Values<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        Value(values.Length);
        bytes.Write(MemoryMarshal.AsBytes(values));
        return this;
    }

    public CacheWriter Optional<T>(T? value)
        where T : unmanaged => value is { } known ? Value(true).Value(known) : Value(false);

    public CacheWriter Optional<T>(T? value, Action<T> write)
        where T : class
    {
        Value(value is not null);
        if (value is not null)
            write(value);
        return this;
    }

    public CacheWriter Text(string? text)
    {
        Value(text?.Length ?? NoText);
        bytes.Write(MemoryMarshal.AsBytes(text.AsSpan()));
        return this;
    }

    public CacheWriter List<T>(IReadOnlyCollection<T> items, Action<CacheWriter, T> write)
    {
        Value(items.Count);
        foreach (var item in items)
            write(this, item);
        return this;
    }

    public CacheWriter List<T>(IReadOnlyCollection<T> items)
        where T : ICacheable<T> => List(items, static (writer, item) => item.Write(writer));

    /// <summary>Objects of one file follow each other, so its name is written only when it changes.</summary>
    public CacheWriter Source(Source source)
    {
        Text(source.File == lastFile ? null : source.File);
        lastFile = source.File;
        return Text(source.Id);
    }
}
