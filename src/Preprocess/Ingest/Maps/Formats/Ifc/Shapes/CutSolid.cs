using NetTopologySuite.Geometries;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Shapes;

/// <summary>A body from which another is taken away.</summary>
internal sealed class CutSolid(Solid body, List<Solid> cutters) : Solid
{
    public override IReadOnlyList<Face> Faces => body.Faces;

    /// <summary>An area is freed only if it is cut away at both heights, so the result errs towards blocking.</summary>
    public override Geometry Between(double low, double high, bool isRough)
    {
        var area = body.Between(low, high, isRough);
        foreach (var cutter in cutters)
        {
            if (area.IsEmpty)
                break;
            var cut = cutter.At(low, area.EnvelopeInternal);
            if (high > low && !cut.IsEmpty)
                cut = cut.Shared(cutter.At(high, area.EnvelopeInternal));
            area = area.Minus(cut);
        }
        return area;
    }
}
