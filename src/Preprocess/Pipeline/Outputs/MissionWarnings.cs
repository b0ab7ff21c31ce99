using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Store;

namespace Preprocess.Pipeline.Outputs;

/// <summary>Says what the missions of a route plan lack, and where they cannot be trusted.</summary>
internal static class MissionWarnings
{
    /// <param name="paths">The paths of the drives, or null if the matrix was imported.</param>
    /// <param name="drivesWithoutPath">The drives in the missions that the network has no path for.</param>
    /// <param name="plan">The route plan.</param>
    public static IEnumerable<string> AboutPaths(PlanPaths? paths, List<PlannedDrive> drivesWithoutPath, RoutePlan plan)
    {
        if (paths is null)
            yield return "The campus was built from a matrix, so drives have times but no paths, "
                + "and there is no GeoJSON.";

        if (paths is { HasFormulaWeights: true })
            yield return "With \"weights: formula\", indoor paths are straight lines through walls, "
                + "which no robot can drive. Build with \"weights: network\" and solve again.";

        foreach (var drive in drivesWithoutPath.Where(drive => drive.IsPlanned && !IsOver(drive, plan)))
            yield return plan.Events.Count == 0
                ? $"There is no path for {drive}: it set out at {drive.Start}, and the campus has changed since."
                : $"There is no path for {drive} at {drive.Start}: an event or a change to the campus has given it "
                    + "a time that no route takes.";
    }

    public static IEnumerable<string> AboutPastDrives(List<PlannedDrive> drivesWithoutPath, RoutePlan plan)
    {
        int pastDrives = drivesWithoutPath.Count(drive => IsOver(drive, plan));
        if (pastDrives > 0)
            yield return $"The path is not known for {Wording.Count(pastDrives, "past drive")}. A robot did not keep "
                + "to its planned route or time, or the campus has changed since.";
    }

    /// <summary>Warns about the robots that are off their route, broken down or cut off.</summary>
    public static IEnumerable<string> AboutRobots(StoredPlan stored, ILookup<int, Activity> days)
    {
        var plan = stored.Plan;
        var drives = days.SelectMany(day => day).Select(activity => activity.Drive).OfType<PlannedDrive>();
        foreach (var drive in drives.Where(drive => !drive.IsPlanned && drive.Arrival > plan.Now))
        {
            string cause = drive.Halt?.Kind == HaltKind.TurnBack ? "was turned back during a drive" : "left its route";
            yield return $"Robot {drive.Robot} {cause}. "
                + $"It has to reach {drive.To} by {drive.Arrival.RoundedUp()}, and that step has no path.";
        }

        foreach (var breakdown in Breakdown.In(plan, stored.Depot))
            yield return Describe(breakdown, stored.Depot);

        foreach (var trip in plan.Trips.Where(trip => trip.Return is null && !trip.EndsInBreakdown(plan)))
        {
            string stop = trip.LastStop ?? stored.Depot;
            yield return $"Robot {trip.Robot} is cut off from the depot, so its mission ends at {stop}. "
                + "Someone has to fetch it.";
        }
    }

    public static IEnumerable<string> AboutGuesses(List<Mission> missions)
    {
        int guessedSteps = missions.SelectMany(mission => mission.Steps).Count(step => step.Guessed);
        if (guessedSteps > 0)
            yield return $"Something that the maps do not show is guessed in {Wording.Count(guessedSteps, "step")}. "
                + "Check the steps marked \"guessed\" before a robot drives them.";
    }

    private static bool IsOver(PlannedDrive drive, RoutePlan plan) => drive.Arrival <= plan.Now;

    private static string Describe(Breakdown breakdown, string depot)
    {
        int parcels = breakdown.Parcels.Count;
        string load = parcels == 0 ? "" : $", with {Wording.Count(parcels, "parcel")} on board";
        bool isAtDepot = breakdown.Stop == depot && breakdown.NextStop is null;
        string ending = isAtDepot ? "Its mission ends there." : "Its mission ends there, and someone has to fetch it.";
        return $"{Wording.Sentence(breakdown.Clause + load)} {ending}";
    }
}
