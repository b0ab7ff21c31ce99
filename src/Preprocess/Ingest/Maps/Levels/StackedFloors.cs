using Preprocess.Common;
using Preprocess.Ingest.Maps.Buildings;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Levels;

/// <summary>
/// Finds the floors that would be merged because their rooms state no level. Plain evidence stops the build, and weaker
/// evidence is a finding, so that one careless building does not stop the build of a town.
/// </summary>
internal static class StackedFloors
{
    // At least this share of a floor plan's spaces must lie on top of others.
    private const double MinStackedShare = 1.0 / 3;

    // Fewer stacked spaces than this count only if they are a fair share of everything in their files.
    private const int ManySpaces = 6;
    private const double MinShareOfFiles = 0.1;

    private const int MaxFilesNamed = 4;

    /// <summary>
    /// The objects must not have been merged yet, because the files of two floors may use the same ids.
    /// </summary>
    public static List<Finding> Check(IReadOnlyList<InterpretedObject> objects)
    {
        if (!MayApplyTo(objects))
            return [];
        var levels = new Dictionary<MapObject, IReadOnlyList<Level>>(ReferenceEqualityComparer.Instance);
        var areas = new List<MapObject>();
        foreach (var (item, features) in objects.Where(IsOnFloor))
        {
            areas.Add(item with { Shape = ((Space)features[0]).Shape });
            levels[areas[^1]] = features[0].Levels;
        }

        var findings = new List<Finding>();
        foreach (var plan in GroupIntoPlans(areas))
        {
            var overlaps = FindOverlaps(plan, levels);
            if (overlaps.Count == 0)
                continue;
            var key = FloorKey.Find(overlaps, plan);
            if (!SuggestSeveralFloors(overlaps, key, plan))
                continue;
            int unstated = plan.Count(area => IsUnstated(area, levels[area]));
            if (IsPlain(Overlap.AreasOf(overlaps), unstated, objects))
                throw Refusal(overlaps, key);
            findings.Add(Warning(overlaps, key));
        }
        return findings;
    }

    /// <summary>False if every room and corridor states its level.</summary>
    public static bool MayApplyTo(IEnumerable<InterpretedObject> objects) =>
        objects.Any(item => IsOnFloor(item) && IsUnstated(item.Object, item.Features[0].Levels));

    private static bool IsOnFloor(InterpretedObject item) =>
        item.Features is [Space { Outdoor: false } space, ..] && !IsShaft(space);

    /// <summary>A shaft with no level rightly passes through every floor.</summary>
    private static bool IsShaft(Space space) => space.Kind is SpaceKind.Lift or SpaceKind.Stairs;

    /// <summary>A file whose name ends in a number may still hold several floors.</summary>
    private static bool IsUnstated(MapObject item, IReadOnlyList<Level> levels) =>
        levels.Count == 0 || FloorPlanTags.HasLevelFromName(item.Tags);

    private static IEnumerable<List<MapObject>> GroupIntoPlans(List<MapObject> areas)
    {
        var index = BoxTree.Of(areas, area => area.Shape.EnvelopeInternal);
        var plans = new DisjointSet(areas.Count);
        foreach (var (i, area) in areas.Index())
        {
            foreach (int j in index.Near(area.Shape.EnvelopeInternal, BuildingAssignment.WallThicknessM))
                plans.Union(i, j);
        }
        return Enumerable.Range(0, areas.Count).GroupBy(plans.Find, i => areas[i]).Select(plan => plan.ToList());
    }

    private static List<Overlap> FindOverlaps(List<MapObject> plan, Dictionary<MapObject, IReadOnlyList<Level>> levels)
    {
        bool IsInQuestion(MapObject area) => IsUnstated(area, levels[area]);

        if (!plan.Exists(IsInQuestion))
            return [];
        // A space with no level joins the ground floor if the plan states no other.
        var stated = plan.SelectMany(area => levels[area]).Distinct().ToList();
        var assumed = stated is [{ Number: 0 or 1 } ground] ? ground : Level.None;

        Level FloorOf(MapObject area) => levels[area] is [var lowest, ..] ? lowest : assumed;

        return Overlap.Find(plan, IsInQuestion, (a, b) => FloorOf(a) == FloorOf(b));
    }

