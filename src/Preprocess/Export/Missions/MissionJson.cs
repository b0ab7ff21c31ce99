using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Export.Missions;

/// <summary>Gives missions as JSON for a robot to follow, nested as robots, trips and steps.</summary>
internal static class MissionJson
{
    /// <summary>Every mission file starts with this, so that a later export can tell which files to delete.</summary>
    public const string FormatName = "preprocess-missions";

    public static JsonObject Of(FleetMissions fleet)
    {
        var json = Header(fleet);
        json["robots"] = fleet.Missions.ToJsonArray(RobotJson);
        return json;
    }

    /// <summary>Gives the members that both the JSON and the GeoJSON file start with.</summary>
    public static JsonObject Header(FleetMissions fleet) =>
        new()
        {
            ["format"] = FormatName,
            ["plan"] = fleet.Plan,
            ["revision"] = fleet.Revision,
            ["now_s"] = fleet.Now?.Seconds,
            ["warnings"] = new JsonArray([.. fleet.Warnings]),
        };

    /// <summary>Rounds to a hundredth of a percent, which is finer than any battery can be read.</summary>
    public static double? ChargeOf(MissionStep step) => step.Charge is { } share ? Math.Round(share, 4) : null;

    private static JsonObject RobotJson(Mission mission) =>
        new() { ["robot"] = mission.Robot, ["trips"] = mission.Trips.ToJsonArray(TripJson) };

    private static JsonObject TripJson(TimedTrip timed) =>
        new()
        {
            ["trip"] = timed.Trip.Number,
            ["leave_s"] = timed.Trip.Departure.Seconds,
            ["back_s"] = timed.Trip.Return?.Arrival.Seconds,
            ["steps"] = timed.Steps.ToJsonArray(StepJson),
        };

    private static JsonObject StepJson(MissionStep step)
    {
        var json = new JsonObject
        {
            ["kind"] = step.Kind.ToKebabCase(),
            ["start_s"] = step.Start.Seconds,
            ["end_s"] = step.End.Seconds,
            ["stop"] = step.Stop,
        };
        if (ChargeOf(step) is { } charge)
            json["charge"] = charge;

        if (step.Moves)
        {
            AddMovement(json, step);
            return json;
        }
        json["position"] = step.Path is [var point] ? JsonFile.Position(point.Waypoint) : null;
        json["level"] = step.FromLevel.NumberOrNull;
        if (step.Kind is not (StepKind.Wait or StepKind.Charge))
            AddParcels(json, step);
        return json;
    }

    private static void AddMovement(JsonObject json, MissionStep step)
    {
        JsonArray? AlongPath(Func<TimedPoint, JsonNode?> valueAt) =>
            step.Path.Count > 0 ? step.Path.ToJsonArray(valueAt) : null;

        if (step.Kind == StepKind.Drive)
            json["way"] = step.Way?.ToKebabCase();
        if (step.Kind == StepKind.Lift)
            json["lift"] = step.Lift;
        json["from_level"] = step.FromLevel.NumberOrNull;
        json["to_level"] = step.ToLevel.NumberOrNull;
        json["source"] = step.Source;
        json["length_m"] = step.Metres;
        json["guessed"] = step.Guessed;
        json["path"] = AlongPath(point => JsonFile.Position(point.Waypoint));
        json["levels"] = AlongPath(point => point.Waypoint.Level.NumberOrNull);
        json["times_s"] = AlongPath(point => point.Time.Seconds);
    }

    private static void AddParcels(JsonObject json, MissionStep step)
    {
        json["cells"] = new JsonArray([.. step.Cells]);
        if (step.Kind == StepKind.HandOver)
        {
            json["order"] = step.OrderId;
            json["deliver"] = step.TakenOut.ToJsonArray(ContentJson);
            json["pickup"] = step.PutIn.ToJsonArray(ContentJson);
        }
        else
        {
            json["parcels"] = step.PutIn.Concat(step.TakenOut).ToJsonArray(ContentJson);
        }
    }

    private static JsonObject ContentJson(CellContent content) =>
        new()
        {
            ["order"] = content.OrderId,
            ["size"] = content.Size,
            ["cell"] = content.Cell,
            ["count"] = content.Count,
            ["tracking"] = new JsonArray([.. content.Tracking]),
        };
}
