using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Preprocess.Common;

internal static partial class JsonArrays
{
    public static JsonArray ToJsonArray<T>(this IEnumerable<T> items, Func<T, JsonNode?> toJson) =>
        [.. items.Select(toJson)];

    public static JsonArray ToJsonArray(this IEnumerable<string> texts) => texts.ToJsonArray(text => text);

    /// <summary>The list is one node, because a node for each of a map's coordinates would fill the memory.</summary>
    public static JsonNode ToJsonNumbers(this IEnumerable<long> numbers) =>
        JsonValue.Create([.. numbers], NumberLists.Default.Int64Array)!;

    /// <inheritdoc cref="ToJsonNumbers(IEnumerable{long})"/>
    public static JsonNode ToJsonNumbers(this IEnumerable<double> numbers) =>
        JsonValue.Create([.. numbers], NumberLists.Default.DoubleArray)!;

    [JsonSerializable(typeof(long[]))]
    [JsonSerializable(typeof(double[]))]
    private sealed partial class NumberLists : JsonSerializerContext;
}
