using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Reading;

/// <summary>
/// The features of all maps, before duplicates are dropped and before they are assigned to buildings.
/// </summary>
/// <param name="Projection">The projection that they are in.</param>
/// <param name="Features">The features.</param>
/// <param name="Findings">The problems that reading found.</param>
/// <param name="Inventory">The numbers of objects that were read and ignored.</param>
/// <param name="Ignored">The objects that became no feature.</param>
/// <param name="UnplacedGroups">The value of <see cref="Campus.UnplacedGroups"/>.</param>
internal sealed record CampusParts(
    LocalProjection Projection,
    List<Feature> Features,
    List<Finding> Findings,
    List<ObjectCount> Inventory,
    List<Source> Ignored,
    Dictionary<string, string> UnplacedGroups
)
{
    public static CampusParts Read(
        IReadOnlyList<MapVersion> maps,
        Profile profile,
        BuildCache cache,
        CancellationToken cancel
    )
    {
        var (parts, _, unplacedGroups) = new CachedReading(profile, cache, cancel).Read(maps);
        return new CampusParts(
            LocalProjection.Near(parts[0].Origin.X, parts[0].Origin.Y),
            [.. parts.SelectMany(part => part.Features)],
            [.. parts.SelectMany(part => part.Findings)],
            [.. parts.SelectMany(part => part.Inventory)],
            [.. parts.SelectMany(part => part.Ignored)],
            unplacedGroups
        );
    }
}
