using Preprocess.Model;
using Preprocess.Solver;
using Preprocess.Store;
using Preprocess.Verify;

namespace Preprocess.Pipeline;

/// <summary>What a build left in the database. <paramref name="Build"/> has no result when nothing had changed.</summary>
internal sealed record BuildOutcome(CampusBuild Build, int Revision, bool IsNew, Coverage Coverage);

/// <summary>What to solve. What is null here comes from the database.</summary>
internal sealed record SolveRequest(string Orders, SolveOptions Options, string? Pipeline = null, string? Depot = null);

/// <summary>The jobs that write. Each does all its work first and then stores it in one transaction.</summary>
internal sealed class Jobs(string path, IProgress<string>? stages, IProgress<SolveProgress>? search, CancellationToken cancel)
{
    public BuildOutcome Build(PipelineSettings settings, bool full) => Run(settings with { Orders = null }, full, new()).Build;

    public (BuildOutcome Build, Solved? Solved) Run(PipelineSettings settings, bool full, SolveOptions options)
    {
        var build = new CampusBuild(settings, path, full, stages, cancel);
        Solved? solved = null;
        if (settings.Orders is { } orders)
        {
            DaySolve Prepare(CampusView campus) => new(orders, settings.Network.Depot, settings.Rules, campus);
            solved = Solve(
                build.Result is { } built
                    ? Prepare(CampusView.Of(built))
                    : Database.Read(path, database => Prepare(CampusView.Newest(database))),
                options
            );
        }
        else
        {
            cancel.ThrowIfCancellationRequested();
        }

        (BuildOutcome, Solved?) Outcome(Database database, int revision, bool isNew) =>
            (
                new(
                    build,
                    revision,
                    isNew,
                    build.Result is { } built ? Coverage.Of(built.Network.Stops, built.Network.Findings) : NetworkTables.Coverage(database)
                ),
                solved is null ? null : Store(database, solved, revision)
            );
        return build.NeedsStoring || solved is not null
            ? Database.Write(
                path,
                database => build.Store(database) is var (revision, isNew) ? Outcome(database, revision, isNew) : default
            )
            : Database.Read(path, database => Outcome(database, RevisionTables.Newest(database).Id, isNew: false));
    }

    public Solved Solve(SolveRequest request)
    {
        var (day, revision, stale) = Database.Read(
            path,
            database =>
            {
                var stored = SettingTables.Read(database);
                var settings = request.Pipeline is null ? null : PipelineFile.Read(request.Pipeline, stored: stored.Rules);
                var depot = request.Depot is { } given
                    ? new(given, "--depot", null)
                    : settings?.Network.Depot ?? (stored.Depot is { } key ? new Setting(key, path, null) : null);
                return (
                    new DaySolve(request.Orders, depot, settings?.Rules ?? stored.Rules, CampusView.Newest(database)),
                    RevisionTables.Newest(database).Id,
                    settings is not null && Differs(settings, stored)
                );
            }
        );
        var solved = Solve(day, request.Options);
        if (stale)
            solved = solved with
            {
                Warnings =
                [
                    $"{request.Pipeline} has network settings that the database was not built with; they take effect at the next build.",
                    .. solved.Warnings,
                ],
            };
        return Database.Write(path, database => Store(database, solved, revision));
    }

    /// <summary>Checks a stored plan against the times that it was solved with, or against those of another revision.</summary>
    public static CheckResult Verify(Database database, StoredPlan stored, int revision)
    {
        var times = CampusView.Of(database, revision).TimesAmong(stored.Depot, stored.Orders.Select(order => order.Stop));
        if (times.Stops is not [var first, ..] || first.Key != stored.Depot)
            return new([$"The depot {stored.Depot} is not a stop of revision {revision}."], stored.Plan.Robots, 0, 0, 0, 0, 0);
        var check = PlanCheck.Check(stored.Plan, stored.Orders, times, stored.Rules);
        return check.Robots == stored.StatedRobots
            ? check
            : check with
            {
                BrokenRules = [.. check.BrokenRules, $"The plan states {stored.StatedRobots} robots and uses {check.Robots}."],
            };
    }

    private static Solved Store(Database database, Solved solved, int revision)
    {
        var stored = solved.Stored with { Revision = revision };
        return solved with { Stored = stored with { Id = PlanTables.Add(database, stored) } };
    }

    private static bool Differs(PipelineSettings settings, StoredSettings stored)
    {
        static HashSet<string> Keys(string lines) =>
            [
                .. lines
                    .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                    .Where(line => line.Split('=')[0] is not ("depot" or "maps" or "matrix")),
            ];
        var (given, built) = (Keys(settings.NetworkKeys), Keys(stored.NetworkKeys));
        return settings.Maps.Count > 0
            ? !given.SetEquals(built) || settings.Network.Profile.Name != stored.Profile
            : !given.IsSubsetOf(built);
    }

    private Solved Solve(DaySolve day, SolveOptions options)
    {
        cancel.ThrowIfCancellationRequested();
        stages?.Report("Solving");
        return day.Solve(options, search, cancel);
    }
}
