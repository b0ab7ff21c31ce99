using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Buildings;

/// <summary>
/// Assigns the spaces that state their building's name. Among the outlines that they lie in, they get the one with that
/// name, or else the one that holds most of them. If that is taken or there is none, they get a new building.
/// </summary>
internal static class StatedBuildings
{
    /// <summary>Updates both lists in place.</summary>
    public static void Assign(Space[] spaces, List<Building> buildings, BuildCache cache)
    {
        // The largest floor plan goes first, so that it keeps an outline that several of them lie in.
        var floorPlans = Enumerable
            .Range(0, spaces.Length)
            .Where(i => !spaces[i].Outdoor && spaces[i].StatedBuilding is not null)
            .GroupBy(i => NameMatching.Normalize(spaces[i].StatedBuilding!))
            .OrderByDescending(floorPlan => floorPlan.Count())
            .ThenBy(floorPlan => floorPlan.Key, StringComparer.Ordinal)
            .ToList();
        var taken = new HashSet<BuildingId>();
        foreach (var floorPlan in floorPlans)
        {
            var members = floorPlan.Select(i => spaces[i]).ToList();
            var id = BestOutline(members, floorPlan.Key, buildings);
            if (id.IsNone || !taken.Add(id))
            {
                id = new BuildingId(buildings.Count);
                buildings.Add(UndrawnBuildings.Around(members, cache));
            }
            buildings[id.Index] = WithFirstName(buildings[id.Index], members[0].StatedBuilding!);
            foreach (int i in floorPlan)
                spaces[i] = spaces[i] with { Building = id };
        }
    }

    private static BuildingId BestOutline(List<Space> members, string normalizedName, List<Building> buildings)
    {
        bool HasTheName(BuildingId id) =>
            !id.IsNone && buildings[id.Index].Names.Any(name => NameMatching.Normalize(name) == normalizedName);

        var fullestFirst = members
            .CountBy(space => space.Building)
            .OrderByDescending(count => count.Value)
            .Select(count => count.Key)
            .ToList();
        return fullestFirst.FirstOrDefault(HasTheName, fullestFirst[0]);
    }

    private static Building WithFirstName(Building building, string name) =>
        building with
        {
            Names = [.. building.Names.Prepend(name).Distinct()],
        };
}
