using NetTopologySuite.Geometries;
using Preprocess.Graph.Shared;
using Preprocess.Model;

namespace Preprocess.Graph.Preparing.Obstacles;

/// <summary>Decides which obstacles stand on which floors and plazas.</summary>
internal sealed class ObstaclePlacement(Campus campus, BoxTree obstacleIndex, BuildingIndex outlines)
{
    public static ObstaclePlacement Of(Campus campus, BuildingIndex outlines) =>
        new(campus, BoxTree.Of(campus.Obstacles, WidenedExtent), outlines);

    /// <summary>
    /// With no level, an indoor wall stands on every floor and a fence stands on the ground floor. This errs on the
    /// side of blocking, because a way that is wrongly closed gets reported and one that is wrongly open does not. A
    /// stream or a flower bed that overlaps a building is under it or beside it.
    /// </summary>
    public IEnumerable<Geometry> OnFloor(Level level, List<Space> spaces, Envelope extent)
    {
        bool IsFenceOnGroundFloor(Obstacle obstacle) =>
            obstacle is { Levels.Count: 0, Layer: 0, Kind: ObstacleKind.Wall or ObstacleKind.Barrier }
            && spaces.Exists(space => campus.GroundLevelOf(space.Building) == level);

        return Near(extent)
            .Where(obstacle => Stratum.Indoors(level).Holds(obstacle) || IsFenceOnGroundFloor(obstacle))
            .Select(obstacle => obstacle.Shape);
    }

    /// <summary>Plazas are blocked by the outdoor obstacles and the buildings on their own layer.</summary>
    public IEnumerable<Geometry> OnPlazas(List<Space> plazas, Envelope extent)
    {
        int layer = plazas[0].Layer;
        var obstacles = Near(extent)
            .Where(obstacle => Stratum.Outdoors(layer).Holds(obstacle) && !IsBackground(obstacle, plazas))
            .Select(obstacle => obstacle.Shape);
        var buildings = outlines.Near(extent).Select(campus.BuildingWithId).Where(building => building.Layer == layer);
        return obstacles.Concat(buildings.Select(building => building.Outline));
    }

    /// <summary>Mappers often draw one large lawn and put the paved areas on top of it.</summary>
    private static bool IsBackground(Obstacle obstacle, List<Space> plazas) =>
        obstacle.Kind == ObstacleKind.Planting
        && plazas.Exists(plaza => plaza.Shape.Area < obstacle.Shape.Area && obstacle.Shape.CoversPoint(plaza.Location));

    private static Envelope WidenedExtent(Obstacle obstacle)
    {
        var extent = obstacle.Shape.EnvelopeInternal.Copy();
        extent.ExpandBy(Tolerances.AdjoinM);
        return extent;
    }

    private IEnumerable<Obstacle> Near(Envelope extent) => obstacleIndex.Near(extent).Select(i => campus.Obstacles[i]);
}
