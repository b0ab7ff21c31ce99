using System.Buffers.Binary;
using System.Text;
using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using NetTopologySuite.Geometries;
using NetTopologySuite.IO;
using Preprocess.Ingest.Maps.Placing;

namespace Preprocess.Tests.Ingest.Maps.Formats.Gis;

/// <summary>
/// A small layer that can be written in each GIS format. A row is WKT in metres from the origin of
/// <see cref="Sketch"/>, and then its columns, as in "POINT (1 2) | kind=door | floor=1".
/// </summary>
internal sealed record GisLayer(string Name, params string[] Rows)
{
    public const string MercatorWkt = """
        PROJCS["WGS_1984_Web_Mercator_Auxiliary_Sphere",GEOGCS["GCS_WGS_1984",DATUM["D_WGS_1984",
        SPHEROID["WGS_1984",6378137.0,298.257223563]],PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],
        PROJECTION["Mercator_Auxiliary_Sphere"],PARAMETER["False_Easting",0.0],PARAMETER["False_Northing",0.0],
        PARAMETER["Central_Meridian",0.0],PARAMETER["Standard_Parallel_1",0.0],PARAMETER["Auxiliary_Sphere_Type",0.0],
        UNIT["Meter",1.0]]
        """;

    private const int CellBytes = 24;
    private const int ShpHeaderBytes = 100;

    public bool InMercator { get; init; }

    public Encoding Encoding { get; init; } = Encoding.UTF8;

    private List<Geometry> Shapes =>
        [.. Rows.Select(row => new WKTReader().Read(row.Split(" | ")[0]).Transformed(Place))];

    private List<Dictionary<string, string>> Values =>
        [
            .. Rows.Select(row =>
                row.Split(" | ").Skip(1).Select(cell => cell.Split('=')).ToDictionary(cell => cell[0], cell => cell[1])
            ),
        ];

    private List<string> Columns => [.. Values.SelectMany(row => row.Keys).Distinct()];

    /// <summary>Runs the statements after the layers have been written.</summary>
    public static byte[] GeoPackage(GisLayer[] layers, string statements = "")
    {
        using var scratch = new Scratch();
        string path = scratch.PathOf("layers.gpkg");
        using (var connection = new SqliteConnection($"Data Source={path};Pooling=False"))
        {
            connection.Open();
            using var command = connection.CreateCommand();
            command.CommandText = $"""
                PRAGMA page_size = 512; PRAGMA synchronous = OFF;
                CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition);
                INSERT INTO gpkg_spatial_ref_sys VALUES (1, 'epsg', 4326, ''), (2, 'NONE', 2, '{MercatorWkt}');
                CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id);
                {string.Concat(layers.Select(layer => layer.Sql()))}
                {statements}
                """;
            command.ExecuteNonQuery();
        }
        return File.ReadAllBytes(path);
    }

    public static string Blob(byte[] wkb) => $"x'4750000100000000{Convert.ToHexString(wkb)}'";

    public (string Name, byte[] Bytes) GeoJson()
    {
        var features = Shapes.Zip(Values, (shape, values) => new JsonObject
            {
                ["type"] = "Feature",
                ["geometry"] = JsonNode.Parse(new GeoJsonWriter().Write(shape)),
                ["properties"] = new JsonObject(
                    values.Select(cell => KeyValuePair.Create(cell.Key, (JsonNode)cell.Value))
                ),
            });
        return (
            $"{Name}.geojson",
            new JsonObject { ["type"] = "FeatureCollection", ["features"] = new JsonArray([.. features]) }.Utf8()
        );
    }

    public (string Name, byte[] Bytes)[] Shapefile()
    {
        var records = new List<byte>();
        var index = new List<byte>();
        foreach (var (i, content) in Shapes.Select(ShpRecord).Index())
        {
            index.AddRange([.. Words(ShpHeaderBytes + records.Count), .. Words(content.Length)]);
            records.AddRange([.. Words(2 * (i + 1)), .. Words(content.Length), .. content]);
        }
        (string, byte[])[] files =
        [
            ($"{Name}.shp", WithHeader(records)),
            ($"{Name}.shx", WithHeader(index)),
            ($"{Name}.dbf", Dbf()),
        ];
        return InMercator ? [.. files, ($"{Name}.prj", MercatorWkt.Utf8())] : files;
    }

