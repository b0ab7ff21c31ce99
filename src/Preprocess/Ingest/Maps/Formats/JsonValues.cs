using System.Text.Json;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Tagging;

namespace Preprocess.Ingest.Maps.Formats;

/// <summary>Reads JSON values without throwing. A value that is absent or of the wrong kind gives null.</summary>
internal static class JsonValues
{
    /// <summary>The properties in which exports of OSM data keep an object's tags.</summary>
    public static readonly string[] TagContainers = ["tags", "other_tags", "all_tags"];

    public static JsonElement? Member(this JsonElement element, string name)
    {
        if (element.ValueKind != JsonValueKind.Object || !element.TryGetProperty(name, out var member))
            return null;
        return member.ValueKind == JsonValueKind.Null ? null : member;
    }

    /// <summary>Lists the items of an array. Anything else has none.</summary>
    public static IEnumerable<JsonElement> Items(this JsonElement? element) =>
        element is { ValueKind: JsonValueKind.Array } array ? array.EnumerateArray() : [];

    /// <summary>Replaces each array among the values with its items, at any depth.</summary>
    public static IEnumerable<JsonElement> Flattened(this IEnumerable<JsonElement> values) =>
        values.SelectMany(value =>
            value.ValueKind == JsonValueKind.Array ? Flattened(value.EnumerateArray()) : [value]
        );

    public static bool IsTrue(this JsonElement? element) =>
        element.Text()?.ToLowerInvariant() is "yes" or "true" or "1";

    /// <summary>Reads the first two numbers of an array.</summary>
    public static Coordinate? Position(this JsonElement pair)
    {
        if (pair.ValueKind != JsonValueKind.Array || pair.GetArrayLength() < 2)
            return null;
        return Number(pair[0]) is { } x && Number(pair[1]) is { } y ? new Coordinate(x, y) : null;
    }

    /// <summary>Gives a value as OSM would write it: a boolean as yes or no, and a list with semicolons.</summary>
    public static string? Text(this JsonElement? element) =>
        element?.ValueKind switch
        {
            JsonValueKind.String => element.Value.GetString(),
            JsonValueKind.Number => WithoutZeroFraction(element.Value.GetRawText()),
            JsonValueKind.True => "yes",
            JsonValueKind.False => "no",
            JsonValueKind.Array => string.Join(';', element.Items().Select(item => Text(item)).OfType<string>()),
            _ => null,
        };

    /// <summary>Reads a finite number, which may be in quotation marks.</summary>
    public static double? Number(this JsonElement? element)
    {
        if (element is not { ValueKind: JsonValueKind.Number } number)
            return Measures.ParseNumber(element.Text());
        return number.TryGetDouble(out double value) && double.IsFinite(value) ? value : null;
    }

    /// <summary>
    /// Turns an object's members into tags. Those in one of the <see cref="TagContainers"/> keep their keys, and other
    /// nested members get keys such as name:en or door:type. A list of objects gives a list for each of their keys.
    /// </summary>
    public static Tags ToTags(this JsonElement? properties)
    {
        var tags = new Tags();
        AddMembers(properties, keyPrefix: "", tags);
        return tags;
    }

    /// <summary>Turns some of an object's members into tags.</summary>
    public static Tags ToTags(IEnumerable<JsonProperty> members)
    {
        var tags = new Tags();
        foreach (var member in members)
        {
            if (member.Value.ValueKind != JsonValueKind.Object)
                AddValue(member.Value, member.Name, tags);
            else
                AddMembers(member.Value, TagContainers.Contains(member.Name) ? "" : $"{member.Name}:", tags);
        }
        return tags;
    }

    /// <summary>A column of real numbers writes room 101 as 101.0.</summary>
    private static string WithoutZeroFraction(string number) => number is [.. var whole, '.', '0'] ? whole : number;

    private static void AddMembers(JsonElement? properties, string keyPrefix, Tags tags)
    {
        if (properties is not { ValueKind: JsonValueKind.Object } members)
            return;
        foreach (var member in members.EnumerateObject())
        {
            if (member.Value.ValueKind != JsonValueKind.Object)
                AddValue(member.Value, keyPrefix + member.Name, tags);
            else if (!TagContainers.Contains(member.Name))
                AddMembers(member.Value, $"{keyPrefix}{member.Name}:", tags);
        }
        // These come last so that they replace a plain property with the same key.
        foreach (string container in TagContainers)
            AddMembers(members.Member(container), keyPrefix, tags);
    }

    private static void AddValue(JsonElement value, string key, Tags tags)
    {
        // Keys ignore letter case, so an empty column called Access must not remove the tag access.
        if (Text(value) is { } text && !string.IsNullOrWhiteSpace(text))
            tags[key] = text;
        if (value.ValueKind != JsonValueKind.Array)
            return;
        var objects = value.EnumerateArray().Where(item => item.ValueKind == JsonValueKind.Object);
        foreach (var values in objects.SelectMany(item => ToTags(item).All).GroupBy(tag => tag.Key, tag => tag.Value))
            tags[$"{key}:{values.Key}"] = string.Join(';', values);
    }
}
