using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Buildings;

/// <summary>
/// Assigns the indoor spaces that lie in no outline. Those that touch each other form a cluster. A cluster joins the
/// building of a space that it touches, or else becomes a new building.
/// </summary>
internal static class SpacesOutsideOutlines
{
    /// <summary>Updates both lists in place.</summary>
    public static void Assign(Space[] spaces, List<Building> buildings, BuildCache cache)
    {
        var unassigned = Enumerable
            .Range(0, spaces.Length)
            .Where(i => !spaces[i].Outdoor && spaces[i].Building.IsNone)
            .ToList();
        if (unassigned.Count == 0)
            return;

        var (clusters, touchedBuildings) = FindContacts(spaces, unassigned);
        var undrawn = new List<List<Space>>();
        foreach (var cluster in unassigned.GroupBy(clusters.Find))
        {
            var id = cluster.Select(i => touchedBuildings[i]).FirstOrDefault(touched => !touched.IsNone);
            if (id.IsNone)
            {
                id = new BuildingId(buildings.Count + undrawn.Count);
                undrawn.Add([.. cluster.Select(i => spaces[i])]);
            }
            foreach (int i in cluster)
                spaces[i] = spaces[i] with { Building = id };
        }
        buildings.AddRange(
            InParallel.Map(undrawn, members => UndrawnBuildings.Around(members, cache), CancellationToken.None)
        );
    }

    /// <summary>
    /// Clusters the unassigned spaces, and finds the first building, if any, that each of them touches.
    /// </summary>
    private static (DisjointSet Clusters, BuildingId[] TouchedBuildings) FindContacts(
        Space[] spaces,
        List<int> unassigned
    )
    {
        var index = BoxTree.Of(spaces, space => space.Shape.EnvelopeInternal);
        var clusters = new DisjointSet(spaces.Length);
        var touchedBuildings = new BuildingId[spaces.Length];
        foreach (int i in unassigned)
        {
            foreach (int j in index.Near(spaces[i].Shape.EnvelopeInternal, BuildingAssignment.WallThicknessM))
            {
                var other = spaces[j];
                if (other.Outdoor)
                    continue;
                // The distance test is slow, so it comes last and runs only if it could change something.
                if (other.Building.IsNone)
                {
                    if (clusters.Find(i) != clusters.Find(j) && Touch(spaces[i], other))
                        clusters.Union(i, j);
                }
                else if (touchedBuildings[i].IsNone && Touch(spaces[i], other))
                {
                    touchedBuildings[i] = other.Building;
                }
            }
        }
        return (clusters, touchedBuildings);
    }

    private static bool Touch(Space a, Space b) => a.Shape.IsWithinDistance(b.Shape, BuildingAssignment.WallThicknessM);
}
