using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Placing;

/// <summary>
/// Refuses a map whose coordinates cannot be longitudes and latitudes. Most of its objects must be wrong, so that a few
/// stray ones do not stop a build.
/// </summary>
internal static class LonLatCheck
{
    private const string StateTheCrs =
        "In the pipeline file, give its coordinate system with crs:, name the building to fit it to with building:, "
        + "or place it with control_points:.";

    // This is about 5 km. No room is this wide in degrees, but every room is if its coordinates are really metres.
    private const double WidestRoomDegrees = 0.05;

    private static readonly Envelope Globe = new(-180, 180, -90, 90);

    public static void ThrowIfImplausible(List<MapObject> objects, MapSource map)
    {
        CheckOnGlobe(objects, map);
        CheckSizes(objects, map);
    }

    /// <summary>Tells whether the coordinates are those of a drawing, as opposed to degrees in either order.</summary>
    public static bool LooksLocal(List<MapObject> objects)
    {
        var linesAndAreas = objects.FindAll(item => item.Shape.Dimension != Dimension.Point);
        if (linesAndAreas.Count > 0)
        {
            var tooWide = linesAndAreas.FindAll(item => item.Shape.EnvelopeInternal.Diameter > WidestRoomDegrees);
            return IsMajority(tooWide, linesAndAreas);
        }

        // The doors of one building are never a whole degree apart.
        var extent = new Envelope(objects.Where(item => !item.Shape.IsEmpty).Select(item => item.Shape.Coordinate));
        return !extent.IsNull && (extent.Diameter > 1 || !Globe.Covers(extent));
    }

    /// <summary>Refuses degrees that are said to be projected, which would shrink the map to a speck.</summary>
    public static void ThrowIfDegrees(List<MapObject> objects, Setting projectedCrs)
    {
        var linesAndAreas = objects.FindAll(item => item.Shape.Dimension != Dimension.Point);
        var inDegrees = linesAndAreas.FindAll(item =>
            item.Shape.EnvelopeInternal is { Diameter: < WidestRoomDegrees } extent && Globe.Covers(extent)
        );
        if (!IsMajority(inDegrees, linesAndAreas))
            return;
        throw projectedCrs.Error(
            "the system is a projected one, but the map's coordinates look like longitudes and latitudes.",
            "If they are, give crs: EPSG:4326 in the pipeline file."
        );
    }

    private static void CheckOnGlobe(List<MapObject> objects, MapSource map)
    {
        var offGlobe = objects.FindAll(item => !Globe.Covers(item.Shape.EnvelopeInternal));
        if (!IsMajority(offGlobe, objects))
            return;
        var example = offGlobe[0].Shape.Coordinate;
        throw InputException.At(
            map.Name,
            offGlobe[0].Source.Id,
            $"({example.X}, {example.Y}) is not a longitude and a latitude.",
            offGlobe.TrueForAll(HasSwappedAxes) ? "GeoJSON has longitude first, so swap the two." : StateTheCrs
        );
    }

    private static void CheckSizes(List<MapObject> objects, MapSource map)
    {
        var linesAndAreas = objects.FindAll(item => item.Shape.Dimension != Dimension.Point);
        var tooWide = linesAndAreas.FindAll(item => item.Shape.EnvelopeInternal.Diameter > WidestRoomDegrees);
        if (!IsMajority(tooWide, linesAndAreas))
            return;
        throw InputException.At(
            map.Name,
            tooWide[0].Source.Id,
            "its coordinates look like local metres, because as degrees they make its objects many kilometres wide.",
            StateTheCrs
        );
    }

    private static bool HasSwappedAxes(MapObject item)
    {
        var position = item.Shape.Coordinate;
        return Globe.Covers(position.Y, position.X) && item.Shape.EnvelopeInternal.Diameter < WidestRoomDegrees;
    }

    private static bool IsMajority(List<MapObject> some, List<MapObject> all) => some.Count * 2 > all.Count;
}
