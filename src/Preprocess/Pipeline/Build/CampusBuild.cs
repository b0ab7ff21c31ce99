using Preprocess.Common;
using Preprocess.Graph;
using Preprocess.Graph.Meshing;
using Preprocess.Ingest.Edits;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Ingest.Matrices;
using Preprocess.Ingest.Text.CodePages;
using Preprocess.Matrix;
using Preprocess.Model;
using Preprocess.Pipeline.Planning;
using Preprocess.Pipeline.Settings;
using Preprocess.Store;

namespace Preprocess.Pipeline.Build;

/// <summary>Runs the Ingest, Graph and Matrix stages in order, reusing what it can from the last build.</summary>
internal static class CampusBuild
{
    /// <summary>
    /// This writes nothing, so bad input leaves the database as it was. The caller stores the result.
    /// </summary>
    /// <param name="settings">What to build.</param>
    /// <param name="databasePath">The database, which need not exist yet.</param>
    /// <param name="full">True to reuse nothing.</param>
    /// <param name="progress">Receives a description of each stage as it starts.</param>
    /// <param name="edits">Edits that have not been saved yet, to use in place of the file's.</param>
    /// <param name="cancel">Stops the work.</param>
    public static PendingBuild Run(
        PipelineSettings settings,
        string databasePath,
        bool full,
        IProgress<string>? progress = null,
        EditsDocument? edits = null,
        CancellationToken cancel = default
    )
    {
        var timer = new StageTimer(progress);
        var maps = InParallel.Map(settings.ListMaps(), MapVersion.Of, cancel);
        edits ??= settings.EditsFile is { } editsFile ? EditsDocument.Read(editsFile) : null;
        string inputs = Fingerprints.OfInputs(settings, maps, edits);
        var lastSettings = Database.Exists(databasePath) ? Database.Read(databasePath, SettingTables.Read) : null;
        if (!full && lastSettings?.Inputs == inputs)
        {
            return new PendingBuild(settings, inputs, lastSettings.Depot, timer)
            {
                NeedsStoring = lastSettings.Pipeline != settings.Text,
                NameWarnings = CheckAgainstStoredStops(settings, lastSettings.Depot, databasePath),
            };
        }

        // Another version of the code may compute other results from the same maps.
        bool reuses = !full && lastSettings?.Product == Fingerprints.Product;
        var reading = lastSettings is null
            ? Task.FromResult(LastBuild.None)
            : LastBuild.StartReading(databasePath, reuses);
        BuiltCampus built;
        try
        {
            var cache = reuses ? new BuildCache(Database.Read(databasePath, CacheTables.Read)) : BuildCache.Empty();
            built = settings.MatrixFile is { } matrixFile
                ? ImportMatrix(matrixFile, settings.Network, timer)
                : BuildFromMaps(maps, edits, settings, cache, reading, timer, cancel);
        }
        finally
        {
            // A build that fails must not leave the database open.
            Task.WaitAny([reading], CancellationToken.None);
        }

        var lastBuild = reading.Join();
        var stops = StableKeys.CarryOver(lastBuild.Stops, built.Network.Stops);
        string? depotKey = settings.Network.Depot is { } depot
            ? stops[depot.FindStop(stops, settings.Aliases)].Key
            : null;
        return new PendingBuild(settings, inputs, depotKey, timer)
        {
            NeedsStoring = true,
            StoredRows = lastBuild.Rows,
            NameWarnings = CheckNames(settings, depotKey, stops),
            Built = built with { Network = built.Network with { Stops = stops } },
            StopChanges = lastSettings is null ? null : StopChanges.Between(lastBuild.Stops, stops),
        };
    }

    private static List<string> CheckAgainstStoredStops(
        PipelineSettings settings,
        string? depotKey,
        string databasePath
    ) =>
        settings.Aliases.All.Count > 0 || NamesPlaces(settings.Rules)
            ? CheckNames(settings, depotKey, Database.Read(databasePath, NetworkTables.ReadStops))
            : [];

