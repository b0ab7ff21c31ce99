using ProjNet.CoordinateSystems;
using ProjNet.CoordinateSystems.Transformations;

namespace Preprocess.Model;

/// <summary>
/// A transverse Mercator projection centred on the campus, in metres. Its scale is true to within a millimetre per
/// kilometre across a campus.
/// </summary>
internal sealed class LocalProjection
{
    private readonly MathTransform toPlane;
    private readonly MathTransform toGlobe;

    private LocalProjection(double lon, double lat, MathTransform toPlane, MathTransform toGlobe)
    {
        Lon = lon;
        Lat = lat;
        this.toPlane = toPlane;
        this.toGlobe = toGlobe;
    }

    /// <summary>The longitude of the origin.</summary>
    public double Lon { get; }

    /// <summary>The latitude of the origin.</summary>
    public double Lat { get; }

    /// <summary>
    /// The origin is rounded to a tenth of a degree, so that editing a map does not move every coordinate.
    /// </summary>
    public static LocalProjection Near(double lon, double lat)
    {
        double originLon = RoundOrigin(lon);
        double originLat = RoundOrigin(lat);
        var plane = TransverseMercator(originLon, originLat);
        var transforms = new CoordinateTransformationFactory();
        var toPlane = transforms.CreateFromCoordinateSystems(GeographicCoordinateSystem.WGS84, plane);
        var toGlobe = transforms.CreateFromCoordinateSystems(plane, GeographicCoordinateSystem.WGS84);
        return new(originLon, originLat, toPlane.MathTransform, toGlobe.MathTransform);
    }

    public static double RoundOrigin(double degrees) => Math.Round(degrees, 1);

    /// <summary>Rounds to the millimetre, so that one position read from two files compares equal.</summary>
    public Point2D Project(double lon, double lat)
    {
        var (x, y) = toPlane.Transform(lon, lat);
        return new Point2D(x, y).InWholeMillimetres();
    }

    public (double Lon, double Lat) ToLonLat(Point2D point)
    {
        var (lon, lat) = toGlobe.Transform(point.X, point.Y);
        return (Math.Round(lon, 9), Math.Round(lat, 9));
    }

    private static ProjectedCoordinateSystem TransverseMercator(double lon, double lat)
    {
        var systems = new CoordinateSystemFactory();
        var projection = systems.CreateProjection(
            "campus",
            "Transverse_Mercator",
            [
                new("latitude_of_origin", lat),
                new("central_meridian", lon),
                new("scale_factor", 1),
                new("false_easting", 0),
                new("false_northing", 0),
            ]
        );
        return systems.CreateProjectedCoordinateSystem(
            "campus",
            GeographicCoordinateSystem.WGS84,
            projection,
            LinearUnit.Metre,
            new AxisInfo("east", AxisOrientationEnum.East),
            new AxisInfo("north", AxisOrientationEnum.North)
        );
    }
}
