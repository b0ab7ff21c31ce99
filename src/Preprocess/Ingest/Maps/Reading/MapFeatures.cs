using Preprocess.Ingest.Maps.Placing;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Reading;

/// <summary>
/// What one map, or several that were read together, contribute to the campus. The features are in metres, and are not
/// yet merged with those of other maps or assigned to buildings.
/// </summary>
/// <param name="Features">The features.</param>
/// <param name="Findings">The problems that reading found.</param>
/// <param name="Inventory">What was read and what was ignored.</param>
/// <param name="Ignored">The objects that became no feature, which an edit may still name.</param>
/// <param name="Positions">Where the objects lie, which has a say in the campus's projection.</param>
/// <param name="Origin">The longitude and latitude of the origin of the projection that was used.</param>
/// <param name="Naming">Whether the parts of its floor plans name their buildings.</param>
internal sealed record MapFeatures(
    List<Feature> Features,
    List<Finding> Findings,
    List<ObjectCount> Inventory,
    List<Source> Ignored,
    PositionCounts Positions,
    Point2D Origin,
    BuildingNaming Naming
) : ICacheable<MapFeatures>
{
    public static MapFeatures Read(CacheReader reader) =>
        new(
            reader.List(FeatureCodec.ReadFeature),
            reader.List(FeatureCodec.ReadFinding),
            reader.List<ObjectCount>(),
            reader.List(static from => from.Source()),
            PositionCounts.Read(reader),
            reader.Value<Point2D>(),
            reader.Value<BuildingNaming>()
        );

    public void Write(CacheWriter writer)
    {
        writer.List(Features, FeatureCodec.Write).List(Findings, FeatureCodec.Write).List(Inventory);
        writer.List(Ignored, static (to, source) => to.Source(source));
        Positions.Write(writer);
        writer.Value(Origin).Value(Naming);
    }
}

/// <summary>What a list of maps contributes to the campus.</summary>
/// <param name="Parts">There is one for each map if they are independent, and otherwise one for them all.</param>
/// <param name="AreIndependent">True if no map has any effect on how another is read.</param>
/// <param name="UnplacedGroups">The value of <see cref="Campus.UnplacedGroups"/>.</param>
internal sealed record MapReading(MapFeatures[] Parts, bool AreIndependent, Dictionary<string, string> UnplacedGroups)
    : ICacheable<MapReading>
{
    /// <summary>
    /// The cache entries that it was made from. They stay, because a change to one map needs the rest.
    /// </summary>
    public UInt128[] Ingredients { get; init; } = [];

    public static MapReading Read(CacheReader reader) =>
        new(
            reader.Array(MapFeatures.Read),
            reader.Value<bool>(),
            reader.Array(static from => (from.Text(), from.Text())).ToDictionary()
        )
        {
            Ingredients = reader.Values<UInt128>(),
        };

    public void Write(CacheWriter writer) =>
        writer
            .List(Parts)
            .Value(AreIndependent)
            .List(UnplacedGroups, static (to, file) => to.Text(file.Key).Text(file.Value))
            .Values<UInt128>(Ingredients);
}
