using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>What the target of a change stands for.</summary>
/// <param name="Features">The features of the campus.</param>
/// <param name="Objects">The map objects, which include those that were ignored or dropped as duplicates.</param>
internal sealed record TargetMatch(List<Feature> Features, List<Source> Objects)
{
    /// <summary>A clause that says why nothing was found, and a sentence that says what to do.</summary>
    public (string Clause, string Advice)? Problem { get; init; }

    /// <summary>A clause that says why this may not be what the edit was made for.</summary>
    public string? Doubt { get; init; }

    /// <summary>The spaces of its buildings, which identify a building that other edits have altered.</summary>
    public HashSet<Source> Spaces { get; init; } = [];

    public bool IsById { get; init; }

    public bool IsFound => Problem is null;

    public static TargetMatch Failed(string clause, string advice) => new([], []) { Problem = (clause, advice) };
}

/// <summary>Finds the target of a change, first as an id and then as a name.</summary>
internal sealed class TargetFinder(Campus campus, PlacedEdits placed)
{
    private const double MarkerReachM = 0.5;

    // Mappers often adjust an object by this much, and it is still the same one.
    private const double SameObjectM = 2;

    private const string GoneAdvice =
        "Make the edit again on the object that has taken its place, and delete this one.";

    private const string NodeAdvice =
        "A node without tags cannot be a target, so add a point with the tags at its position. "
        + "If the node has gone, delete the edit.";

    private FeatureFinder ByName => field ??= new FeatureFinder(campus, [.. campus.Features], "object");

    private ILookup<string, Feature> ById =>
        field ??= campus.Features.Where(IsObject).ToLookup(feature => FeatureFinder.StatedId(feature.Source));

    private ILookup<string, Feature> WithDuplicates =>
        field ??= placed.Parts.Features.ToLookup(feature => feature.Source.Id);

    public TargetMatch Find(Change change)
    {
        string target = change.Target;
        var features = WithId(target);
        if (features.Count > 0)
        {
            var marked = features.FindAll(feature => IsMarked(feature, change));
            // After an edit to its file, an id that is only a position stands for another object.
            if (marked.Count == 0 && features.Exists(feature => feature.Source.IsPositional))
                return TargetMatch.Failed($"{target} is no longer at the place that it marks", GoneAdvice);
            return Unambiguous(change, marked.Count > 0 ? marked : features) with { IsById = true };
        }

        if (ByName.Matching(target).FindAll(feature => !placed.IsAddedAfter(change, feature)) is [_, ..] named)
            return Unambiguous(change, named);
        var ignored = placed.Parts.Ignored.FindAll(source => HasId(source, target));
        if (ignored is [_])
            return new TargetMatch([], ignored) { IsById = true };
        if (ignored.Count > 1)
            return Ambiguous(target, string.Join("; ", ignored.Select(source => source.QualifiedId())));
        if (MarkedUnnamedBuilding(change) is { } building)
            return new TargetMatch([building], []) { Spaces = [.. SpacesIn([building])] };
        return target.Contains("node/", StringComparison.Ordinal)
            ? TargetMatch.Failed($"the maps have no tagged node called {target}", NodeAdvice)
            : TargetMatch.Failed($"the maps have no object called {target}", GoneAdvice);
    }

    private static bool IsObject(Feature feature) => feature is not Building { IsDrawn: false };

    private static bool HasId(Source source, string text) =>
        text.EndsWith(source.Id, StringComparison.Ordinal) && (text == source.Id || text == source.QualifiedId());

    private static TargetMatch Ambiguous(string target, string candidates) =>
        TargetMatch.Failed($"{target} matches several objects", $"Write one of these as its target: {candidates}.");

    /// <summary>Ids are compared exactly, because those of IFC may differ only in the case of a letter.</summary>
    private List<Feature> WithId(string target)
    {
        // Both an id and a file's name may hold colons and a #, so each way to split the text is tried.
        var starts = Enumerable.Range(0, target.Length).Where(i => i == 0 || target[i - 1] == ':');
        var ids = starts
            .Select(start => target[start..])
            .SelectMany(id => new[] { id, id[..Math.Max(0, id.LastIndexOf('#'))] });
        bool Matches(Source source) =>
            HasId(source, target) || HasId(source with { Id = FeatureFinder.StatedId(source) }, target);
        return [.. ids.Distinct().SelectMany(id => ById[id]).Where(feature => Matches(feature.Source))];
    }

    private bool IsMarked(Feature feature, Change change, double reachM = MarkerReachM)
    {
        if (!change.MarkedLevel.IsNone && feature.Levels.Count > 0 && !feature.Levels.Contains(change.MarkedLevel))
            return false;
        return change.Shape.IsEmpty
            || feature.ToGeometry().IsWithinDistance(placed.MarkerOf(change, feature.Source), reachM);
    }

    /// <summary>Such a building's key is made from its position, so it changes with its floor plans.</summary>
    private Building? MarkedUnnamedBuilding(Change change)
    {
        if (change.Shape.IsEmpty || !change.Target.StartsWith(Building.UnnamedPrefix, StringComparison.Ordinal))
            return null;
        return campus.Buildings.FirstOrDefault(building =>
            building is { IsDrawn: false, Names: [] } && IsMarked(building, change)
        );
    }

    private IEnumerable<Source> SpacesIn(List<Feature> features) =>
        from building in features.OfType<Building>()
        from space in campus.Spaces
        where space.Building == building.Id
        select space.Source;

    private TargetMatch Unambiguous(Change change, List<Feature> features)
    {
        string target = change.Target;
        if (FeatureFinder.Alternatives(target, features) is { } candidates)
            return Ambiguous(target, candidates);

        // Overlapping extracts repeat an object. If only one copy were changed, the other would take its place.
        var copies =
            from feature in features.Where(IsObject)
            from copy in WithDuplicates[feature.Source.Id]
            where copy.Source == feature.Source || copy.Location == feature.Location
            select copy.Source;
        bool isInPlace = features.Exists(feature => IsMarked(feature, change, SameObjectM));
        return new TargetMatch(features, [.. copies.Distinct()])
        {
            Spaces = [.. SpacesIn(features)],
            Doubt = isInPlace ? null : $"{target} is not at the place that it marks",
        };
    }
}
