using System.Buffers;
using MemoryPack;

namespace Preprocess.Model;

/// <summary>
/// Lets the <see cref="BuildCache"/> hold a nullable number or point. The library would copy its memory with the
/// padding, so equal builds would store different bytes.
/// </summary>
internal sealed class PackedNullableAttribute<T> : MemoryPackCustomFormatterAttribute<T?>
    where T : unmanaged
{
    public override IMemoryPackFormatter<T?> GetFormatter() => new Formatter();

    private sealed class Formatter : IMemoryPackFormatter<T?>
    {
        public void Serialize<TBuffer>(ref MemoryPackWriter<TBuffer> writer, scoped ref T? value)
            where TBuffer : IBufferWriter<byte>
        {
            writer.WriteUnmanaged(value.HasValue);
            if (value is { } known)
                writer.WriteUnmanaged(known);
        }

        public void Deserialize(ref MemoryPackReader reader, scoped ref T? value) =>
            value = reader.ReadUnmanaged<bool>() ? reader.ReadUnmanaged<T>() : null;
    }
}
