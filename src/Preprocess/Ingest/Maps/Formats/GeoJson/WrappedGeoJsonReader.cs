using System.Text.Json;

namespace Preprocess.Ingest.Maps.Formats.GeoJson;

/// <summary>
/// Reads GeoJSON that lies inside other JSON, as in the answers of web services. The key above a list of features is
/// the name of their layer.
/// </summary>
internal static class WrappedGeoJsonReader
{
    public static bool Recognises(MapInput input) => input.IsJson && input.JsonRoots.Any(HoldsFeature);

    public static MapContent Read(MapInput input)
    {
        var collector = new FeatureCollector(input.File);
        var geometryReader = new GeoJsonGeometryReader();

        void Visit(JsonElement value, string? layer)
        {
            if (IsFeature(value))
            {
                collector.Add(GeoJsonReader.ReadFeature(value, geometryReader, collector) with { Layer = layer });
            }
            else if (value.ValueKind == JsonValueKind.Array)
            {
                foreach (var item in value.EnumerateArray())
                    Visit(item, layer);
            }
            if (value.ValueKind != JsonValueKind.Object)
                return;

            // A feature may hold others, as a building holds its floors and a floor its rooms.
            var holders = value.EnumerateObject().Where(member => HoldsFeature(member.Value)).ToList();
            if (holders.Count == 0)
                return;
            ServerAnswers.ThrowIfFailed(value, input.File);
            ServerAnswers.ThrowIfPartial(value, input.File);
            collector.Declare(GeoJsonReader.DeclaredCrs(value));
            foreach (var member in holders)
                Visit(member.Value, member.Name == "features" ? value.Member("name").Text() ?? layer : member.Name);
        }

        foreach (var root in input.JsonRoots)
            Visit(root, layer: null);
        return collector.ToContent();
    }

    public static bool HoldsFeature(JsonElement value) =>
        value.ValueKind switch
        {
            JsonValueKind.Array => value.EnumerateArray().Any(HoldsFeature),
            JsonValueKind.Object => IsFeature(value)
                || value.EnumerateObject().Any(member => HoldsFeature(member.Value)),
            _ => false,
        };

    private static bool IsFeature(JsonElement value) =>
        value.Member("type").Text() == "Feature" || value.Member("geometry")?.Member("type") is not null;
}
