using Preprocess.Model;

namespace Preprocess.Pipeline.Build;

/// <summary>The network and the matrix that a build made. For an imported matrix, the network has only stops.</summary>
internal sealed record BuiltCampus(Network Network, TravelTables Tables)
{
    /// <summary>What the maps show, or null for an imported matrix.</summary>
    public Campus? Campus { get; init; }

    /// <summary>What is stored for the next build to reuse.</summary>
    public BuildCache Cache { get; init; } = BuildCache.Empty();

    public BuildingReuse Reuse { get; init; } = new([], 0);
}
