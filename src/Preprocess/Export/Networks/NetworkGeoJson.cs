using System.Text.Json;
using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Export.Networks;

/// <summary>Writes the edges and stops as one GeoJSON feature collection, with the database's columns.</summary>
internal static class NetworkGeoJson
{
    private const int FlushBytes = 1 << 16;

    public static void Write(
        Utf8JsonWriter json,
        StoredGraph graph,
        IReadOnlyList<Stop> stops,
        int revision,
        CancellationToken cancel
    )
    {
        var edgeFeatures = graph.Edges.Select((edge, index) => EdgeFeature(edge, graph.EdgeIds[index], graph));
        var stopFeatures = stops.Select((stop, index) => StopFeature(stop, id: index + 1, graph));

        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteNumber("revision", revision);
        json.WriteStartArray("features");
        foreach (var (index, content) in edgeFeatures.Concat(stopFeatures).Index())
        {
            cancel.ThrowIfCancellationRequested();
            var feature = new JsonObject
            {
                ["type"] = "Feature",
                // Without an id here, GDAL would use the property "id", in which an edge and a stop can be equal.
                ["id"] = index + 1,
                ["geometry"] = content.Geometry,
                ["properties"] = content.Properties,
            };
            feature.WriteTo(json);
            if (json.BytesPending > FlushBytes)
                json.Flush();
        }
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static FeatureContent EdgeFeature(Edge edge, long id, StoredGraph graph)
    {
        var from = graph[edge.From];
        var to = graph[edge.To];
        var properties = new JsonObject
        {
            ["table"] = "edges",
            ["id"] = id,
            ["from_node"] = graph.IdOf(edge.From),
            ["to_node"] = graph.IdOf(edge.To),
            ["kind"] = edge.Kind.ToKebabCase(),
            ["time_ms"] = edge.TimeMs,
            ["length_m"] = edge.LengthMm / 1000.0,
            ["guessed"] = edge.Guessed,
            ["source"] = edge.Source?.Id,
            ["from_level"] = from.Level.NumberOrNull,
            ["to_level"] = to.Level.NumberOrNull,
        };
        return new(JsonFile.LineString(from, to), properties);
    }

    private static FeatureContent StopFeature(Stop stop, int id, StoredGraph graph)
    {
        var node = stop.Node!.Value;
        var properties = new JsonObject
        {
            ["table"] = "stops",
            ["id"] = id,
            ["key"] = stop.Key,
            ["name"] = stop.Name,
            ["kind"] = stop.Kind.ToKebabCase(),
            ["building"] = stop.Building,
            ["level"] = stop.Level.NumberOrNull,
            ["node_id"] = graph.IdOf(node),
            ["reachable"] = stop.Reachable,
            ["guessed"] = stop.Guessed,
            ["source"] = stop.Source,
            ["finding_id"] = stop.FindingIndex + 1,
            ["names"] = new JsonArray([.. stop.Names]),
            ["building_names"] = new JsonArray([.. stop.BuildingNames]),
        };
        return new(JsonFile.Point(graph[node]), properties);
    }

    private readonly record struct FeatureContent(JsonObject Geometry, JsonObject Properties);
}
