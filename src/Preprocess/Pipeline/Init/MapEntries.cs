using Preprocess.Ingest.Maps;
using Preprocess.Ingest.Maps.Formats.Dxf;
using Preprocess.Ingest.Maps.Mapping;
using Preprocess.Ingest.Maps.Placing.Plans;
using Preprocess.Model;

namespace Preprocess.Pipeline.Init;

/// <summary>Turns the maps that the user names into the entries of a pipeline file.</summary>
internal static class MapEntries
{
    private const int MinFilesForPattern = 3;

    /// <summary>The paths are relative to the folder of the pipeline file.</summary>
    public static List<ProposedMap> Propose(List<MapSource> maps, string folder, CancellationToken cancel)
    {
        var buildings = BuildingProposal.For(maps, cancel);
        var entries = GroupIntoEntries(
                maps.ConvertAll(map => map with { Building = buildings.GetValueOrDefault(map.Path) })
            )
            .ToList();
        var mappings = MappingProposal.ForEach(entries.Select(entry => entry.Maps));
        return
        [
            .. entries.Zip(mappings, (entry, mapping) =>
                new ProposedMap(
                    PathFrom(folder, entry.Path),
                    entry.Maps[0].Building,
                    ProposedKeys.For(entry.Maps),
                    mapping
                )
            ),
        ];
    }

    /// <summary>
    /// A folder of plans often holds other JSON too, such as a list of its floors. Returns why a file cannot be read if
    /// it may be such a one, and otherwise null.
    /// </summary>
    public static string? FindReasonToSkip(MapSource map)
    {
        if (!Path.GetExtension(map.Path).Equals(".json", StringComparison.OrdinalIgnoreCase))
            return null;
        try
        {
            MapFile.Read(map);
            return null;
        }
        catch (InputException error)
        {
            return $"A file is left out. {error.Message}";
        }
    }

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
}
