using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>Gives the page its stops, with their times from the depot and how the last revision changed them.</summary>
internal static class StopData
{
    /// <summary>A time from the depot has to change by this much for the page to show it.</summary>
    private static readonly Duration MinTimeChange = new(Milliseconds: 100);

    public static IEnumerable<JsonObject> Of(ReportContent content, PageCoordinates coordinates)
    {
        var changeByKey = new Dictionary<string, string>();
        foreach (var (change, keys) in content.Previous?.Stops.Kinds ?? [])
        {
            foreach (string key in keys)
                changeByKey.Add(key, change);
        }
        return content.Stops.Select(stop => Of(stop, changeByKey.GetValueOrDefault(stop.Key), content, coordinates));
    }

    private static JsonObject Of(Stop stop, string? change, ReportContent content, PageCoordinates coordinates)
    {
        PagePoint position = default;
        int? plane = null;
        if (stop.Node is { } node)
        {
            position = coordinates.Project(content.Graph[node]);
            plane = coordinates.PlaneOf(content.Graph[node]);
        }
        var time = TimeFromDepot(stop, content.MsFromDepot);
        var previousTime = TimeFromDepot(stop, content.Previous?.MsFromDepot);
        return new JsonObject
        {
            ["key"] = stop.Key,
            ["names"] = stop.Names.ToJsonArray(),
            ["kind"] = stop.Kind.ToKebabCase(),
            ["building"] = stop.Building,
            ["source"] = stop.Source,
            ["plane"] = plane,
            ["x"] = position.X,
            ["y"] = position.Y,
            ["reachable"] = stop.Reachable,
            ["guessed"] = stop.Guessed,
            ["seconds"] = time?.Seconds,
            ["secondsBefore"] = previousTime?.Seconds,
            ["change"] = change ?? TimeChange(time - previousTime),
            ["finding"] = stop.FindingIndex,
        };
    }

    private static Duration? TimeFromDepot(Stop stop, IReadOnlyDictionary<string, int>? msFromDepot) =>
        msFromDepot is not null && msFromDepot.TryGetValue(stop.Key, out int ms) ? new Duration(ms) : null;

    private static string? TimeChange(Duration? increase)
    {
        if (increase is not { } known || known.Abs() < MinTimeChange)
            return null;
        return known > Duration.Zero ? "slower" : "quicker";
    }
}
