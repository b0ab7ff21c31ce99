using System.IO.Compression;
using System.Text;

namespace Preprocess.Tests.Ingest.Maps;

/// <summary>Ways to hand a map to a site as files.</summary>
internal static class MapBytes
{
    public static byte[] Utf8(this object content) => Encoding.UTF8.GetBytes(content.ToString());

    public static byte[] Zip(params (string Name, byte[] Bytes)[] files)
    {
        using var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach (var (name, bytes) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    /// <summary>A site with the sketch's stops and robot but these files, not yet built.</summary>
    public static Site SavedAs(this Sketch sketch, string maps, params (string Name, byte[] Bytes)[] files)
    {
        var site = new Site();
        foreach (var (name, bytes) in files)
            site.Files.Write(name, bytes);
        site.Files.Write("pipeline.yml", sketch.Pipeline(maps));
        return site;
    }

    public static Site BuiltFrom(this Sketch sketch, string maps, params (string Name, byte[] Bytes)[] files)
    {
        var site = sketch.SavedAs(maps, files);
        site.Build();
        return site;
    }
}
