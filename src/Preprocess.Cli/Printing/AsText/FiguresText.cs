using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Planning;

namespace Preprocess.Cli.Printing.AsText;

/// <summary>The lines that the summaries of solving and of verifying share.</summary>
internal static class FiguresText
{
    private const int MaxPromisesListed = 20;

    public static IEnumerable<string> Lines(PlanFigures figures)
    {
        yield return $"  Early      {DescribeEarliness(figures)}";
        yield return $"  Waiting    {DescribeWaiting(figures)}";

        // The charge is rounded down, so that it never looks safer than it is.
        if (figures.LowestCharge is { } charge)
            yield return $"  Battery    The lowest charge is {Math.Floor(Math.Round(100 * charge, digits: 6)):0}%";
    }

    public static IEnumerable<string> PromiseLines(RoutePlan plan)
    {
        var promises = plan.BrokenPromises;
        if (promises.Count > 0)
            yield return $"{Wording.Count(promises.Count, "promise")} could not be kept:";

        foreach (string promise in DayWarnings.AboutPromises(plan).Take(MaxPromisesListed))
            yield return $"  {promise}";

        if (promises.Count > MaxPromisesListed)
            yield return $"  and {promises.Count - MaxPromisesListed:N0} more, which --json lists";
    }

    private static string DescribeEarliness(PlanFigures figures) =>
        figures.EarlyVisits == 0
            ? "No visit starts before its window"
            : $"{Wording.Count(figures.EarlyVisits, "visit")}, "
                + $"by up to {Phrases.RoundedDuration(figures.WorstEarliness)}";

    private static string DescribeWaiting(PlanFigures figures)
    {
        if (figures.WaitTime == Duration.Zero)
            return "No robot waits away from the depot";

        string total = $"{Phrases.RoundedDuration(figures.WaitTime)} away from the depot";
        if (figures.DoorWaitTime == Duration.Zero)
            return $"{total}, all of it at parking stops";

        string part = figures.DoorWaitTime == figures.WaitTime ? "all" : Phrases.RoundedDuration(figures.DoorWaitTime);
        string longest = Phrases.RoundedDuration(figures.LongestDoorWait);
        return $"{total}, {part} of it at doors; the longest wait at a door is {longest}";
    }
}
