using Preprocess.Model;
using Preprocess.Pipeline.Queries;
using Preprocess.Store;
using Preprocess.Verify;

namespace Preprocess.Pipeline.Planning;

/// <summary>The result of verifying a stored route plan. Each broken rule is a sentence.</summary>
internal sealed record Verification(
    int PlanId,
    int Revision,
    RoutePlan Plan,
    IReadOnlyList<string> BrokenRules,
    PlanFigures Figures
)
{
    public IReadOnlyList<string> Warnings { get; init; } = [];

    public bool Passed => BrokenRules.Count == 0;
}

/// <summary>
/// Verifies a stored route plan against the times that it was solved with, and the plan that it replaced.
/// </summary>
internal static class StoredPlanCheck
{
    /// <summary>Reads a plan, by default the newest, and refuses it unless robots and people can rely on it.</summary>
    public static StoredPlan ReadValid(Database database, int? id)
    {
        var stored = PlanTables.Read(database, id);
        var verification = Check(database, stored);
        if (!verification.Passed)
            throw InputException.At(
                database.Path,
                null,
                $"plan {stored.Id} is not valid. {verification.BrokenRules[0]}",
                "Name another plan, or make a new one with preprocess solve."
            );
        return stored;
    }

    /// <summary>Checks a plan, by default the newest, and warns if the campus has been rebuilt since.</summary>
    public static Verification Verify(Database database, int? id)
    {
        var stored = PlanTables.Read(database, id);
        var verification = Check(database, stored);
        int newest = RevisionTables.ReadNewest(database).Id;
        if (newest == stored.Revision)
            return verification;
        string warning =
            $"Plan {stored.Id} is checked against revision {stored.Revision}, which it was solved with. "
            + $"The campus is now at revision {newest}.";
        return verification with { Warnings = [warning, .. verification.Warnings] };
    }

    public static Verification Check(Database database, StoredPlan stored)
    {
        var plan = stored.Plan;
        var times = CampusView.OfRevision(database, stored.Revision).TimesAmong(stored.Depot, stored.StopKeys);
        if (times.Stops.Count == 0 || times.Stops[0].Key != stored.Depot)
        {
            string noDepot = $"The depot {stored.Depot} is not a stop of revision {stored.Revision}.";
            var figures = new PlanFigures { Robots = plan.Robots };
            return new Verification(stored.Id, stored.Revision, plan, [noDepot], figures);
        }

        var earlier = ReadEarlier(database, stored);
        var check = PlanCheck.Check(plan, stored.Orders, times, stored.Rules, earlier?.Plan, earlier?.Orders);
        var brokenRules = check.BrokenRules.ToList();
        if (check.Figures.Robots != stored.StatedRobots)
            brokenRules.Add($"The plan states {stored.StatedRobots} robots and uses {check.Figures.Robots}.");
        return new Verification(stored.Id, stored.Revision, plan, brokenRules, check.Figures)
        {
            Warnings = check.Warnings,
        };
    }

    /// <summary>
    /// A plan that took over during the day has to keep a part of the earlier one. Any other replan needs the earlier
    /// one only for its promises, and that one may have been deleted.
    /// </summary>
    private static StoredPlan? ReadEarlier(Database database, StoredPlan stored)
    {
        if (stored.FromPlan is not { } id)
            return null;

        bool canCheckPromises = stored.Rules.PromiseTolerance is not null && PlanTables.Ids(database).Contains(id);
        return stored.Plan.Now is not null || canCheckPromises ? PlanTables.Read(database, id) : null;
    }
}
