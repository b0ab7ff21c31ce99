using Preprocess.Model;

namespace Preprocess.Graph;

/// <summary>
/// Decides which optional links go into the network, and each stop's berth. An optional link is taken only to join what is
/// otherwise apart, so crossing a room or trusting a guess is never a shortcut.
/// </summary>
internal sealed class Selection
{
    // Weights that make a search count guesses first, then rooms crossed, and only then time.
    private const long GuessWeight = 1L << 44;
    private const long RoomWeight = 1L << 32;

    private readonly Draft draft;

    public Selection(Draft draft, List<Candidate> candidates)
    {
        this.draft = draft;
        var search = new LinkSearch(draft);
        var drawn = StrongGroups.Of(draft, i => draft.Links[i].Terms.Standing == Standing.Open);
        Taken = [.. draft.Links.Select(link => link.Terms.Standing == Standing.Open)];
        var joined = TakeOptional(drawn, FromOutside(search, i => !draft.Links[i].Terms.IsBlocked, candidates));
        Berths = Choose(candidates, joined, FromOutside(search, i => Taken[i], candidates));
        DropUnneeded(drawn);
    }

    /// <summary>For each link of the draft.</summary>
    public List<bool> Taken { get; }

    /// <summary>For each candidate.</summary>
    public Berth[] Berths { get; }

    private long[] FromOutside(LinkSearch search, Func<int, bool> usable, List<Candidate> candidates)
    {
        long[] weights = new long[draft.Links.Count];
        foreach (var (i, link) in draft.Links.Index())
            weights[i] = !usable(i)
                ? LinkSearch.Unreached
                : link.Ms
                    + (link.WaitMs / 2)
                    + (
                        link.Terms.IsGuess ? GuessWeight
                        : link.Terms.IsOptional ? RoomWeight
                        : 0
                    );
        IEnumerable<int> Nodes(NodeKind kind) => Enumerable.Range(0, draft.Nodes.Count).Where(node => draft.Nodes[node].Kind == kind);
        var entrances = candidates
            .Where(candidate => candidate.Stop.Kind == StopKind.Building)
            .SelectMany(building => building.Berths)
            .Select(berth => berth.Node);
        return search
            .From(
                weights,
                Nodes(NodeKind.Outdoor),
                entrances,
                Nodes(NodeKind.Lift).Concat(Nodes(NodeKind.Stairs)),
                Nodes(NodeKind.Indoor).Where(node => !draft.Spare[node])
            )
            .Distance;
    }

    private Groups TakeOptional(Groups drawn, long[] fromOutside)
    {
        var joined = new Groups(draft.Nodes.Count);
        for (int node = 0; node < draft.Nodes.Count; node++)
            joined.Join(node, drawn.Of(node));
        long Order(Link link) =>
            link.Terms.Standing <= Standing.GuessedOpening ? Math.Max(fromOutside[link.A], fromOutside[link.B]) : link.Ms;
        long Detour(Link link) => Math.Min(long.MaxValue / 2, Math.Min(fromOutside[link.A], fromOutside[link.B])) + link.Ms;
        var optional = draft
            .Links.Index()
            .Where(item => item.Item.Terms.IsOptional)
            .OrderBy(item => (item.Item.Terms.Standing, Order(item.Item), Detour(item.Item)))
            .ToList();
        var straight = optional.FindAll(item => item.Item.Terms.Standing == Standing.Straight);
        foreach (var (i, link) in optional.Except(straight))
            Taken[i] = joined.Join(link.A, link.B);

        // Straight links stand for a whole outdoor map, so each pair of separate buildings keeps its own.
        foreach (var (i, link) in straight)
            Taken[i] = joined.Of(link.A) != joined.Of(link.B);
        foreach (var (_, link) in straight)
            joined.Join(link.A, link.B);
        return joined;
    }

    private Berth[] Choose(List<Candidate> candidates, Groups joined, long[] fromOutside)
    {
        var mapped = StrongGroups.Of(draft, i => Taken[i] && !draft.Links[i].Terms.IsGuess);
        long[] Sizes(Groups groups)
        {
            long[] sizes = new long[draft.Nodes.Count];
            for (int node = 0; node < sizes.Length; node++)
                sizes[groups.Of(node)]++;
            foreach (var berth in candidates.SelectMany(candidate => candidate.Berths))
                sizes[groups.Of(berth.Node)] += sizes.Length;
            return sizes;
        }
        var (sizes, mappedSizes) = (Sizes(joined), Sizes(mapped));
        return
        [
            .. candidates.Select(candidate =>
                candidate.Berths is [var only]
                    ? only
                    : candidate.Berths.MinBy(berth =>
                        (
                            -sizes[joined.Of(berth.Node)],
                            -mappedSizes[mapped.Of(berth.Node)],
                            fromOutside[berth.Node] / RoomWeight,
                            berth.Rank,
                            fromOutside[berth.Node]
                        )
                    )
            ),
        ];
    }

    /// <summary>The optional links taken form trees over the drawn parts; branches that lead to no stop go.</summary>
    private void DropUnneeded(Groups drawn)
    {
        var needed = Berths.Select(berth => drawn.Of(berth.Node)).ToHashSet();
        var taken = Enumerable
            .Range(0, Taken.Count)
            .Where(i => Taken[i] && draft.Links[i].Terms.IsOptional)
            .SelectMany(i => new[] { (Part: drawn.Of(draft.Links[i].A), Link: i), (Part: drawn.Of(draft.Links[i].B), Link: i) })
            .ToLookup(end => end.Part, end => end.Link);
        var degree = taken.ToDictionary(part => part.Key, part => part.Count());
        var leaves = new Stack<int>(degree.Where(part => part.Value == 1).Select(part => part.Key));
        while (leaves.TryPop(out int leaf))
        {
            if (needed.Contains(leaf) || degree[leaf] != 1)
                continue;
            int link = taken[leaf].First(i => Taken[i]);
            Taken[link] = false;
            foreach (int part in (int[])[drawn.Of(draft.Links[link].A), drawn.Of(draft.Links[link].B)])
                if (--degree[part] == 1)
                    leaves.Push(part);
        }
    }
}
