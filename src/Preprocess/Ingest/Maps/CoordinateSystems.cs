using System.Text.RegularExpressions;
using Preprocess.Model;
using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace Preprocess.Ingest.Maps;

internal delegate (double Lon, double Lat) ToLonLat(double x, double y);

/// <summary>Takes a file's coordinates to longitude and latitude.</summary>
internal static partial class CoordinateSystems
{
    private const string Known = "Use EPSG:4326, EPSG:3857, a UTM zone such as EPSG:32633, WKT, or control_points.";

    /// <summary>Null when the coordinates are degrees already. The pipeline file outranks what the map declares.</summary>
    public static ToLonLat? For(MapSource map, string? declared)
    {
        if (map.ControlPoints.Count > 0)
            return ControlPointFit.Of(map);
        var crs = map.Crs ?? (declared is null ? null : new Setting(declared, map.Name, "crs"));
        if (crs is null || Named(crs) is not { } system)
            return null;
        try
        {
            return new CoordinateTransformationFactory()
                .CreateFromCoordinateSystems(system, GeographicCoordinateSystem.WGS84)
                .MathTransform.Transform;
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw crs.Error($"the coordinate system cannot be used: {error.Message}", Known);
        }
    }

    private static CoordinateSystem? Named(Setting crs)
    {
        if (crs.Text.Contains('[', StringComparison.Ordinal))
        {
            try
            {
                return new CoordinateSystemFactory().CreateFromWkt(crs.Text);
            }
            catch (Exception error) when (error is ArgumentException or NotSupportedException or FormatException)
            {
                throw crs.Error($"the WKT cannot be read: {error.Message}", Known);
            }
        }
        // ETRS89, NAD83 and CGCS2000 are within two metres of WGS 84, and shift a whole campus alike.
        return (int?)Measures.Number(Code().Match(crs.Text).Value) switch
        {
            84 or 4326 or 4979 or 4258 or 4269 or 4490 => null,
            3857 or 3785 or 900913 or 102100 => ProjectedCoordinateSystem.WebMercator,
            int code and ((> 32600 and <= 32660) or (>= 25828 and <= 25838) or (> 26900 and <= 26923)) =>
                ProjectedCoordinateSystem.WGS84_UTM(code % 100, true),
            int code and > 32700 and <= 32760 => ProjectedCoordinateSystem.WGS84_UTM(code % 100, false),
            _ => throw crs.Error($"the coordinate system \"{crs.Text}\" is not known.", Known),
        };
    }

    [GeneratedRegex(@"[0-9]{1,6}(?=\s*$)")]
    private static partial Regex Code();
}
