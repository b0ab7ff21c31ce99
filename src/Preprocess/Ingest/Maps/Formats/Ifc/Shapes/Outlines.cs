using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Shapes;

/// <summary>Operations on the areas that solids cover in plan. Each result holds only polygons.</summary>
internal static class Outlines
{
    public static Geometry Empty => PlaneGeometry.Factory.CreatePolygon();

    /// <summary>Rounds to a tenth of a millimetre, so that the corners of neighbouring faces meet.</summary>
    public static Point2D Rounded(Point2D point) => new(Math.Round(point.X, 4), Math.Round(point.Y, 4));

    public static Geometry Enclosed(IEnumerable<Point2D> ring)
    {
        var corners = ring.Select(point => Rounded(point).Coordinate).ToList();
        if (corners.Count < 3)
            return Empty;
        var polygon = PlaneGeometry.Factory.CreatePolygon([.. corners, corners[0].Copy()]);
        return polygon.IsValid ? polygon : GeometryFixer.Fix(polygon).Areas();
    }

    public static Geometry Hull(IEnumerable<Point2D> points) =>
        PlaneGeometry.Factory.CreateMultiPointFromCoords([.. points.Select(p => Rounded(p).Coordinate)]).ConvexHull();

    public static Geometry Minus(this Geometry area, Geometry other) =>
        area.EnvelopeInternal.Intersects(other.EnvelopeInternal) ? area.RobustDifference(other).Areas() : area;

    public static Geometry Shared(this Geometry area, Geometry other) =>
        area.EnvelopeInternal.Intersects(other.EnvelopeInternal) ? area.RobustIntersection(other).Areas() : Empty;

    public static Geometry WithoutHoles(this Geometry area) =>
        PlaneGeometry.Union(area.Polygons().Select(part => PlaneGeometry.Factory.CreatePolygon(part.Shell)));

    public static double Width(this Geometry area) => area.IsEmpty ? 0 : new MinimumDiameter(area).Length;

    public static Point2D Middle(this Geometry area) => Point2D.Of(area.Centroid.Coordinate);

    public static Geometry Areas(this Geometry shape) =>
        shape.Polygons().ToArray() switch
        {
            [] => Empty,
            [var only] => only,
            var several => PlaneGeometry.Factory.CreateMultiPolygon(several),
        };
}
