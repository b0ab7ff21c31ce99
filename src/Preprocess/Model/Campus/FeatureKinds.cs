using NetTopologySuite.Geometries;

namespace Preprocess.Model;

/// <summary>Questions whose answer depends on the kind of feature.</summary>
internal static class FeatureKinds
{
    /// <summary>A lift may be drawn as a point, a line or an area.</summary>
    public static bool IsLift(this Feature feature) =>
        feature is ShaftPoint { IsLift: true } or Way { Kind: WayKind.Lift } or Space { Kind: SpaceKind.Lift };

    public static Geometry ToGeometry(this Feature feature) =>
        feature switch
        {
            Building building => building.Outline,
            Space space => space.Shape,
            Obstacle obstacle => obstacle.Shape,
            Way way => PlaneGeometry.Line(way.Points),
            _ => feature.Location.ToPoint(),
        };
}
