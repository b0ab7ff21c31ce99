using Preprocess.Common;
using Preprocess.Ingest.Maps.Formats.Dxf;
using Preprocess.Ingest.Maps.Mapping;
using Preprocess.Ingest.Maps.Placing.Plans;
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
/// <param name="Warnings">The maps of which much is ignored, even with the proposed mapping.</param>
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
    private const int MinFilesForPattern = 3;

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
        var buildings = BuildingProposal.For(maps, cancel);
        maps = maps.ConvertAll(map => map with { Building = buildings.GetValueOrDefault(map.Path) });
        OutputGuard.CheckWithAnyDatabase(
            databasePath,
            OutputKind.Pipeline,
            [file],
            [.. maps.SelectMany(MapList.FilesOf)]
        );
        var entries = GroupIntoEntries(maps).ToList();
        var paths = entries.ConvertAll(entry => PathFrom(folder, entry.Path));
        var listed = paths.Zip(entries, (path, entry) => (path, entry.Maps[0].Building)).ToList();
        var drawings = entries.ConvertAll(entry => ProposedKeys.For(entry.Maps));
        // A person can go wherever a robot can, so a trial on foot judges the whole of the maps.
        var mappings = MappingTrials.KeepBest(MappingProposal.ForEach(entries.Select(entry => entry.Maps)), tried =>
            TrialBuild.Run($"{ListMaps(file, listed, drawings, tried)}robot: {{profile: foot}}", file, cancel).Coverage
        );
        var text = ListMaps(file, listed, drawings, mappings);

        var trial = TrialBuild.Run(text.ToString(), file, cancel);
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
        int ruleCount = mappings.Sum(rules => rules.Count(rule => rule.To is not null));
        List<string> unsure = [.. paths.Zip(mappings, DescribeDoubts).SelectMany(doubts => doubts)];
        unsure.AddRange(paths.Zip(drawings, DrawingLines.Doubts).SelectMany(doubts => doubts));
        return new PipelineProposal(file, ruleCount, depots, trial.Coverage, buildError, warnings, unsure);
    }

    private static PipelineText ListMaps(
        string file,
        List<(string Path, string? Building)> maps,
        List<ProposedKeys?> drawings,
        List<List<ProposedRule>> mappings
    )
    {
        var text = new PipelineText();
        text.AddHeading(Path.GetFileName(file));
        foreach (var ((path, building), drawing, mapping) in maps.Zip(drawings, mappings))
        {
            text.AddMap(path, mapping, building);
            text.AddDrawingKeys(path, drawing);
        }
        return text;
    }

    private static IEnumerable<string> DescribeDoubts(string path, List<ProposedRule> mapping) =>
        mapping
            .Where(rule => rule.Doubt is not null)
            .Select(rule => $"{Path.GetFileName(path)}, {rule.From}: {rule.Doubt}");

    /// <summary>
    /// If the maps include all of a folder's files of one type, those become one pattern with one mapping. A new floor
    /// plan in that folder then needs no new line.
    /// </summary>
    private static IEnumerable<(string Path, List<MapSource> Maps)> GroupIntoEntries(List<MapSource> maps)
    {
        foreach (var group in maps.GroupBy(FolderAndExtension))
        {
            var (folder, extension) = group.Key;
            string pattern = "*" + extension;
            bool canUsePattern = group.Count() >= MinFilesForPattern && extension.Length > 0;
            bool shareBuilding = group.DistinctBy(map => map.Building).Count() == 1;
            if (canUsePattern && shareBuilding && Directory.GetFiles(folder, pattern).Length == group.Count())
            {
                yield return (Path.Combine(folder, pattern), [.. group]);
                continue;
            }
            foreach (var map in group)
                yield return (Path.GetFullPath(map.Path), [map]);
        }
    }

    private static (string Folder, string Extension) FolderAndExtension(MapSource map) =>
        (Path.GetDirectoryName(Path.GetFullPath(map.Path))!, Path.GetExtension(map.Path));

    /// <summary>A relative path lets the user move the folder, but is useless if the two share only the root.</summary>
    private static string PathFrom(string folder, string fullPath)
    {
        string relative = Path.GetRelativePath(folder, fullPath);
        string belowRoot = fullPath[Path.GetPathRoot(fullPath)!.Length..];
        bool sharesOnlyRoot = relative.EndsWith(belowRoot, StringComparison.Ordinal);
        return (sharesOnlyRoot ? fullPath : relative).Replace('\\', '/');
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
