namespace Preprocess.Ingest.Maps.Mapping;

/// <summary>One line of a proposed mapping, as a pipeline file writes it.</summary>
/// <param name="From">The site's key, or its key and value.</param>
/// <param name="To">The OSM key or tags. It is null if no translation was found, which is always a doubt.</param>
internal sealed record ProposedRule(string From, string? To)
{
    /// <summary>A sentence that says why the rule may be wrong, or null if there is no reason to think so.</summary>
    public string? Doubt { get; init; }

    /// <summary>Other readings that are just as plausible. Trial builds choose among them.</summary>
    public IReadOnlyList<ProposedRule> Alternatives { get; init; } = [];
}
