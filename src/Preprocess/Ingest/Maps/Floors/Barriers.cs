using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Floors;

/// <summary>What blocks the way on one floor.</summary>
/// <param name="Shapes">The walls, windows and columns as areas.</param>
/// <param name="Edges">The lines of the same objects.</param>
/// <param name="Holes">The voids and the holes in the slab.</param>
/// <param name="Slab">The outline of the floor without its holes, if the plan has one.</param>
internal sealed record Barriers(List<Geometry> Shapes, ChordIndex Edges, List<Geometry> Holes, Geometry? Slab)
{
    // A closed wall whose area divided by its perimeter is above this runs around open floor.
    private const double SolidAreaPerPerimeterM = 0.4;

    private const double BesideOutlineM = 0.35;
    private const double LeastWalledShare = 0.4;

    // The slabs of one floor may stop at the two sides of a joint.
    private const double HalfJointM = 0.05;

    public static Barriers Of(PlanFloor floor)
    {
        var walls = floor[PlanRole.Wall].Select(item => ShapeOf(item, isFilled: false));
        var solids = floor[PlanRole.Solid].Select(item => ShapeOf(item, isFilled: true));
        var edges = floor[PlanRole.Wall].Concat(floor[PlanRole.Solid]).SelectMany(item => item.Shape.Chords());
        var holes = floor[PlanRole.Void].Select(item => ShapeOf(item, isFilled: true)).ToList();
        var slabs = floor[PlanRole.Slab].Select(item => item.Area()).OfType<Geometry>().ToList();
        var slab = slabs.Count == 0 ? null : PlaneGeometry.Union(slabs).Bridged(HalfJointM);
        if (slab is not null)
            holes.AddRange(slab.WithoutHoles().RobustDifference(slab).Polygons());
        return new Barriers([.. walls, .. solids], ChordIndex.Of(edges), holes, slab?.WithoutHoles());
    }

    /// <summary>A missing wall means an opening only in a plan that draws the walls of its rooms.</summary>
    public static bool AreDrawn(PlanFloor floor)
    {
        if (!floor[PlanRole.Wall].Any())
            return false;
        var walls = ChordIndex.Of(floor[PlanRole.Wall].SelectMany(item => item.Shape.Chords()));
        var sides = floor[PlanRole.Outline].SelectMany(item => item.Shape.Chords()).ToList();
        double[] fractions = [0.1, 0.3, 0.5, 0.7, 0.9];

        double WalledLengthM(Chord side) =>
            side.Length
            * fractions.Count(at => walls.Near(side.A.Interpolate(side.B, at), BesideOutlineM).Any())
            / fractions.Length;

        return sides.Sum(WalledLengthM) >= LeastWalledShare * sides.Sum(side => side.Length);
    }

    private static Geometry ShapeOf(MapObject item, bool isFilled)
    {
        if (
            item.IsClosed()
            && item.Area() is { } area
            && (isFilled || area.Area / area.Length < SolidAreaPerPerimeterM)
        )
            return area.Offset(PlanShapes.HalfLineM);
        var lines = item.Shape.Dimension == Dimension.Surface ? item.Shape.Boundary : item.Shape;
        return lines.Offset(PlanShapes.HalfLineM);
    }
}
