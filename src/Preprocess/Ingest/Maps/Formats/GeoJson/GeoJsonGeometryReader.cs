using System.Text.Json;
using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.GeoJson;

/// <summary>
/// Reads GeoJSON geometries. NetTopologySuite's reader is not used, because it reads quoted numbers as an empty point
/// and refuses a ring that is not closed.
/// </summary>
internal sealed class GeoJsonGeometryReader
{
    private bool hadOpenRing;

    private static GeometryFactory Factory => PlaneGeometry.Factory;

    /// <summary>Returns null if the geometry cannot be repaired.</summary>
    public JsonGeometry? Read(JsonElement? value)
    {
        if (value is not { } geometry || IsEmpty(geometry))
            return JsonGeometry.None;
        hadOpenRing = false;
        return ReadShape(geometry) is { } shape ? new JsonGeometry(shape, hadOpenRing) : null;
    }

    private static bool IsEmpty(JsonElement geometry) =>
        (geometry.Member("coordinates") ?? geometry.Member("geometries")) is { ValueKind: JsonValueKind.Array } items
        && items.GetArrayLength() == 0;

    /// <summary>
    /// Some converters from Esri's formats list a hole before its outer ring, or as a polygon of its own that runs the
    /// other way round. Read as written, such a hole would be filled.
    /// </summary>
    private static Geometry WithRingsSorted(Geometry shape)
    {
        if (shape is not IPolygonal || shape is Polygon { NumInteriorRings: 0 })
            return shape;
        var polygons = shape.Polygons().ToList();
        bool hasMixedWinding = polygons.Exists(polygon => polygon.Shell.IsCCW != polygons[0].Shell.IsCCW);
        bool hasStrayHole = polygons.Exists(polygon => polygon.Holes.Any(hole => IsLarger(hole, polygon.Shell)));
        if (!(hasMixedWinding || hasStrayHole) || shape.IsValid)
            return shape;
        var rings = polygons.SelectMany(polygon => polygon.Holes.Prepend(polygon.Shell));
        return ShapeRepair.AreaOfRings(rings.Select(ring => new Ring(ring.Coordinates)));
    }

    private static bool IsLarger(LinearRing ring, LinearRing other) =>
        ring.EnvelopeInternal.Area > other.EnvelopeInternal.Area;

    /// <summary>Returns null unless the value is an array of one or more items that can all be read.</summary>
    private static T[]? ReadAll<T>(JsonElement array, Func<JsonElement, T?> readItem)
        where T : class
    {
        if (array.ValueKind != JsonValueKind.Array || array.GetArrayLength() == 0)
            return null;
        var items = new T[array.GetArrayLength()];
        int count = 0;
        foreach (var element in array.EnumerateArray())
        {
            if (readItem(element) is not { } item)
                return null;
            items[count++] = item;
        }
        return items;
    }

    private static Point? ReadPoint(JsonElement pair) =>
        pair.Position() is { } position ? Factory.CreatePoint(position) : null;

    private static LineString? ReadLine(JsonElement positions) =>
        ReadAll(positions, JsonValues.Position) is [_, _, ..] line ? Factory.CreateLineString(line) : null;

    private Geometry? ReadShape(JsonElement geometry)
    {
        var members = geometry.Member("geometries");
        if (members is not null)
            return ReadCollection(members.Items());
        if (geometry.Member("coordinates") is not { } array)
            return null;
        Geometry? shape = geometry.Member("type").Text()?.ToLowerInvariant() switch
        {
            "point" => ReadPoint(array),
            "linestring" => ReadLine(array),
            "polygon" => ReadPolygon(array),
            "multipoint" => ReadAll(array, ReadPoint) is { } points ? Factory.CreateMultiPoint(points) : null,
            "multilinestring" => ReadAll(array, ReadLine) is { } lines ? Factory.CreateMultiLineString(lines) : null,
            "multipolygon" => ReadAll(array, ReadPolygon) is { } areas ? Factory.CreateMultiPolygon(areas) : null,
            _ => null,
        };
        return shape is null ? null : WithRingsSorted(shape);
    }

    private GeometryCollection? ReadCollection(IEnumerable<JsonElement> members)
    {
        var parts = new List<Geometry>();
        foreach (var member in members.Where(member => !IsEmpty(member)))
        {
            if (ReadShape(member) is not { } part)
                return null;
            parts.Add(part);
        }
        return parts.Count == 0 ? null : Factory.CreateGeometryCollection([.. parts]);
    }

    private Polygon? ReadPolygon(JsonElement rings) =>
        ReadAll(rings, ReadRing) is [var shell, .. var holes] ? Factory.CreatePolygon(shell, holes) : null;

    private LinearRing? ReadRing(JsonElement positions)
    {
        if (ReadAll(positions, JsonValues.Position) is not { } ring)
            return null;
        if (!ring[0].Equals2D(ring[^1]))
        {
            ring = [.. ring, ring[0].Copy()];
            hadOpenRing = true;
        }
        return ring.Length >= ShapeRepair.MinRingPoints ? Factory.CreateLinearRing(ring) : null;
    }
}
