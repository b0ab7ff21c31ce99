namespace Preprocess.Ingest.Maps.Formats;

/// <summary>
/// Finds the files that belong to a map and differ from it only in their ending, as a shapefile's do.
/// </summary>
internal static class Sidecars
{
    /// <summary>For each ending of a map, these are the endings of the files that its reader may ask for.</summary>
    private static readonly Dictionary<string, string[]> ReadByExtension = new(StringComparer.OrdinalIgnoreCase)
    {
        [".shp"] = [".dbf", ".shx", ".prj", ".cpg"],
    };

    /// <summary>GIS programs keep their indexes, styles, metadata and locks in these.</summary>
    private static readonly string[] UnreadEndings =
    [
        ".shp.xml",
        ".aux.xml",
        ".sbn",
        ".sbx",
        ".qix",
        ".fix",
        ".atx",
        ".qpj",
        ".qmd",
        ".qml",
        ".lyr",
        ".lyrx",
        ".lock",
        ".gpkg-wal",
        ".gpkg-shm",
        ".gpkg-journal",
    ];

    /// <summary>True if a reader may ask for a file with this name.</summary>
    public static bool MayBeRead(string path) =>
        ReadByExtension.Values.Any(extensions => extensions.Any(extension => HasEnding(path, extension)));

    public static bool IsNeverRead(string path) => UnreadEndings.Any(ending => HasEnding(path, ending));

    /// <summary>Picks the sidecars of a map from a list of paths, in any letter case.</summary>
    public static IEnumerable<string> Among(IEnumerable<string> paths, string map)
    {
        string[] extensions = ReadByExtension.GetValueOrDefault(Path.GetExtension(map), []);
        return extensions.Select(extension => Find(paths, Path.ChangeExtension(map, extension))).OfType<string>();
    }

    public static IEnumerable<string> OnDisk(string map)
    {
        if (!ReadByExtension.ContainsKey(Path.GetExtension(map)) || !File.Exists(map))
            return [];
        string path = Path.GetFullPath(map);
        return Among(InputFile.ListFiles(Path.GetDirectoryName(path)!), path);
    }

    public static bool HasEnding(string path, string ending) =>
        path.EndsWith(ending, StringComparison.OrdinalIgnoreCase);

    private static string? Find(IEnumerable<string> paths, string wanted) =>
        paths.FirstOrDefault(path => path == wanted)
        ?? paths.FirstOrDefault(path => path.Equals(wanted, StringComparison.OrdinalIgnoreCase));
}
