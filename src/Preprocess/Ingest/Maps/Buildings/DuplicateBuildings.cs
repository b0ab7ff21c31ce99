using NetTopologySuite.Geometries;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Buildings;

/// <summary>Two files often draw the same building, which then becomes one building with the names of both.</summary>
internal static class DuplicateBuildings
{
    // Two outlines are one building if their overlap is more than this share of the larger one.
    private const double MinOverlapShare = 0.7;

    public static List<Building> Merge(IReadOnlyList<Building> buildings)
    {
        var index = BoxTree.Of(buildings, building => building.Outline.EnvelopeInternal);
        var duplicates = new DisjointSet(buildings.Count);
        foreach (var (i, building) in buildings.Index())
        {
            foreach (int j in index.Near(building.Outline.EnvelopeInternal))
            {
                var other = buildings[j];
                if (
                    j > i
                    && other.Source.File != building.Source.File
                    && MostlyOverlap(building.Outline, other.Outline)
                )
                    duplicates.Union(i, j);
            }
        }
        var groups = buildings.Index().GroupBy(entry => duplicates.Find(entry.Index), entry => entry.Item);
        return [.. groups.Select(Combine)];
    }

    private static bool MostlyOverlap(Geometry a, Geometry b) =>
        a.RobustIntersection(b).Area > MinOverlapShare * Math.Max(a.Area, b.Area);

    /// <summary>
    /// A copy with an id of its own is preferred, because that id stays the same when the file is edited.
    /// </summary>
    private static Building Combine(IEnumerable<Building> copies)
    {
        var bestFirst = copies.OrderBy(copy => copy.Source.IsPositional).ToList();
        return bestFirst[0] with
        {
            Names = [.. bestFirst.SelectMany(copy => copy.Names).Distinct()],
            Floors = bestFirst.Max(copy => copy.Floors),
            Accessibility = default,
        };
    }
}
