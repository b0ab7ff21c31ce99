using Preprocess.Common;
using Preprocess.Ingest.Orders.Times;
using Preprocess.Model;

namespace Preprocess.Pipeline.Planning;

/// <summary>The id of a stored route plan to start from and, if robots are following it, the time of day.</summary>
internal sealed record ReplanRequest(int FromPlan, TimeOfDay? Now)
{
    /// <summary>A file that says what has happened to the robots and their visits up to that time.</summary>
    public string? EventsFile { get; init; }

    /// <summary>Returns null if no value is given, which asks for a first plan.</summary>
    public static ReplanRequest? Of(int? fromPlan, double? nowS, string? eventsFile = null)
    {
        if (nowS is < 0 or > Limits.LatestTimeS)
            throw new InputException("--now takes a time of day, such as 13:20.");
        if (eventsFile is not null && (fromPlan is null || nowS is null))
            throw new InputException(
                "--events needs the plan that is being carried out and the present time. Give both --from and --now."
            );

        if (fromPlan is { } id)
            return new ReplanRequest(id, TimeOfDay.FromSeconds(nowS)) { EventsFile = eventsFile };
        if (nowS is not null)
            throw new InputException("--now needs the plan that is being carried out. Add --from and its id.");
        return null;
    }

    /// <summary>Takes the time as a person types it, such as 13:20 or 1:20 PM.</summary>
    public static ReplanRequest? Parse(int? fromPlan, string? now, string? eventsFile = null)
    {
        if (now is null)
            return Of(fromPlan, nowS: null, eventsFile);
        if (TimeCell.Parse(now) is not { Date: null } time)
            throw new InputException($"--now takes a time of day, such as 13:20, and not \"{now}\".");
        return Of(fromPlan, time.Seconds, eventsFile);
    }
}
