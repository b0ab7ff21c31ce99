using System.IO.Enumeration;
using Preprocess.Model;

namespace Preprocess.Graph;

/// <summary>Applies what the pipeline file says about the campus: stops, ground floors, closures, and the times of single doors and lifts.</summary>
internal static class CampusEdits
{
    public static Campus Apply(Campus campus, NetworkRules rules)
    {
        foreach (var rule in rules.Buildings.Where(rule => !rule.Ground.IsNone))
        {
            var matched = Matching(campus, rule.Match, campus.Buildings, "building");
            campus = campus with
            {
                Buildings = Changed(campus.Buildings, matched.Contains, building => (Building)building with { Ground = rule.Ground }),
            };
        }
        if (rules.Stops.Count > 0)
        {
            var outlines = new BuildingIndex(campus.Buildings);
            campus = campus with { Places = [.. campus.Places, .. rules.Stops.Select(stop => PlaceOf(stop, campus.Frame, outlines))] };
        }
        foreach (var rule in rules.Doors)
            campus = Change(campus, Matching(campus, rule.Match, campus.Doors, "door").Contains, door => door with { Times = rule.Times });
        foreach (var rule in rules.Lifts)
            campus = Change(
                campus,
                Matching(campus, rule.Match, Passable(campus).Where(IsLift), "lift").Contains,
                lift => lift with { Times = rule.Times }
            );
        foreach (var closure in rules.Closed)
        {
            var matched = Matching(campus, closure, Passable(campus), "way, door, lift, area or building", single: true);
            var buildings = matched.OfType<Building>().Select(building => building.Building).ToHashSet();
            campus = Change(
                campus,
                feature =>
                    matched.Contains(feature) || (buildings.Contains(feature.Building) && feature is not Way { Indoor: false, Levels: [] }),
                feature => feature with { Passage = feature.Passage.With(Hindrances.ClosedBySettings) }
            );
        }
        return campus;
    }

    public static bool IsLift(Feature feature) =>
        feature is ShaftPoint { IsLift: true } or Way { Kind: WayKind.Lift } or Space { Kind: SpaceKind.Lift };

    /// <summary>
    /// The objects that an id or a name picks, with * and ? as wildcards. Picking nothing is an error, since a misspelt
    /// closure would otherwise leave the way open. With <paramref name="single"/>, so is a plain name that fits in several buildings.
    /// </summary>
    public static HashSet<Feature> Matching(Campus campus, Setting pattern, IEnumerable<Feature> among, string what, bool single = false)
    {
        string wanted = Names.Fold(pattern.Text);
        bool wild = wanted.AsSpan().ContainsAny('*', '?');
        bool Fits(string name) =>
            wild ? FileSystemName.MatchesSimpleExpression(wanted, Names.Fold(name), ignoreCase: false) : Names.Fold(name) == wanted;
        var matched = among.Where(feature => Spellings(campus, feature).Any(Fits)).ToHashSet<Feature>(ReferenceEqualityComparer.Instance);
        if (matched.Count == 0)
        {
            var nearest = Names
                .Nearest(pattern.Text, among.SelectMany(feature => Spellings(campus, feature)).Distinct().Take(50_000))
                .Take(3)
                .ToList();
            throw pattern.Error(
                $"no {what} fits \"{pattern.Text}\".",
                nearest.Count == 0 ? "Remove the line." : $"The nearest are: {string.Join("; ", nearest)}."
            );
        }
        var owners = matched.DistinctBy(feature => Fits(feature.Source.Id) ? feature.Source.File : $"{feature.Building}").ToList();
        if (single && !wild && owners.Count > 1)
        {
            throw pattern.Error(
                $"\"{pattern.Text}\" fits several objects.",
                $"Name one of: {string.Join("; ", owners.Take(8).Select(feature => $"{feature.Source.File}:{feature.Source.Id}"))}, or put its building before it."
            );
        }
        return matched;
    }

    private static IEnumerable<string> Spellings(Campus campus, Feature feature)
    {
        var own = feature.Names.Concat([feature.Source.Id, $"{feature.Source.File}:{feature.Source.Id}"]);
        if (feature.Building == Feature.NoBuilding)
            return own;
        var building = campus.Buildings[feature.Building];
        if (feature is Building)
            return building.IsDrawn ? own.Append(building.Key) : feature.Names.Append(building.Key);
        var inside = IsLift(feature) ? feature.Names.Concat(feature.Names.Select(name => $"lift {name}")).Append("lift") : feature.Names;
        return own.Concat(building.Names.Append(building.Key).SelectMany(prefix => inside.Select(name => $"{prefix}/{name}")));
    }

    private static Place PlaceOf(NamedStop stop, Frame frame, BuildingIndex outlines)
    {
        bool near =
            Math.Abs(stop.Lon - frame.Lon) < 10
            && Math.Abs(stop.Lat) < 90
            && frame.ToSpot(stop.Lon, stop.Lat).Length < Limits.CampusRadiusM;
        if (!near)
            throw stop.Name.Error(
                $"the stop {stop.Name.Text} lies far from the maps, which are near lat {frame.Lat}, lon {frame.Lon}.",
                "Check that lat and lon are not swapped."
            );
        var at = frame.ToSpot(stop.Lon, stop.Lat);
        return new(new(stop.Name.File, $"stop {stop.Name.Text}"), at, StopKind.Point)
        {
            Names = [stop.Name.Text],
            Levels = stop.Level.IsNone ? [] : [stop.Level],
            Building = outlines.At(at),
            FromSettings = true,
        };
    }

    private static IEnumerable<Feature> Passable(Campus campus) =>
        [.. campus.Buildings, .. campus.Ways, .. campus.Spaces, .. campus.Doors, .. campus.Shafts, .. campus.Places];

    private static Campus Change(Campus campus, Func<Feature, bool> picks, Func<Feature, Feature> change) =>
        campus with
        {
            Buildings = Changed(campus.Buildings, picks, change),
            Ways = Changed(campus.Ways, picks, change),
            Spaces = Changed(campus.Spaces, picks, change),
            Doors = Changed(campus.Doors, picks, change),
            Shafts = Changed(campus.Shafts, picks, change),
            Places = Changed(campus.Places, picks, change),
        };

    private static List<T> Changed<T>(IReadOnlyList<T> features, Func<Feature, bool> picks, Func<Feature, Feature> change)
        where T : Feature => [.. features.Select(feature => picks(feature) ? (T)change(feature) : feature)];
}
