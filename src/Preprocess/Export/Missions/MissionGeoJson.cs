using System.Globalization;
using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Export.Missions;

/// <summary>
/// Gives missions as GeoJSON for a GIS, with one feature for each step. Lists are joined into text, so that every
/// property fits a column of an attribute table.
/// </summary>
internal static class MissionGeoJson
{
    public static JsonObject Of(FleetMissions fleet)
    {
        var features = new JsonArray();
        foreach (var (trip, steps) in fleet.Missions.SelectMany(mission => mission.Trips))
        {
            foreach (var (index, step) in steps.Index())
                features.Add((JsonNode)StepFeature(fleet.Plan, trip, index + 1, step));
        }
        var json = MissionJson.Header(fleet);
        json.Insert(0, "type", "FeatureCollection");
        json["features"] = features;
        return json;
    }

    private static JsonObject StepFeature(int plan, Trip trip, int stepNumber, MissionStep step)
    {
        bool isHandOver = step.Kind == StepKind.HandOver;
        var times = step.Path.Select(point => point.Time.Seconds.ToString(CultureInfo.InvariantCulture));
        var properties = new JsonObject
        {
            ["plan"] = plan,
            ["robot"] = trip.Robot,
            ["trip"] = trip.Number,
            ["step"] = stepNumber,
            ["kind"] = step.Kind.ToKebabCase(),
            ["start_s"] = step.Start.Seconds,
            ["end_s"] = step.End.Seconds,
            ["stop"] = step.Stop,
            ["way"] = step.Way?.ToKebabCase(),
            ["from_level"] = step.FromLevel.NumberOrNull,
            ["to_level"] = step.ToLevel.NumberOrNull,
            ["source"] = step.Source,
            ["length_m"] = step.Metres,
            ["guessed"] = step.Guessed,
            ["times_s"] = step.Moves ? JoinOrNull(times) : null,
            ["order"] = step.OrderId,
            ["cells"] = JoinOrNull(step.Cells),
            ["deliver"] = isHandOver ? JoinOrNull(step.TakenOut) : null,
            ["pickup"] = isHandOver ? JoinOrNull(step.PutIn) : null,
            ["tracking"] = CellContent.TrackingOf(step.TakenOut.Concat(step.PutIn)),
            ["lift"] = step.Lift,
            ["charge"] = MissionJson.ChargeOf(step),
        };
        return new()
        {
            ["type"] = "Feature",
            ["geometry"] = GeometryOf(step.Path),
            ["properties"] = properties,
        };
    }

    private static JsonObject? GeometryOf(IReadOnlyList<TimedPoint> path) =>
        path switch
        {
            [] => null,
            [var only] => JsonFile.Point(only.Waypoint),
            _ => JsonFile.LineString(path.Select(point => point.Waypoint)),
        };

    private static string? JoinOrNull<T>(IEnumerable<T> items)
    {
        string text = string.Join(", ", items);
        return text.Length > 0 ? text : null;
    }
}
