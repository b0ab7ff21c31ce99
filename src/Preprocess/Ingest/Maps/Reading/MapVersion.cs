using System.Text.Json;
using System.Text.Json.Serialization;
using Preprocess.Ingest.Maps.Formats.GeoPackage;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Reading;

/// <summary>
/// A map with a hash of its entry in the pipeline file and of its files. File times are not used, because they change
/// without the content and the other way round.
/// </summary>
internal sealed record MapVersion(MapSource Source, UInt128 Fingerprint)
{
    /// <summary>
    /// The edits to its objects. They are not part of the fingerprint, because they do not affect parsing.
    /// </summary>
    public ObjectChanges Changes { get; private init; } = ObjectChanges.None;

    public static MapVersion Of(MapSource map)
    {
        // The path depends on the working folder. The name holds it as the user wrote it.
        string entry = JsonSerializer.Serialize(map with { Path = "" }, SettingsJson.Default.MapSource);
        var key = CacheKey.For("map").Add(entry);
        foreach (string file in FilesOf(map))
            key.Add(Path.GetFileName(file)).AddBytes(InputFile.ReadBytes(file, map.Name, Limits.MapBytes));
        GeoPackageFile.ThrowIfLogHoldsEdits(map.Path, map.Name);
        return new MapVersion(map, key.Value);
    }

    /// <summary>Lists the files that a map is read from. A folder and a shapefile have several.</summary>
    public static IEnumerable<string> FilesOf(MapSource map) =>
        MapFile.FilesOf(map.Path).Concat(WorldFiles.Beside(map.Path));

    public MapVersion With(ObjectChanges changes) => this with { Changes = changes.Within(Source) };

    /// <summary>What was read from a file that changed meanwhile must not be cached under this fingerprint.</summary>
    public void ThrowIfOutdated()
    {
        if (Of(Source).Fingerprint != Fingerprint)
            throw InputException.At(Source.Name, null, "it changed while it was being read.", "Run the build again.");
    }
}

/// <summary>Turns settings into text for a hash, which then covers any property that is added to them.</summary>
[JsonSourceGenerationOptions(NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals)]
[JsonSerializable(typeof(MapSource))]
[JsonSerializable(typeof(Profile))]
internal sealed partial class SettingsJson : JsonSerializerContext;
