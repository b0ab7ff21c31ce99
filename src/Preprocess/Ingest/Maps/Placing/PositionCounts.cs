using MemoryPack;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing;

/// <summary>
/// The number of objects at each longitude and each latitude, rounded as the origin of a projection is. That is enough
/// to find the origin for several maps without reading them again.
/// </summary>
[MemoryPackable]
internal sealed partial record PositionCounts(Dictionary<double, int> Lons, Dictionary<double, int> Lats)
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
