using Preprocess.Common;
using Preprocess.Model;
using Preprocess.Pipeline.Outputs;

namespace Preprocess.Pipeline.Hours;

/// <summary>A time that a robot spends in a closed building on its way from one visit to the next.</summary>
/// <param name="Building">The building's key.</param>
/// <param name="Robot">The robot's number.</param>
/// <param name="Time">The first moment at which it is inside while the building is closed.</param>
/// <param name="Waits">True if it stands there, and false if it only passes through.</param>
internal sealed record ClosedSpell(string Building, int Robot, TimeOfDay Time, bool Waits);

/// <summary>Follows a robot through its day, to find where it is inside a building that is closed.</summary>
/// <param name="hoursByBuilding">The hours of each building that has them, by its key.</param>
/// <param name="stops">The campus's stops, by their keys.</param>
/// <param name="paths">The paths of the drives, or null if the matrix was imported.</param>
/// <param name="depot">The depot's key.</param>
/// <param name="now">The time of the replan, before which nothing is reported.</param>
internal sealed class ClosedSpells(
    Dictionary<string, OpeningHours> hoursByBuilding,
    Dictionary<string, Stop> stops,
    PlanPaths? paths,
    string depot,
    TimeOfDay? now
)
{
    private readonly Dictionary<(string From, string To), List<IndoorStretch>> stretchesByEnds = [];
    private IndoorStretches? indoors;

    /// <summary>Returns the first moment of a span at which a place is closed, leaving out what is past.</summary>
    public static TimeOfDay? FirstClosed(OpeningHours hours, TimeOfDay from, TimeOfDay to, TimeOfDay? now)
    {
        from = TimeOfDay.Max(from, now ?? from);
        if (from >= to || hours.Contains(from, to))
            return null;

        var nearest = hours.Around(from, from);
        return from < nearest.Open ? from : TimeOfDay.Max(from, nearest.Close);
    }

    /// <summary>Gives at most one spell for each building between two visits.</summary>
    public IEnumerable<ClosedSpell> Of(IEnumerable<Activity> day)
    {
        var between = new List<Activity>();
        string from = depot;
        foreach (var activity in day)
        {
            if (activity.Visit is null && activity.Kind != StepKind.Unload)
            {
                between.Add(activity);
                continue;
            }

            foreach (var spell in Between(from, activity.Stop, between))
                yield return spell;

            from = activity.Stop;
            between = [];
        }

        foreach (var spell in Between(from, from, between))
            yield return spell;
    }

    /// <summary>A robot has to leave the building that it starts in, and to enter the one that it is sent to.</summary>
    private IEnumerable<ClosedSpell> Between(string from, string to, List<Activity> activities)
    {
        string?[] ends = [stops.GetValueOrDefault(from)?.Building, stops.GetValueOrDefault(to)?.Building];
        return activities
            .SelectMany(activity => activity.Drive is { } drive ? While(drive) : WhileStanding(activity))
            .Where(spell => spell.Waits || !ends.Contains(spell.Building))
            .GroupBy(spell => spell.Building)
            .Select(spells => spells.First() with { Waits = spells.Any(spell => spell.Waits) });
    }

    private IEnumerable<ClosedSpell> WhileStanding(Activity activity)
    {
        if (activity.Stop == depot || BuildingAround(activity.Stop) is not { } building)
            yield break;
        if (FirstClosed(building, activity.Start, activity.End) is { } time)
            yield return new ClosedSpell(building, activity.Trip.Robot, time, Waits: true);
    }

    private IEnumerable<ClosedSpell> While(PlannedDrive drive)
    {
        foreach (var (building, from, to) in StretchesOf(drive))
        {
            if (FirstClosed(building, drive.Start + from, drive.Start + to) is { } time)
                yield return new ClosedSpell(building, drive.Robot, time, Waits: false);
        }
    }

    private List<IndoorStretch> StretchesOf(PlannedDrive drive)
    {
        if (paths?.LegsOf(drive) is not { } legs)
            return [];

        indoors ??= IndoorStretches.Of(paths.Shapes);
        if (!stretchesByEnds.TryGetValue((drive.From, drive.To), out var stretches))
            stretchesByEnds[(drive.From, drive.To)] = stretches = indoors.Along(legs);
        return stretches;
    }

    /// <summary>A building's own stop is at its entrance, so a robot that stands there is not inside.</summary>
    private string? BuildingAround(string key)
    {
        if (stops.GetValueOrDefault(key) is not { Kind: not StopKind.Building } stop)
            return null;

        bool isOutdoors = paths?.PositionOf(key) is { Level.IsNone: true };
        return isOutdoors ? null : stop.Building;
    }

    private TimeOfDay? FirstClosed(string building, TimeOfDay from, TimeOfDay to) =>
        hoursByBuilding.TryGetValue(building, out var hours) ? FirstClosed(hours, from, to, now) : null;
}
