using NetTopologySuite.Geometries;
using NetTopologySuite.Index.Strtree;
using Preprocess.Ingest.Maps.Formats.Dxf.Shapes;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Layers;

/// <summary>Finds the straight pieces of some strokes that are near a point.</summary>
internal sealed class SegmentIndex
{
    private readonly STRtree<LineSegment> tree = new();

    public static SegmentIndex Of(IEnumerable<Stroke> strokes)
    {
        var index = new SegmentIndex();
        foreach (var segment in strokes.SelectMany(stroke => stroke.Segments))
            index.tree.Insert(new Envelope(segment.P0, segment.P1), segment);
        return index;
    }

    public IList<LineSegment> Near(Coordinate point, double reach)
    {
        var extent = new Envelope(point);
        extent.ExpandBy(reach);
        return tree.Query(extent);
    }

    /// <summary>Returns the distance to the nearest piece, or the reach if that is less.</summary>
    public double Distance(Coordinate point, double reach) =>
        Near(point, reach).Select(segment => segment.Distance(point)).Append(reach).Min();

    /// <summary>Returns the distance from the middle of a piece to the nearest parallel one, if there is one.</summary>
    public double? GapBeside(LineSegment segment, double reach)
    {
        const double MaxSine = 0.02;
        var middle = segment.MidPoint;
        return Near(middle, reach)
            .Where(other => Math.Abs(Math.Sin(other.Angle - segment.Angle)) < MaxSine)
            .Where(other => other.ProjectionFactor(middle) is > 0 and < 1)
            .Select(other => (double?)other.Distance(middle))
            .Where(gap => gap > reach / 200 && gap < reach)
            .Min();
    }
}
