using Preprocess.Model;

namespace Preprocess.Graph;

/// <summary>Marks which stops are reachable, and which of those only through guesses; each guess in use becomes a finding.</summary>
internal static class Reach
{
    public static List<Stop> Mark(Draft draft, List<Candidate> candidates, Selection selection)
    {
        var stops = candidates.Select((candidate, i) => Placed(candidate.Stop, selection.Berths[i].Node, draft)).ToList();
        var strong = StrongGroups.Of(draft, i => selection.Taken[i]);
        bool anyGuess = Enumerable.Range(0, draft.Links.Count).Any(i => selection.Taken[i] && draft.Links[i].Terms.IsGuess);
        var mapped = anyGuess ? StrongGroups.Of(draft, i => selection.Taken[i] && !draft.Links[i].Terms.IsGuess) : strong;
        if (stops.Count == 0)
            return stops;

        int home = draft.Rules.Depot is { } depot ? stops[depot.StopAmong(stops)].Node!.Value : Largest(strong, stops, draft);
        bool Reachable(Stop stop) => strong.Of(stop.Node!.Value) == strong.Of(home);
        int core = draft.Rules.Depot is null ? Largest(mapped, stops.FindAll(Reachable), draft) : mapped.Of(home);
        stops = stops.ConvertAll(stop =>
            stop with
            {
                Reachable = Reachable(stop),
                Guessed = Reachable(stop) && mapped.Of(stop.Node!.Value) != core,
            }
        );

        if (anyGuess)
            ReportGuesses(draft, selection, stops, core);
        if (!stops.TrueForAll(stop => stop.Reachable))
            Diagnosis.Explain(draft, selection, stops, strong, strong.Of(home));
        return stops;
    }

    private static Stop Placed(Stop stop, int node, Draft draft) =>
        stop with
        {
            Node = node,
            Level = draft.Nodes[node].Level is { IsNone: false } level ? level : stop.Level,
        };

    /// <summary>The group with the most stops; of equals, the one with the most nodes.</summary>
    private static int Largest(Groups groups, List<Stop> stops, Draft draft)
    {
        int[] nodes = new int[draft.Nodes.Count];
        for (int node = 0; node < nodes.Length; node++)
            nodes[groups.Of(node)]++;
        return stops.CountBy(stop => groups.Of(stop.Node!.Value)).MaxBy(group => (group.Value, nodes[group.Key])).Key;
    }

    private static void ReportGuesses(Draft draft, Selection selection, List<Stop> stops, int core)
    {
        long[] weights =
        [
            .. draft.Links.Select(
                (link, i) =>
                    !selection.Taken[i] ? LinkSearch.Unreached
                    : link.Terms.IsGuess ? 1
                    : 0
            ),
        ];
        var (_, via, order) = new LinkSearch(draft).From(weights, [core]);
        var relied = new Reliance?[draft.Nodes.Count];
        foreach (int node in order.Where(node => via[node] != LinkSearch.NoLink))
        {
            var link = draft.Links[via[node]];
            var before = relied[link.Other(node)];
            relied[node] = link.Terms is { IsGuess: true, Cause: { } guess } && before?.Guess != guess ? new(guess, before) : before;
        }

        var guesses = draft
            .Links.Where((link, i) => selection.Taken[i] && link.Terms.IsGuess)
            .Select(link => link.Terms.Cause!)
            .Distinct()
            .ToList();
        var position = guesses.Index().ToDictionary(item => item.Item, item => item.Index);
        int[] affected = new int[guesses.Count];
        foreach (var (i, stop) in stops.Index().Where(item => item.Item.Guessed).ToList())
        {
            var chain = new List<int>();
            for (var step = relied[stop.Node!.Value]; step is not null; step = step.Before)
                chain.Add(position[step.Guess]);
            foreach (int guess in chain.Distinct())
                affected[guess]++;
            stops[i] = stop with { Cause = chain.Count > 0 ? draft.Findings.Count + chain[0] : null };
        }
        draft.Findings.AddRange(
            guesses.Select(
                (guess, i) =>
                    guess.ToFinding(
                        guess.Code == FindingCode.AssumedPlan ? Severity.Info : Severity.Warning,
                        Prose.Sentence(guess.Text),
                        affected[i]
                    )
            )
        );
    }

    private sealed record Reliance(Cause Guess, Reliance? Before);
}
