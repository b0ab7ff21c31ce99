using Preprocess.Model;
using Preprocess.Pipeline.Hours;
using Preprocess.Store;

namespace Preprocess.Pipeline.Planning;

/// <summary>
/// A stored route plan with everything that a program must know before it acts on it. A program that uses the library
/// sees neither the command's summary nor the warnings of its exports.
/// </summary>
internal sealed record PlanWithWarnings(int Id, RoutePlan Plan, IReadOnlyList<string> Warnings)
{
    public static PlanWithWarnings Of(SolveOutcome outcome)
    {
        var day = outcome.Day;
        return new PlanWithWarnings(
            outcome.PlanId,
            day.Plan,
            [
                .. day.Warnings,
                .. day.Breakdowns.Select(Describe),
                .. DayWarnings.AboutReading(day.Summary),
                .. DayWarnings.AboutUndelivered(day.Plan),
                .. DayWarnings.AboutPromises(day.Plan),
            ]
        );
    }

    /// <summary>Warnings are not stored, so they are worked out again for the newest revision.</summary>
    public static PlanWithWarnings Read(Database database, int? id)
    {
        var stored = PlanTables.Read(database, id);
        var plan = stored.Plan;
        var warnings = new List<string>();

        var verification = StoredPlanCheck.Check(database, stored);
        if (!verification.Passed)
            warnings.Add($"Plan {stored.Id} is not valid: {verification.BrokenRules[0]}");
        if (OutdatedPlan.Find(database, stored) is { } outdated)
            warnings.Add(outdated.Warning);
        var breakdowns = Breakdown.In(plan, stored.Depot);
        warnings.AddRange(breakdowns.Select(Describe));
        var staysOut = plan.Trips.Where(trip => trip.Return is null);
        foreach (var trip in staysOut.ExceptBy(breakdowns.Select(broken => broken.Robot), trip => trip.Robot))
        {
            string stop = trip.LastStop ?? stored.Depot;
            warnings.Add(
                $"Robot {trip.Robot} is cut off at {stop}: "
                    + "there is no route from there to the depot. It has to be fetched."
            );
        }

        int guessedOrders = CountGuessedOrders(database, plan);
        if (guessedOrders > 0)
            warnings.Add(DayWarnings.AboutGuesses(guessedOrders));
        warnings.AddRange(verification.Warnings);
        warnings.AddRange(DayWarnings.AboutLateness(verification.Figures, stored.Rules));
        warnings.AddRange(DayWarnings.AboutUndelivered(plan));
        warnings.AddRange(ClosedBuildings.Warnings(database, stored));
        warnings.AddRange(DayWarnings.AboutPromises(plan));
        return new PlanWithWarnings(stored.Id, plan, warnings);
    }

    private static string Describe(Breakdown breakdown) => string.Join(' ', breakdown.Describe());

    private static int CountGuessedOrders(Database database, RoutePlan plan)
    {
        var guessedKeys = NetworkTables
            .ReadStops(database)
            .Where(stop => stop.Guessed)
            .Select(stop => stop.Key)
            .ToHashSet();
        return plan.Visits.Where(visit => guessedKeys.Contains(visit.Stop)).DistinctBy(visit => visit.OrderId).Count();
    }
}
