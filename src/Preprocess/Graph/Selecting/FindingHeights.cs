using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Selecting;

/// <summary>Gives each finding the height of its level, which depends on the building that it is in.</summary>
internal static class FindingHeights
{
    public static List<Finding> Add(List<Finding> findings, Campus campus, LevelHeights heights)
    {
        if (findings.Count == 0)
            return findings;
        var sources = findings.Select(finding => finding.Source).ToHashSet();
        var featuresBySource = campus
            .Features.Where(feature => sources.Contains(feature.Source))
            .ToLookup(feature => (Source?)feature.Source);
        var outlines = BuildingIndex.Of(campus.Buildings);

        // The object decides before the position does, because a door may be on the wall between two buildings.
        BuildingId BuildingOf(Source? source, Point2D location) =>
            featuresBySource[source].ToList() switch
            {
                [] => outlines.At(location, Tolerances.AdjoinM),
                [var only] => only.Building,
                var several => several.MinBy(feature => feature.Location.DistanceTo(location))!.Building,
            };

        return findings.ConvertAll(finding =>
            finding is { Level.IsNone: false, Location: { } location }
                ? finding with
                {
                    HeightM = heights.HeightM(BuildingOf(finding.Source, location), finding.Level),
                }
                : finding
        );
    }
}
