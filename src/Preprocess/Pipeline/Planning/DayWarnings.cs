using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Pipeline.Planning;

/// <summary>Warns about things that are allowed in a day, but that the user may not have intended.</summary>
internal static class DayWarnings
{
    private static readonly Duration BadlyLate = Duration.FromSeconds(30 * 60);

    public static IEnumerable<string> AboutInput(IReadOnlyList<Order> orders, RoutingProblem problem)
    {
        var rules = problem.Rules;
        var shift = rules.Shift;

        var outside = orders
            .Where(order => order.Latest < rules.ShiftStart || order.Earliest > rules.ShiftEnd)
            .ToList();
        if (outside.Count > 0)
            yield return $"The window of {Wording.Count(outside.Count, "order")}, such as {outside[0].Id}, "
                + $"lies wholly outside the shift ({shift}). Write afternoon times as 13:00 or 1:00 PM.";

        var guessedJobs = problem.Jobs.Where(job => problem.Times.Stops[job.Stop].Guessed);
        int guessedOrders = guessedJobs.DistinctBy(job => job.Order.Id).Count();
        if (guessedOrders > 0)
            yield return AboutGuesses(guessedOrders);

        if (rules.Robots is null && rules.ReloadTime > Duration.Zero)
            yield return "solve.reload_s has no effect without solve.robots, since each robot then makes one trip.";

        foreach (string warning in AboutIdleRules(rules).Concat(AboutNesting(rules.Cells)))
            yield return warning;

        var now = problem.Replan?.Now;
        if (now < rules.ShiftStart || now > rules.ShiftEnd)
            yield return $"{now} is outside the shift ({shift}). "
                + "Write afternoon times as 13:00, and times after midnight as 25:30.";
    }

    /// <summary>Lists the settings that do nothing because of other settings.</summary>
    public static IEnumerable<string> AboutIdleRules(SolveRules rules)
    {
        if (rules is { Parking.Count: > 0, MaxWait: null })
            yield return "solve.parking has no effect without solve.max_wait_s, since a robot may then wait anywhere.";
        if (rules is { HardWindows: true, MaxEarliness: not null })
            yield return "solve.max_early_s has no effect with hard windows, which allow no early visit.";
        if (rules is { HardWindows: true, MaxLateness: not null })
            yield return "solve.max_late_s has no effect with hard windows, which allow no late visit.";
    }

    /// <summary>Gives one warning for each promise that a replan has broken.</summary>
    public static IEnumerable<string> AboutPromises(RoutePlan plan) =>
        plan.BrokenPromises.Select(promise =>
            $"Order {promise.OrderId} was promised for {promise.Promised} and is now visited at {promise.Start}. "
            + promise.Reason
        );

    /// <summary>Says how the order file was read, for callers that do not print a summary of the day.</summary>
    public static IEnumerable<string> AboutReading(OrderFileSummary summary)
    {
        foreach (var (written, stop) in summary.Addresses)
            yield return $"The address {DisplayText.Quote(written)} was read as {stop}.";

        if (DescribeLeftOutRows(summary) is { } rows)
            yield return $"These rows were left out: {rows}.";
    }

    /// <summary>Gives a phrase such as "1 cancelled, 2 delivered", or null if no row was left out.</summary>
    public static string? DescribeLeftOutRows(OrderFileSummary summary)
    {
        (int Rows, string Why)[] groups =
        [
            (summary.CancelledRows, "cancelled"),
            (summary.DeliveredRows, "delivered"),
            (summary.RowsOfOtherDates, "for other dates"),
        ];
        string text = string.Join(
            ", ",
            groups.Where(group => group.Rows > 0).Select(group => $"{group.Rows:N0} {group.Why}")
        );
        return text.Length > 0 ? text : null;
    }

    public static string AboutGuesses(int orders) =>
        $"{Wording.Count(orders, "order")} can be reached only through something guessed, which the maps do not show. "
        + "Run preprocess inspect to list the guesses.";

    /// <summary>A user who has set a limit on lateness has accepted it, and gets no warning.</summary>
    public static IEnumerable<string> AboutLateness(PlanFigures figures, SolveRules rules)
    {
        if (figures.WorstLateness <= BadlyLate || rules.MaxLateness is not null)
            yield break;
        double minutes = figures.WorstLateness.Seconds / 60;
        string alternative = rules switch
        {
            { Robots: not null } => "raise solve.robots",
            { Objective: Objective.RobotsFirst } => "allow more robots with \"objective: cost\"",
            _ => "raise solve.costs.late",
        };
        yield return $"The plan is badly late: one visit starts {minutes:N0} min after its window ends. "
            + $"Limit the lateness with solve.max_late_s, or {alternative}.";
    }

    /// <summary>
    /// Lists the robots in service that carry parcels which they will not deliver. A breakdown lists its own.
    /// </summary>
    public static IEnumerable<string> AboutUndelivered(RoutePlan plan)
    {
        foreach (var trip in plan.Trips)
        {
            bool isBackAtDepot = trip.Return is { } depotReturn && plan.IsPast(depotReturn.Arrival);
            var left = trip.LeftOnBoard(plan);
            if (left.Count == 0 || isBackAtDepot || trip.EndsInBreakdown(plan))
                continue;
            string parcels = Wording.Count(left.Count, "parcel");
            string orderIds = string.Join(", ", left.Select(cargo => cargo.OrderId).Distinct());
            yield return $"Robot {trip.Robot} keeps {parcels} on board undelivered (order ids: {orderIds}).";
        }
    }

    private static IEnumerable<string> AboutNesting(CellLayout cells) =>
        from pair in cells.Sizes.Zip(cells.Sizes.Skip(1))
        where cells.HasDimensions
        let count = pair.Second.Dimensions!.CountIn(pair.First.Dimensions!)
        where count < cells.Nesting
        select $"robot.nesting puts {cells.Nesting} {pair.Second.Name} parcels in a {pair.First.Name} cell, but by "
            + $"robot.cell_size_cm only {count} fit side by side. Lower the nesting, or a cell may be overfilled.";
}