    private static bool SuggestSeveralFloors(List<Overlap> overlaps, FloorKey? key, List<MapObject> plan) =>
        key is { IsConvincing: true }
        || overlaps.Exists(overlap => overlap.Kind == OverlapKind.Clash)
        || overlaps.Exists(overlap => overlap.Kind == OverlapKind.Twin && AreInRivalFiles(overlap, overlaps, plan));

    /// <summary>
    /// Two files are rivals if they cover much the same ground and each names a room that the other lacks. A copy names
    /// nothing new, and the plans of two wings share little ground.
    /// </summary>
    private static bool AreInRivalFiles(Overlap twins, List<Overlap> overlaps, List<MapObject> plan)
    {
        if (twins.First.Source.File == twins.Second.Source.File)
            return false;
        var first = plan.FindAll(area => area.Source.File == twins.First.Source.File);
        var second = plan.FindAll(area => area.Source.File == twins.Second.Source.File);
        var firstNames = first.SelectMany(area => Overlap.NamesOf(area.Tags)).ToHashSet();
        var secondNames = second.SelectMany(area => Overlap.NamesOf(area.Tags)).ToHashSet();
        if (firstNames.IsSubsetOf(secondNames) || secondNames.IsSubsetOf(firstNames))
            return false;
        double stackedM2 = Overlap.AreasOf(overlaps).Intersect(first).Sum(area => area.Shape.Area);
        return stackedM2 * 2 > first.Sum(area => area.Shape.Area);
    }

    private static bool IsPlain(List<MapObject> stacked, int unstated, IReadOnlyList<InterpretedObject> objects)
    {
        if (stacked.Count < MinStackedShare * unstated)
            return false;
        var files = stacked.Select(area => area.Source.File).ToHashSet();
        int inFiles = objects.Count(item => item.Features.Count > 0 && files.Contains(item.Object.Source.File));
        return stacked.Count >= ManySpaces || stacked.Count >= MinShareOfFiles * inFiles;
    }

    private static InputException Refusal(List<Overlap> overlaps, FloorKey? key)
    {
        var stacked = Overlap.AreasOf(overlaps);
        var files = stacked.Select(area => area.Source.File).Distinct().Order(StringComparer.Ordinal);
        return InputException.At(
            string.Join(", ", files.Take(MaxFilesNamed)),
            null,
            $"{stacked.Count} rooms and corridors with no readable level lie on top of each other, such as "
                + $"{Describe(Example(overlaps))}, so several floors would be merged into one.",
            Advice(overlaps, key)
        );
    }

    private static Finding Warning(List<Overlap> overlaps, FloorKey? key)
    {
        var example = Example(overlaps);
        string message = $"{Describe(example)} lie on top of each other, and no level tells them apart.";
        return new Finding(Severity.Warning, FindingCode.DoubtfulReading, message, Advice(overlaps, key))
        {
            Source = example.First.Source,
            Location = example.First.Shape.PointOnSurface(),
        };
    }

    private static Overlap Example(List<Overlap> overlaps) =>
        overlaps.Find(overlap => overlap.Kind == OverlapKind.Clash) ?? overlaps[0];

    private static string Describe(Overlap overlap) => $"{Describe(overlap.First)} and {Describe(overlap.Second)}";

    private static string Describe(MapObject area) =>
        Overlap.NamesOf(area.Tags) is [var name, ..] ? $"{name} ({area.Source.Id})" : area.Source.Id;

    private static string Advice(List<Overlap> overlaps, FloorKey? key)
    {
        const string InTheMapping = "to the map's mapping in the pipeline file";
        if (key is { HasReadableValues: true })
            return $"The key {key.Key} seems to hold the floor. If so, add \"{key.Key}: level\" {InTheMapping}.";
        if (key is not null)
        {
            return $"The key {key.Key} seems to hold the floor. If so, add a line such as "
                + $"\"{key.Key}={key.Values[^1]}: level=1\" for each of its values {InTheMapping}.";
        }
        if (overlaps.Exists(overlap => overlap.First.Source.File != overlap.Second.Source.File))
            return "Set level: in each file's entry in the pipeline file, or end its name in its level, as in hall_2.";
        return "Give each room a level tag. If they are on one floor, redraw them or set level: in the map's entry.";
    }
}
