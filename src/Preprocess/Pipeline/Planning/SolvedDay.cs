using Preprocess.Model;

namespace Preprocess.Pipeline.Planning;

/// <summary>
/// A verified route plan. A first plan is compared with the baseline, and a replan with the earlier plan.
/// </summary>
internal sealed record SolvedDay(
    RoutingProblem Problem,
    IReadOnlyList<Order> Orders,
    RoutePlan Plan,
    PlanFigures Figures,
    IReadOnlyList<string> Warnings
)
{
    /// <summary>The rules as the user wrote them, before the names in them were looked up.</summary>
    public required SolveRules StatedRules { get; init; }

    public OrderFileSummary Summary { get; init; } = new();

    /// <summary>The nearest-neighbour baseline's plan for the same day. It is null for a replan.</summary>
    public RoutePlan? Baseline { get; init; }

    /// <summary>The id of the plan that a replan started from.</summary>
    public int? FromPlan { get; init; }

    /// <summary>What a replan changed. It is null for a first plan.</summary>
    public PlanChanges? Changes { get; init; }

    public string Depot => Problem.Times.Stops[0].Key;

    public IReadOnlyList<Breakdown> Breakdowns => Breakdown.In(Plan, Depot);

    /// <summary>The number of visits that a replan had to keep as they were.</summary>
    public int FixedVisits => Plan.Visits.Count(visit => visit.IsFixed);

    /// <summary>How much cheaper the plan is than the baseline, or null if the two cannot be compared.</summary>
    public double? GainPercent
    {
        get
        {
            if (Baseline is null || ReferenceEquals(Baseline, Plan) || Baseline.Cost == 0)
                return null;
            // A plan that serves fewer orders would look cheaper.
            if (Baseline.Unserved.Count != Plan.Unserved.Count)
                return null;
            return 100 * (1 - (Plan.Cost / Baseline.Cost));
        }
    }
}

/// <summary>A solved day that has been stored, with the id of its plan and the revision whose times it used.</summary>
internal sealed record SolveOutcome(int PlanId, int Revision, SolvedDay Day);
