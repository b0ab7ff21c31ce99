using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Tests.Demand;

/// <summary>Writes plans briefly, with times in seconds, to compare them and to show those that fail.</summary>
internal static class PlanText
{
    /// <summary>Gives text such as "0 s1@10-15* wait:s2@25* back@45". A star marks what is fixed.</summary>
    public static string Of(Trip trip) =>
        string.Join(' ', PlannedDrive.Of(trip, "depot").Select(Of).Prepend($"{trip.Departure.Seconds}"));

    public static string Of(RoutePlan plan)
    {
        var trips = plan.Trips.Select(trip =>
            $"robot {trip.Robot}: {Of(trip)} "
            + $"[{string.Join(' ', trip.Undelivered.Select(cargo => cargo.Tracking ?? cargo.OrderId))}]"
        );
        return $"now {plan.Now?.Seconds}; {Of(plan.Events)}\n{string.Join('\n', trips)}";
    }

    public static string Of(IEnumerable<DayEvent> events) => string.Join("; ", events.Select(Of));

    private static string Of(DayEvent happened) =>
        $"{happened.Time.Seconds} {happened.Kind} {happened.Robot} {happened.OrderId}{happened.Stop}{happened.Delay}";

    private static string Of(PlannedDrive drive) =>
        drive switch
        {
            { Visit: { } visit } =>
                $"{(visit.IsMissed ? "missed:" : "")}{visit.OrderId}@{visit.Start.Seconds}-{visit.End.Seconds}{Star(visit.IsFixed)}",
            { Halt: { } halt } => $"{halt.Kind.ToKebabCase()}:{halt.Stop}@{halt.Arrival.Seconds}{Star(halt.IsFixed)}",
            _ => $"back@{drive.Arrival.Seconds}",
        };

    private static string Star(bool isFixed) => isFixed ? "*" : "";
}
