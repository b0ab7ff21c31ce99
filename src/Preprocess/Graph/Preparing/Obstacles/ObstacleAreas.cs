using NetTopologySuite.Algorithm.Locate;
using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Graph.Preparing.Obstacles;

/// <summary>
/// Finds the obstacles whose areas hold a point. A wood can have thousands of vertices, so each is indexed.
/// </summary>
internal sealed class ObstacleAreas(List<Obstacle> areas, List<IndexedPointInAreaLocator> locators, BoxTree index)
{
    public static ObstacleAreas Of(IEnumerable<Obstacle> obstacles)
    {
        var areas = obstacles.Where(obstacle => obstacle.Shape is IPolygonal).ToList();
        return new ObstacleAreas(
            areas,
            areas.ConvertAll(area => new IndexedPointInAreaLocator(area.Shape)),
            BoxTree.Of(areas, area => area.Shape.EnvelopeInternal)
        );
    }

    public IEnumerable<Obstacle> Holding(Point2D point, Predicate<Obstacle> counts) =>
        index
            .Near(point)
            .Where(i => counts(areas[i]) && locators[i].Locate(point.Coordinate) == Location.Interior)
            .Select(i => areas[i]);
}
