using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Preparing;

/// <summary>All floors of the campus, with a spatial index.</summary>
internal sealed class FloorSet
{
    private readonly BoxTree index;
    private readonly ILookup<BuildingId, Floor> byBuilding;

    private FloorSet(List<Floor> all, List<Space> withoutLevel, BoxTree index, ILookup<BuildingId, Floor> byBuilding)
    {
        All = all;
        SpacesWithoutLevel = withoutLevel;
        this.index = index;
        this.byBuilding = byBuilding;
    }

    /// <summary>The floors of each group of buildings from the lowest up, followed by the plazas.</summary>
    public IReadOnlyList<Floor> All { get; }

    /// <summary>
    /// The spaces that state no level in a building of several floors. They are on no floor, because a guess could
    /// send a robot to the wrong one.
    /// </summary>
    public IReadOnlyList<Space> SpacesWithoutLevel { get; }

    public bool HasPlazas => All is [.., { IsOutdoor: true }];

    public static FloorSet Of(List<Floor> floors, List<Space> spacesWithoutLevel)
    {
        var byBuilding = floors
            .SelectMany(floor => floor.Parts, (floor, part) => (part.Building, Floor: floor))
            .ToLookup(entry => entry.Building, entry => entry.Floor);
        return new FloorSet(floors, spacesWithoutLevel, BoxTree.Of(floors, floor => floor.Extent), byBuilding);
    }

    /// <summary>Returns <see cref="Level.None"/> if the building has no corridor on any floor.</summary>
    public Level LowestCorridorLevel(BuildingId building)
    {
        var withCorridor = new FloorPart(building, HasCorridor: true);
        return byBuilding[building].FirstOrDefault(floor => floor.Parts.Contains(withCorridor))?.Level ?? Level.None;
    }

    /// <summary>Lists the floors of any level whose bounding boxes come near a point.</summary>
    public IEnumerable<Floor> Near(Point2D point, double radiusM) => index.Near(point, radiusM).Select(i => All[i]);

    public IEnumerable<Floor> Along(Segment segment, Level level) =>
        index.Near(segment.Extent).Select(i => All[i]).Where(floor => floor.Level == level);

    public bool HasWallBetween(Point2D from, Point2D to, Level level) =>
        Along(new Segment(from, to), level).Any(floor => floor.SolidWalls.Blocks(from, to));

    /// <summary>Finds the floor of a level at a point. Of several, it takes the one with the nearest space.</summary>
    public Floor? At(Point2D point, Level level, double radiusM) =>
        Nearest(point, radiusM, floor => floor.Level == level);

    public Floor? GroundPlazaAt(Point2D point, double radiusM) =>
        Nearest(point, radiusM, floor => floor is { IsOutdoor: true, Layer: 0 });

    private Floor? Nearest(Point2D point, double radiusM, Func<Floor, bool> test)
    {
        double DistanceTo(Space space) =>
            space.Shape.EnvelopeInternal.Distance(point.Around(0)) > radiusM
                ? double.PositiveInfinity
                : space.Shape.Distance(point.ToPoint());

        var near = Near(point, radiusM).Where(test).ToList();
        return near.Count < 2 ? near.FirstOrDefault() : near.MinBy(floor => floor.Spaces.Min(DistanceTo));
    }

    /// <summary>Finds a door's floor. Its own building's floor is tried first, because that needs no search.</summary>
    public Floor? FloorOf(Door door, Level level)
    {
        foreach (var floor in byBuilding[door.Building])
            if (floor.Level == level && floor.Extent.Contains(door.Location.X, door.Location.Y))
                return floor;
        return At(door.Location, level, Tolerances.SnapM);
    }

    /// <summary>
    /// Lists the levels that have a space at a point. A shaft or a room of several levels does not count.
    /// </summary>
    public List<Level> LevelsAt(Point2D point, double radiusM)
    {
        bool IsHere(Space space) =>
            (space.Levels.Count == 1 || space.Kind == SpaceKind.Open)
            && space.Shape.EnvelopeInternal.Intersects(point.Around(radiusM))
            && space.Shape.IsWithinDistance(point.ToPoint(), radiusM);

        return [.. LevelsWith(IsHere, point, radiusM).Distinct().Order()];
    }

    /// <summary>Lists the level of each indoor floor near a point that has a space which passes the test.</summary>
    public IEnumerable<Level> LevelsWith(Func<Space, bool> test, Point2D point, double radiusM) =>
        Near(point, radiusM).Where(floor => !floor.IsOutdoor && floor.Spaces.Any(test)).Select(floor => floor.Level);
}
