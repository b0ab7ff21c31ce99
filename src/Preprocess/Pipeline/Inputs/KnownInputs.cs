using Preprocess.Common;
using Preprocess.Store;
using Preprocess.Store.History;

namespace Preprocess.Pipeline.Inputs;

/// <summary>What one database can tell about whether a file is among its inputs.</summary>
internal sealed class KnownInputs(Database database, InputPlaces places, List<StoredInput> records)
{
    /// <summary>This is false until the first build after an upgrade from format 1.</summary>
    private bool HasCampusRecords => records.Exists(input => input.PlanId is null);

    public static KnownInputs Read(Database database) =>
        new(database, InputPlaces.Of(database.Path), InputTables.Read(database));

    /// <summary>
    /// A file is an input if it is at a recorded place, whatever it holds now. An unchanged input is also recognised
    /// after it has been renamed, or after the database has been moved or copied without it.
    /// </summary>
    public IEnumerable<StoredInput> RecordsOf(ExistingFile file)
    {
        // Following the links of every record takes long for a large campus, so the likely ones are asked first.
        var likelyFirst = records.Where(input => HasNameOf(input, file)).Concat(records);
        var moved = records.Where(input =>
            (HasNameOf(input, file) || places.IsMissing(input)) && input.ContentHash == file.Hash
        );
        return likelyFirst.Where(input => places.IsAt(input, file.Path)).Concat(moved);
    }

    public InputKind? FindUnrecorded(ExistingFile file) =>
        HasCampusRecords ? null : NamedInputs.FindInLastBuild(database, places, file);

    /// <summary>Finds a file that a recorded pipeline file names, but that no build or solve has read yet.</summary>
    public (string Pipeline, InputKind Kind)? FindInPipelines(ExistingFile file)
    {
        foreach (var input in records.Where(input => input.Kind == InputKind.Pipeline).DistinctBy(input => input.Path))
            if (places.PathOf(input) is { } path && NamedInputs.FindInPipeline(path, file.Path) is { } kind)
                return (input.Path, kind);
        return null;
    }

    /// <summary>
    /// Lists what the file could have been used as without a record proving it. Either the record is incomplete, or
    /// the file has the name of an input, which may have been moved and edited.
    /// </summary>
    public List<InputKind> KindsInDoubt(ExistingFile file)
    {
        var kinds = records.Where(input => HasNameOf(input, file)).Select(input => input.Kind).ToList();
        if (!HasCampusRecords)
            kinds.AddRange(InputKind.Map, InputKind.Pipeline, InputKind.Orders);
        if (InputTables.LacksOrderFiles(database))
            kinds.AddRange(InputKind.Pipeline, InputKind.Orders);
        return [.. kinds.Distinct()];
    }

    public int? FindPlanWithOrdersOf(ExistingFile file) => InputTables.FindPlanWith(database, file.GeneratedOrders);

    private static bool HasNameOf(StoredInput input, ExistingFile file) =>
        RealPath.AreAlike(Path.GetFileName(input.Path), file.Name);
}
