using System.Buffers;
using MemoryPack;
using NetTopologySuite.Geometries;

namespace Preprocess.Model;

/// <summary>Lets the <see cref="BuildCache"/> hold a property that is a geometry. Heights are not kept.</summary>
internal sealed class PackedShapeAttribute : MemoryPackCustomFormatterAttribute<Geometry>
{
    private enum Kind : byte
    {
        Point,
        Line,
        Ring,
        Polygon,
        MultiPoint,
        MultiLine,
        MultiPolygon,
        Collection,
    }

    public override IMemoryPackFormatter<Geometry> GetFormatter() => new Formatter();

    private static Kind KindOf(Geometry shape) =>
        shape switch
        {
            Point => Kind.Point,
            LinearRing => Kind.Ring,
            LineString => Kind.Line,
            Polygon => Kind.Polygon,
            MultiPoint => Kind.MultiPoint,
            MultiLineString => Kind.MultiLine,
            MultiPolygon => Kind.MultiPolygon,
            _ => Kind.Collection,
        };

    private static void Write<TBuffer>(ref MemoryPackWriter<TBuffer> writer, Geometry shape)
        where TBuffer : IBufferWriter<byte>
    {
        writer.WriteUnmanaged(KindOf(shape));
        if (shape is Polygon area)
            Write(ref writer, area.Shell);
        if (((shape as Polygon)?.Holes ?? (shape as GeometryCollection)?.Geometries) is { } parts)
        {
            writer.WriteUnmanaged(parts.Length);
            foreach (var part in parts)
                Write(ref writer, part);
            return;
        }
        var vertices = shape.Coordinates;
        writer.WriteUnmanaged(vertices.Length);
        foreach (var vertex in vertices)
            writer.WriteUnmanaged(vertex.X, vertex.Y);
    }

    private static Geometry Read(ref MemoryPackReader reader)
    {
        var factory = PlaneGeometry.Factory;
        return reader.ReadUnmanaged<Kind>() switch
        {
            Kind.Point => factory.CreatePoint(ReadVertices(ref reader).FirstOrDefault()),
            Kind.Line => factory.CreateLineString(ReadVertices(ref reader)),
            Kind.Ring => factory.CreateLinearRing(ReadVertices(ref reader)),
            Kind.Polygon => factory.CreatePolygon((LinearRing)Read(ref reader), ReadParts<LinearRing>(ref reader)),
            Kind.MultiPoint => factory.CreateMultiPoint(ReadParts<Point>(ref reader)),
            Kind.MultiLine => factory.CreateMultiLineString(ReadParts<LineString>(ref reader)),
            Kind.MultiPolygon => factory.CreateMultiPolygon(ReadParts<Polygon>(ref reader)),
            _ => factory.CreateGeometryCollection(ReadParts<Geometry>(ref reader)),
        };
    }

    private static T[] ReadParts<T>(ref MemoryPackReader reader)
        where T : Geometry
    {
        int count = reader.ReadUnmanaged<int>();
        T[] parts = count == 0 ? [] : new T[count];
        for (int i = 0; i < parts.Length; i++)
            parts[i] = (T)Read(ref reader);
        return parts;
    }

    private static Coordinate[] ReadVertices(ref MemoryPackReader reader)
    {
        var vertices = new Coordinate[reader.ReadUnmanaged<int>()];
        for (int i = 0; i < vertices.Length; i++)
            vertices[i] = reader.ReadUnmanaged<Point2D>().Coordinate;
        return vertices;
    }

    private sealed class Formatter : IMemoryPackFormatter<Geometry>
    {
        public void Serialize<TBuffer>(ref MemoryPackWriter<TBuffer> writer, scoped ref Geometry? value)
            where TBuffer : IBufferWriter<byte> => Write(ref writer, value!);

        public void Deserialize(ref MemoryPackReader reader, scoped ref Geometry? value) => value = Read(ref reader);
    }
}