    /// <summary>Looks up the names in the aliases and in the rules, and returns the warnings about them.</summary>
    private static List<string> CheckNames(PipelineSettings settings, string? depotKey, IReadOnlyList<Stop> stops) =>
        [
            .. AliasCheck.Warnings(settings.Aliases, stops),
            .. FindPlaces(settings, stops).Warnings(depotKey, stop => stop.Reachable),
        ];

    private static bool NamesPlaces(SolveRules rules) => rules.Hours is not null || rules.Parking is not null;

    private static SiteRules FindPlaces(PipelineSettings settings, IReadOnlyList<Stop> stops) =>
        SiteRules.Of(settings.Rules, settings.SiteNames, stops, settings.Aliases);

    private static BuiltCampus BuildFromMaps(
        MapVersion[] maps,
        EditsDocument? edits,
        PipelineSettings settings,
        BuildCache cache,
        Task<LastBuild> lastBuild,
        StageTimer timer,
        CancellationToken cancel
    )
    {
        var rules = settings.Network;
        string mapCount = Wording.Count(maps.Length, "map");
        var campus = timer.Run("ingest", $"Reading {mapCount}", () =>
            EditedCampus.Read(
                maps,
                edits is null ? EditList.None : EditReader.ReadAll(edits),
                rules.Profile,
                cache,
                cancel
            )
        );
        campus = MuchIgnored.AddFindings(campus);

        var meshes = new MeshCache(cache);
        var network = timer.Run("graph", "Building the network", () =>
            NetworkBuilder.Build(campus, rules, meshes, cancel)
        );

        // A misspelt name in the rules is reported before the matrix is computed for nothing.
        if (NamesPlaces(settings.Rules))
            FindPlaces(settings, StableKeys.CarryOver(lastBuild.Join().Stops, network.Stops));

        string stopCount = Wording.Count(network.Stops.Count, "stop");
        var (tables, recomputed) = timer.Run("matrix", $"Computing times among {stopCount}", () =>
            TableBuilder.Build(network, lastBuild.Join().Tables, cancel)
        );

        return new BuiltCampus(network, tables)
        {
            Campus = campus,
            Cache = cache,
            Reuse = CountReuse(campus, network, meshes, recomputed),
        };
    }

    /// <summary>
    /// Only buildings with a floor plan or rooms are counted, because the others take no time to build.
    /// </summary>
    private static BuildingReuse CountReuse(
        Campus campus,
        Network network,
        MeshCache meshes,
        IEnumerable<BuildingId> buildingsWithNewTables
    )
    {
        var buildingsWithRooms = network
            .Stops.Where(stop => stop.Kind == StopKind.Room)
            .Select(stop => network.Nodes[stop.Node!.Value.Index].Building)
            .Where(building => !building.IsNone);
        var counted = meshes.BuildingsWithFloorPlans.Union(buildingsWithRooms).ToHashSet();
        var rebuiltKeys = meshes
            .RemeshedBuildings.Union(buildingsWithNewTables.Where(counted.Contains))
            .Select(building => campus.Buildings[building.Index].Key)
            .Order(StringComparer.Ordinal)
            .ToList();
        return new BuildingReuse(rebuiltKeys, Reused: counted.Count - rebuiltKeys.Count);
    }

    private static BuiltCampus ImportMatrix(string file, NetworkRules rules, StageTimer timer)
    {
        var (times, guess) = timer.Run("ingest", "Reading the matrix", () => MatrixReader.Read(file));
        int? depotRow = rules.Depot?.FindStop(times.Stops, rules.Aliases);
        var network = ImportedMatrix.NetworkOf(times, depotRow, file);
        if (guess is not null)
        {
            var doubt = new Finding(
                Severity.Warning,
                FindingCode.DoubtfulReading,
                guess.Describe(file),
                CodePageGuess.Advice
            );
            // Stops refer to findings by position, so this one goes last.
            network = network with { Findings = [.. network.Findings, doubt] };
        }
        return new BuiltCampus(network, ImportedMatrix.TablesOf(times));
    }
}
