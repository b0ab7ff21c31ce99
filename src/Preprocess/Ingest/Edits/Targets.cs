using Preprocess.Common;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>Keeps what the target of each change has turned out to be, and works out what to do to its tags.</summary>
internal sealed class Targets(List<Edit> edits)
{
    private readonly List<Change> changes = [.. edits.OfType<Change>()];
    private readonly Dictionary<int, TargetMatch> matches = [];
    private readonly Dictionary<int, List<ObjectChange>> objectChanges = [];

    /// <summary>All changes in their order. Use it only once <see cref="FindMore"/> has returned false.</summary>
    public IEnumerable<(Change Change, TargetMatch Match)> Matched =>
        changes.Select(change => (change, matches[change.Number]));

    /// <summary>Lists the changes to tags in the order of the file, so that the last one decides.</summary>
    public ObjectChanges ObjectChanges() =>
        new([.. changes.SelectMany(change => objectChanges.GetValueOrDefault(change.Number, []))]);

    /// <summary>Looks for the targets that are still missing. Returns true if the maps must be read again.</summary>
    public bool FindMore(Campus campus, PlacedEdits placed)
    {
        var finder = new TargetFinder(campus, placed);
        var namesInFlux = new List<string>();
        bool hasNewChanges = false;
        foreach (var change in changes)
        {
            var known = matches.GetValueOrDefault(change.Number);
            if (known is { Features.Count: > 0 })
                continue;
            var match = finder.Find(change);
            if (known is { IsFound: true })
            {
                // An object that was ignored may have become a feature since.
                matches[change.Number] = known with { Features = match.Features };
                continue;
            }

            // A name means what it does after the earlier edits, which this reading does not show yet.
            if (!match.IsById && namesInFlux.Exists(name => MayUse(change.Target, name)))
                return true;
            matches[change.Number] = match;
            var made = objectChanges[change.Number] = [.. ChangesOf(change, match, campus)];
            if (made.Count == 0)
                continue;
            hasNewChanges = true;
            namesInFlux.AddRange(NamesChangedBy(change, match));
        }
        return hasNewChanges;
    }

    public IEnumerable<Finding> Report(LocalProjection projection)
    {
        foreach (var (change, match) in Matched)
        {
            if (ProblemOf(change, match) is var (clause, advice))
                yield return change.Report(
                    FindingCode.EditNotApplied,
                    $"is not applied, because {clause}.",
                    advice,
                    projection
                );
            else if (match.Doubt is { } doubt)
                yield return change.Report(
                    FindingCode.DoubtfulReading,
                    $"may change the wrong object, because {doubt}.",
                    "It may have been split or renumbered. Delete the edit, and make it again on the right object.",
                    projection
                );
        }
    }

    private static bool MayUse(string target, string name) =>
        FeatureFinder.HasWildcards(target)
        || NameMatching.Normalize(target).Contains(NameMatching.Normalize(name), StringComparison.Ordinal);

    /// <summary>Lists the names that a change gives, and those that it may take away.</summary>
    private static IEnumerable<string> NamesChangedBy(Change change, TargetMatch match)
    {
        var keys = new Tags();
        foreach (var (key, _) in change.Tags)
            keys[key] = "any";
        bool renames = NameRules.NamesOf(keys, prefersName: false).Count > 0;
        if (!renames && NameRules.BuildingNameOf(keys) is null)
            return [];
        var given = change.Tags.Select(tag => tag.Value).OfType<string>();
        return given.Concat(match.Features.SelectMany(feature => feature.Names));
    }

    private static IEnumerable<ObjectChange> ChangesOf(Change change, TargetMatch match, Campus campus)
    {
        var ofObjects = match
            .Objects.Where(_ => change.Removes is not null || change.Tags.Count > 0)
            .Select(source => new ObjectChange(source, change.Tags, change.Removes));
        if (change.Tags.LastOrDefault(tag => tag.Key == "name") is not { Key: not null, Value: var name })
            return ofObjects;

        // A building without an outline has no object to hold its name, and a name on its rooms would overrule one.
        var ofRooms =
            from building in match.Features.OfType<Building>()
            from space in campus.Spaces
            where space.Building == building.Id && (!building.IsDrawn || space.StatedBuilding is not null)
            select new ObjectChange(space.Source, [new(NameRules.BuildingNameKey, name)], Removes: null);
        return ofObjects.Concat(ofRooms);
    }

    private (string Clause, string Advice)? ProblemOf(Change change, TargetMatch match)
    {
        bool hasEffect =
            objectChanges[change.Number].Count > 0
            || match.Features.Exists(feature => Closures.Concern(change, feature));
        if (hasEffect)
            return null;
        return match.Problem
            ?? (
                $"it changes nothing about {change.Target}",
                "Give it tags that such an object can have, or delete it."
            );
    }
}
