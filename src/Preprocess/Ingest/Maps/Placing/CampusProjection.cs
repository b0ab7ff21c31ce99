using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing;

/// <summary>Chooses the campus's projection, and converts placed maps from degrees to its metres.</summary>
internal static class CampusProjection
{
    private const double MetresPerDegree = 111_000;

    // These two limits keep the campus's extent finite near a pole.
    private const double MaxLatitude = 89.9;
    private const double MinLongitudeScale = 0.01;

    public static LocalProjection Choose(List<MapObject> objects)
    {
        var origin = PositionCounts.OriginOf([PositionCounts.Of(objects)]);
        return LocalProjection.Near(origin.X, origin.Y);
    }

    /// <summary>Throws if the map as a whole lies far from the others.</summary>
    public static void CheckIsNear(PlacedMap map, LocalProjection projection)
    {
        if (map.Content.Objects.Count == 0)
            return;
        var centre = MedianPosition(map.Content.Objects);
        if (ExtentInDegrees(projection).Covers(centre))
            return;
        throw InputException.At(
            map.Source.Name,
            null,
            $"it lies at lat {centre.Y:0.###}, lon {centre.X:0.###}, "
                + $"far from the other maps (lat {projection.Lat}, lon {projection.Lon}).",
            "Check that longitude comes first in the map, and check its crs: or control_points: in the pipeline file."
        );
    }

    /// <summary>Returns null if the object reaches too far from the campus to be projected.</summary>
    public static MapObject? Project(MapObject item, LocalProjection projection)
    {
        (double X, double Y) ToMetres(double lon, double lat)
        {
            var point = projection.Project(lon, lat);
            return (point.X, point.Y);
        }

        if (!ExtentInDegrees(projection).Covers(item.Shape.EnvelopeInternal))
            return null;
        return item with { Shape = item.Shape.Transformed(ToMetres) };
    }

    /// <summary>A finding that lies too far from the campus gets no location.</summary>
    public static Finding Project(PendingFinding pending, LocalProjection projection)
    {
        if (pending.Position is not { } position || !ExtentInDegrees(projection).Covers(position))
            return pending.Finding;
        return pending.Finding with { Location = projection.Project(position.X, position.Y) };
    }

    /// <summary>Unlike the mean, the median is not moved by a stray object.</summary>
    public static Coordinate MedianPosition(List<MapObject> objects)
    {
        var positions = objects.ConvertAll(item => item.Shape.Coordinate);
        int middle = positions.Count / 2;
        double lon = positions.Select(position => position.X).Order().ElementAt(middle);
        double lat = positions.Select(position => position.Y).Order().ElementAt(middle);
        return new Coordinate(lon, lat);
    }

    private static Envelope ExtentInDegrees(LocalProjection projection)
    {
        const double LatRadius = Limits.CampusRadiusM / MetresPerDegree;
        double longitudeScale = Math.Max(MinLongitudeScale, Math.Cos(double.DegreesToRadians(projection.Lat)));
        double lonRadius = LatRadius / longitudeScale;
        return new Envelope(
            projection.Lon - lonRadius,
            projection.Lon + lonRadius,
            Math.Max(-MaxLatitude, projection.Lat - LatRadius),
            Math.Min(MaxLatitude, projection.Lat + LatRadius)
        );
    }
}
