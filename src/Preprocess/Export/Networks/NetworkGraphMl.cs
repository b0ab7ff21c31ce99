using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Xml;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Export.Networks;

/// <summary>Writes the directed network as GraphML, with the database's ids.</summary>
internal static class NetworkGraphMl
{
    private const string XmlNamespace = "http://graphml.graphdrawing.org/xmlns";

    private static readonly XmlWriterSettings XmlSettings = new()
    {
        Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
        Indent = true,
        NewLineChars = "\n",
        NewLineHandling = NewLineHandling.Entitize,
    };

    private static readonly JsonSerializerOptions ReadableJson = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private static readonly DataKey<int>[] GraphKeys = [new("revision", "int", revision => revision)];

    private static readonly DataKey<NodeWithStops>[] NodeKeys =
    [
        new("kind", "string", node => node.Waypoint.Kind.ToKebabCase()),
        new("level", "double", node => node.Waypoint.Level.NumberOrNull),
        new("lon", "double", node => node.Waypoint.Lon),
        new("lat", "double", node => node.Waypoint.Lat),
        new("height_m", "double", node => node.Waypoint.HeightM),
        new("label", "string", node => node.StopKeys.FirstOrDefault()),
        new("stops", "string", node => ToJsonList(node.StopKeys)),
    ];

    private static readonly DataKey<Edge>[] EdgeKeys =
    [
        new("kind", "string", edge => edge.Kind.ToKebabCase()),
        new("time_ms", "int", edge => edge.TimeMs),
        new("length_m", "double", edge => edge.LengthMm / 1000.0),
        new("guessed", "boolean", edge => edge.Guessed),
        // Tools that show the edges as a table already use the name "source" for an edge's first node.
        new("map_source", "string", edge => edge.Source?.Id),
    ];

    public static void Write(
        Stream file,
        StoredGraph graph,
        IReadOnlyList<Stop> stops,
        int revision,
        CancellationToken cancel
    )
    {
        using var xml = XmlWriter.Create(file, XmlSettings);
        StartElement(xml, "graphml");
        DeclareKeys(xml, "graph", GraphKeys);
        DeclareKeys(xml, "node", NodeKeys);
        DeclareKeys(xml, "edge", EdgeKeys);
        StartElement(xml, "graph", ("edgedefault", "directed"));
        WriteData(xml, "graph", GraphKeys, revision);
        WriteNodes(xml, graph, stops, cancel);
        WriteEdges(xml, graph, cancel);
        xml.WriteEndDocument();
    }

    private static void WriteNodes(
        XmlWriter xml,
        StoredGraph graph,
        IReadOnlyList<Stop> stops,
        CancellationToken cancel
    )
    {
        var stopKeysByNode = stops.ToLookup(stop => stop.Node, stop => stop.Key);
        foreach (var (index, waypoint) in graph.Nodes.Index())
        {
            cancel.ThrowIfCancellationRequested();
            var node = new NodeId(index);
            StartElement(xml, "node", ("id", $"{graph.IdOf(node)}"));
            WriteData(xml, "node", NodeKeys, new NodeWithStops(waypoint, [.. stopKeysByNode[node]]));
            xml.WriteEndElement();
        }
    }

    private static void WriteEdges(XmlWriter xml, StoredGraph graph, CancellationToken cancel)
    {
        foreach (var (index, edge) in graph.Edges.Index())
        {
            cancel.ThrowIfCancellationRequested();
            StartElement(
                xml,
                "edge",
                ("id", $"{graph.EdgeIds[index]}"),
                ("source", $"{graph.IdOf(edge.From)}"),
                ("target", $"{graph.IdOf(edge.To)}")
            );
            WriteData(xml, "edge", EdgeKeys, edge);
            xml.WriteEndElement();
        }
    }

    private static void DeclareKeys<T>(XmlWriter xml, string element, DataKey<T>[] keys)
    {
        foreach (var (name, type, _) in keys)
        {
            string id = $"{element}_{name}";
            StartElement(xml, "key", ("id", id), ("for", element), ("attr.name", name), ("attr.type", type));
            xml.WriteEndElement();
        }
    }

    private static void WriteData<T>(XmlWriter xml, string element, DataKey<T>[] keys, T item)
    {
        foreach (var key in keys)
        {
            if (key.ValueOf(item) is not { } value)
                continue;
            StartElement(xml, "data", ("key", $"{element}_{key.Name}"));
            xml.WriteValue(value is string text ? ReplaceIllegalCharacters(text) : value);
            xml.WriteEndElement();
        }
    }

    private static void StartElement(
        XmlWriter xml,
        string element,
        params ReadOnlySpan<(string Name, string Value)> attributes
    )
    {
        xml.WriteStartElement(element, XmlNamespace);
        foreach (var (name, value) in attributes)
            xml.WriteAttributeString(name, value);
    }

    /// <summary>GraphML has no list type. JSON also preserves the characters that XML cannot hold.</summary>
    private static string? ToJsonList(List<string> items) =>
        items.Count == 0 ? null : items.ToJsonArray().ToJsonString(ReadableJson);

    /// <summary>XML 1.0 cannot hold most control characters, even if they are escaped.</summary>
    private static string ReplaceIllegalCharacters(string text)
    {
        if (text.All(XmlConvert.IsXmlChar))
            return text;
        return string.Concat(text.EnumerateRunes().Select(rune => IsLegal(rune) ? rune : Rune.ReplacementChar));
    }

    private static bool IsLegal(Rune rune) => !rune.IsBmp || XmlConvert.IsXmlChar((char)rune.Value);

    /// <summary>An attribute of the graph, its nodes or its edges. A null value is left out of the file.</summary>
    private sealed record DataKey<T>(string Name, string Type, Func<T, object?> ValueOf);

    private readonly record struct NodeWithStops(Waypoint Waypoint, List<string> StopKeys);
}
