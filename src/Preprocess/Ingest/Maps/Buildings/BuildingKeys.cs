using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Buildings;

/// <summary>
/// Makes each building's key from its name, and from its id or position if the name is missing or shared.
/// </summary>
internal static class BuildingKeys
{
    // This is about 10 m, so that a small edit to a floor plan seldom changes the key of its building.
    private const int PositionDecimals = 4;

    /// <summary>Returns the keys in the order of the buildings.</summary>
    public static List<string> Create(List<Building> buildings, LocalProjection projection)
    {
        var usesOfName = buildings
            .Where(building => building.Names.Count > 0)
            .CountBy(building => NameMatching.Normalize(building.Names[0]))
            .ToDictionary();

        string KeyOf(Building building)
        {
            if (building.Names is not [var name, ..])
                return Identifier(building, projection);
            bool isUnique = usesOfName[NameMatching.Normalize(name)] == 1;
            return isUnique ? name : $"{name} ({Identifier(building, projection)})";
        }

        return buildings.ConvertAll(KeyOf);
    }

    private static string Identifier(Building building, LocalProjection projection)
    {
        if (building.IsDrawn)
            return KeySuffixes.Stable(building, projection);
        return Building.UnnamedPrefix + KeySuffixes.FromPosition(building.Location, projection, PositionDecimals);
    }
}
