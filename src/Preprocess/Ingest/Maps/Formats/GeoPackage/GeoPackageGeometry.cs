using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Formats.Esri;
using Preprocess.Ingest.Maps.Formats.GeoJson;
using Preprocess.Ingest.Maps.Formats.Gis;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.GeoPackage;

/// <summary>
/// Reads a geometry of a GeoPackage, which is a header and well-known binary (WKB). Arcs become straight segments, and
/// measures are dropped. Only plain lines keep their heights, for <see cref="StackedLines"/>.
/// </summary>
internal sealed class GeoPackageGeometry(ByteCursor cursor)
{
    private const int EmptyFlag = 0x10;
    private const int LeastGeometryBytes = 9;

    // The header's flags choose one of these sizes for the bounding box.
    private static readonly int[] BoxBytes = [0, 32, 48, 48, 64];

    /// <summary>The number of values after x and y in each position of the geometry that is being read.</summary>
    private int extraOrdinates;

    private bool hasHeights;

    private enum WkbType
    {
        Point = 1,
        LineString = 2,
        Polygon = 3,
        MultiPoint = 4,
        MultiLineString = 5,
        MultiPolygon = 6,
        Collection = 7,
        CircularString = 8,
        CompoundCurve = 9,
        CurvePolygon = 10,
        MultiCurve = 11,
        MultiSurface = 12,
    }

    /// <summary>Returns null if the geometry cannot be read.</summary>
    public static JsonGeometry? Read(byte[] blob)
    {
        if (blob is not [(byte)'G', (byte)'P', _, var flags, ..])
            return null;
        if ((flags & EmptyFlag) != 0)
            return JsonGeometry.None;
        int boxKind = (flags >> 1) & 7;
        if (boxKind >= BoxBytes.Length)
            return null;
        try
        {
            var cursor = new ByteCursor(blob);
            cursor.Skip((2 * sizeof(int)) + BoxBytes[boxKind]);
            return new GeoPackageGeometry(cursor).ReadShape(depth: 0);
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    private static InvalidDataException Unreadable() => new("The geometry has an unknown type or too few positions.");

    private JsonGeometry ReadShape(int depth)
    {
        var type = ReadType();
        var shape = type switch
        {
            _ when depth > Limits.Nesting => null,
            WkbType.Point => new JsonGeometry(PlaneGeometry.Factory.CreatePoint(ReadPosition())),
            WkbType.LineString when hasHeights => GisShapes.ToLines([
                ReadList(3 * sizeof(double), ReadPositionAndHeight),
            ]),
            WkbType.LineString or WkbType.CircularString or WkbType.CompoundCurve => GisShapes.ToLines([
                ReadCurve(type),
            ]),
            WkbType.Polygon => GisShapes.ToPolygon(ReadList(sizeof(int), ReadPositions)),
            WkbType.CurvePolygon => GisShapes.ToPolygon(ReadList(LeastGeometryBytes, () => ReadCurve(ReadType()))),
            WkbType.MultiPoint
            or WkbType.MultiLineString
            or WkbType.MultiPolygon
            or WkbType.Collection
            or WkbType.MultiCurve
            or WkbType.MultiSurface => ReadCollection(depth),
            _ => null,
        };
        return shape ?? throw Unreadable();
    }

    private JsonGeometry ReadCollection(int depth)
    {
        var parts = ReadList(LeastGeometryBytes, () => ReadShape(depth + 1));
        var shape = PlaneGeometry.Factory.BuildGeometry(parts.Select(part => part.Shape));
        return new JsonGeometry(shape, parts.Exists(part => part.HadOpenRing));
    }

    /// <summary>
    /// ISO's codes add 1000 for heights and 2000 for measures. Older writers set the two highest bits.
    /// </summary>
    private WkbType ReadType()
    {
        cursor.IsBigEndian = cursor.ReadByte() == 0;
        uint code = (uint)cursor.ReadInt();
        var (thousands, type) = Math.DivRem(code & 0x3FFF_FFFF, 1000);
        if (thousands > 3)
            throw Unreadable();
        extraOrdinates = (int)uint.PopCount(thousands | (code >> 30));
        hasHeights = thousands % 2 == 1 || code > int.MaxValue;
        return (WkbType)type;
    }

    private List<Coordinate> ReadCurve(WkbType type)
    {
        if (type != WkbType.CompoundCurve)
            return ReadSection(type);
        var sections = ReadList(LeastGeometryBytes, () => ReadSection(ReadType()));
        return [.. CoordinateArrays.RemoveRepeatedPoints([.. sections.SelectMany(section => section)])];
    }

    private List<Coordinate> ReadSection(WkbType type) =>
        type switch
        {
            WkbType.LineString => ReadPositions(),
            WkbType.CircularString => ReadArcs(),
            _ => throw Unreadable(),
        };

    /// <summary>Each arc has a position on its way and an end, at which the next arc starts.</summary>
    private List<Coordinate> ReadArcs()
    {
        var controls = ReadPositions();
        if (controls.Count % 2 == 0)
            throw Unreadable();
        List<Coordinate> positions = [controls[0]];
        for (int end = 2; end < controls.Count; end += 2)
            positions.AddRange(
                EsriCurves.DensifyArc(controls[end - 2], controls[end - 1], controls[end]) ?? throw Unreadable()
            );
        return positions;
    }

    private List<Coordinate> ReadPositions() => ReadList(2 * sizeof(double), ReadPosition);

    private Coordinate ReadPosition()
    {
        var position = cursor.ReadPosition();
        cursor.Skip(extraOrdinates * sizeof(double));
        return position;
    }

    private Coordinate ReadPositionAndHeight()
    {
        var flat = cursor.ReadPosition();
        double height = cursor.ReadDouble();
        cursor.Skip((extraOrdinates - 1) * sizeof(double));
        return new CoordinateZ(flat.X, flat.Y, height);
    }

    private List<T> ReadList<T>(int leastBytesEach, Func<T> readItem) =>
        [.. Enumerable.Range(0, cursor.ReadCount(leastBytesEach)).Select(_ => readItem())];
}
