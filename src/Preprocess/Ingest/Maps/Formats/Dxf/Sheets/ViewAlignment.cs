using NetTopologySuite.Geometries;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Sheets;

/// <summary>How far to move one view of a sheet so that it lies on another.</summary>
/// <param name="Offset">The movement in metres.</param>
/// <param name="IsSure">False if few of their corners meet.</param>
internal sealed record ViewAlignment(Coordinate Offset, bool IsSure)
{
    private const double CellM = 0.1;
    private const int MaxMovedCorners = 300;
    private const int MaxFixedCorners = 3000;
    private const int MinMatches = 4;
    private const double MinShare = 0.15;

    /// <summary>
    /// Floors share their outer walls and their cores, so the right movement makes the most corners meet.
    /// </summary>
    public static ViewAlignment Find(SheetView moved, SheetView target)
    {
        var from = Sample(moved.Corners, MaxMovedCorners);
        var to = Sample(target.Corners, MaxFixedCorners);
        var offsets = from.SelectMany(start => to.Select(end => (X: end.X - start.X, Y: end.Y - start.Y)));
        var (cell, votes) = offsets.CountBy(Cell).MaxBy(count => count.Value);
        if (votes < MinMatches)
        {
            var (start, end) = (moved.Extent.Centre, target.Extent.Centre);
            return new ViewAlignment(new Coordinate(end.X - start.X, end.Y - start.Y), IsSure: false);
        }
        var winners = offsets.Where(offset => Cell(offset) == cell).ToList();
        var median = new Coordinate(
            Median(winners.Select(offset => offset.X)),
            Median(winners.Select(offset => offset.Y))
        );
        double expected =
            Math.Min(moved.Corners.Count, target.Corners.Count)
            * ((double)from.Count / moved.Corners.Count)
            * to.Count
            / target.Corners.Count;
        return new ViewAlignment(median, votes >= MinShare * expected);
    }

    private static (long X, long Y) Cell((double X, double Y) offset) =>
        ((long)Math.Round(offset.X / CellM), (long)Math.Round(offset.Y / CellM));

    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return sorted[sorted.Length / 2];
    }

    private static List<Coordinate> Sample(List<Coordinate> corners, int most) =>
        [.. corners.Where((_, i) => i % ((corners.Count / most) + 1) == 0)];
}
