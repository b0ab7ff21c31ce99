using System.IO.Enumeration;
using Preprocess.Ingest;
using Preprocess.Ingest.Maps;
using Preprocess.Ingest.Maps.Formats;
using Preprocess.Ingest.Maps.Formats.GeoPackage;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Model;

namespace Preprocess.Pipeline.Settings;

/// <summary>
/// Expands folders, and patterns such as plans/*.geojson, into single maps. An IMDF folder or a geodatabase is one map,
/// and is also found within the folders that are listed or matched.
/// </summary>
internal static class MapList
{
    // An unpacked download seldom nests its files deeper than this.
    private const int MaxFolderDepth = 3;

    /// <summary>If a file is also listed by itself, it is read once, with the settings of its own entry.</summary>
    public static List<MapSource> Expand(IReadOnlyList<MapSource> entries)
    {
        if (entries.Any(entry => string.IsNullOrWhiteSpace(entry.Path)))
            throw new InputException("A map's name is empty. Name a file or a folder.");

        var listedPaths = entries.Select(entry => Path.GetFullPath(entry.Path)).ToHashSet();
        var maps = new List<MapSource>();
        foreach (var entry in entries)
        {
            if (IsSingleMap(entry))
            {
                maps.Add(entry);
                continue;
            }
            var found = Directory.Exists(entry.Path) ? ExpandFolder(entry) : ExpandPattern(entry);
            maps.AddRange(found.Where(map => !listedPaths.Contains(Path.GetFullPath(map.Path))));
        }
        return maps.Count > 1 ? WithoutCompanions(maps) : maps;
    }

    /// <summary>
    /// A pattern such as gis/* also matches IMDF's manifest and a shapefile's sidecars, which are no maps.
    /// </summary>
    private static List<MapSource> WithoutCompanions(List<MapSource> maps)
    {
        var sidecars = maps.SelectMany(map =>
                Sidecars.OnDisk(map.Path).Concat(WorldFiles.Beside(Path.GetFullPath(map.Path)))
            )
            .ToHashSet();
        bool IsCompanion(string path) =>
            MapFile.IsImdfManifest(path) || Sidecars.IsNeverRead(path) || sidecars.Contains(Path.GetFullPath(path));
        return maps.FindAll(map => !IsCompanion(map.Path));
    }

    private static bool IsSingleMap(MapSource entry)
    {
        if (Directory.Exists(entry.Path))
            return MapFile.IsImdfFolder(entry.Path) || Geodatabase.IsFolder(entry.Path);
        return !Path.GetFileName(entry.Path).AsSpan().ContainsAny('*', '?');
    }

    private static List<MapSource> ExpandFolder(MapSource entry)
    {
        string writtenFolder = entry.Name.TrimEnd('/', '\\') + "/";
        return ToMaps(
            entry,
            [.. MapFile.ListMapFiles(entry.Path), .. MapFoldersIn(entry.Path)],
            entry.Path,
            writtenFolder
        );
    }

    private static List<MapSource> ExpandPattern(MapSource entry)
    {
        string pattern = Path.GetFileName(entry.Path);
        string folder = Path.GetDirectoryName(entry.Path) is { Length: > 0 } parent ? parent : ".";

        bool Matches(string file)
        {
            string name = Path.GetRelativePath(folder, file).Split(Path.DirectorySeparatorChar)[0];
            bool isHidden = name.StartsWith('.');
            return !isHidden
                && FileSystemName.MatchesSimpleExpression(pattern, name)
                && !GeoPackageFile.IsCampusDatabase(file);
        }

        var paths = Directory.Exists(folder) ? InputFile.ListFiles(folder).Concat(MapFoldersIn(folder)) : [];
        return ToMaps(entry, [.. paths.Where(Matches)], folder, writtenFolder: entry.Name[..^pattern.Length]);
    }

    private static IEnumerable<string> MapFoldersIn(string folder)
    {
        var options = new EnumerationOptions { RecurseSubdirectories = true, MaxRecursionDepth = MaxFolderDepth - 1 };
        var skipsUnreadable = new EnumerationOptions { MatchCasing = MatchCasing.CaseInsensitive };
        bool IsImdf(string inner) =>
            Directory.EnumerateFiles(inner, "unit.*", skipsUnreadable).Any() && MapFile.IsImdfFolder(inner);
        return Directory
            .EnumerateDirectories(folder, "*", options)
            .Where(inner => IsImdf(inner) || Geodatabase.IsFolder(inner))
            .Order(StringComparer.Ordinal);
    }

    private static List<MapSource> ToMaps(MapSource entry, List<string> files, string folder, string writtenFolder)
    {
        if (files.Count == 0)
            throw InputException.At(
                entry.Name,
                null,
                $"there is no such map in {Path.GetFullPath(folder)}.",
                "Check the path; in a pipeline file it is relative to that file."
            );

        string NameOf(string file) => writtenFolder + Path.GetRelativePath(folder, file).Replace('\\', '/');

        return files.ConvertAll(file => entry with { Path = file, Name = NameOf(file) });
    }
}
