using NetTopologySuite.Geometries;

namespace Preprocess.Model;

/// <summary>
/// An R-tree of list positions, packed by sort-tile-recursive into flat arrays. A build queries such trees millions of
/// times, and the library's tree spends most of that time on allocations and interface calls. Threads may share it.
/// </summary>
internal sealed class BoxTree
{
    private const int Fanout = 8;

    // The first level has a box for each item. Each box of a later level covers a run of the level before it.
    private readonly List<Box[]> levels;
    private readonly int[] items;

    private BoxTree(List<Box[]> levels, int[] items)
    {
        this.levels = levels;
        this.items = items;
    }

    public static BoxTree Of<T>(IReadOnlyList<T> items, Func<T, Envelope> extent)
    {
        var boxes = new Box[items.Count];
        for (int i = 0; i < boxes.Length; i++)
            boxes[i] = Box.Of(extent(items[i]), margin: 0);
        int[] order = TileOrder(boxes);
        List<Box[]> levels = [Array.ConvertAll(order, item => boxes[item])];
        while (levels[^1].Length > Fanout)
            levels.Add(ParentsOf(levels[^1]));
        return new BoxTree(levels, order);
    }

    /// <summary>
    /// Lists the items that meet the widened extent. They are sorted, so the tree's shape has no effect.
    /// </summary>
    public List<int> Near(Envelope extent, double margin = 0) => Find(Box.Of(extent, margin), []);

    /// <summary>Lists the items that meet the square around a point, in ascending order.</summary>
    /// <param name="point">The middle of the square.</param>
    /// <param name="radius">Half of its side.</param>
    /// <param name="reused">A list to fill instead of a new one.</param>
    public List<int> Near(Point2D point, double radius = 0, List<int>? reused = null) =>
        Find(new Box(point.X - radius, point.Y - radius, point.X + radius, point.Y + radius), reused ?? []);

    /// <summary>Sorts the boxes into vertical strips, and each strip from south to north.</summary>
    private static int[] TileOrder(Box[] boxes)
    {
        int[] order = [.. Enumerable.Range(0, boxes.Length)];
        if (boxes.Length <= Fanout)
            return order;
        double[] keys = Array.ConvertAll(boxes, box => box.MinX);
        Array.Sort(keys, order);
        for (int i = 0; i < keys.Length; i++)
            keys[i] = boxes[order[i]].MinY;
        int perStrip = Fanout * (int)Math.Ceiling(Math.Sqrt((double)boxes.Length / Fanout));
        for (int start = 0; start < keys.Length; start += perStrip)
            Array.Sort(keys, order, start, Math.Min(perStrip, keys.Length - start));
        return order;
    }

    private static Box[] ParentsOf(Box[] children)
    {
        var parents = new Box[(children.Length + Fanout - 1) / Fanout];
        Array.Fill(parents, Box.Empty);
        for (int i = 0; i < children.Length; i++)
            parents[i / Fanout] = parents[i / Fanout].Including(children[i]);
        return parents;
    }

    private List<int> Find(in Box query, List<int> hits)
    {
        hits.Clear();
        Collect(query, levels.Count - 1, first: 0, hits);
        hits.Sort();
        return hits;
    }

    private void Collect(in Box query, int level, int first, List<int> hits)
    {
        var boxes = levels[level];
        int end = Math.Min(first + Fanout, boxes.Length);
        for (int i = first; i < end; i++)
        {
            if (!boxes[i].Meets(query))
                continue;
            if (level == 0)
                hits.Add(items[i]);
            else
                Collect(query, level - 1, i * Fanout, hits);
        }
    }

    private readonly record struct Box(double MinX, double MinY, double MaxX, double MaxY)
    {
        public static Box Empty => new(double.MaxValue, double.MaxValue, double.MinValue, double.MinValue);

        public static Box Of(Envelope extent, double margin) =>
            extent.IsNull
                ? Empty
                : new Box(extent.MinX - margin, extent.MinY - margin, extent.MaxX + margin, extent.MaxY + margin);

        public bool Meets(in Box other) =>
            MinX <= other.MaxX && MaxX >= other.MinX && MinY <= other.MaxY && MaxY >= other.MinY;

        public Box Including(in Box other) =>
            new(
                Math.Min(MinX, other.MinX),
                Math.Min(MinY, other.MinY),
                Math.Max(MaxX, other.MaxX),
                Math.Max(MaxY, other.MaxY)
            );
    }
}
