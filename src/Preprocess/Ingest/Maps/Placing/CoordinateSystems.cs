using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Crs;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing;

/// <summary>Finds the transform from a map's coordinates to longitude and latitude.</summary>
internal static class CoordinateSystems
{
    /// <summary>
    /// Returns null if there is nothing to convert. The pipeline file takes precedence over the system that the map
    /// declares. Doubts about where the map lies are added to its findings.
    /// </summary>
    public static PointTransform? TransformToLonLat(MapSource map, MapContent content)
    {
        if (map.ControlPoints.Count > 0)
            return ControlPointFit.Fit(map);
        if (ChooseCrs(map, content.Crs) is not { } crs || content.Objects.Count == 0)
            return null;
        return FromSystem(map, content, crs, WorldFiles.ToSystem(map));
    }

    /// <summary>Converts from the given system, after any move that brings the map's coordinates into it.</summary>
    public static PointTransform FromSystem(MapSource map, MapContent content, Setting crs, PointTransform? toSystem)
    {
        var centre = CampusProjection.MedianPosition(content.Objects);
        var (centreX, centreY) = toSystem?.Invoke(centre.X, centre.Y) ?? (centre.X, centre.Y);
        var georeference = Locate(map, crs, new Coordinate(centreX, centreY));
        if (georeference.System.Projection is not null)
            LonLatCheck.ThrowIfDegrees(content.Objects, crs);
        var source = Source.OfFile(map.Name);
        foreach (string doubt in georeference.Doubts)
            content.AddWarning(
                source,
                FindingCode.DoubtfulReading,
                $"{map.Name} may be misplaced: {doubt}.",
                DoubtAdvice(map),
                centre
            );
        if (toSystem is null)
            return georeference.ToLonLat;
        return (x, y) =>
        {
            var (east, north) = toSystem(x, y);
            return georeference.ToLonLat(east, north);
        };
    }

    private static Setting? ChooseCrs(MapSource map, string? declaredCrs)
    {
        var crs = map.Crs ?? (declaredCrs is null ? null : new Setting(declaredCrs, map.Name, "crs"));
        return crs is null || CrsText.IsWgs84(crs.Text) ? null : crs;
    }

    private static Georeference Locate(MapSource map, Setting crs, Coordinate centre)
    {
        try
        {
            return Georeference.Near(CrsText.Read(crs.Text), centre.X, centre.Y);
        }
        catch (CrsException error)
        {
            throw crs.Error(error.Message, Advice(error.Fault, map));
        }
    }

    private static string Advice(CrsFault fault, MapSource map)
    {
        string remedy = fault switch
        {
            CrsFault.SwappedAxes =>
                "It would fit with x and y swapped. Export the map with the easting or longitude first",
            CrsFault.OutsideArea => "Check the system and its unit, and give the right one with crs:",
            CrsFault.UnknownDatum => "Give the system's EPSG code with crs:, add TOWGS84 to the WKT",
            CrsFault.AmbiguousShift => "Give WKT with TOWGS84 as crs:",
            CrsFault.NeedsGrid or CrsFault.UnknownProjection => "Place the map with control_points:",
            _ => "Give a code such as EPSG:32633 or WKT with crs:",
        };
        return $"{remedy}, or {Convert(map)}";
    }

    private static string DoubtAdvice(MapSource map) =>
        $"Compare it with a base map. If it is off, correct crs:, use control_points:, "
        + $"or install PROJ's grids and {Convert(map)}";

    private static string Convert(MapSource map)
    {
        string source = map.Crs is null ? "" : "-s_srs SYSTEM ";
        string then = map.Crs is null ? "use the result" : "use the result without crs:";
        return $"run `ogr2ogr {source}-t_srs EPSG:4326 wgs84.geojson \"{map.Name}\"` and {then}.";
    }
}
