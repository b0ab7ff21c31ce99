using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing;

/// <summary>
/// The number of objects at each longitude and each latitude, rounded as the origin of a projection is. That is enough
/// to find the origin for several maps without reading them again.
/// </summary>
internal sealed record PositionCounts(Dictionary<double, int> Lons, Dictionary<double, int> Lats)
    : ICacheable<PositionCounts>
{
    public static PositionCounts Of(List<MapObject> objects)
    {
        var positions = objects.ConvertAll(item => item.Shape.Coordinate);
        return new PositionCounts(
            positions.CountBy(position => LocalProjection.RoundOrigin(position.X)).ToDictionary(),
            positions.CountBy(position => LocalProjection.RoundOrigin(position.Y)).ToDictionary()
        );
    }

    public static PositionCounts Sum(IEnumerable<PositionCounts> counts) =>
        new(Sum(counts.SelectMany(one => one.Lons)), Sum(counts.SelectMany(one => one.Lats)));

    /// <summary>
    /// Returns the median longitude and latitude. Unlike the mean, it is not moved by a stray object.
    /// </summary>
    public static Point2D OriginOf(IEnumerable<PositionCounts> counts)
    {
        var all = Sum(counts);
        return new Point2D(Median(all.Lons), Median(all.Lats));
    }

    public static PositionCounts Read(CacheReader reader) => new(ReadCounts(reader), ReadCounts(reader));

    public void Write(CacheWriter writer) => writer.List(Lons, WriteCount).List(Lats, WriteCount);

    private static Dictionary<double, int> ReadCounts(CacheReader reader) =>
        reader.Array(static from => (from.Value<double>(), from.Value<int>())).ToDictionary();

    private static void WriteCount(CacheWriter writer, KeyValuePair<double, int> count) =>
        writer.Value(count.Key).Value(count.Value);

    private static Dictionary<double, int> Sum(IEnumerable<KeyValuePair<double, int>> counts) =>
        counts.AggregateBy(count => count.Key, 0, (sum, count) => sum + count.Value).ToDictionary();

    /// <summary>Returns zero if nothing was counted.</summary>
    private static double Median(Dictionary<double, int> counts)
    {
        int toSkip = counts.Values.Sum() / 2;
        foreach (var (value, count) in counts.OrderBy(count => count.Key))
        {
            if (toSkip < count)
                return value;
            toSkip -= count;
        }
        return 0;
    }
}
