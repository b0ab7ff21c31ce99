using System.Globalization;
using System.Text.Json;
using Preprocess.Ingest.Maps.Formats.GeoJson;

namespace Preprocess.Ingest.Maps.Formats.Esri;

/// <summary>
/// Reads the JSON of ArcGIS: a feature set, the layers of a service or a feature collection, or bare features.
/// </summary>
internal static class EsriJsonReader
{
    // EPSG's codes end here, and Esri's own codes begin. Web Mercator's old code is the one exception.
    private const int HighestEpsgCode = 32_767;
    private const int OldWebMercatorCode = 900_913;

    public static bool Recognises(MapInput input) =>
        input.IsJson
        && input.JsonRoots.Flattened().Take(1).SelectMany(root => SetsIn(root)).Any(layer => IsEsri(layer.Set));

    public static MapContent Read(MapInput input)
    {
        var collector = new FeatureCollector(input.File);
        foreach (var root in input.JsonRoots.Flattened())
        {
            Check(root, input.File);
            foreach (var (set, layer) in SetsIn(root))
            {
                Check(set, input.File);
                collector.Declare(DeclaredCrs(set) ?? DeclaredCrs(root));
                AddFeatures(set, layer, collector, input.File);
            }
        }
        return collector.ToContent();
    }

    private static IEnumerable<(JsonElement Set, string? Layer)> SetsIn(JsonElement value, string? outerName = null)
    {
        string? name = (value.Member("layerDefinition") ?? value).Member("name").Text() ?? outerName;
        if ((value.Member("featureSet") ?? value.Member("featureCollection")) is { } inner)
            return SetsIn(inner, name);

        // A service's answer numbers its layers and does not name them.
        return value.Member("features") is null && value.Member("layers") is { } layers
            ? JsonValues.Items(layers).SelectMany(layer => SetsIn(layer, layer.Member("id").Text()))
            : [(value, name)];
    }

    private static bool IsEsri(JsonElement set)
    {
        if (set.Member("features") is not { ValueKind: JsonValueKind.Array } features)
            return IsFeature(set);
        if (features.GetArrayLength() > 0)
            return IsFeature(features[0]);
        return set.Member("type").Text() != "FeatureCollection" && set.Member("fields") is not null;
    }

    /// <summary>A feature of GeoJSON has a type, and so has its geometry.</summary>
    private static bool IsFeature(JsonElement value) =>
        (value.Member("attributes") ?? value.Member("geometry")) is not null
        && (value.Member("type") ?? value.Member("properties") ?? value.Member("geometry")?.Member("type")) is null;

    private static void Check(JsonElement set, string file)
    {
        ServerAnswers.ThrowIfFailed(set, file);
        ServerAnswers.ThrowIfPartial(set, file);
        if (set.Member("transform") is null)
            return;
        throw InputException.At(
            file,
            "transform",
            "its coordinates are rounded to the pixels of a screen.",
            "Run the query again without quantizationParameters."
        );
    }

    private static void AddFeatures(JsonElement set, string? layer, FeatureCollector collector, string file)
    {
        string idField = IdFieldOf(set);
        foreach (var feature in IsFeature(set) ? [set] : set.Member("features").Items())
        {
            var attributes = feature.Member("attributes");
            var geometry = feature.Member("geometry");
            collector.Declare(DeclaredCrs(geometry));
            var shape = EsriGeometryReader.Read(geometry, file);
            collector.Add(new JsonFeature(attributes?.Member(idField).Text(), attributes, shape) { Layer = layer });
        }
    }

    private static string IdFieldOf(JsonElement set)
    {
        var idFields = set.Member("fields").Items().Where(field => field.Member("type").Text() == "esriFieldTypeOID");
        string? listed = idFields.Select(field => field.Member("name").Text()).FirstOrDefault();
        return set.Member("objectIdFieldName").Text() ?? listed ?? "OBJECTID";
    }

    private static string? DeclaredCrs(JsonElement? value)
    {
        if (value?.Member("spatialReference") is not { } reference)
            return null;
        double? code = reference.Member("latestWkid").Number() ?? reference.Member("wkid").Number();
        if (code is not > 0)
            return reference.Member("wkt2").Text() ?? reference.Member("wkt").Text();
        string authority = code is <= HighestEpsgCode or OldWebMercatorCode ? "EPSG" : "ESRI";
        return string.Create(CultureInfo.InvariantCulture, $"{authority}:{code}");
    }
}
