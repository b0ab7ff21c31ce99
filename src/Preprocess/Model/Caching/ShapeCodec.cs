using NetTopologySuite.Geometries;

namespace Preprocess.Model;

/// <summary>A geometry that is an entry of the cache by itself.</summary>
internal sealed record CachedShape(Geometry Shape) : ICacheable<CachedShape>
{
    public static CachedShape Read(CacheReader reader) => new(reader.Shape());

    public void Write(CacheWriter writer) => writer.Shape(Shape);
}

/// <summary>Writes geometry to the cache and reads it back. Heights are not kept.</summary>
internal static class ShapeCodec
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

    public static CacheWriter Shape(this CacheWriter writer, Geometry shape)
    {
        writer.Value(KindOf(shape));
        return shape switch
        {
            Polygon area => writer.Shape(area.Shell).Parts(area.Holes),
            GeometryCollection collection => writer.Parts(collection.Geometries),
            _ => writer.List(shape.Coordinates, static (to, vertex) => to.Value(Point2D.Of(vertex))),
        };
    }

    public static Geometry Shape(this CacheReader reader)
    {
        var factory = PlaneGeometry.Factory;
        return reader.Value<Kind>() switch
        {
            Kind.Point => factory.CreatePoint(reader.Vertices().FirstOrDefault()),
            Kind.Line => factory.CreateLineString(reader.Vertices()),
            Kind.Ring => factory.CreateLinearRing(reader.Vertices()),
            Kind.Polygon => factory.CreatePolygon((LinearRing)reader.Shape(), reader.Parts<LinearRing>()),
            Kind.MultiPoint => factory.CreateMultiPoint(reader.Parts<Point>()),
            Kind.MultiLine => factory.CreateMultiLineString(reader.Parts<LineString>()),
            Kind.MultiPolygon => factory.CreateMultiPolygon(reader.Parts<Polygon>()),
            _ => factory.CreateGeometryCollection(reader.Parts<Geometry>()),
        };
    }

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

    private static CacheWriter Parts(this CacheWriter writer, IReadOnlyCollection<Geometry> parts) =>
        writer.List(parts, static (to, part) => to.Shape(part));

    private static T[] Parts<T>(this CacheReader reader)
        where T : Geometry => reader.Array(static from => (T)from.Shape());

    private static Coordinate[] Vertices(this CacheReader reader) =>
        reader.Array(static from => from.Value<Point2D>().Coordinate);
}
