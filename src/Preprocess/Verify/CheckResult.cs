using Preprocess.Model;

namespace Preprocess.Verify;

/// <summary>The rules that a route plan breaks, as sentences, and its totals as recomputed from its visits.</summary>
internal sealed record CheckResult(IReadOnlyList<string> BrokenRules, PlanFigures Figures)
{
    /// <summary>What may go wrong although the plan cannot be blamed for it.</summary>
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public bool Passed => BrokenRules.Count == 0;
}
