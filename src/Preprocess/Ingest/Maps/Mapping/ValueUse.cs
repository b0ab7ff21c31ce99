using NetTopologySuite.Geometries;
using Preprocess.Common;

namespace Preprocess.Ingest.Maps.Mapping;

/// <summary>One value of a key, and the objects that have it. A few odd objects do not change what it is.</summary>
internal sealed record ValueUse(string Key, string Value, List<MapObject> Objects)
{
    private const double MinShapeShare = 0.25;

    public string Tag => $"{Key}={Value}";

    /// <summary>
    /// The highest dimension that many of the objects have. The points and lines beside them are often their labels.
    /// </summary>
    public Dimension Dimension { get; } =
        Objects
            .CountBy(item => item.Shape.Dimension)
            .Where(count => count.Value >= MinShapeShare * Objects.Count)
            .Max(count => count.Key);

    /// <summary>A closed line may be the outline of an area.</summary>
    public bool AreRings => AreMostly(item => item.Shape is LineString { IsClosed: true });

    /// <summary>For example "12 lines".</summary>
    public string Counted =>
        Wording.Count(
            Objects.Count,
            Dimension switch
            {
                Dimension.Surface => "area",
                Dimension.Curve => "line",
                _ => "point",
            }
        );

    public bool AreMostly(Func<MapObject, bool> condition) => 2 * Objects.Count(condition) > Objects.Count;
}
