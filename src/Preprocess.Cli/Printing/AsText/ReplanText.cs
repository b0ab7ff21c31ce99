using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Planning;

namespace Preprocess.Cli.Printing.AsText;

/// <summary>Describes what changed between a route plan and the one that it started from.</summary>
internal static class ReplanText
{
    private const int MaxListedPerChange = 5;

    public static IEnumerable<string> Lines(SolvedDay day, PlanChanges changes)
    {
        string since = $"Since plan {day.FromPlan}";
        if (day.Plan.Now is { } now)
            since += $" at {now}, with {Wording.Count(day.FixedVisits, "visit")} fixed";
        if (day.Plan.Events.Count > 0)
            since += $" and {Wording.Count(day.Plan.Events.Count, "event")} so far";
        yield return $"{since}: {Wording.Count(changes.Unchanged, "order")} unchanged.";

        var groups = changes.Changed.GroupBy(order => order.Change).ToList();
        foreach (var group in groups)
        {
            yield return $"  {HeadingOf(group.Key)}: {group.Count():N0}";
            foreach (var order in group.Take(MaxListedPerChange))
                yield return $"    {order.OrderId}: {Describe(order.Before)} -> {Describe(order.After)}";
            int omitted = group.Count() - MaxListedPerChange;
            if (omitted > 0)
                yield return $"    and {omitted:N0} more, which --json lists";
        }

        foreach (string warning in DayWarnings.AboutUndelivered(day.Plan))
            yield return $"  {warning}";

        foreach (var breakdown in day.Breakdowns)
        {
            foreach (var (index, sentence) in breakdown.Describe().Index())
                yield return index == 0 ? sentence : $"  {sentence}";
        }
    }

    private static string Describe(OrderAssignment? assignment)
    {
        if (assignment is null)
            return "no visit";
        string robots = string.Join(" and ", assignment.Robots);
        var nearestMinute = TimeOfDay.FromSeconds(Math.Round(assignment.Start.Seconds / 60) * 60);
        return $"robot {robots} at {nearestMinute}";
    }

    private static string HeadingOf(OrderChange change) =>
        change switch
        {
            OrderChange.Added => "Added",
            OrderChange.Cancelled => "Cancelled",
            OrderChange.DoneByHand => "Done by hand",
            OrderChange.NoLongerServed => "No longer served",
            OrderChange.NowServed => "Now served",
            OrderChange.Edited => "Changed in the file",
            OrderChange.OtherRobot => "Moved to another robot",
            _ => "Moved by a minute or more",
        };
}
