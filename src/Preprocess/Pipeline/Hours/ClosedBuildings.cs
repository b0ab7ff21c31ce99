using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Outputs;
using Preprocess.Store;

namespace Preprocess.Pipeline.Hours;

/// <summary>
/// Warns where a route plan takes a robot into a building that is closed. Travel times do not depend on the time of
/// day, so the solver keeps only the visits within the opening hours.
/// </summary>
internal static class ClosedBuildings
{
    /// <summary>
    /// Gives one warning for each building. Nothing is read unless a robot is out while one is closed.
    /// </summary>
    /// <param name="database">The database, whose newest network gives the paths.</param>
    /// <param name="stored">The route plan.</param>
    /// <param name="paths">The paths of the drives that are not past, if the caller has already found them.</param>
    public static List<string> Warnings(Database database, StoredPlan stored, PlanPaths? paths = null)
    {
        if (stored.Rules.BuildingHours is not { } entries)
            return [];

        var now = stored.Plan.Now;
        var distinctHours = entries.Select(entry => entry.Hours).Distinct().ToList();

        bool MeetsClosure(Activity activity) =>
            distinctHours.Exists(hours => ClosedSpells.FirstClosed(hours, activity.Start, activity.End, now).HasValue);

        var days = RobotDay.OfFleet(stored.Plan, stored.Depot, stored.Rules);
        var atRisk = days.SelectMany(day => day).Where(MeetsClosure).ToList();
        if (atRisk.Count == 0)
            return [];

        var drives = atRisk.Select(activity => activity.Drive).OfType<PlannedDrive>().ToList();

        // A search that was cancelled still stores its plan, and that plan needs its warnings too.
        paths ??= PlanPaths.Find(database, drives, CancellationToken.None);
        var stops = ImportedKeys.WithBuildings(NetworkTables.ReadStops(database));
        var hoursByBuilding = entries
            .DistinctBy(entry => entry.Match)
            .ToDictionary(entry => entry.Match, entry => entry.Hours);
        var spells = new ClosedSpells(hoursByBuilding, stops.ToDictionary(stop => stop.Key), paths, stored.Depot, now);
        var warnings = days.SelectMany(spells.Of)
            .OrderBy(spell => spell.Time)
            .GroupBy(spell => spell.Building)
            .Select(inBuilding => Describe([.. inBuilding], hoursByBuilding[inBuilding.Key]))
            .ToList();

        if (paths is null && drives.Count > 0)
            warnings.Add(
                "Robots drive while some buildings are closed. An imported matrix has no paths, so check yourself "
                    + "that no route passes through one of them."
            );

        foreach (string building in hoursByBuilding.Keys.Except(stops.Select(stop => stop.Building).OfType<string>()))
            warnings.Add(
                $"The campus no longer has a building named {building}, so the routes were not checked against its "
                    + "opening hours. Solve again to check them."
            );

        return warnings;
    }

    private static string Describe(List<ClosedSpell> spells, OpeningHours hours)
    {
        static string Times(int count) => count == 1 ? "once" : Wording.Count(count, "time");

        var first = spells[0];
        int waits = spells.Count(spell => spell.Waits);
        int passes = spells.Count - waits;
        List<string> deeds = [];
        List<string> advice = [];
        if (passes > 0)
        {
            deeds.Add($"pass through it {Times(passes)}");
            advice.Add("To route around it all day, list it or its doors under \"closed:\".");
        }

        if (waits > 0)
        {
            deeds.Add($"wait inside it {Times(waits)}");
            advice.Add("To wait elsewhere, set solve.max_wait_s and list only open places in solve.parking.");
        }

        return $"{first.Building} is open from {hours}, but robots {string.Join(" and ", deeds)} while it is closed. "
            + $"The first is robot {first.Robot} at {first.Time}. {string.Join(' ', advice)}";
    }
}
