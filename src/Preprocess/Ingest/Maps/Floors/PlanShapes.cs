using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>The operations on shapes and tags that the steps of this folder share.</summary>
internal static class PlanShapes
{
    /// <summary>A line is widened by this on each side, so that the floors beside it never count as touching.</summary>
    public const double HalfLineM = 0.035;

    // Nothing fits through less than twice this, and the inside of a double wall is usually narrower.
    private const double HalfSliverM = 0.2;

    // Growing back by slightly less keeps an area clear of the edges that it came from.
    private const double MarginM = 0.002;

    public static bool IsClosed(this MapObject item) => item.Shape.Lines().All(line => line[0] == line[^1]);

    public static Geometry? Area(this MapObject item) => ShapeRepair.EnclosedArea(item.Shape, out _);

    public static Geometry WithoutSlivers(this Geometry area) =>
        area.Offset(-HalfSliverM).Offset(HalfSliverM - MarginM);

    public static Geometry WithoutHoles(this Geometry area) =>
        PlaneGeometry.Union(area.Polygons().Select(part => PlaneGeometry.Factory.CreatePolygon(part.Shell)));

    /// <summary>Fills the slits that are narrower than twice the distance.</summary>
    public static Geometry Bridged(this Geometry area, double metres) => area.Offset(metres).Offset(-metres);

    public static Geometry Without(this Geometry area, IEnumerable<Geometry> others)
    {
        var near = others.Where(other => other.EnvelopeInternal.Intersects(area.EnvelopeInternal)).ToList();
        return near.Count == 0 ? area : area.RobustDifference(PlaneGeometry.Union(near));
    }

    public static Polygon? LargestPart(this Geometry area) => area.Polygons().MaxBy(part => part.Area);

    public static IEnumerable<Chord> Chords(this Geometry shape) =>
        shape
            .Lines()
            .SelectMany(line => line.Zip(line.Skip(1), (a, b) => new Chord(a, b)))
            .Where(chord => chord.Length > 0);
}
