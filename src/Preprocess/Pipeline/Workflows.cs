using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Build;
using Preprocess.Pipeline.History;
using Preprocess.Pipeline.Init;
using Preprocess.Pipeline.Inputs;
using Preprocess.Pipeline.Outputs;
using Preprocess.Pipeline.Planning;
using Preprocess.Pipeline.Queries;
using Preprocess.Pipeline.Settings;
using Preprocess.Store;
using Preprocess.Store.History;

namespace Preprocess.Pipeline;

/// <summary>
/// What a run stored. There is no solve if the pipeline file names no orders and no plan was replanned.
/// </summary>
internal sealed record RunOutcome(BuildOutcome Build, SolveOutcome? Solve);

/// <summary>
/// The entry points that the command line and <see cref="CampusDatabase"/> call. Each one opens and closes the database
/// itself. Those that write do all their work first and then store it in one transaction, so that an error leaves the
/// database as it was. A plan id that is null means the newest plan.
/// </summary>
internal sealed class Workflows(string databasePath, WorkflowProgress progress, CancellationToken cancel)
{
    /// <summary>Writes a first pipeline file for some maps. This needs no database.</summary>
    public PipelineProposal Init(IReadOnlyList<string> maps, string pipelineFile, bool overwrite) =>
        PipelineInit.Write(databasePath, maps, pipelineFile, overwrite, progress.Stages, cancel);

    /// <param name="paths">One pipeline file, or any number of maps.</param>
    /// <param name="profile">The name of a profile that replaces the pipeline file's.</param>
    /// <param name="full">True to reuse nothing from the last build.</param>
    public BuildOutcome Build(IReadOnlyList<string> paths, string? profile, bool full)
    {
        var settings = PipelineFile.ForBuild(paths, profile);
        Database.CheckUpgradable(databasePath);
        var inputs = InParallel.Start(() => InputRecord.OfBuild(databasePath, paths[0], settings));
        var build = CampusBuild.Run(settings, databasePath, full, progress.Stages, cancel: cancel);
        return StoreBuild(build, inputs.Join());
    }

    /// <summary>
    /// Builds, then solves if there is anything to solve, and stores both together. The orders and the rules come from
    /// the pipeline file, so the request's own files are not used.
    /// </summary>
    public RunOutcome Run(string pipelineFile, string? profile, bool full, SolveRequest request)
    {
        var settings = PipelineFile.ForBuild([pipelineFile], profile);
        if (request.DepotSetting is { } depot)
            settings = settings.WithDepot(depot);
        request = request with { OrdersFile = settings.OrdersFile, Encoding = request.EncodingSetting?.Text };
        // The plan is read first, so that a wrong id is reported before the long work starts.
        var start = request.Replan is { } replan ? Read(database => StartingPlan.Read(database, replan)) : null;
        Database.CheckUpgradable(databasePath);

        var build = CampusBuild.Run(settings, databasePath, full, progress.Stages, cancel: cancel);
        var campusInputs = InputRecord.OfBuild(databasePath, pipelineFile, settings);
        var planInputs = InputRecord.OfSolve(
            databasePath,
            settings.OrdersFile,
            pipelineFile: null,
            request.Replan?.EventsFile
        );
        if (settings.OrdersFile is null && start is null)
            return new RunOutcome(StoreBuild(build, campusInputs), Solve: null);

        PreparedDay Prepare(CampusView campus) =>
            DayPreparation.Prepare(
                request,
                settings.Network.Depot,
                settings.Rules,
                campus with
                {
                    Aliases = settings.Aliases,
                },
                start,
                settings.SiteNames
            );

        var day = build.Built is { } built
            ? Prepare(CampusView.Of(built.Network, built.Tables))
            : Read(database => Prepare(CampusView.Newest(database)));
        var solved = DaySolve.Solve(day, request.Search, progress, cancel);
        return Database.Write(databasePath, database =>
        {
            var (revision, isNew) = build.Store(database);
            campusInputs.StoreForCampus(database);
            return new RunOutcome(
                build.ToOutcome(database, revision, isNew),
                planInputs.StoreForPlan(database, DaySolve.Store(database, solved, revision))
            );
        });
    }

    /// <summary>Plans a day from the stored matrix. The database is not held open during the search.</summary>
    public SolveOutcome Solve(SolveRequest request)
    {
        if (request.OrdersFile is null && request.Replan is null)
            throw new InputException(
                "There is nothing to solve. Name an order file, or a plan to start from with --from."
            );
        var (day, revision) = Read(database =>
        {
            var prepared = DayPreparation.PrepareFromDatabase(database, request);
            return (prepared, RevisionTables.ReadNewest(database).Id);
        });
        Database.CheckUpgradable(databasePath);
        var inputs = InputRecord.OfSolve(
            databasePath,
            request.OrdersFile,
            request.PipelineFile,
            request.Replan?.EventsFile
        );
        var solved = DaySolve.Solve(day, request.Search, progress, cancel);
        return Database.Write(databasePath, database =>
            inputs.StoreForPlan(database, DaySolve.Store(database, solved, revision))
        );
    }

