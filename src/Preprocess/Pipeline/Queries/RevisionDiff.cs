using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Pipeline.Queries;

/// <summary>A revision's number, and the one-line summary that was stored with it.</summary>
internal sealed record RevisionLabel(int Id, string Summary);

/// <summary>The numbers of pairs of stops whose times changed. The way there and the way back are two pairs.</summary>
internal sealed record PairCounts(long Slower, long Quicker, long LostRoute, long GainedRoute);

/// <summary>A route between two stops that takes longer than it did.</summary>
internal sealed record SlowedRoute(string From, string To, Duration Before, Duration After);

/// <summary>What a change of revision does to a stored route plan.</summary>
/// <param name="Id">The plan's id.</param>
/// <param name="Revision">The revision that it was solved with.</param>
/// <param name="IsAffected">False if the plan can be followed exactly as it is.</param>
/// <param name="State">The word to show: current, stale or infeasible.</param>
/// <param name="Reason">A clause that says why.</param>
internal sealed record PlanImpact(int Id, int Revision, bool IsAffected, string State, string Reason);

/// <summary>
/// What changed from one revision to another, and what that does to the stored route plans. If the caller set a limit,
/// the older plans beyond it are only counted.
/// </summary>
internal sealed record RevisionDiff(
    RevisionLabel From,
    RevisionLabel To,
    StopChanges Stops,
    PairCounts Pairs,
    IReadOnlyList<SlowedRoute> SlowedMost,
    IReadOnlyList<PlanImpact> Plans,
    int UnassessedPlans
);
