using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Buildings;

/// <summary>Makes a building for a floor plan that has no outline on any map.</summary>
internal static class UndrawnBuildings
{
    /// <summary>Makes a building whose outline runs around the spaces.</summary>
    public static Building Around(List<Space> spaces, BuildCache cache)
    {
        var shapes = spaces.ConvertAll(space => space.Shape);
        var outline = cache.GetOrAddShape(CacheKey.For("outline").Add(shapes).Value, () => OutlineAround(shapes));
        return new Building(spaces[0].Source, outline) { IsDrawn = false };
    }

    private static Geometry OutlineAround(List<Geometry> spaces)
    {
        // Growing the spaces and then shrinking their union closes the gaps that walls leave between them.
        const double HalfWallM = BuildingAssignment.WallThicknessM / 2;
        var grown = PlaneGeometry.Union(spaces.Select(space => space.Offset(HalfWallM)));
        var footprint = grown.Offset(-HalfWallM);
        if (footprint.IsEmpty)
            footprint = spaces[0];
        var withoutHoles = footprint.Polygons().Select(part => PlaneGeometry.Factory.CreatePolygon(part.Shell));
        return PlaneGeometry.Union(withoutHoles).Normalized();
    }
}
