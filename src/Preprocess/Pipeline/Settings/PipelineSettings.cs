using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Pipeline.Settings;

/// <summary>The content of a pipeline file, with its paths resolved against the file's folder.</summary>
internal sealed record PipelineSettings
{
    /// <summary>The file's text. It is empty if the maps were named on the command line.</summary>
    public string Text { get; init; } = "";

    /// <summary>An entry may still be a folder or a pattern, which <see cref="MapList"/> expands.</summary>
    public IReadOnlyList<MapSource> Maps { get; init; } = [];

    public MapSource? EditsFile { get; init; }

    /// <summary>A matrix to import instead of reading maps.</summary>
    public string? MatrixFile { get; init; }

    public string? OrdersFile { get; init; }

    public NetworkRules Network { get; init; } = new();

    public Aliases Aliases => Network.Aliases;

    public SolveRules Rules { get; init; } = new();

    public SiteNames SiteNames { get; init; } = SiteNames.Stored;

    public NetworkKeys NetworkKeys { get; init; } = NetworkKeys.None;

    /// <summary>
    /// The keys and options that were given to describe how the robot moves, each as a message names it.
    /// </summary>
    public IReadOnlyList<string> ProfileSettings { get; init; } = [];

    /// <summary>What the user should check about the file itself.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>What to tell the user if these settings are used with an imported matrix.</summary>
    public IEnumerable<string> ImportedMatrixWarnings =>
        ProfileSettings.Select(setting =>
            $"{setting} has no effect, because an imported matrix already holds the travel times. "
            + "Remove it, or build from maps."
        );

    public bool HasCampus => Maps.Count > 0 || MatrixFile is not null;

    /// <summary>
    /// Lists the single maps. A folder or a pattern does not stand for an edits file that lies in it.
    /// </summary>
    public List<MapSource> ListMaps()
    {
        bool IsEditsFile(MapSource map) => EditsFile is { } edits && RealPath.IsSameFile(map.Path, edits.Path);

        var maps = MapList.Expand(Maps);
        if (maps.RemoveAll(IsEditsFile) > 0 && (maps.Count == 0 || Maps.Any(IsEditsFile)))
            throw InputException.At(
                EditsFile!.Name,
                null,
                "it is named both as a map and as the edits file.",
                "List the maps under \"maps:\", and name another file under \"edits:\"."
            );
        return maps;
    }

    /// <summary>Replaces the depot. The keys change too, because the depot decides which stops are reachable.</summary>
    public PipelineSettings WithDepot(Setting depot) =>
        this with
        {
            Network = Network with { Depot = depot },
            NetworkKeys = NetworkKeys.WithDepot(depot.Text),
        };
}
