using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Planning;

namespace Preprocess.Cli.Printing.AsText;

internal static class SolveText
{
    private const int MaxUnservedListed = 10;

    private static readonly Duration LongWait = Duration.FromSeconds(15 * 60);

    public static List<string> Lines(SolveOutcome outcome)
    {
        var day = outcome.Day;
        var plan = day.Plan;
        string served = Wording.Count(day.Orders.Count - plan.Unserved.Count, "order");
        List<string> lines =
        [
            .. ReadingLines(day.Summary),
            .. UnservedLines(day),
            $"Plan {outcome.PlanId} ({plan.Algorithm}, verified) serves {served} from {day.Depot}.",
            $"  Robots     {DescribeFleet(plan, day.Problem)}",
            $"  Driving    {DescribeDriving(plan)}",
            $"  On time    {DescribePunctuality(day.Figures)}",
            .. FiguresText.Lines(day.Figures),
        ];
        if (!day.Problem.Rules.CountsOnly)
            lines.Add($"  Cells      {DescribeSharedCells(day.Figures)}");
        lines.Add($"  Cost       {DescribeCost(day)}");
        if (day.Problem.Rules.MaxWait is null && day.Figures.LongestDoorWait > LongWait)
            lines.Add("To keep robots from waiting long at doors, set solve.max_wait_s.");

        if (day.Changes is { } changes)
            lines.AddRange(ReplanText.Lines(day, changes));
        lines.AddRange(FiguresText.PromiseLines(plan));
        return lines;
    }

    /// <summary>Every address is listed, because a wrong reading is found only by looking at it.</summary>
    private static IEnumerable<string> ReadingLines(OrderFileSummary summary)
    {
        if (summary.Addresses.Count > 0)
            yield return "These addresses were not exact names, and were read as follows:";

        foreach (var (written, stop) in summary.Addresses)
            yield return $"  {DisplayText.Quote(written)} -> {stop}";

        if (DayWarnings.DescribeLeftOutRows(summary) is { } rows)
            yield return $"Rows left out: {rows}.";

        if (summary.BadRows > 0)
            yield return $"Skipped {Wording.Count(summary.BadRows, "bad row")}.";
    }

    private static IEnumerable<string> UnservedLines(SolvedDay day)
    {
        var unserved = day.Plan.Unserved;
        if (unserved.Count > 0)
            yield return $"{unserved.Count:N0} of {Wording.Count(day.Orders.Count, "order")} cannot be served:";
        foreach (var order in unserved.Take(MaxUnservedListed))
            yield return $"  {order.OrderId}: {order.Reason}";
        int omitted = unserved.Count - MaxUnservedListed;
        if (omitted > 0)
            yield return $"  The arrivals export gives the reasons for the other {omitted:N0}.";
    }

    private static string DescribeFleet(RoutePlan plan, RoutingProblem problem)
    {
        string text = $"{plan.Robots}";
        if (problem.Rules.Robots is { } fleetSize)
        {
            // A replan with a smaller fleet still counts the robots that have already worked.
            if (plan.Robots <= fleetSize)
                text += $" of {fleetSize}";
            text += $", making {Wording.Count(plan.Trips.Count, "trip")}";
        }
        // During the day the bounds cover only the remaining work, so they cannot be compared with the whole plan.
        if (plan.Now is null)
            text +=
                $" (the load needs at least {Wording.Count(problem.FleetBound, "trip")}; "
                + $"the method of Hong et al. estimates {problem.PaperFleetEstimate})";
        return text;
    }

    private static string DescribeDriving(RoutePlan plan)
    {
        string time = Phrases.RoundedDuration(plan.TravelTime);
        double? kilometres = plan.Metres / 1000;
        return kilometres is null ? time : $"{kilometres:0.0} km in {time}";
    }

    private static string DescribePunctuality(PlanFigures figures)
    {
        string onTime = $"{figures.ParcelsOnTime:N0} of {Wording.Count(figures.Parcels, "parcel")}";
        if (figures.WorstLateness.Seconds < 1)
            return onTime;
        return $"{onTime}; the longest delay is {Phrases.RoundedDuration(figures.WorstLateness)}";
    }

    private static string DescribeSharedCells(PlanFigures figures) =>
        figures.ParcelsSharingACell == 0
            ? "No cell is shared between customers"
            : $"{figures.ParcelsSharingACell:N0} parcels share a cell with another customer's parcel";

    private static string DescribeCost(SolvedDay day)
    {
        string cost = $"{day.Plan.Cost:N0}";
        if (day is not { GainPercent: { } gain, Baseline: { } baseline })
            return cost;
        string direction = gain >= 0 ? "below" : "above";
        string robots = Wording.Count(baseline.Robots, "robot");
        return $"{cost}, {Math.Abs(gain):0.0}% {direction} a nearest-neighbour plan "
            + $"({baseline.Cost:N0} with {robots})";
    }
}
