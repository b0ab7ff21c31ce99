using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Buildings;

/// <summary>Gives each indoor feature its building, and each building its key and ground level.</summary>
internal static class BuildingAssignment
{
    /// <summary>Things that are at most this far apart may be on the two sides of one wall.</summary>
    public const double WallThicknessM = 1;

    // Floor plans and outlines from different sources disagree by about this much.
    private const double MaxOverhangM = 3;

    public static Campus Assign(Campus campus, BuildCache cache)
    {
        var buildings = DuplicateBuildings.Merge(campus.Buildings);

        // Spaces come first, because these steps may add buildings that the other features lie in.
        var spaces = AssignByOutline(campus.Spaces, BuildingIndex.Of(buildings));
        StatedBuildings.Assign(spaces, buildings, cache);
        SpacesOutsideOutlines.Assign(spaces, buildings, cache);

        var locator = BuildingLocator.Of(buildings, spaces);
        var ways = locator.Assign(campus.Ways, way => way.Indoor || way.Levels.Count > 0);
        return campus with
        {
            Buildings = CompleteBuildings(buildings, spaces.Concat<Feature>(ways), campus.Projection),
            Spaces = spaces,
            Ways = ways,
            Obstacles = locator.Assign(campus.Obstacles, obstacle => !obstacle.Outdoor || obstacle.Levels.Count > 0),
            Doors = locator.Assign(campus.Doors, door => door.Kind != DoorKind.Gate || door.Levels.Count > 0),
            Shafts = locator.Assign(campus.Shafts, mayBeIndoors: _ => true),
            PointsOfInterest = locator.Assign(campus.PointsOfInterest, mayBeIndoors: _ => true),
        };
    }

    private static Space[] AssignByOutline(IReadOnlyList<Space> spaces, BuildingIndex outlines)
    {
        Space AssignOne(Space space)
        {
            if (IsOutdoors(space, outlines))
                return space with { Levels = [] };
            return space with { Outdoor = false, Building = outlines.At(space.Location, MaxOverhangM) };
        }

        return InParallel.MapQuick(spaces, AssignOne);
    }

    /// <summary>
    /// An area without an indoor tag is still part of a floor plan if it is above or below level 0. Inside an outline,
    /// it is enough that it states a level or is a lift, stairs or a ramp.
    /// </summary>
    private static bool IsOutdoors(Space space, BuildingIndex outlines)
    {
        if (!space.Outdoor || space.Levels.Any(level => level != Level.Zero))
            return false;
        bool isPlainPlaza = space.Levels.Count == 0 && space.Kind == SpaceKind.Open;
        return isPlainPlaza || outlines.At(space.Location).IsNone;
    }

    private static List<Building> CompleteBuildings(
        List<Building> buildings,
        IEnumerable<Feature> spacesAndWays,
        LocalProjection projection
    )
    {
        var keys = BuildingKeys.Create(buildings, projection);
        var floorsByBuilding = spacesAndWays
            .Where(feature => feature.Levels.Count == 1)
            .ToLookup(feature => feature.Building, feature => feature.Levels[0]);

        Building Complete(Building building, int index)
        {
            var id = new BuildingId(index);
            return building with
            {
                Building = id,
                Key = keys[index],
                GroundLevel = GroundLevelOf(floorsByBuilding[id]),
            };
        }

        return [.. buildings.Select(Complete)];
    }

    /// <summary>Where floors are counted from 1, nothing is on level 0 and something is on level 1.</summary>
    private static Level GroundLevelOf(IEnumerable<Level> floors)
    {
        var levelOne = Level.FromNumber(1);
        bool countsFromOne = !floors.Contains(Level.Zero) && floors.Contains(levelOne);
        return countsFromOne ? levelOne : Level.Zero;
    }
}
