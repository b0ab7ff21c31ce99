using MemoryPack;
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
/// <param name="Positions">Where the objects lie, which has a say in the campus's projection.</param>
/// <param name="Origin">The longitude and latitude of the origin of the projection that was used.</param>
/// <param name="Naming">Whether the parts of its floor plans name their buildings.</param>
[MemoryPackable]
internal sealed partial record MapFeatures(
    List<Feature> Features,
    List<Finding> Findings,
    List<ObjectCount> Inventory,
    PositionCounts Positions,
    Point2D Origin,
    BuildingNaming Naming
)
{
    // The library would find an abstract type's formatter by reflection, which the native tool does not have.
    static partial void StaticConstructor() => MemoryPackFormatterProvider.Register<Feature>();
}

/// <summary>What a list of maps contributes to the campus.</summary>
/// <param name="Parts">There is one for each map if they are independent, and otherwise one for them all.</param>
/// <param name="AreIndependent">True if no map has any effect on how another is read.</param>
/// <param name="UnplacedGroups">The value of <see cref="Campus.UnplacedGroups"/>.</param>
[MemoryPackable]
internal sealed partial record MapReading(
    MapFeatures[] Parts,
    bool AreIndependent,
    Dictionary<string, string> UnplacedGroups
)
{
    /// <summary>
    /// The cache entries that it was made from. They stay, because a change to one map needs the rest.
    /// </summary>
    public UInt128[] Ingredients { get; init; } = [];
}
