using Preprocess.Common;
using Preprocess.Ingest.Maps.Mapping;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Model;
using Preprocess.Pipeline.Inputs;
using Preprocess.Pipeline.Settings;

namespace Preprocess.Pipeline.Init;

/// <summary>What is in a proposed pipeline file, and how a trial build of it went.</summary>
/// <param name="File">The file that was written.</param>
/// <param name="MappingRules">The number of mapping rules in it.</param>
/// <param name="Depots">The keys of likely depots. The file uses the first.</param>
/// <param name="Coverage">What the trial build reached, or null if it failed.</param>
/// <param name="BuildError">Why the trial build failed, if it did.</param>
/// <param name="Warnings">The files that are left out, or of which much is ignored even with the mapping.</param>
/// <param name="Unsure">The parts of the proposal that may be wrong, and why.</param>
internal sealed record PipelineProposal(
    string File,
    int MappingRules,
    IReadOnlyList<string> Depots,
    Coverage? Coverage,
    string? BuildError,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<string> Unsure
);

/// <summary>
/// Writes a first pipeline file for some maps. A trial build supplies the depot and the advice in it.
/// </summary>
internal static class PipelineInit
{
    public static PipelineProposal Write(
        string databasePath,
        IReadOnlyList<string> mapPaths,
        string file,
        bool overwrite,
        IProgress<string>? progress,
        CancellationToken cancel
    )
    {
        if (File.Exists(file) && !overwrite)
            throw InputException.At(
                file,
                null,
                "the file already exists.",
                "Name another with --out, or replace it with --force."
            );
        progress?.Report("Looking at the maps");

        string folder = Path.GetDirectoryName(Path.GetFullPath(file))!;
        var maps = MapList.Expand([.. mapPaths.Select(path => new MapSource(path, path))]);
        OutputGuard.CheckWithAnyDatabase(
            databasePath,
            OutputKind.Pipeline,
            [file],
            [.. maps.SelectMany(MapVersion.FilesOf)]
        );
        var skipped = RemoveOtherFiles(maps, mapPaths);
        // The trial builds differ only in their mappings, so they share much of their work.
        var cache = BuildCache.Empty();
        var entries = ChooseMappings(MapEntries.Propose(maps, folder, cancel), file, cache, cancel);
        var text = ListMaps(file, entries);

        var trial = TrialBuild.Run(text.ToString(), file, cache, cancel);
        var (network, warnings, buildError) = trial;
        if (buildError is not null)
            text.AddBuildErrorAdvice(buildError);
        var depots = network is null ? [] : DepotProposal.Propose(network).ConvertAll(stop => stop.Key);
        text.AddDepots(depots);
        if (network is not null)
            text.AddBuildingsAdvice(FindBuildingsWithoutRooms(network));
        string building = FindExampleBuilding(network, depots.FirstOrDefault()) ?? "Library";
        text.AddHoursAdvice(building);
        text.AddRobotAndOrders();
        text.AddSolve(parkingExample: building);

        OutputFile.WriteText(file, writer => writer.Write(text.ToString()));
        int ruleCount = entries.Sum(entry => entry.Mapping.Count(rule => rule.To is not null));
        List<string> unsure = [.. entries.SelectMany(entry => entry.Doubts)];
        return new PipelineProposal(
            file,
            ruleCount,
            depots,
            trial.Coverage,
            buildError,
            [.. skipped, .. warnings],
            unsure
        );
    }

    /// <summary>A person can go wherever a robot can, so a trial on foot judges the whole of the maps.</summary>
    private static List<ProposedMap> ChooseMappings(
        List<ProposedMap> entries,
        string file,
        BuildCache cache,
        CancellationToken cancel
    )
    {
        List<ProposedMap> With(List<List<ProposedRule>> mappings) =>
            [.. entries.Zip(mappings, (entry, mapping) => entry with { Mapping = mapping })];

        Coverage? Build(List<List<ProposedRule>> mappings) =>
            TrialBuild.Run($"{ListMaps(file, With(mappings))}robot: {{profile: foot}}", file, cache, cancel).Coverage;

        return With(MappingTrials.KeepBest(entries.ConvertAll(entry => entry.Mapping), Build));
    }

    private static PipelineText ListMaps(string file, List<ProposedMap> entries)
    {
        var text = new PipelineText();
        text.AddHeading(Path.GetFileName(file));
        entries.ForEach(text.AddMap);
        return text;
    }

    /// <summary>Only a file that was found in a folder may be skipped, and only if others remain.</summary>
    private static List<string> RemoveOtherFiles(List<MapSource> maps, IReadOnlyList<string> namedPaths)
    {
        var skipped = maps.Where(map => !namedPaths.Contains(map.Path))
            .Select(map => (Map: map, Reason: MapEntries.FindReasonToSkip(map)))
            .Where(file => file.Reason is not null)
            .ToList();
        if (skipped.Count == maps.Count)
            return [];
        skipped.ForEach(file => maps.Remove(file.Map));
        return skipped.ConvertAll(file => file.Reason!);
    }

    /// <summary>Returns the key of the reachable building with the most rooms, apart from the depot.</summary>
    private static string? FindExampleBuilding(Network? network, string? depot)
    {
        var reachable = network?.Stops.Where(stop => stop.Reachable && stop.Key != depot).ToList() ?? [];
        var stopCounts = reachable.CountBy(stop => stop.Building ?? "").ToDictionary();
        var example = reachable.MaxBy(stop =>
            (stop.Kind == StopKind.Building, stop.Names.Count > 0, stopCounts[stop.Building ?? ""])
        );
        return example?.Key;
    }

    /// <summary>Lists only buildings that are reachable and have a name for the user to match.</summary>
    private static List<Stop> FindBuildingsWithoutRooms(Network network)
    {
        var withRooms = network
            .Stops.Where(stop => stop.Kind == StopKind.Room)
            .Select(room => room.Building)
            .ToHashSet();
        var named = network.Stops.Where(stop => stop is { Kind: StopKind.Building, Reachable: true, Names.Count: > 0 });
        return [.. named.Where(building => !withRooms.Contains(building.Key))];
    }
}
