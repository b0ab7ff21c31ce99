using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Planning;
using Preprocess.Pipeline.Settings;
using Preprocess.Store;
using Preprocess.Store.Changes;

namespace Preprocess.Pipeline.Build;

/// <summary>A finished build that has not been stored yet.</summary>
/// <param name="settings">The settings that it was built with.</param>
/// <param name="inputs">The fingerprint of its inputs.</param>
/// <param name="depotKey">The key of the depot, if one is set.</param>
/// <param name="timer">The times of the stages so far.</param>
internal sealed class PendingBuild(PipelineSettings settings, string inputs, string? depotKey, StageTimer timer)
{
    /// <summary>This is null if the inputs are those of the last build, so that no stage had to run.</summary>
    public BuiltCampus? Built { get; init; }

    /// <summary>This is null for the first build, and if no stage ran.</summary>
    public StopChanges? StopChanges { get; init; }

    /// <summary>The rows that the database held when the build began.</summary>
    public StoredNetwork StoredRows { get; init; } = StoredNetwork.None;

    /// <summary>False if nothing has changed, not even a comment in the pipeline file.</summary>
    public required bool NeedsStoring { get; init; }

    /// <summary>The warnings about aliases, parking stops and opening hours.</summary>
    public IReadOnlyList<string> NameWarnings { get; init; } = [];

    private CampusOrigin Origin => CampusOrigin.Of(settings);

    /// <summary>Stores the settings, and adds a revision unless the result equals the newest one.</summary>
    public (int Revision, bool IsNew) Store(Database database)
    {
        var newest = RevisionTables.ReadAll(database).LastOrDefault();
        if (Built is null && SettingTables.Read(database).Inputs != inputs)
            throw InputException.At(
                database.Path,
                null,
                "another build changed the database while this one was running.",
                "Run this build again."
            );

        SettingTables.Replace(database, ToStoredSettings());
        if (Built is null)
            return (RevisionTables.ReadNewest(database).Id, IsNew: false);
        return timer.Run("store", "Storing", () => StoreCampus(database, Built, newest));
    }

    public BuildOutcome ToOutcome(Database database, int revision, bool isNew)
    {
        var coverage = Built is null
            ? NetworkTables.ReadCoverage(database)
            : Coverage.Of(Built.Network.Stops, Built.Network.Findings);
        List<string> warnings = Origin.IsImportedMatrix
            ? [.. settings.ImportedMatrixWarnings]
            : MuchIgnored.Warnings(Built?.Campus?.Inventory ?? SettingTables.ReadInventory(database) ?? []);
        if (settings.EditsFile is not null)
            warnings.AddRange(WarningsAboutEdits(database));
        warnings.AddRange(settings.Warnings);
        warnings.AddRange(NameWarnings);
        warnings.AddRange(DayWarnings.AboutIdleRules(settings.Rules));
        return new BuildOutcome(revision, isNew, Origin, coverage, StopChanges, Built?.Reuse, timer.Seconds, warnings);
    }

    /// <summary>A closure that no longer applies must not go unseen among the findings.</summary>
    private IEnumerable<string> WarningsAboutEdits(Database database) =>
        from finding in Built?.Network.Findings
            ?? NetworkTables.ReadFindings(database).ConvertAll(stored => stored.Finding)
        let isAboutEdit = finding.Code == FindingCode.EditNotApplied
            || (finding.Code == FindingCode.DoubtfulReading && finding.Source?.File == settings.EditsFile?.Name)
        where finding.Severity == Severity.Warning && isAboutEdit
        select $"{finding.Message} {finding.Advice}";

    private StoredSettings ToStoredSettings() =>
        new(
            settings.Text,
            Origin.ProfileName,
            depotKey,
            settings.Rules,
            settings.NetworkKeys.Text,
            Fingerprints.Product,
            inputs
        )
        {
            Aliases = settings.Aliases,
        };

    private (int Revision, bool IsNew) StoreCampus(Database database, BuiltCampus built, Revision? newest)
    {
        var changes = ChangesFrom(StoredRows.IsCurrent(database) ? StoredRows : StoredNetwork.Read(database), built);
        // These can change while the network stays the same, as when a bench is added to a map.
        CacheTables.Replace(database, built.Cache);
        SettingTables.ReplaceInventory(database, built.Campus?.Inventory ?? []);
        ShapeTables.ReplaceTraits(database, changes.Traits);
        if (
            newest is not null
            && changes.IsEmpty
            && RevisionTables.HasBuildingTables(database, newest.Id, built.Tables)
        )
            return (newest.Id, IsNew: false);

        changes.Apply(database);
        var stops = built.Network.Stops;
        int revision = RevisionTables.Add(
            database,
            Summarize(stops),
            changes.Fingerprint(built.Tables),
            stops,
            built.Tables
        );
        return (revision, IsNew: true);
    }

    private NetworkChanges ChangesFrom(StoredNetwork stored, BuiltCampus built)
    {
        var network = built.Network;
        bool usesFormula = settings.Network.Formula is not null;
        List<MapShape> ListShapes() => built.Campus is null ? [] : MapShape.Of(built.Campus, network, usesFormula);
        return NetworkChanges.Between(stored, network, ListShapes, built.Campus?.Projection);
    }

    /// <summary>Gives a line such as "12 of 16 stops reachable, profile wheeled, Hall A/Lift closed".</summary>
    private string Summarize(IReadOnlyList<Stop> stops)
    {
        int reachable = stops.Count(stop => stop.Reachable);
        string total = Wording.Count(stops.Count, "stop");
        var closures = settings.Network.Closed.Select(closure => $"{closure.Text} closed");
        return string.Join(", ", [$"{reachable:N0} of {total} reachable", Origin.ToString(), .. closures]);
    }
}
