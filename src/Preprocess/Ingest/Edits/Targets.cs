using Preprocess.Ingest.Maps.Reading;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>Keeps what the target of each change has turned out to be, and works out what to do to it.</summary>
internal sealed class Targets(List<Edit> edits)
{
    private readonly List<Change> changes = [.. edits.OfType<Change>()];
    private readonly Dictionary<int, TargetMatch> matches = [];
    private readonly Dictionary<int, List<ObjectChange>> objectChanges = [];

    /// <summary>Lists the changes to tags in the order of the file, so that the last one decides.</summary>
    public ObjectChanges ObjectChanges() =>
        new([.. changes.SelectMany(change => objectChanges.GetValueOrDefault(change.Number, []))]);

    /// <summary>Looks for the targets that are still missing. Returns true if the maps must be read again.</summary>
    public bool FindMore(Campus campus, PlacedEdits placed)
    {
        var finder = new TargetFinder(campus, placed);
        bool hasNewChanges = false;
        foreach (var change in changes.Where(change => matches.GetValueOrDefault(change.Number)?.IsFound != true))
        {
            var match = matches[change.Number] = finder.Find(change);
            var made = objectChanges[change.Number] = [.. ChangesOf(change, match, campus)];
            hasNewChanges |= made.Count > 0;
        }
        return hasNewChanges;
    }

    /// <summary>Closes and opens features. This needs no second reading, because it does not depend on tags.</summary>
    public Campus Close(Campus campus)
    {
        var lastWords = new Dictionary<FeatureKey, (bool Closes, string File)>();
        foreach (var change in changes)
        {
            foreach (var feature in matches[change.Number].Features)
            {
                if (Closes(change, feature) is { } closes)
                    lastWords[FeatureKey.Of(feature)] = (closes, change.Source.File);
            }
        }
        if (lastWords.Count == 0)
            return campus;
        return campus.WithEach(feature =>
            lastWords.TryGetValue(FeatureKey.Of(feature), out var last)
                ? feature with
                {
                    Accessibility = last.Closes
                        ? feature.Accessibility.ClosedIn(last.File)
                        : feature.Accessibility.Opened(),
                }
                : feature
        );
    }

    public IEnumerable<Finding> Report(LocalProjection projection)
    {
        foreach (var change in changes)
        {
            var match = matches[change.Number];
            bool hasEffect =
                objectChanges[change.Number].Count > 0
                || match.Features.Exists(feature => Closes(change, feature) is not null);
            if (hasEffect)
                continue;
            var (problem, advice) = match.Problem
                ?? (
                    $"it changes nothing about {change.Target}",
                    "Give it tags that such an object can have, or delete it."
                );
            yield return change.Report(
                FindingCode.EditNotApplied,
                $"is not applied, because {problem}.",
                advice,
                projection
            );
        }
    }

    /// <summary>
    /// The access tags of a building in a map are not used, but in an edit they can mean only one thing.
    /// </summary>
    private static bool? Closes(Change change, Feature feature)
    {
        bool deniesAccess = feature is Building && change.Tags.Contains(new("access", "no"));
        return change.Closes ?? (deniesAccess ? true : null);
    }

    private static IEnumerable<ObjectChange> ChangesOf(Change change, TargetMatch match, Campus campus)
    {
        var ofObjects = match
            .Objects.Where(_ => change.Removes || change.Tags.Count > 0)
            .Select(source => new ObjectChange(source, change.Tags, change.Removes));
        if (change.Tags.LastOrDefault(tag => tag.Key == "name") is not { Key: not null, Value: var name })
            return ofObjects;

        // A building without an outline has no object to hold its name, and a name on its rooms would overrule one.
        var ofRooms =
            from building in match.Features.OfType<Building>()
            from space in campus.Spaces
            where space.Building == building.Id && (!building.IsDrawn || space.StatedBuilding is not null)
            select new ObjectChange(space.Source, [new(NameRules.BuildingNameKey, name)], Removes: false);
        return ofObjects.Concat(ofRooms);
    }
}
