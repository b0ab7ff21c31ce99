using NetTopologySuite;
using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Buffer;
using NetTopologySuite.Operation.OverlayNG;

namespace Preprocess.Model;

/// <summary>The NetTopologySuite operations that several stages use.</summary>
internal static class PlaneGeometry
{
    private static readonly BufferParameters Mitred = new(2, EndCapStyle.Square, JoinStyle.Mitre, 2);

    /// <summary>This factory uses OverlayNG, because the default overlay throws on nearly coincident walls.</summary>
    public static GeometryFactory Factory { get; } =
        new NtsGeometryServices(GeometryOverlay.NG).CreateGeometryFactory();

    public static LineString Line(params IEnumerable<Point2D> points) =>
        Factory.CreateLineString([.. points.Select(point => point.Coordinate)]);

    public static Geometry Union(IEnumerable<Geometry> shapes) =>
        Overlay([.. shapes], all => OverlayNGRobust.Union(all) ?? Factory.CreatePolygon());

    public static Geometry RobustDifference(this Geometry shape, Geometry other) =>
        Overlay([shape, other], both => both[0].Difference(both[1]));

    public static Geometry RobustIntersection(this Geometry shape, Geometry other) =>
        Overlay([shape, other], both => both[0].Intersection(both[1]));

    /// <summary>Buffers a shape with mitred corners, which adds no vertices. A negative distance shrinks it.</summary>
    public static Geometry Offset(this Geometry shape, double metres) => shape.Buffer(metres, Mitred);

    public static bool CoversPoint(this Geometry area, Point2D point) =>
        area.EnvelopeInternal.Contains(point.X, point.Y)
        && (
            SimpleShapes.Contains(area, point)
            ?? SimplePointInAreaLocator.Locate(point.Coordinate, area) != Location.Exterior
        );

    /// <summary>
    /// Most spaces have four corners, whose average is much quicker to find than a general interior point.
    /// </summary>
    public static Point2D PointOnSurface(this Geometry shape)
    {
        if (shape is Polygon { NumInteriorRings: 0, Shell: { Count: 5 } ring })
        {
            Point2D Corner(int i) => Point2D.Of(ring.GetCoordinateN(i));
            var middle = (Corner(0) + Corner(1) + Corner(2) + Corner(3)) * 0.25;
            if (shape.CoversPoint(middle))
                return middle;
        }
        return Point2D.Of(shape.InteriorPoint.Coordinate);
    }

    public static IEnumerable<Polygon> Polygons(this Geometry shape) =>
        shape is Polygon { IsEmpty: false } only
            ? [only]
            : PolygonExtracter.GetPolygons(shape).Cast<Polygon>().Where(p => !p.IsEmpty);

    /// <summary>Lists the vertices of each line or ring.</summary>
    public static IEnumerable<Point2D[]> Lines(this Geometry shape) =>
        shape.LineStrings().Select(line => Array.ConvertAll(line.Coordinates, Point2D.Of));

    /// <summary>Lists the lines and rings that are not empty.</summary>
    public static IEnumerable<LineString> LineStrings(this Geometry shape) =>
        shape switch
        {
            { IsEmpty: true } or Point => [],
            LineString line => [line],
            Polygon { NumInteriorRings: 0 } area => [area.Shell],
            _ => LinearComponentExtracter.GetLines(shape).Cast<LineString>().Where(line => !line.IsEmpty),
        };

    public static Envelope ExtentOf(IEnumerable<Geometry> shapes)
    {
        var extent = new Envelope();
        foreach (var shape in shapes)
            extent.ExpandToInclude(shape.EnvelopeInternal);
        return extent;
    }

    /// <summary>
    /// A mitred buffer occasionally crosses itself, so invalid shapes are repaired only when an overlay fails.
    /// </summary>
    private static Geometry Overlay(Geometry[] shapes, Func<Geometry[], Geometry> combine)
    {
        try
        {
            return combine(shapes);
        }
        catch (TopologyException)
        {
            return combine(Array.ConvertAll(shapes, GeometryFixer.Fix));
        }
    }
}
