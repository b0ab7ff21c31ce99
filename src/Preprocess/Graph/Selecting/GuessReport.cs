using Preprocess.Common;
using Preprocess.Graph.Linking;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Selecting;

/// <summary>Makes a finding for each guess that is in use, and counts the stops that depend on it.</summary>
internal static class GuessReport
{
    /// <summary>Each guessed stop refers to the last guess on its way from the part that needs none.</summary>
    public static List<StopFinding> Of(
        SelectedNetwork selected,
        List<LinkId> guessedLinks,
        List<Stop> stops,
        MainComponent mapped
    )
    {
        if (guessedLinks.Count == 0)
            return [];
        var guesses = guessedLinks.Select(link => selected.Graph[link].Condition.Cause!).Distinct().ToList();
        var usage = guesses.ToDictionary(guess => guess, _ => new Usage());
        var chains = ChainsByComponent(selected, mapped);
        for (int i = 0; i < stops.Count; i++)
        {
            if (!stops[i].Guessed || chains[mapped.Components.Of(selected.StopAccess[i].Node)] is not { } chain)
                continue;
            usage[chain.Last].NearestStops.Add(i);
            foreach (var guess in chain.Guesses().Distinct())
                usage[guess].DependentStops++;
        }
        return guesses.ConvertAll(guess => ToFinding(guess, usage[guess]));
    }

    private static StopFinding ToFinding(Cause guess, Usage usage)
    {
        if (guess.ConfirmedBy is { } edit)
        {
            var confirmed = guess with { Advice = "If it is wrong after all, delete that edit." };
            return new StopFinding(
                confirmed.ToFinding(Severity.Info, $"Confirmed in {edit.File}: {guess.Clause}.", 0),
                []
            );
        }

        // The user asked for an assumed floor plan, so it deserves no warning.
        var severity = guess.Code == FindingCode.AssumedPlan ? Severity.Info : Severity.Warning;
        var finding = guess.ToFinding(severity, Wording.Sentence(guess.Clause), usage.DependentStops);
        return new StopFinding(finding, usage.NearestStops);
    }

    /// <summary>
    /// Searches breadth first from the main component, and notes the guesses on the way to each other one.
    /// </summary>
    private static Dictionary<int, GuessChain?> ChainsByComponent(SelectedNetwork selected, MainComponent mapped)
    {
        var crossings = CrossingsBetween(mapped.Components, selected).ToLookup(crossing => crossing.From);
        var chains = new Dictionary<int, GuessChain?> { [mapped.Number] = null };
        var queue = new Queue<int>([mapped.Number]);
        while (queue.TryDequeue(out int component))
        {
            var chain = chains[component];
            foreach (var (_, next, guess) in crossings[component])
            {
                var extended = guess is null || guess == chain?.Last ? chain : new GuessChain(guess, chain);
                if (chains.TryAdd(next, extended))
                    queue.Enqueue(next);
            }
        }
        return chains;
    }

    /// <summary>Only guessed links and one-way links can lead from one component to another.</summary>
    private static List<Crossing> CrossingsBetween(Components components, SelectedNetwork selected)
    {
        var crossings = new List<Crossing>();
        var links = selected.Graph.Links;
        for (int i = 0; i < links.Length; i++)
        {
            ref readonly var link = ref links[i];
            if (!selected.Taken[new LinkId(i)] || !(link.IsOneWay || link.Condition.IsUnconfirmed))
                continue;
            int a = components.Of(link.From);
            int b = components.Of(link.To);
            var guess = link.Condition.IsUnconfirmed ? link.Condition.Cause : null;
            if (a != b)
                crossings.AddRange(new Crossing(a, b, guess), new Crossing(b, a, guess));
        }
        return crossings;
    }

    private sealed record Crossing(int From, int To, Cause? Guess);

    /// <summary>
    /// A linked list of guesses. Components that share the start of their way share that part of the list.
    /// </summary>
    private sealed record GuessChain(Cause Last, GuessChain? Earlier)
    {
        public IEnumerable<Cause> Guesses()
        {
            for (var chain = this; chain is not null; chain = chain.Earlier)
                yield return chain.Last;
        }
    }

    private sealed class Usage
    {
        /// <summary>The number of stops that have the guess anywhere on their way.</summary>
        public int DependentStops { get; set; }

        /// <summary>The stops for which it is the last guess on the way.</summary>
        public List<int> NearestStops { get; } = [];
    }
}
