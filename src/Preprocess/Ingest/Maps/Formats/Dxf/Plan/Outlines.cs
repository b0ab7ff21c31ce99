using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Operation.Polygonize;
using Preprocess.Ingest.Maps.Formats.Dxf.Shapes;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Plan;

/// <summary>Makes areas of the lines that enclose them. Lengths are in metres.</summary>
internal static class Outlines
{
    private const double MaxGapM = 0.05;
    private const double MaxThicknessM = 0.6;
    private const int MaxLooseLines = 20_000;

    /// <summary>Returns the closed lines as areas, and also the faces that the other lines enclose together.</summary>
    public static List<Polygon> Of(IEnumerable<Stroke> strokes, double minAreaM2)
    {
        var byClosure = strokes.ToLookup(IsNearlyClosed);

        // A hatch usually repeats an outline that is drawn as well.
        var rings = byClosure[true].Where(stroke => !stroke.IsHatch).ToList();
        var areas = (rings.Count > 0 ? rings : byClosure[true]).SelectMany(Fill).Concat(Faces([.. byClosure[false]]));
        return
        [
            .. areas
                .Where(area => area.Area >= minAreaM2)
                .DistinctBy(area => (Math.Round(area.Area, 3), area.EnvelopeInternal)),
        ];
    }

    public static IEnumerable<Polygon> Fill(Stroke ring)
    {
        Coordinate[] points = ring.IsClosed ? ring.Points : [.. ring.Points, ring.Points[0]];
        var polygon = PlaneGeometry.Factory.CreatePolygon(points);
        return polygon.IsValid ? [polygon] : GeometryFixer.Fix(polygon).Polygons();
    }

    /// <summary>Tells the outline of a wall from a line that runs around a room.</summary>
    public static bool IsThin(Stroke ring) => ring.IsClosed && 2 * ring.Area / ring.ToLine().Length < MaxThicknessM / 2;

    private static bool IsNearlyClosed(Stroke stroke) =>
        stroke.Points.Length > 3 && stroke.Points[0].Distance(stroke.Points[^1]) < MaxGapM;

    private static IEnumerable<Polygon> Faces(List<Stroke> loose)
    {
        if (loose.Count is 0 or > MaxLooseLines)
            return [];
        var lines = PlaneGeometry.Factory.CreateMultiLineString([.. loose.Select(stroke => stroke.ToLine())]);
        var polygonizer = new Polygonizer();
        polygonizer.Add(
            NetTopologySuite.Operation.OverlayNG.UnaryUnionNG.Union((Geometry)lines, new PrecisionModel(1000))
        );
        return polygonizer.GetPolygons().OfType<Polygon>();
    }
}
