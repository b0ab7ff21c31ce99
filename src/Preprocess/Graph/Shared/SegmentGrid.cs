using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Graph.Shared;

/// <summary>
/// A uniform grid of segments. A long line of sight visits only the cells on its way and stops at the first hit,
/// whereas a tree would return everything in the line's bounding box.
/// </summary>
internal sealed class SegmentGrid
{
    private const double SmallestCellM = 1;
    private const int MaxCellsPerSide = 1000;

    private readonly List<int>?[] cells;
    private readonly Point2D origin;
    private readonly double cellM;
    private readonly int columns;
    private readonly int rows;

    private SegmentGrid(Segment[] segments, Point2D origin, double cellM, int columns, int rows)
    {
        Segments = segments;
        this.origin = origin;
        this.cellM = cellM;
        this.columns = columns;
        this.rows = rows;
        cells = new List<int>?[columns * rows];
    }

    public Segment[] Segments { get; }

    public static SegmentGrid Of(IEnumerable<Segment> segments)
    {
        Segment[] all = [.. segments];
        var extent = new Envelope();
        foreach (var segment in all)
            extent.ExpandToInclude(segment.Extent);
        double oneSegmentPerCellM = Math.Sqrt(extent.Area / Math.Max(1, all.Length));
        double cellM = Math.Max(SmallestCellM, Math.Max(extent.MaxExtent / MaxCellsPerSide, oneSegmentPerCellM));
        int columns = (int)(extent.Width / cellM) + 1;
        int rows = (int)(extent.Height / cellM) + 1;

        var grid = new SegmentGrid(all, new Point2D(extent.MinX, extent.MinY), cellM, columns, rows);
        for (int i = 0; i < all.Length; i++)
        {
            foreach (int cell in new CellWalk(grid, all[i]))
                (grid.cells[cell] ??= []).Add(i);
        }
        return grid;
    }

    /// <summary>Tells whether any segment crosses the straight line between two points.</summary>
    public bool Blocks(Point2D from, Point2D to)
    {
        var sight = new Segment(from, to);
        foreach (int cell in new CellWalk(this, sight))
        {
            if (cells[cell] is not { } members)
                continue;
            foreach (int i in members)
                if (sight.Crossing(Segments[i]) is not null)
                    return true;
        }
        return false;
    }

    /// <summary>Lists the segments that cross the straight line between two points, nearest first.</summary>
    public List<(Point2D At, Segment Hit)> Crossings(Point2D from, Point2D to)
    {
        var sight = new Segment(from, to);
        List<(double Fraction, int Index)>? hits = null;
        foreach (int cell in new CellWalk(this, sight))
        {
            if (cells[cell] is not { } members)
                continue;
            foreach (int i in members)
                if (sight.Crossing(Segments[i]) is { } fraction)
                    (hits ??= []).Add((fraction, i));
        }
        if (hits is null)
            return [];
        hits.Sort();
        return [.. hits.Distinct().Select(hit => (from.Interpolate(to, hit.Fraction), Segments[hit.Index]))];
    }

    /// <summary>Lists the segments within the radius, nearest first.</summary>
    public List<Segment> Near(Point2D point, double radiusM)
    {
        var hits = new List<(double DistanceM, int Index)>();
        for (int row = Row(point.Y - radiusM); row <= Row(point.Y + radiusM); row++)
        {
            for (int column = Column(point.X - radiusM); column <= Column(point.X + radiusM); column++)
            {
                if (cells[(row * columns) + column] is not { } members)
                    continue;
                foreach (int i in members)
                {
                    double distanceM = Segments[i].DistanceTo(point);
                    if (distanceM <= radiusM)
                        hits.Add((distanceM, i));
                }
            }
        }
        if (hits.Count == 0)
            return [];
        // A segment that lies in several cells is found several times, and sorting puts those hits together.
        hits.Sort();
        var distinct = hits.Where((hit, i) => i == 0 || hits[i - 1].Index != hit.Index);
        return [.. distinct.Select(hit => Segments[hit.Index])];
    }

    private int Column(double x) => Math.Clamp((int)((x - origin.X) / cellM), 0, columns - 1);

    private int Row(double y) => Math.Clamp((int)((y - origin.Y) / cellM), 0, rows - 1);

    /// <summary>Enumerates the cells that a segment touches, column by column from its start.</summary>
    private struct CellWalk(SegmentGrid grid, Segment segment)
    {
        private const double Slack = 1e-6;
        private readonly int step = segment.B.X >= segment.A.X ? 1 : -1;
        private readonly int lastColumn = grid.Column(segment.B.X);
        private int column = -1;
        private int row;
        private int lastRow = -1;

        public readonly int Current => (row * grid.columns) + column;

        public readonly CellWalk GetEnumerator() => this;

        public bool MoveNext()
        {
            if (++row <= lastRow)
                return true;
            if (column == lastColumn)
                return false;
            bool isFirst = column < 0;
            column = isFirst ? grid.Column(segment.A.X) : column + step;
            int entryLine = step > 0 ? column : column + 1;
            double entryY = isFirst ? segment.A.Y : YAt(entryLine);
            double exitY = column == lastColumn ? segment.B.Y : YAt(entryLine + step);
            row = grid.Row(Math.Min(entryY, exitY) - Slack);
            lastRow = grid.Row(Math.Max(entryY, exitY) + Slack);
            return true;
        }

        private readonly double YAt(int gridLine)
        {
            double x = grid.origin.X + (gridLine * grid.cellM);
            double fraction = (x - segment.A.X) / (segment.B.X - segment.A.X);
            return segment.A.Interpolate(segment.B, Math.Clamp(fraction, 0, 1)).Y;
        }
    }
}
