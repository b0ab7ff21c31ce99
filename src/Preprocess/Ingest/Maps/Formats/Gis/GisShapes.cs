using NetTopologySuite.Algorithm;
using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.GeoJson;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Gis;

/// <summary>Makes shapes from lists of positions. Each function returns null if a list is too short.</summary>
internal static class GisShapes
{
    public static JsonGeometry? ToLines(List<List<Coordinate>> paths)
    {
        if (paths.Exists(path => path.Count < 2))
            return null;
        var lines = paths.ConvertAll(path => PlaneGeometry.Factory.CreateLineString([.. path]));
        return new JsonGeometry(PlaneGeometry.Factory.BuildGeometry(lines));
    }

    /// <summary>
    /// Outer rings and holes share one list, in any order. Holes run anticlockwise, but many writers ignore that.
    /// </summary>
    public static JsonGeometry? ToArea(List<List<Coordinate>> parts)
    {
        bool hadOpenRing = CloseRings(parts);
        if (parts.Exists(part => part.Count < ShapeRepair.MinRingPoints))
            return null;
        var rings = parts.Select(part => part.ToArray()).Select(ring => new Ring(ring, Orientation.IsCCW(ring)));
        return new JsonGeometry(ShapeRepair.AreaOfRings(rings), hadOpenRing);
    }

    /// <summary>The first ring is the outline, and the others are its holes.</summary>
    public static JsonGeometry? ToPolygon(List<List<Coordinate>> parts)
    {
        bool hadOpenRing = CloseRings(parts);
        if (parts.Count == 0 || parts.Exists(part => part.Count < ShapeRepair.MinRingPoints))
            return null;
        var rings = parts.ConvertAll(part => PlaneGeometry.Factory.CreateLinearRing([.. part]));
        return new JsonGeometry(PlaneGeometry.Factory.CreatePolygon(rings[0], [.. rings.Skip(1)]), hadOpenRing);
    }

    /// <summary>Returns true if any ring was open.</summary>
    private static bool CloseRings(List<List<Coordinate>> rings)
    {
        var open = rings.FindAll(ring => ring.Count > 0 && !ring[0].Equals2D(ring[^1]));
        foreach (var ring in open)
            ring.Add(ring[0].Copy());
        return open.Count > 0;
    }
}
