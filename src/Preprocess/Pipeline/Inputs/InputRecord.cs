using Preprocess.Ingest.Maps.Reading;
using Preprocess.Pipeline.Planning;
using Preprocess.Pipeline.Settings;
using Preprocess.Store;
using Preprocess.Store.History;

namespace Preprocess.Pipeline.Inputs;

/// <summary>The files that a build or a solve has read. They are stored so that no output replaces them.</summary>
internal sealed class InputRecord(InputPlaces places, List<StoredInput> inputs)
{
    /// <param name="databasePath">The database, which need not exist yet.</param>
    /// <param name="firstArgument">The pipeline file, unless the build was given only maps.</param>
    /// <param name="settings">What was built.</param>
    public static InputRecord OfBuild(string databasePath, string firstArgument, PipelineSettings settings)
    {
        string? pipelineFile = settings.Text.Length > 0 ? firstArgument : null;
        var maps = settings.ListMaps().SelectMany(MapVersion.FilesOf);
        return Of(
            databasePath,
            [
                (InputKind.Pipeline, pipelineFile),
                (InputKind.Matrix, settings.MatrixFile),
                (InputKind.Map, settings.EditsFile?.Path),
                .. maps.Select(map => (InputKind.Map, (string?)map)),
            ]
        );
    }

    public static InputRecord OfSolve(
        string databasePath,
        string? ordersFile,
        string? pipelineFile,
        string? eventsFile
    ) =>
        Of(
            databasePath,
            [(InputKind.Orders, ordersFile), (InputKind.Pipeline, pipelineFile), (InputKind.Events, eventsFile)]
        );

    public bool IsStoredForCampus(Database database) => InputTables.Read(database).ToHashSet().IsSupersetOf(inputs);

    /// <summary>The inputs of earlier builds stay as long as they exist, since revisions were made from them.</summary>
    public void StoreForCampus(Database database)
    {
        var earlier = InputTables.Read(database).Where(input => input.PlanId is null && !places.IsMissing(input));
        var all = inputs.Concat(earlier).DistinctBy(input => (input.Kind, input.Path, input.PathHash));
        InputTables.ReplaceForCampus(database, all);
    }

    /// <summary>A replan that names no file of some kind inherits the earlier plan's.</summary>
    public SolveOutcome StoreForPlan(Database database, SolveOutcome outcome)
    {
        var earlier = outcome.Day.FromPlan is { } id
            ? InputTables.Read(database).Where(input => input.PlanId == id)
            : [];
        var inherited = earlier.Where(input => !inputs.Exists(own => own.Kind == input.Kind));
        InputTables.Add(database, outcome.PlanId, inputs.Concat(inherited));
        return outcome;
    }

    private static InputRecord Of(string databasePath, List<(InputKind Kind, string? File)> files)
    {
        var places = InputPlaces.Of(databasePath);
        var inputs = files.SelectMany(input => input.File is null ? [] : places.RecordsOf(input.Kind, input.File));
        return new InputRecord(places, [.. inputs]);
    }
}