    public List<PlanSummary> ListPlans() => Read(PlanCatalogue.Read);

    /// <summary>Deletes all but the newest plans if their number is given, and otherwise these ids.</summary>
    public PlanDeletion DeletePlans(IReadOnlyList<int> ids, int? keepNewest, bool isDryRun)
    {
        PlanDeletion Choose(Database database) =>
            keepNewest is { } count ? PlanDeletion.OfAllButNewest(database, count) : PlanDeletion.OfIds(database, ids);

        var preview = Read(Choose);
        if (isDryRun || preview.Deleted.Count == 0)
            return preview;
        cancel.ThrowIfCancellationRequested();
        // The choice is made again, because another command may have stored a replan in between.
        return Database.Write(databasePath, database => Choose(database).CarryOut(database));
    }

    public Verification Verify(int? planId) => Read(database => StoredPlanCheck.Verify(database, planId));

    public PlanWithWarnings ReadPlan(int? planId) => Read(database => PlanWithWarnings.Read(database, planId));

    public Inspection Inspect(bool mergeSimilarCauses) => Read(database => Inspection.Of(database, mergeSimilarCauses));

    public List<StoredFinding> ReadFindings() => Read(NetworkTables.ReadFindings);

    public Journey FindRoute(string from, string to) => Read(database => Journey.Find(database, from, to));

    public DayMatrix ReadTravelTimes(IReadOnlyList<string> stops) =>
        Read(database => TravelTimes.Read(database, stops));

    /// <summary>Only the newest plans are assessed, up to <paramref name="maxPlans"/>.</summary>
    public RevisionDiff Diff(int? fromRevision, int? toRevision, int maxPlans = int.MaxValue)
    {
        progress.Stages?.Report("Comparing");
        return Read(database => RevisionComparison.Compare(database, fromRevision, toRevision, maxPlans, cancel));
    }

    /// <summary>Writes to the table travel_times if no file is named. Returns the number of stops written.</summary>
    public int WriteMatrix(string? file, string? stopListFile, Metric metric)
    {
        progress.Stages?.Report("Writing the matrix");
        if (file is null)
            return Database.Update(databasePath, database => MatrixOutput.WriteTable(database, stopListFile));
        return WriteFiles(OutputKind.Export, [file], stopListFile, database =>
            MatrixOutput.WriteFile(database, file, stopListFile, metric, cancel)
        );
    }

    public ExportResult Export(ExportFormat format, ExportRequest request)
    {
        format.CheckRequest(request);
        return WriteFiles(OutputKind.Export, format.FilesAt(request.Path), request.OrdersFile, database =>
            format.Write(database, request, cancel)
        );
    }

    /// <summary>If no file is named, the report is written beside the database, under the database's name.</summary>
    public ReportOutcome WriteReport(string? file, int? planId)
    {
        progress.Stages?.Report("Drawing the report");
        file ??= Path.ChangeExtension(databasePath, ".html");
        ReportOutput.CheckName(file);
        return WriteFiles(OutputKind.Export, [file], ownInput: null, database =>
            ReportOutput.Write(database, file, planId, cancel)
        );
    }

    /// <summary>Writes a synthetic campus and its pipeline file. This needs no database.</summary>
    public GeneratedCampus GenerateCampus(string folder, int buildings, int floors, int rooms, int seed) =>
        SyntheticData.WriteCampus(databasePath, folder, buildings, floors, rooms, seed);

    /// <summary>Writes random orders for the stored campus. Returns the number of orders written.</summary>
    public int GenerateOrders(string file, int count, OrderMix kinds, int seed)
    {
        if (count is < 1 or > Limits.OrdersPerDay)
            throw new InputException($"--count takes a number from 1 to {Limits.OrdersPerDay:N0}.");
        return WriteFiles(OutputKind.GeneratedOrders, [file], ownInput: null, database =>
            SyntheticData.WriteOrders(database, file, count, kinds, seed)
        );
    }

    private T Read<T>(Func<Database, T> work) => Database.Read(databasePath, work);

    /// <summary>Runs work that writes these files, unless one of them is an input.</summary>
    private T WriteFiles<T>(OutputKind kind, List<string> files, string? ownInput, Func<Database, T> write) =>
        Read(database =>
        {
            new OutputGuard(database, kind).Check(files, ownInput);
            return write(database);
        });

    public BuildOutcome StoreBuild(PendingBuild build, InputRecord inputs)
    {
        cancel.ThrowIfCancellationRequested();
        // A build that changes nothing may still have read its inputs from new places.
        if (!build.NeedsStoring && Read(inputs.IsStoredForCampus))
            return Read(database => build.ToOutcome(database, RevisionTables.ReadNewest(database).Id, isNew: false));
        return Database.Write(databasePath, database =>
        {
            var (revision, isNew) = build.Store(database);
            inputs.StoreForCampus(database);
            return build.ToOutcome(database, revision, isNew);
        });
    }
}
