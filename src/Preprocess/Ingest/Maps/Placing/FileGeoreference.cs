using Preprocess.Ingest.Maps.Crs;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing;

/// <summary>
/// Where a floor plan in metres claims to lie. It is data and not a function, so that it can be cached.
/// </summary>
internal abstract record FileGeoreference
{
    public abstract PointTransform ToLonLat();

    public static FileGeoreference Read(CacheReader reader) =>
        reader.TextOrNull() is { } crs
            ? new GridGeoreference(
                crs,
                reader.Value<Point2D>(),
                reader.Value<Point2D>(),
                reader.Value<double>(),
                reader.Value<Point2D>()
            )
            : new SiteGeoreference(
                reader.Value<double>(),
                reader.Value<double>(),
                reader.Value<Point2D>(),
                reader.Value<Point2D>()
            );

    public void Write(CacheWriter writer)
    {
        if (this is GridGeoreference grid)
            writer.Text(grid.Crs).Value(grid.OriginM).Value(grid.XAxis).Value(grid.Scale).Value(grid.Centre);
        else if (this is SiteGeoreference site)
            writer.Text(null).Value(site.Lon).Value(site.Lat).Value(site.Origin).Value(site.North);
    }
}

/// <summary>A position and a turn in a projected coordinate system.</summary>
/// <param name="Crs">The system, as a code or as WKT.</param>
/// <param name="OriginM">The easting and northing of the plan's origin.</param>
/// <param name="XAxis">The direction of the plan's x axis.</param>
/// <param name="Scale">The scale of the grid there.</param>
/// <param name="Centre">A point of the plan, which selects the datum shift.</param>
internal sealed record GridGeoreference(string Crs, Point2D OriginM, Point2D XAxis, double Scale, Point2D Centre)
    : FileGeoreference
{
    public Georeference Locate()
    {
        var system = CrsText.Read(Crs);
        var middle = OnGrid(Centre, system);
        return Georeference.Near(system, middle.X, middle.Y);
    }

    public override PointTransform ToLonLat()
    {
        var georeference = Locate();
        return (x, y) =>
        {
            var onGrid = OnGrid(new Point2D(x, y), georeference.System);
            return georeference.ToLonLat(onGrid.X, onGrid.Y);
        };
    }

    private Point2D OnGrid(Point2D point, ReferenceSystem system) =>
        (OriginM + (((XAxis * point.X) + (XAxis.Left * point.Y)) * Scale)) * (1 / system.Unit);
}

/// <summary>The longitude and latitude of one point of the plan, and the plan's direction of north.</summary>
internal sealed record SiteGeoreference(double Lon, double Lat, Point2D Origin, Point2D North) : FileGeoreference
{
    public override PointTransform ToLonLat()
    {
        var projection = LocalProjection.Near(Lon, Lat);
        var anchor = projection.Project(Lon, Lat);
        return (x, y) =>
        {
            var offset = new Point2D(x, y) - Origin;
            return projection.ToLonLat(anchor + new Point2D(offset.Cross(North), offset.Dot(North)));
        };
    }
}
