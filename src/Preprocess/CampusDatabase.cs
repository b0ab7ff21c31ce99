using System.Globalization;
using Preprocess.Model;
using Preprocess.Pipeline;
using Preprocess.Pipeline.Planning;

namespace Preprocess;

/// <summary>
/// A campus in one GeoPackage file. The preprocess command works on the same file in the same way. Each call opens and
/// closes the file. Bad input throws <see cref="InputException"/> and leaves the file as it was.
/// </summary>
/// <param name="path">The file, which <see cref="Build"/> creates.</param>
public sealed class CampusDatabase(string path)
{
    /// <summary>Reads a pipeline file's maps and stores their network and matrix. Unchanged parts are reused.</summary>
    /// <param name="pipelineFile">The settings. If they name orders, those are not solved.</param>
    /// <param name="progress">Receives a description of each stage as it starts.</param>
    /// <param name="cancellation">
    /// Stops the build with an <see cref="OperationCanceledException"/>, in which case nothing is stored.
    /// </param>
    public BuildResult Build(
        string pipelineFile,
        IProgress<string>? progress = null,
        CancellationToken cancellation = default
    )
    {
        using var culture = InvariantCultureScope.Enter();
        var workflows = new Workflows(path, new WorkflowProgress(Stages: progress), cancellation);
        var outcome = workflows.Build([pipelineFile], profile: null, full: false);
        return BuildResult.Of(outcome, workflows.ReadFindings());
    }

    /// <summary>Finds the quickest route between two stops. Returns null if there is none.</summary>
    /// <param name="from">The key of a stop, an alias, or a name that matches only one stop.</param>
    /// <param name="to">The destination, named in the same way.</param>
    public RouteResult? Route(string from, string to)
    {
        using var culture = InvariantCultureScope.Enter();
        var journey = Queries.FindRoute(from, to);
        // The result does not say which stops were taken, so a loose reading would go unnoticed.
        if (journey.LooseNameProblem is { } problem)
            throw new InputException(problem);
        return journey.Seconds is { } seconds ? new RouteResult(seconds, journey.Metres, journey.Guessed) : null;
    }

    /// <summary>
    /// Gives the seconds from each of the stops (the row) to each of them (the column). A cell is null if there is no
    /// route.
    /// </summary>
    public double?[][] Matrix(IReadOnlyList<string> stops)
    {
        using var culture = InvariantCultureScope.Enter();
        var times = Queries.ReadTravelTimes(stops);
        var seconds = new double?[stops.Count][];
        for (int from = 0; from < stops.Count; from++)
        {
            seconds[from] = new double?[stops.Count];
            for (int to = 0; to < stops.Count; to++)
                seconds[from][to] = times.MillisecondsBetween(from, to) / 1000.0;
        }
        return seconds;
    }

    /// <summary>Plans a day from the stored matrix and settings, verifies the plan and stores it.</summary>
    /// <param name="ordersFile">
    /// A CSV or xlsx file. If it is null, the orders of <see cref="SolveSettings.FromPlan"/> are kept.
    /// </param>
    /// <param name="settings">How to search, or null for the defaults.</param>
    /// <param name="progress">Receives the share of the search that is done, from 0 to 1.</param>
    /// <param name="cancellation">
    /// Once the search has begun, this ends it early. The best plan so far is then stored and returned.
    /// </param>
    public PlanResult Solve(
        string? ordersFile,
        SolveSettings? settings = null,
        IProgress<double>? progress = null,
        CancellationToken cancellation = default
    )
    {
        using var culture = InvariantCultureScope.Enter();
        var request = (settings ?? new SolveSettings()).ToRequest(ordersFile);
        var searchProgress = progress is null ? null : new FractionProgress(progress);
        var workflows = new Workflows(path, new WorkflowProgress(Search: searchProgress), cancellation);
        return PlanResult.Of(PlanWithWarnings.Of(workflows.Solve(request)));
    }

    /// <summary>Reads a stored plan. If no id is given, it reads the newest.</summary>
    public PlanResult ReadPlan(int? id = null)
    {
        using var culture = InvariantCultureScope.Enter();
        return PlanResult.Of(Queries.ReadPlan(id));
    }

    /// <summary>Queries are short, so they report no progress and cannot be cancelled.</summary>
    private Workflows Queries => new(path, new WorkflowProgress(), CancellationToken.None);

    /// <summary>
    /// Messages and keys are stored, so they must not depend on the caller's culture. Worker threads inherit the
    /// culture from the calling thread.
    /// </summary>
    private sealed class InvariantCultureScope(CultureInfo callersCulture) : IDisposable
    {
        public static InvariantCultureScope Enter()
        {
            var scope = new InvariantCultureScope(CultureInfo.CurrentCulture);
            CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
            return scope;
        }

        public void Dispose() => CultureInfo.CurrentCulture = callersCulture;
    }

    private sealed class FractionProgress(IProgress<double> target) : IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => target.Report(value.Fraction);
    }
}
