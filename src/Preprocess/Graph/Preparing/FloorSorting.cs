using NetTopologySuite.Geometries;
using Preprocess.Common;
using Preprocess.Graph.Preparing.Obstacles;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Preparing;

/// <summary>
/// Sorts the spaces into floors. Buildings whose floor plans adjoin form one complex and share their floors, because
/// a corridor may run through both.
/// </summary>
internal static class FloorSorting
{
    private const double LargestLiftShaftM2 = 12;

    // A lift's point that is nearer than this to a room's wall marks the lift's door, and not its shaft.
    private const double LiftOnWallM = 0.2;

    public static FloorSet Sort(Campus campus, BuildingIndex outlines)
    {
        var spaces = WithLiftShafts(campus).ToLookup(space => space.Building);
        var complexes = FindComplexes(campus.Buildings.Count, spaces);
        var doorsByComplex = campus.Doors.Where(MayBeOnHalfLevel).ToLookup(door => complexes.Find(door.Building.Index));
        var spacesByComplex = spaces
            .Where(building => !building.Key.IsNone)
            .GroupBy(building => complexes.Find(building.Key.Index))
            .OrderBy(complex => complex.Key);

        var obstacles = ObstaclePlacement.Of(campus, outlines);
        var floors = new List<Floor>();
        var withoutLevel = new List<Space>();
        foreach (var complex in spacesByComplex)
        {
            List<Space> members = [.. complex.SelectMany(building => building)];
            var levels = ComplexLevels.Of(members, doorsByComplex[complex.Key], campus.GroundLevelOf);
            foreach (var (level, onLevel) in levels.SpacesByLevel)
                floors.Add(Floor.Of(level, onLevel, extent => obstacles.OnFloor(level, onLevel, extent)));
            withoutLevel.AddRange(levels.SpacesWithoutLevel);
        }
        foreach (var cluster in ClusterPlazas([.. spaces[BuildingId.None]]))
            floors.Add(Floor.Of(Level.None, cluster, extent => obstacles.OnPlazas(cluster, extent)));
        return FloorSet.Of(floors, withoutLevel);
    }

    private static bool MayBeOnHalfLevel(Door door) =>
        !door.Building.IsNone && door.Levels is [{ IsWhole: false }] or [_, _, ..];

    /// <summary>A small room with a lift's point in it is that lift's shaft.</summary>
    private static IEnumerable<Space> WithLiftShafts(Campus campus)
    {
        if (campus.Shafts.Count == 0)
            return campus.Spaces;
        var lifts = campus.Shafts.Where(shaft => shaft.IsLift).ToLookup(lift => lift.Building);

        bool IsShaft(Space space) =>
            space.Kind == SpaceKind.Room && lifts[space.Building].Any(lift => IsShaftOf(lift, space));

        return campus.Spaces.Select(space => IsShaft(space) ? space with { Kind = SpaceKind.Lift } : space);
    }

    private static bool IsShaftOf(ShaftPoint lift, Space room) =>
        (lift.Levels.Count == 0 || lift.Levels.Intersect(room.Levels).Any())
        && room.Shape.CoversPoint(lift.Location)
        && room.Shape.Area <= LargestLiftShaftM2
        && room.Shape.Boundary.Distance(lift.Location.ToPoint()) > LiftOnWallM;

    /// <summary>Groups the indexes of buildings whose spaces adjoin.</summary>
    private static DisjointSet FindComplexes(int buildingCount, ILookup<BuildingId, Space> spaces)
    {
        var extents = new Envelope[buildingCount];
        for (int building = 0; building < buildingCount; building++)
            extents[building] = PlaneGeometry.ExtentOf(spaces[new BuildingId(building)].Select(space => space.Shape));

        List<Space> SpacesFacing(int own, int other) =>
            spaces[new BuildingId(own)]
                .Where(space => space.Shape.EnvelopeInternal.Distance(extents[other]) <= Tolerances.AdjoinM)
                .ToList();

        var index = BoxTree.Of(extents, extent => extent);
        var complexes = new DisjointSet(buildingCount);
        for (int a = 0; a < buildingCount; a++)
        {
            if (extents[a].IsNull)
                continue;
            foreach (int b in index.Near(extents[a], Tolerances.AdjoinM))
                if (b > a && AnyAdjoin(SpacesFacing(a, b), SpacesFacing(b, a)))
                    complexes.Union(a, b);
        }
        return complexes;
    }

    private static IEnumerable<List<Space>> ClusterPlazas(List<Space> plazas)
    {
        var index = BoxTree.Of(plazas, plaza => plaza.Shape.EnvelopeInternal);
        var clusters = new DisjointSet(plazas.Count);
        for (int a = 0; a < plazas.Count; a++)
        {
            foreach (int b in index.Near(plazas[a].Shape.EnvelopeInternal, Tolerances.AdjoinM))
                if (b > a && plazas[a].Layer == plazas[b].Layer && Adjoin(plazas[a], plazas[b]))
                    clusters.Union(a, b);
        }
        return Enumerable.Range(0, plazas.Count).GroupBy(clusters.Find, i => plazas[i]).Select(group => group.ToList());
    }

    private static bool AnyAdjoin(List<Space> first, List<Space> second) =>
        first.Exists(a => second.Exists(b => Adjoin(a, b)));

    private static bool Adjoin(Space a, Space b) => a.Shape.IsWithinDistance(b.Shape, Tolerances.AdjoinM);
}
