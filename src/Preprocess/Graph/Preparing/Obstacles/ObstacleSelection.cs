using NetTopologySuite.Geometries;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Preparing.Obstacles;

/// <summary>Reduces the obstacles and buildings of the maps to what is in this robot's way.</summary>
internal static class ObstacleSelection
{
    private const double CrossingSpacingM = 15;
    private const double ShortestCrossableM = 1;

    public static Campus Apply(Campus campus, Profile profile)
    {
        var obstacles = campus.Obstacles.Where(obstacle => !profile.IsOpen(obstacle)).ToList();
        return campus with
        {
            Obstacles = obstacles,
            Buildings = WithUndergroundLayers(campus),
            Doors =
            [
                .. campus.Doors,
                .. DoubtfulCrossings(campus, obstacles.Where(obstacle => profile.CanPass(obstacle))),
            ],
        };
    }

    /// <summary>
    /// A floor plan that has only basements and no outline, such as a subway's, blocks nothing above it.
    /// </summary>
    private static List<Building> WithUndergroundLayers(Campus campus)
    {
        if (campus.Buildings.All(building => building.IsDrawn))
            return [.. campus.Buildings];
        var aboveGround = campus
            .Spaces.Where(space => space.Levels is not [.., { Number: < 0 }])
            .Where(space => space.Kind is not (SpaceKind.Lift or SpaceKind.Stairs))
            .Select(space => space.Building)
            .ToHashSet();
        var withSpaces = campus.Spaces.Select(space => space.Building).ToHashSet();
        bool IsUnderground(Building building) =>
            !building.IsDrawn && withSpaces.Contains(building.Id) && !aboveGround.Contains(building.Id);

        return
        [
            .. campus.Buildings.Select(building => IsUnderground(building) ? building with { Layer = -1 } : building),
        ];
    }

    /// <summary>
    /// A doubtful line, such as a kerb of unknown height, divides a plaza as a fence does. It gets doubtful gates, so
    /// that the far side can still be reached if nothing else leads there.
    /// </summary>
    private static IEnumerable<Door> DoubtfulCrossings(Campus campus, IEnumerable<Obstacle> doubtful)
    {
        var plazas = campus.Spaces.Where(space => space.Building.IsNone && space.Kind == SpaceKind.Open).ToList();
        var index = BoxTree.Of(plazas, plaza => plaza.Shape.EnvelopeInternal);
        return from obstacle in doubtful
            where obstacle.Shape.Dimension == Dimension.Curve
            from plaza in index.Near(obstacle.Shape.EnvelopeInternal).Select(i => plazas[i])
            where Stratum.Outdoors(plaza.Layer).Holds(obstacle) && plaza.Shape.Intersects(obstacle.Shape)
            from position in PositionsAlong(obstacle.Shape.RobustIntersection(plaza.Shape.Offset(-Tolerances.SnapM)))
            select new Door(obstacle.Source, position, DoorKind.Gate, EntranceKind.None)
            {
                Accessibility = obstacle.Accessibility,
                Layer = obstacle.Layer,
            };
    }

    private static IEnumerable<Point2D> PositionsAlong(Geometry lines) =>
        lines
            .Lines()
            .SelectMany(line =>
            {
                var segments = Segment.Of(PlaneGeometry.Line(line));
                var longEnough = segments.FindAll(segment => segment.Length >= ShortestCrossableM);
                return longEnough.SelectMany(segment => segment.Samples(CrossingSpacingM));
            });
}
