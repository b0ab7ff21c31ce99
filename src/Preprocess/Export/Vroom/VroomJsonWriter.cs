using System.Text.Json;
using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Export.Vroom;

/// <summary>Writes VROOM's JSON input.</summary>
internal sealed class VroomJsonWriter(Utf8JsonWriter json, VroomInput input)
{
    /// <summary>VROOM gives this profile to a vehicle that names none.</summary>
    private const string DefaultProfile = "car";

    private const int DepotLocation = 0;

    private SolveRules Rules => input.Rules;

    private DayMatrix Times => input.Problem.Times;

    public void Write()
    {
        var locationByRow = input.Locations.Index().ToDictionary(row => row.Item, row => row.Index);
        json.WriteStartObject();
        WriteArray("vehicles", Enumerable.Range(1, input.VehicleCount).Select(VehicleJson));
        WriteArray("jobs", input.Jobs.Select((job, index) => JobJson(job, index + 1, locationByRow[job.MatrixRow])));
        // VROOM ignores this member. It lets a reader map a location index back to a stop.
        WriteArray("stops", input.Locations.Select(row => JsonValue.Create(Times.Stops[row].Key)));
        WriteMatrices();
        json.WriteEndObject();
    }

    private JsonObject VehicleJson(int id)
    {
        var vehicle = new JsonObject
        {
            ["id"] = id,
            ["start_index"] = DepotLocation,
            ["end_index"] = DepotLocation,
            ["capacity"] = Numbers(input.Capacity),
            ["time_window"] = TimeWindow(Rules.ShiftStart, Rules.ShiftEnd),
            ["costs"] = new JsonObject { ["fixed"] = input.FixedCost, ["per_hour"] = input.CostPerHour },
        };
        if (Rules.RangeM is { } rangeM)
            vehicle["max_distance"] = Math.Min(WholeNumber.Down(rangeM), uint.MaxValue);
        return vehicle;
    }

    private JsonObject JobJson(VroomJob job, int id, int location)
    {
        var result = new JsonObject
        {
            ["id"] = id,
            ["description"] = job.Order.Id,
            ["location_index"] = location,
            ["service"] = WholeNumber.Up(Rules.ServiceTimeOf(job.Order).Seconds),
            ["delivery"] = Numbers(job.Delivery),
            ["pickup"] = Numbers(job.Pickup),
        };
        if (input.PriorityOf(job.Order) is { } priority)
            result["priority"] = priority;
        if (TimeWindowOf(job.Order) is { } window)
            result["time_windows"] = new JsonArray(window);
        return result;
    }

    /// <summary>
    /// Gives the part of the window in which the stop is open. If a soft window has no such part, it gives the times at
    /// which the rules allow an early or a late visit.
    /// </summary>
    private JsonArray? TimeWindowOf(Order order)
    {
        var onTime = Rules with { HardWindows = true };
        var rules = onTime.EarliestStart(order) > onTime.LatestStart(order) ? Rules : onTime;
        var earliest = rules.EarliestStart(order);
        var latest = rules.LatestStart(order);
        if (earliest is null && latest is null)
            return null;

        // VROOM's windows need both ends, so a missing one is replaced with a time that does not bind.
        var start = TimeOfDay.Max(TimeOfDay.Midnight, earliest ?? TimeOfDay.Midnight);
        return TimeWindow(start, latest ?? TimeOfDay.Max(start.RoundedUp(), Rules.ShiftEnd));
    }

    private static JsonArray TimeWindow(TimeOfDay start, TimeOfDay end)
    {
        long endS = WholeNumber.Down(end.Seconds);
        // Rounded inwards, a window within a single second would close before it opens, which VROOM refuses.
        long startS = Math.Min(WholeNumber.Up(start.Seconds), endS);
        return Numbers(startS, endS);
    }

    private void WriteMatrices()
    {
        json.WriteStartObject("matrices");
        json.WriteStartObject(DefaultProfile);
        WriteMatrix("durations", drive => drive is { } known ? WholeNumber.Up(known.Time.Seconds) : input.NoRouteS);
        if (Times.HasLengths)
            WriteMatrix("distances", drive => WholeNumber.Up(drive?.Metres ?? 0));
        json.WriteEndObject();
        json.WriteEndObject();
    }

    private void WriteMatrix(string name, Func<Drive?, long> valueOf)
    {
        JsonArray Row(int from) => Numbers(input.Locations.Select(to => valueOf(Times.DriveBetween(from, to))));
        WriteArray(name, input.Locations.Select(Row));
    }

    /// <summary>Flushes after each item, so that the whole of a large matrix is never in memory.</summary>
    private void WriteArray(string name, IEnumerable<JsonNode> items)
    {
        json.WriteStartArray(name);
        foreach (var item in items)
        {
            item.WriteTo(json);
            json.Flush();
        }
        json.WriteEndArray();
    }

    private static JsonArray Numbers(params IEnumerable<long> values) => values.ToJsonArray(value => value);
}
