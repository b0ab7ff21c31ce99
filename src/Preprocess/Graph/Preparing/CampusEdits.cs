using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Preparing;

/// <summary>
/// Applies what the pipeline file says about the campus: extra stops, ground levels, the times of single doors and
/// lifts, and closures.
/// </summary>
internal static class CampusEdits
{
    // The projection gives nonsense much further from its meridian, so the distance alone cannot be trusted there.
    private const double MaxLongitudeDifference = 10;

    public static Campus Apply(Campus asMapped, NetworkRules rules)
    {
        var campus = WithStops(asMapped, rules.Stops);
        Feature[] features =
        [
            .. campus.Buildings,
            .. campus.Ways,
            .. campus.Spaces,
            .. campus.Doors,
            .. campus.Shafts,
            .. campus.PointsOfInterest,
        ];
        var lifts = Array.FindAll(features, feature => feature.IsLift());

        var edits = new EditedFeatures();
        SetGroundLevels(edits, rules.Buildings, FeatureFinder.OfBuildings(campus));
        SetTimes(edits, rules.Doors, new FeatureFinder(campus, campus.Doors, "door"));
        SetTimes(edits, rules.Lifts, new FeatureFinder(campus, lifts, "lift"));
        var closed = ClosedFeatures(campus, features, rules.Closed);
        edits.Change(closed, feature => Close(feature, campus.BuildingOrNull(feature.Building)));
        return edits.ApplyTo(campus);
    }

    private static Campus WithStops(Campus campus, IReadOnlyList<NamedStop> stops)
    {
        if (stops.Count == 0)
            return campus;
        var outlines = BuildingIndex.Of(campus.Buildings);
        var points = stops.Select(stop => ToPoint(stop, campus.Projection, outlines));
        return campus with { PointsOfInterest = [.. campus.PointsOfInterest, .. points] };
    }

    private static PointOfInterest ToPoint(NamedStop stop, LocalProjection projection, BuildingIndex outlines)
    {
        bool isOnCampus =
            Math.Abs(stop.Lon - projection.Lon) < MaxLongitudeDifference
            && Math.Abs(stop.Lat) < 90
            && projection.Project(stop.Lon, stop.Lat).Length < Limits.CampusRadiusM;
        if (!isOnCampus)
        {
            throw stop.Name.Error(
                $"the stop {stop.Name.Text} lies far from the maps, "
                    + $"which are near lat {projection.Lat}, lon {projection.Lon}.",
                "Check that lat and lon are not swapped."
            );
        }
        var position = projection.Project(stop.Lon, stop.Lat);
        var source = new Source(stop.Name.File, $"stop {stop.Name.Text}");
        return new PointOfInterest(source, position, StopKind.Point)
        {
            Names = [stop.Name.Text],
            Levels = stop.Level.IsNone ? [] : [stop.Level],
            Building = outlines.At(position),
            FromSettings = true,
        };
    }

    private static void SetGroundLevels(EditedFeatures edits, IReadOnlyList<BuildingRule> rules, FeatureFinder finder)
    {
        foreach (var rule in rules.Where(rule => !rule.GroundLevel.IsNone))
            edits.Change(finder.Find(rule.Match), building =>
                (Building)building with
                {
                    GroundLevel = rule.GroundLevel,
                }
            );
    }

    private static void SetTimes(EditedFeatures edits, IReadOnlyList<TimesRule> rules, FeatureFinder finder)
    {
        foreach (var rule in rules)
            edits.Change(finder.Find(rule.Match), feature => feature with { Times = rule.Times.Over(feature.Times) });
    }

    /// <summary>
    /// Closing a building, here or in the edits file, closes everything in it, except the outdoor ways that pass under
    /// or through it.
    /// </summary>
    private static IEnumerable<Feature> ClosedFeatures(
        Campus campus,
        Feature[] features,
        IReadOnlyList<Setting> closures
    )
    {
        var finder = new FeatureFinder(campus, features, "way, door, lift, area or building");
        var named = closures.SelectMany(finder.FindUnambiguous).ToList();
        var buildings = named
            .OfType<Building>()
            .Concat(campus.Buildings.Where(building => building.IsClosed()))
            .Select(building => building.Id)
            .ToHashSet();
        var contents = features.Where(feature =>
            buildings.Contains(feature.Building) && feature is not Way { Indoor: false, Levels: [] }
        );
        return named.Concat(contents);
    }

    private static Feature Close(Feature feature, Building? building) =>
        feature with
        {
            Accessibility = building?.Accessibility.TagBehind(Restrictions.ClosedBySettings) is { } editsFile
                ? feature.Accessibility.ClosedIn(editsFile)
                : feature.Accessibility.With(Restrictions.ClosedBySettings),
        };

    /// <summary>Holds the latest version of each edited feature, so that several edits to one feature add up.</summary>
    private sealed class EditedFeatures
    {
        private readonly Dictionary<Feature, Feature> byOriginal = new(ReferenceEqualityComparer.Instance);

        public void Change(IEnumerable<Feature> originals, Func<Feature, Feature> change)
        {
            foreach (var original in originals)
                byOriginal[original] = change(Latest(original));
        }

        public Campus ApplyTo(Campus campus) => byOriginal.Count == 0 ? campus : campus.WithEach(Latest);

        private Feature Latest(Feature original) => byOriginal.GetValueOrDefault(original, original);
    }
}
