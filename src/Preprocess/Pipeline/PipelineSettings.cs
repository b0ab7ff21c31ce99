using Preprocess.Model;

namespace Preprocess.Pipeline;

/// <summary>A pipeline file as read, with its paths resolved.</summary>
internal sealed record PipelineSettings
{
    public string File { get; init; } = "";

    public string Text { get; init; } = "";

    /// <summary>Entries may still be folders or patterns; <see cref="MapList"/> expands them.</summary>
    public IReadOnlyList<MapSource> Maps { get; init; } = [];

    public string? Matrix { get; init; }

    public string? Orders { get; init; }

    public NetworkRules Network { get; init; } = new();

    public SolveRules Rules { get; init; } = new();

    /// <summary>The keys that shape the network, in a form that ignores comments and spacing.</summary>
    public string NetworkKeys { get; init; } = "";

    public bool HasCampus => Maps.Count > 0 || Matrix is not null;
}
