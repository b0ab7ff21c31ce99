using Preprocess.Ingest.Maps.Formats;
using Preprocess.Ingest.Maps.Formats.Imdf;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps;

/// <summary>Opens a map, which may be a file, an archive or a folder, and hands each file to its reader.</summary>
internal static class MapFile
{
    /// <summary>Returns the map's objects with OSM's tags, after applying the user's mapping.</summary>
    public static MapContent Read(MapSource map)
    {
        var content = Directory.Exists(map.Path) ? ReadFolder(map) : ReadFile(map);
        foreach (var mapObject in content.Objects)
        {
            TagMapping.Apply(map.Mapping, mapObject.Tags);
            ImdfTags.TranslateToOsm(mapObject.Tags);
        }
        return content;
    }

    /// <summary>Lists the files of a folder that may be maps, in a fixed order.</summary>
    public static IEnumerable<string> ListMapFiles(string folder) => InputFile.ListFiles(folder).Where(HasMapName);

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
        if (isHidden || IsImdfManifest(name))
            return false;
        string extension = Path.GetExtension(name).ToLowerInvariant();
        return MapFormats.Extensions.Contains(extension);
    }

    private static MapContent ReadFile(MapSource map)
    {
        byte[] bytes = InputFile.ReadBytes(map.Path, map.Name, Limits.MapBytes);
        return Archives.Detect(bytes) switch
        {
            ArchiveKind.Zip => ReadBundle(Archives.UnpackZip(bytes, map.Name, HasMapName), map),
            ArchiveKind.GZip => ReadUnpacked(Archives.UnpackGZip(bytes, map.Name), map.Name, map),
            ArchiveKind.BZip2 => ReadUnpacked(Archives.UnpackBZip2(bytes, map.Name), map.Name, map),
            _ => ReadUnpacked(bytes, map.Name, map),
        };
    }

    private static MapContent ReadFolder(MapSource map)
    {
        var files = new List<BundledFile>();
        foreach (string path in ListMapFiles(map.Path))
        {
            string name = Path.GetFileName(path);
            files.Add(new BundledFile(name, InputFile.ReadBytes(path, $"{map.Name}/{name}", Limits.MapBytes)));
        }
        return ReadBundle(files, map);
    }

    /// <summary>Reads the files of a folder or a zip as one map.</summary>
    private static MapContent ReadBundle(List<BundledFile> files, MapSource map)
    {
        string bundleName = map.Name;
        if (files.Count == 0)
            throw InputException.At(bundleName, null, "it holds no map file.", MapFormats.Advice);
        string folder = bundleName.TrimEnd('/');
        var parts = files.ConvertAll(file => ReadUnpacked(file.Bytes, $"{folder}/{file.Name}", map));
        if (parts.Exists(part => part.Crs != parts[0].Crs))
        {
            throw InputException.At(
                bundleName,
                null,
                "its files are in different coordinate systems.",
                "Unpack it and list the files one by one."
            );
        }
        return new MapContent
        {
            Objects = [.. parts.SelectMany(part => part.Objects)],
            Findings = [.. parts.SelectMany(part => part.Findings)],
            Crs = parts[0].Crs,
            Frame = parts[0].Frame,
        };
    }

    private static MapContent ReadUnpacked(byte[] bytes, string file, MapSource map)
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
        var input = new MapInput(file, bytes, map.Encoding) { Map = map };
        var content = MapFormats.Read(input);
        ImdfRelationship.AddIntermediaries(input, content);
        return content;
    }
}
