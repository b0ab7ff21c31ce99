using System.Text.Json;
using System.Text.RegularExpressions;
using Preprocess.Ingest.Maps.Formats.Esri;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.GeoJson;

/// <summary>
/// Reads a GeoJSON collection, a single feature, or a list or sequence of either. Each feature is read on its own, so
/// that a broken one is reported and the rest are kept.
/// </summary>
internal static partial class GeoJsonReader
{
    /// <summary>An edits file is saved as a collection with this name.</summary>
    public const string NameOfEdits = "preprocess edits";

    public static bool Recognises(MapInput input) =>
        input.IsJson && input.JsonRoots.Flattened().Take(1).All(IsGeoJson) && !EsriJsonReader.Recognises(input);

    public static MapContent Read(MapInput input)
    {
        if (input.JsonRoots is [var only] && only.Member("name").Text() == NameOfEdits)
            return SkipEdits(input.File);
        var collector = new FeatureCollector(input.File);
        var geometryReader = new GeoJsonGeometryReader();
        foreach (var root in input.JsonRoots.Flattened())
        {
            ServerAnswers.ThrowIfPartial(root, input.File);
            collector.Declare(DeclaredCrs(root));
            foreach (var feature in FeaturesIn(root, input.File))
                collector.Add(ReadFeature(feature, geometryReader, collector));
        }
        return collector.ToContent();
    }

    public static JsonFeature ReadFeature(
        JsonElement feature,
        GeoJsonGeometryReader geometryReader,
        FeatureCollector collector
    )
    {
        var geometry = IsGeometry(feature) ? feature : feature.Member("geometry");
        collector.Declare(DeclaredCrs(feature));
        collector.Declare(DeclaredCrs(geometry));
        var shape = feature.ValueKind == JsonValueKind.Object ? geometryReader.Read(geometry) : null;
        string? imdfType = feature.Member("feature_type").Text();
        return new JsonFeature(feature.Member("id").Text(), feature.Member("properties"), shape, imdfType)
        {
            Columns = HasLooseProperties(feature) ? LooseProperties(feature) : null,
        };
    }

    /// <summary>Read as a map, its additions would count but its closures would not.</summary>
    private static MapContent SkipEdits(string file)
    {
        var content = new MapContent();
        content.AddWarning(
            Source.OfFile(file),
            FindingCode.EditNotApplied,
            $"{file} is an edits file, but it is listed as a map, so none of its edits is applied.",
            $"Write \"edits: {file}\" in the pipeline file."
        );
        return content;
    }

    /// <summary>Web services often write an object of their own, in which only the geometry is GeoJSON.</summary>
    private static bool HasLooseProperties(JsonElement feature) =>
        feature.Member("geometry") is not null
        && (feature.Member("type").Text() != "Feature" || !feature.TryGetProperty("properties", out _));

    private static Tags LooseProperties(JsonElement feature)
    {
        static bool IsProperty(JsonProperty member) =>
            member.Name is not ("geometry" or "properties" or "bbox" or "crs")
            && !(member.Name == "type" && JsonValues.Text(member.Value) == "Feature")
            && !IsGeometry(member.Value)
            && !WrappedGeoJsonReader.HoldsFeature(member.Value);

        var tags = JsonValues.ToTags(feature.EnumerateObject().Where(IsProperty));
        foreach (var (key, value) in feature.Member("properties").ToTags().All)
            tags[key] = value;
        return tags;
    }

    private static bool IsGeoJson(JsonElement value) =>
        value.Member("features")?.ValueKind == JsonValueKind.Array
        || value.Member("geometry") is not null
        || value.Member("type").Text() == "Feature"
        || IsGeometry(value);

    private static bool IsGeometry(JsonElement value) =>
        value.Member("geometry") is null
        && value.Member("properties") is null
        && (value.Member("coordinates") ?? value.Member("geometries")) is not null;

    private static List<JsonElement> FeaturesIn(JsonElement value, string file)
    {
        if (value.Member("features") is { ValueKind: JsonValueKind.Array } features)
            return [.. features.EnumerateArray()];
        if (IsGeoJson(value))
            return [value];
        ServerAnswers.ThrowIfFailed(value, file);
        throw InputException.At(
            file,
            null,
            "one of its JSON values is not GeoJSON.",
            "Export the map as a GeoJSON FeatureCollection."
        );
    }

    /// <summary>The GeoJSON of 2008 lets any object name its coordinate system, or link to a description.</summary>
    public static string? DeclaredCrs(JsonElement? value)
    {
        if (value?.Member("crs") is not { } crs)
            return null;
        var properties = crs.Member("properties");
        if (properties?.Member("code").Text() is { } code)
            return code.All(char.IsAsciiDigit) ? $"EPSG:{code}" : code;
        if (properties?.Member("href").Text() is { } link)
            return CrsOfLink(link);
        return JsonValues.Text(crs) ?? properties?.Member("name").Text() ?? properties?.Member("urn").Text();
    }

    /// <summary>A link is never followed. One that holds no code is passed on, to be refused as unknown.</summary>
    private static string CrsOfLink(string link)
    {
        var match = CodeInLink().Match(link);
        string authority = match.Groups["authority"].Value.ToUpperInvariant();
        return match.Success ? $"{authority}:{match.Groups["code"]}" : $"<{link}>";
    }

    [GeneratedRegex(@"/(?<authority>epsg|esri)/(0/)?(?<code>\d+)(/|$)", RegexOptions.IgnoreCase)]
    private static partial Regex CodeInLink();
}
