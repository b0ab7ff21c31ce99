using NetTopologySuite.Geometries;
using NetTopologySuite.IO;

namespace Preprocess.Store.Rows;

/// <summary>Decodes GeoPackage geometry, in EPSG:4326 with heights in metres.</summary>
internal sealed class GeometryBlobs
{
    public const int Wgs84Srid = 4326;

    private readonly GeoPackageGeoReader reader = new() { HandleOrdinates = Ordinates.XYZ };

    public Geometry Decode(byte[] blob) => reader.Read(blob);

    /// <summary>Throws unless the blob holds a point on the globe that has a height.</summary>
    public Coordinate DecodePoint(byte[] blob)
    {
        if (Decode(blob) is not Point { Coordinate: { } position })
            throw new FormatException();
        bool isValid = Math.Abs(position.X) <= 360 && Math.Abs(position.Y) <= 90 && double.IsFinite(position.Z);
        return isValid ? position : throw new FormatException();
    }
}
