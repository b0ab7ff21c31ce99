using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using NetTopologySuite.Geometries;
using Preprocess.Model;
using Preprocess.Store.Rows;

namespace Preprocess.Store.Changes;

/// <summary>A longitude, a latitude and a height, laid out as in WKB.</summary>
internal readonly record struct Wgs84Position(double Lon, double Lat, double HeightM);

/// <summary>
/// Encodes GeoPackage geometry: a header with the extent, and then WKB with heights. It makes no objects, unlike the
/// library's writer. Each result is valid only until the next call.
/// </summary>
/// <param name="projection">The projection of the shapes. It is null only if nothing has a position.</param>
internal sealed class GeometryWriter(LocalProjection? projection)
{
    // These flags say that numbers are little-endian, and that the extent includes the heights.
    private const byte HeaderFlags = 0b101;
    private const int ExtentStart = 8;
    private const int HeaderBytes = ExtentStart + (6 * sizeof(double));
    private const int TypeWithHeights = 1000;

    private readonly ArrayBufferWriter<byte> blob = new();

    // Neighbouring rooms, and the floors of a building, share most of their positions.
    private readonly Dictionary<Point2D, (double Lon, double Lat)> lonLats = [];
    private Wgs84Position lowest;
    private Wgs84Position highest;

    public Wgs84Position ToWgs84(Point2D point, double heightM)
    {
        ref var known = ref CollectionsMarshal.GetValueRefOrAddDefault(lonLats, point, out bool exists);
        if (!exists)
            known = projection!.ToLonLat(point);
        return new Wgs84Position(known.Lon, known.Lat, heightM);
    }

    public ReadOnlySpan<byte> Point(Wgs84Position position)
    {
        Begin();
        WriteType(OgcGeometryType.Point);
        WritePosition(position);
        return Finish();
    }

    public ReadOnlySpan<byte> Line(Wgs84Position from, Wgs84Position to)
    {
        Begin();
        WriteType(OgcGeometryType.LineString);
        Write(2);
        WritePosition(from);
        WritePosition(to);
        return Finish();
    }

    /// <summary>Encodes a shape that is in the local projection, all at one height.</summary>
    public ReadOnlySpan<byte> Shape(Geometry shape, double heightM)
    {
        Begin();
        // A collection of one part is stored as that part, and one whose parts are alike as their multiple.
        WriteShape(shape is GeometryCollection parts ? shape.Factory.BuildGeometry(parts.Geometries) : shape, heightM);
        return Finish();
    }

    private void WriteShape(Geometry shape, double heightM)
    {
        WriteType(shape.OgcGeometryType);
        switch (shape)
        {
            case Point point:
                WritePosition(ToWgs84(new Point2D(point.X, point.Y), heightM));
                break;
            case Polygon area:
                Write(1 + area.Holes.Length);
                WriteVertices(area.Shell, heightM);
                foreach (var hole in area.Holes)
                    WriteVertices(hole, heightM);
                break;
            case GeometryCollection collection:
                Write(collection.Count);
                foreach (var part in collection.Geometries)
                    WriteShape(part, heightM);
                break;
            default:
                WriteVertices(shape, heightM);
                break;
        }
    }

    private void WriteVertices(Geometry line, double heightM)
    {
        Write(line.NumPoints);
        foreach (var vertex in line.Coordinates)
            WritePosition(ToWgs84(Point2D.Of(vertex), heightM));
    }

    private void WriteType(OgcGeometryType type)
    {
        const byte LittleEndian = 1;
        Write(LittleEndian);
        Write(TypeWithHeights + (int)type);
    }

    private void WritePosition(Wgs84Position at)
    {
        Write(at);
        lowest = new(Math.Min(lowest.Lon, at.Lon), Math.Min(lowest.Lat, at.Lat), Math.Min(lowest.HeightM, at.HeightM));
        highest = new(
            Math.Max(highest.Lon, at.Lon),
            Math.Max(highest.Lat, at.Lat),
            Math.Max(highest.HeightM, at.HeightM)
        );
    }

    private void Write<T>(T value)
        where T : unmanaged
    {
        int size = Unsafe.SizeOf<T>();
        MemoryMarshal.Write(blob.GetSpan(size), value);
        blob.Advance(size);
    }

    private void Begin()
    {
        blob.ResetWrittenCount();
        var header = blob.GetSpan(HeaderBytes);
        "GP\0"u8.CopyTo(header);
        header[3] = HeaderFlags;
        BinaryPrimitives.WriteInt32LittleEndian(header[4..], GeometryBlobs.Wgs84Srid);
        blob.Advance(HeaderBytes);
        lowest = new Wgs84Position(double.MaxValue, double.MaxValue, double.MaxValue);
        highest = new Wgs84Position(double.MinValue, double.MinValue, double.MinValue);
    }

    private ReadOnlySpan<byte> Finish()
    {
        ReadOnlySpan<double> extent =
        [
            lowest.Lon,
            highest.Lon,
            lowest.Lat,
            highest.Lat,
            lowest.HeightM,
            highest.HeightM,
        ];
        MemoryMarshal.AsBytes(extent).CopyTo(MemoryMarshal.AsMemory(blob.WrittenMemory).Span[ExtentStart..]);
        return blob.WrittenSpan;
    }
}