    private static byte[] Words(int bytes) => BitConverter.GetBytes(BinaryPrimitives.ReverseEndianness(bytes / 2));

    private static byte[] Padded(byte[] bytes, int length, byte filler = 0) =>
        [.. bytes.Concat(Enumerable.Repeat(filler, length)).Take(length)];

    private static byte[] WithHeader(List<byte> body) =>
        [
            .. Padded([.. Padded([0, 0, 0x27, 0x0A], 24), .. Words(ShpHeaderBytes + body.Count)], ShpHeaderBytes),
            .. body,
        ];

    private static byte[] ShpRecord(Geometry shape)
    {
        static IEnumerable<byte> Ints(IEnumerable<int> numbers) => numbers.SelectMany(BitConverter.GetBytes);

        var positions = shape.Coordinates.SelectMany(at => new[] { at.X, at.Y }).SelectMany(BitConverter.GetBytes);
        if (shape is Point)
            return [.. Ints([1]), .. positions];
        Geometry[] parts = shape is Polygon polygon ? [polygon.Shell, .. polygon.Holes] : [shape];
        var starts = parts.Select((_, i) => parts[..i].Sum(part => part.NumPoints));
        byte[] flat = [.. new byte[32], .. Ints([parts.Length, shape.NumPoints, .. starts]), .. positions];
        if (double.IsNaN(shape.Coordinate.Z))
            return [.. Ints([shape is Polygon ? 5 : 3]), .. flat];
        return
        [
            .. Ints([13]),
            .. flat,
            .. new byte[16],
            .. shape.Coordinates.SelectMany(at => BitConverter.GetBytes(at.Z)),
        ];
    }

    private byte[] Dbf()
    {
        var columns = Columns;
        byte[] header =
        [
            3,
            0,
            0,
            0,
            .. BitConverter.GetBytes(Rows.Length),
            .. BitConverter.GetBytes((short)(33 + (32 * columns.Count))),
            .. BitConverter.GetBytes((short)(1 + (CellBytes * columns.Count))),
        ];
        byte[] Descriptor(string name) => Padded([.. Padded(name.Utf8(), 10), 0, (byte)'C', 0, 0, 0, 0, CellBytes], 32);
        IEnumerable<byte> Row(Dictionary<string, string> row) =>
            columns
                .SelectMany(name => Padded(Encoding.GetBytes(row.GetValueOrDefault(name, "")), CellBytes, (byte)' '))
                .Prepend((byte)' ');
        return [.. Padded(header, 32), .. columns.SelectMany(Descriptor), 0x0D, .. Values.SelectMany(Row)];
    }

    private string Sql()
    {
        var columns = Columns;
        string Row(Geometry shape, Dictionary<string, string> values)
        {
            var writer = new WKBWriter(ByteOrder.BigEndian, false, emitZ: !double.IsNaN(shape.Coordinate.Z));
            var cells = columns.Select(name => values.TryGetValue(name, out string value) ? $"'{value}'" : "NULL");
            return $"(NULL, {Blob(writer.Write(shape))}, {string.Join(", ", cells)})";
        }
        return $"""
            INSERT INTO gpkg_geometry_columns VALUES ('{Name}', 'geom', {(InMercator ? 2 : 1)});
            CREATE TABLE "{Name}" (fid INTEGER PRIMARY KEY, geom, {string.Join(", ", columns)});
            INSERT INTO "{Name}" VALUES {string.Join(", ", Shapes.Zip(Values, Row))};
            """;
    }

    private (double X, double Y) Place(double eastM, double northM)
    {
        const double RadiusM = 6_378_137;
        var (lon, lat) = Sketch.LonLat(eastM, northM);
        return InMercator
            ? (RadiusM * double.DegreesToRadians(lon), RadiusM * Math.Asinh(Math.Tan(double.DegreesToRadians(lat))))
            : (lon, lat);
    }
}
