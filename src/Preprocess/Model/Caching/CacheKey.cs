using System.IO.Hashing;
using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;

namespace Preprocess.Model;

/// <summary>Hashes everything that a result depends on.</summary>
internal sealed class CacheKey
{
    private const int Missing = -1;

    private readonly XxHash128 hash = new();

    public UInt128 Value => hash.GetCurrentHashAsUInt128();

    public string Hex => Convert.ToHexStringLower(hash.GetCurrentHash());

    /// <summary>Each kind of result starts with a name of its own, so that two kinds never share a key.</summary>
    public static CacheKey For(string kind) => new CacheKey().Add(kind);

    public CacheKey Add(params ReadOnlySpan<double> numbers)
    {
        hash.Append(MemoryMarshal.AsBytes(numbers));
        return this;
    }

    public CacheKey Add(bool flag) => Add(flag ? 1.0 : 0.0);

    /// <summary>A text follows its length, so that "ab", "c" differs from "a", "bc".</summary>
    public CacheKey Add(string? text)
    {
        Add(text?.Length ?? Missing);
        hash.Append(MemoryMarshal.AsBytes(text.AsSpan()));
        return this;
    }

    public CacheKey AddBytes(ReadOnlySpan<byte> bytes)
    {
        Add(bytes.Length);
        hash.Append(bytes);
        return this;
    }

    public CacheKey AddKeys(params ReadOnlySpan<UInt128> keys) => AddBytes(MemoryMarshal.AsBytes(keys));

    public CacheKey Add(IReadOnlyCollection<Geometry> shapes)
    {
        Add(shapes.Count);
        foreach (var shape in shapes)
            Add(shape);
        return this;
    }

    public CacheKey Add(Geometry shape)
    {
        Add((int)shape.OgcGeometryType, shape.NumPoints);
        switch (shape)
        {
            case GeometryCollection parts:
                return Add(parts.Geometries);
            case Polygon area:
                return Add(area.Shell).Add(area.Holes);
            default:
                foreach (var vertex in shape.Coordinates)
                    Add(vertex.X, vertex.Y);
                return this;
        }
    }
}
