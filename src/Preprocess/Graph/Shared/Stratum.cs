using Preprocess.Model;

namespace Preprocess.Graph.Shared;

/// <summary>The height that something is at: a layer if it is outdoors, and otherwise a level.</summary>
internal readonly record struct Stratum(bool IsOutdoor, int Layer, Level Level)
{
    public static Stratum Ground => Outdoors(layer: 0);

    public static Stratum Outdoors(int layer) => new(IsOutdoor: true, layer, Level.None);

    public static Stratum Indoors(Level level) => new(IsOutdoor: false, Layer: 0, level);

    /// <summary>
    /// An obstacle of a floor plan that states no level is on every level. One that an edit adds outdoors without a
    /// layer is on every layer, because a plan view does not show that a path is a bridge. One that an edit adds on
    /// level 0 reaches outdoors, because a plan view shows the paths with that floor.
    /// </summary>
    public bool Holds(Obstacle obstacle)
    {
        bool isOnLayer = obstacle.Layer == Layer || obstacle is { IsFromEdits: true, Outdoor: true, Layer: 0 };
        if (IsOutdoor && obstacle.IsFromEdits && obstacle.Levels.Contains(Level.Zero))
            return isOnLayer;
        if (IsOutdoor)
            return obstacle.Outdoor && isOnLayer && obstacle.Levels.All(level => level == Level.Zero);
        return obstacle.Levels.Count > 0 ? obstacle.Levels.Contains(Level) : !obstacle.Outdoor;
    }
}
