using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Cli.Printing.AsJson;

/// <summary>The keys that the results of solving and of verifying share.</summary>
internal static class FiguresJson
{
    public static JsonObject WithFigures(this JsonObject json, PlanFigures figures, RoutePlan plan)
    {
        json["early_visits"] = figures.EarlyVisits;
        json["worst_early_s"] = figures.WorstEarliness.Seconds;
        json["wait_s"] = figures.WaitTime.Seconds;
        json["door_wait_s"] = figures.DoorWaitTime.Seconds;
        json["longest_door_wait_s"] = figures.LongestDoorWait.Seconds;
        json["lowest_charge"] = figures.LowestCharge is { } charge ? Math.Round(charge, digits: 6) : null;
        json["broken_promises"] = plan.BrokenPromises.ToJsonArray(OfPromise);
        return json;
    }

    private static JsonObject OfPromise(BrokenPromise promise) =>
        new()
        {
            ["order_id"] = promise.OrderId,
            ["promised_s"] = promise.Promised.Seconds,
            ["start_s"] = promise.Start.Seconds,
            ["reason"] = promise.Reason,
        };
}
