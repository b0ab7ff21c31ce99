using Preprocess.Common;
using Preprocess.Matrix;
using Preprocess.Model;
using Preprocess.Store;
using Preprocess.Store.History;
using Preprocess.Verify;

namespace Preprocess.Pipeline.Queries;

/// <summary>Compares two stored revisions.</summary>
internal sealed class RevisionComparison
{
    private readonly Database database;
    private readonly Dictionary<int, CampusView> viewByRevision = [];

    private RevisionComparison(Database database) => this.database = database;

    /// <summary>
    /// By default, <paramref name="toId"/> is the newest revision, and the other is the one before it.
    /// </summary>
    public static RevisionDiff Compare(
        Database database,
        int? fromId,
        int? toId,
        int maxPlans,
        CancellationToken cancel
    )
    {
        var to = toId is { } id ? FindRevision(database, id) : RevisionTables.ReadNewest(database);
        var from = FindRevision(database, fromId ?? Math.Max(1, to.Id - 1));
        return new RevisionComparison(database).Compare(from, to, maxPlans, cancel);
    }

    private static Revision FindRevision(Database database, int id)
    {
        var revisions = RevisionTables.ReadAll(database);
        if (revisions.Find(revision => revision.Id == id) is { } found)
            return found;
        string known = revisions.Count == 1 ? "Its only revision is 1." : $"Its revisions are 1 to {revisions.Count}.";
        throw InputException.At(database.Path, null, $"there is no revision {id}.", known);
    }

    private static SlowedRoute ToSlowedRoute(SlowedPair pair) =>
        new(pair.From, pair.To, new Duration(pair.BeforeMs), new Duration(pair.AfterMs));

    private RevisionDiff Compare(Revision from, Revision to, int maxPlans, CancellationToken cancel)
    {
        var before = ViewOf(from.Id);
        var after = ViewOf(to.Id);
        var times = MatrixChanges.Between(before.Stops, before.Matrix, after.Stops, after.Matrix, cancel);

        int laterId = Math.Max(from.Id, to.Id);
        var plans = PlanCatalogue.Read(database).FindAll(plan => plan.Revision != to.Id && plan.Revision <= laterId);
        return new RevisionDiff(
            new RevisionLabel(from.Id, from.Summary),
            new RevisionLabel(to.Id, to.Summary),
            StopChanges.Between(before.Stops, after.Stops),
            new PairCounts(times.Slower, times.Quicker, times.Lost, times.Gained),
            [.. times.SlowedMost.Select(ToSlowedRoute)],
            [.. plans.TakeLast(maxPlans).Select(plan => AssessPlan(plan.Id, to.Id, cancel))],
            UnassessedPlans: Math.Max(0, plans.Count - maxPlans)
        );
    }

    private PlanImpact AssessPlan(int id, int newRevision, CancellationToken cancel)
    {
        cancel.ThrowIfCancellationRequested();
        var stored = PlanTables.Read(database, id);
        var oldTimes = ViewOf(stored.Revision).TimesAmong(stored.Depot, stored.StopKeys);
        if (oldTimes.Stops.Count == 0)
            throw database.Damaged($"none of the stops of plan {stored.Id} is in its revision");
        var newTimes = ViewOf(newRevision).TimesAmong(stored.Depot, stored.StopKeys);

        var status = PlanStatus.Of(stored.Plan, stored.Orders, stored.Rules, oldTimes, newTimes);
        bool isAffected = status.State != PlanState.Current;
        return new PlanImpact(stored.Id, stored.Revision, isAffected, status.State.ToKebabCase(), status.Reason);
    }

    /// <summary>Many plans share a revision, so each revision is read only once.</summary>
    private CampusView ViewOf(int revision)
    {
        if (!viewByRevision.TryGetValue(revision, out var view))
        {
            view = CampusView.OfRevision(database, revision);
            viewByRevision.Add(revision, view);
        }
        return view;
    }
}
