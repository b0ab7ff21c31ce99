using Preprocess.Ingest.Maps.Formats;
using Preprocess.Ingest.Maps.Formats.GeoPackage;
using Preprocess.Ingest.Maps.Formats.Gis;
using Preprocess.Ingest.Maps.Formats.Imdf;
using Preprocess.Ingest.Maps.Formats.Indoors;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps;

/// <summary>Opens a map, which may be a file, an archive or a folder, and hands each file to its reader.</summary>
internal static class MapFile
{
    /// <summary>Returns the map's objects with OSM's tags, after applying the user's mapping.</summary>
    public static MapContent Read(MapSource map)
    {
        var read = Directory.Exists(map.Path) ? ReadFolder(map) : ReadFile(map);
        var parts = read.SelectMany(content => content.Layers.Count > 0 ? content.Layers : [content]).ToList();
        foreach (var part in parts)
            TranslateTags(part, map);
        return MapParts.Join(parts, map);
    }

    /// <summary>
    /// Only drawings and models are cached. Other formats are parsed about as quickly as the cache is.
    /// </summary>
    public static MapContent Read(MapVersion map, BuildCache cache)
    {
        var key = CacheKey.For("drawing").AddKeys(map.Fingerprint).Value;
        if (cache.Find<CachedDrawing>(key) is { } known)
        {
            cache.Keep(key);
            return known.ToContent();
        }
        var content = Read(map.Source);
        if (content.Frame is { } frame)
            cache.Add(key, new CachedDrawing(content.Objects, content.Findings, content.Crs, frame));
        return content;
    }

    /// <summary>Lists the files of a folder that may be maps, in a fixed order.</summary>
    public static IEnumerable<string> ListMapFiles(string folder) =>
        InputFile.ListFiles(folder).Where(path => HasMapName(path) && !GeoPackageFile.IsCampusDatabase(path));

    /// <summary>Lists every file that the map at this path is read from.</summary>
    public static IEnumerable<string> FilesOf(string path)
    {
        if (Geodatabase.IsFolder(path))
            return InputFile.ListFiles(path).Where(Geodatabase.IsTable);
        var maps = Directory.Exists(path) ? ListMapFiles(path) : [path];
        return maps.SelectMany(map => Sidecars.OnDisk(map).Prepend(map));
    }

    public static bool IsImdfFolder(string folder)
    {
        var names = ListMapFiles(folder).Select(file => Path.GetFileNameWithoutExtension(file).ToLowerInvariant());
        return names.ToHashSet().IsSupersetOf(["unit", "level"]);
    }

    public static bool IsImdfManifest(string path) =>
        Path.GetFileName(path).Equals("manifest.json", StringComparison.OrdinalIgnoreCase);

    private static bool HasMapName(string path)
    {
        string name = Path.GetFileName(path);
        bool isHidden = name.StartsWith('.');
        if (isHidden || IsImdfManifest(name) || Sidecars.IsNeverRead(name))
            return false;
        string extension = Path.GetExtension(name).ToLowerInvariant();
        return MapFormats.Extensions.Contains(extension);
    }

    private static bool IsPartOfMap(string path) =>
        HasMapName(path) || Sidecars.MayBeRead(path) || Geodatabase.IsTable(path);

    private static void TranslateTags(MapContent content, MapSource map)
    {
        // A file that names no layers is one layer. The tag would only be noise unless the mapping asks for it.
        bool needsLayer = map.Mapping.Any(rule => rule.Key.Equals(SourceLayer.Key, StringComparison.OrdinalIgnoreCase));
        foreach (var mapObject in content.Objects)
        {
            if (needsLayer)
                mapObject.Tags[SourceLayer.Key] ??= SourceLayer.OfFile(mapObject.Source.File);
            TagMapping.Apply(map.Mapping, mapObject);
            ImdfTags.TranslateToOsm(mapObject.Tags);
        }
        IndoorsLayers.TranslateToOsm(content);
        StackedLines.Report(content);
    }

    private static List<MapContent> ReadFile(MapSource map)
    {
        byte[] bytes = InputFile.ReadBytes(map.Path, map.Name, Limits.MapBytes);
        GeoPackageFile.ThrowIfLogHoldsEdits(map.Path, map.Name);
        var sidecars = Load(Sidecars.OnDisk(map.Path), Path.GetDirectoryName(map.Name));
        return Archives.Detect(bytes) switch
        {
            ArchiveKind.Zip => ReadBundle(Archives.UnpackZip(bytes, map.Name, IsPartOfMap), map),
            ArchiveKind.GZip => [ReadUnpacked(Archives.UnpackGZip(bytes, map.Name), map.Name, sidecars, map)],
            ArchiveKind.BZip2 => [ReadUnpacked(Archives.UnpackBZip2(bytes, map.Name), map.Name, sidecars, map)],
            _ => [ReadUnpacked(bytes, map.Name, sidecars, map)],
        };
    }

    private static List<MapContent> ReadFolder(MapSource map) => ReadBundle(Load(FilesOf(map.Path), map.Name), map);

    private static List<BundledFile> Load(IEnumerable<string> paths, string? writtenFolder)
    {
        var files = new List<BundledFile>();
        foreach (string path in paths)
        {
            string name = Path.GetFileName(path);
            string written = string.IsNullOrEmpty(writtenFolder) ? name : $"{writtenFolder}/{name}";
            files.Add(new BundledFile(name, InputFile.ReadBytes(path, written, Limits.MapBytes)));
        }
        return files;
    }

    /// <summary>Reads the files of a folder or a zip.</summary>
    private static List<MapContent> ReadBundle(List<BundledFile> files, MapSource map)
    {
        string folder = map.Name.TrimEnd('/');
        var names = files.ConvertAll(file => file.Name);
        var parts = new List<MapContent>();
        foreach (var file in files.Where(file => HasMapName(file.Name)))
        {
            var sidecars = Sidecars.Among(names, file.Name).Select(name => files[names.IndexOf(name)]);
            parts.Add(ReadUnpacked(file.Bytes, $"{folder}/{file.Name}", [.. sidecars], map));
        }
        var geodatabases = files
            .Where(file => Geodatabase.IsTable(file.Name))
            .ToLookup(file => Path.GetDirectoryName(file.Name));
        foreach (var tables in geodatabases)
            parts.Add(Geodatabase.Read(tables, geodatabases.Count == 1 ? folder : $"{folder}/{tables.Key}"));
        return parts.Count > 0
            ? parts
            : throw InputException.At(
                map.Name,
                null,
                "it holds no map file.",
                $"{MapFormats.Advice} Save DWG drawings as DXF, and export Revit models as IFC."
            );
    }

    private static MapContent ReadUnpacked(byte[] bytes, string file, List<BundledFile> sidecars, MapSource map)
    {
        if (Archives.Detect(bytes) != ArchiveKind.None)
        {
            throw InputException.At(
                file,
                null,
                "it holds an archive inside an archive.",
                "Unpack it and use the map file inside."
            );
        }
        var input = new MapInput(file, bytes, map.Encoding) { Map = map, Companions = sidecars };
        var content = MapFormats.Read(input);
        ImdfRelationship.AddIntermediaries(input, content);
        return content;
    }
}
