using Preprocess.Model;

namespace Preprocess.Graph.Linking;

/// <summary>The inputs and tools that every step needs in order to add links. Only the graph ever changes.</summary>
internal sealed class LinkContext(Campus campus, NetworkRules rules, LevelHeights heights, LinkGraphBuilder graph)
{
    public Campus Campus { get; } = campus;

    public NetworkRules Rules { get; } = rules;

    public Profile Profile => Rules.Profile;

    public LevelHeights Heights { get; } = heights;

    public LinkGraphBuilder Graph { get; } = graph;

    public LinkWriter Links { get; } = new(graph, rules);

    public LinkConditions Conditions { get; } = new(rules, new GuessReview(campus.GuessDecisions));
}
