using Preprocess.Ingest.Maps.Mapping;
using Preprocess.Model;

namespace Preprocess.Pipeline.Init;

/// <summary>
/// Chooses among the plausible readings of each rule by building them. Leaving out an obstacle would always reach more,
/// so that is never among the readings.
/// </summary>
internal static class MappingTrials
{
    // Each trial is a whole build.
    private const int MaxTrials = 6;

    /// <param name="mappings">The rules of each entry under maps.</param>
    /// <param name="build">Builds such rules, and returns null if that fails.</param>
    public static List<List<ProposedRule>> KeepBest(
        List<List<ProposedRule>> mappings,
        Func<List<List<ProposedRule>>, Coverage?> build
    )
    {
        // Files from one source share their rules, which then change together. Leaving out comes first,
        // because it changes how the other readings do.
        var trials = mappings
            .SelectMany(rules => rules)
            .DistinctBy(rule => rule.From)
            .SelectMany(rule => rule.Alternatives, (rule, alternative) => (rule.From, Alternative: alternative))
            .OrderBy(trial => trial.Alternative.To is not null)
            .Take(MaxTrials)
            .ToList();
        if (trials.Count == 0)
            return mappings;

        var best = mappings;
        var bestScore = Score(build(best));
        foreach (var (from, alternative) in trials)
        {
            // The first proposal says which line to replace, because an earlier trial may have changed that line's key.
            var candidate = best.Zip(mappings, (rules, first) => Replace(rules, first, from, alternative)).ToList();
            var score = Score(build(candidate));
            if (score.CompareTo(bestScore) > 0)
                (best, bestScore) = (candidate, score);
        }
        return best;
    }

    private static List<ProposedRule> Replace(
        List<ProposedRule> rules,
        List<ProposedRule> firstProposal,
        string from,
        ProposedRule alternative
    ) =>
        [
            .. rules.Zip(firstProposal, (rule, first) =>
                first.From == from && first.Alternatives.Count > 0 ? alternative : rule
            ),
        ];

    /// <summary>A room counts twice if it is reached without a guess. Fewer findings break a tie.</summary>
    private static (int Reached, int Findings) Score(Coverage? coverage) =>
        coverage is null
            ? (-1, 0)
            : (
                (2 * coverage.Rooms.Reachable) - coverage.Rooms.Guessed + coverage.Buildings.Reachable,
                -coverage.Errors - coverage.Warnings
            );
}
