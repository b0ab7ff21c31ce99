using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Ingest.Maps.TagRules;
using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>Closes and opens features. This needs no second reading of the maps, because it changes no tags.</summary>
internal sealed class Closures(Profile profile)
{
    private readonly Dictionary<FeatureKey, LastWord> lastWords = [];

    /// <summary>
    /// The access tags of a building in a map are not used, but in an edit they can mean only one thing.
    /// </summary>
    public static bool Concern(Change change, Feature feature)
    {
        if (change.Closes is not null || feature is not Building)
            return change.Closes is not null;
        var tags = new Tags();
        foreach (var (key, value) in change.Tags)
            tags[key] = value ?? "yes";
        return TableFor(feature).Match(tags).Count > 0;
    }

    public static Campus Apply(Targets targets, Campus campus, Profile profile)
    {
        var closures = new Closures(profile);
        foreach (var (change, match) in targets.Matched)
        {
            foreach (var feature in match.Features.Concat(Successors(match, campus)))
                closures.Note(change, feature);
        }
        if (closures.lastWords.Count == 0)
            return campus;
        var decided = campus.WithEach(closures.Decide);
        var findings = campus.Features.Select(feature => closures.Report(feature, decided)).OfType<Finding>();
        return decided with { Findings = [.. campus.Findings, .. findings.DistinctBy(finding => finding.Message)] };
    }

    /// <summary>A tag on a building is meant as it would be on each of its entrances.</summary>
    private static VerdictTable TableFor(Feature feature) =>
        feature is Building ? PassageRules.ForDoors : PassageRules.TableFor(feature);

    /// <summary>A building gets another key if an edit removes its outline, or the room that stands for it.</summary>
    private static IEnumerable<Building> Successors(TargetMatch match, Campus campus)
    {
        bool Remains(Building old) => campus.Buildings.Any(building => building.Source == old.Source);

        if (match.Features.OfType<Building>().All(Remains))
            return [];
        var spaces = campus.Spaces.Where(space => match.Spaces.Contains(space.Source));
        return spaces.Select(space => space.Building).Distinct().Select(campus.BuildingOrNull).OfType<Building>();
    }

    private void Note(Change change, Feature feature)
    {
        var key = FeatureKey.Of(feature);
        if (change.Closes is not null || (Concern(change, feature) && !lastWords.ContainsKey(key)))
            lastWords[key] = new LastWord(change, new Tags());
        if (!lastWords.TryGetValue(key, out var last))
            return;
        foreach (var (name, value) in change.Tags)
            last.TagsSince[name] = value;
    }

    private Feature Decide(Feature feature) =>
        lastWords.TryGetValue(FeatureKey.Of(feature), out var last)
            ? feature with
            {
                Accessibility = AccessibilityOf(feature, last),
            }
            : feature;

    private Accessibility AccessibilityOf(Feature feature, LastWord last)
    {
        var since = Judge(feature, last.TagsSince);
        bool shutsBuilding =
            feature is Building && since.Has(profile.TakesStairs ? ~Restrictions.Steps : ~Restrictions.None);
        if (last.Change.Closes == true || shutsBuilding)
            return feature.Accessibility.ClosedIn(last.Change.Source.File);
        return last.Change.Closes == false ? feature.Accessibility.Opened().And(since) : feature.Accessibility;
    }

    private Accessibility Judge(Feature feature, Tags tags) =>
        Verdicts.Judge(TableFor(feature).Match(tags), tags, profile);

    /// <summary>An opening also lifts the closures of later downloads, so each build says what it overrules.</summary>
    private Finding? Report(Feature asMapped, Campus decided)
    {
        if (lastWords.GetValueOrDefault(FeatureKey.Of(asMapped)) is not { Change: { Closes: not true } change } last)
            return null;
        if (asMapped is Building && Judge(asMapped, last.TagsSince).Doubt is { } doubt)
        {
            return change.Report(
                FindingCode.EditNotApplied,
                $"leaves {change.Target} open, because a building as a whole cannot be doubtful ({doubt}).",
                "Close the building, or set the tag on its entrances.",
                decided.Projection
            );
        }
        if (decided.BuildingOrNull(asMapped.Building) is { } building && WasShutBefore(building, change))
        {
            return change.Report(
                FindingCode.EditNotApplied,
                $"cannot open {change.Target}, because {building.Key} is closed as a whole.",
                "Open the building, and close those of its parts that robots must not use.",
                decided.Projection
            );
        }

        string[] lifted =
        [
            .. asMapped.Accessibility.Objections.Where(tag => last.TagsSince[tag.Split('=')[0]] is null),
        ];
        if (lifted.Length == 0)
            return null;
        var note = change.Report(
            FindingCode.ClosureOverruled,
            $"opens {asMapped.Source.Id} despite {string.Join(" and ", lifted)}.",
            "If robots must not pass there, delete the edit.",
            decided.Projection
        );
        return note with { Severity = Severity.Info, Location = asMapped.Location };
    }

    /// <summary>A later closure of the building is meant to overrule an opening, so it does not count.</summary>
    private bool WasShutBefore(Building building, Change change) =>
        building.Accessibility.Has(Restrictions.ClosedBySettings)
        && lastWords[FeatureKey.Of(building)].Change.Number < change.Number;

    /// <summary>The last change that closes or opens a feature, and the tags that it and later changes set.</summary>
    private sealed record LastWord(Change Change, Tags TagsSince);
}
