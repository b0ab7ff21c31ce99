using System.Text.Json.Nodes;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Report.Data;

/// <summary>Gives the page what a robot is doing at each time, and its charge.</summary>
internal static class ActivityData
{
    /// <summary>An activity that takes no time is never the current one, so it is left out.</summary>
    public static JsonArray Of(IEnumerable<Activity> day) =>
        day.Where(activity => activity.End > activity.Start)
            .ToJsonArray(activity => new JsonObject
            {
                ["kind"] = KindOf(activity),
                ["start"] = activity.Start.Seconds,
                ["end"] = activity.End.Seconds,
                ["stop"] = activity.Stop,
                ["charge"] = activity.Charge is { } curve ? new JsonArray(curve.Initial, curve.PerSecond) : null,
            });

    private static string KindOf(Activity activity) =>
        activity switch
        {
            { Drive.Halt.Kind: HaltKind.Wait } => "drive-to-wait",
            { Drive.Halt.Kind: HaltKind.TurnBack } => "turn-back",
            { Drive.Halt.Kind: HaltKind.Reported } => "off-route",
            { Drive.Visit: not null } => "drive",
            { Drive: not null } => "return",
            { Visit.IsMissed: true } => "missed",
            { Visit: not null } => "hand-over",
            { Kind: StepKind.Load } => "load",
            { Kind: StepKind.Charge } => "charge",
            { IsHeldOnTheWay: true } => "held",
            { IsAtDepot: true } => "depot",
            { IsParked: true } => "park",
            _ => "wait",
        };
}
