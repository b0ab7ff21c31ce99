using System.Globalization;
using Microsoft.Data.Sqlite;
using Preprocess.Ingest.Maps.Formats.GeoJson;
using Preprocess.Ingest.Maps.Formats.Gis;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.GeoPackage;

/// <summary>Reads every layer of features in a GeoPackage.</summary>
internal static class GeoPackageReader
{
    private const string LayersQuery = """
        SELECT table_name, column_name, organization, organization_coordsys_id, definition
        FROM gpkg_geometry_columns LEFT JOIN gpkg_spatial_ref_sys USING (srs_id)
        ORDER BY table_name
        """;

    public static bool Recognises(MapInput input) => input.Bytes.AsSpan().StartsWith("SQLite format 3\0"u8);

    public static MapContent Read(MapInput input) =>
        SqliteImage.Read(input.Bytes, input.File, connection => ReadLayers(connection, input.File));

    private static MapContent ReadLayers(SqliteConnection connection, string file)
    {
        if (GeoPackageFile.IsCampusDatabase(connection))
            throw InputException.At(
                file,
                null,
                "this is a campus database, not a map.",
                "Name a campus database with --db."
            );
        bool hasLayers = GeoPackageFile.TableNames(connection).Contains("gpkg_geometry_columns");
        List<Layer> layers = hasLayers ? [.. connection.Query(LayersQuery).Select(ToLayer)] : [];
        if (layers.Count == 0)
            throw InputException.At(
                file,
                null,
                "this is a database, but not a GeoPackage with layers of features.",
                "Export its layers as a GeoPackage with QGIS or ogr2ogr."
            );

        var content = new MapContent();
        int count = 0;
        foreach (var layer in layers)
        {
            ThrowIfDamaged(connection, layer, file);
            var collector = new FeatureCollector(layers.Count == 1 ? file : $"{file}/{layer.Name}");
            collector.Declare(layer.Crs);
            foreach (var feature in ReadFeatures(connection, layer, file))
            {
                if (++count > Limits.FeaturesPerGisFile)
                    throw GisErrors.TooManyFeatures(file);
                collector.Add(feature);
            }
            content.Layers.Add(collector.ToContent());
        }
        return content;
    }

    private static Layer ToLayer(SqliteDataReader row)
    {
        string Text(int column) => ToText(row.GetValue(column)) ?? "";

        string authority = Text(2).ToUpperInvariant();
        string definition = Text(4);

        // The standard's two undefined systems have no WKT, and GDAL's own is a local one.
        bool isDefined =
            definition.Contains('[', StringComparison.Ordinal)
            && !definition.Contains("Undefined", StringComparison.Ordinal);
        string? wkt = isDefined ? definition : null;
        return new Layer(Text(0), Text(1), authority is "EPSG" or "ESRI" ? $"{authority}:{Text(3)}" : wkt);
    }

    /// <summary>A damaged page can hide rows without any error in the query that reads them.</summary>
    private static void ThrowIfDamaged(SqliteConnection connection, Layer layer, string file)
    {
        var results = connection.Query($"PRAGMA quick_check({SqliteImage.Quote(layer.Name)})");
        if (results.Any(row => row.GetString(0) != "ok"))
            throw GisErrors.Damaged(file, $"the layer {layer.Name} fails SQLite's check");
    }

    private static IEnumerable<JsonFeature> ReadFeatures(SqliteConnection connection, Layer layer, string file)
    {
        string table = SqliteImage.Quote(layer.Name);
        var columns = connection
            .Query($"PRAGMA table_info({table})")
            .Select(row => new Column(row.GetString(1), row.GetString(2), IsKey: row.GetBoolean(5)))
            .ToList();
        int shapeColumn = columns.FindIndex(column =>
            column.Name.Equals(layer.ShapeColumn, StringComparison.OrdinalIgnoreCase)
        );
        if (shapeColumn < 0)
            throw GisErrors.Damaged(file, $"the layer {layer.Name} has no column {layer.ShapeColumn}");
        int keyColumn = columns.FindIndex(column => column.IsKey);

        string names = string.Join(", ", columns.Select(column => SqliteImage.Quote(column.Name)));
        foreach (var row in connection.Query($"SELECT {names} FROM {table}"))
        {
            var geometry = row.GetValue(shapeColumn) switch
            {
                byte[] blob => GeoPackageGeometry.Read(blob),
                DBNull => JsonGeometry.None,
                _ => null,
            };
            yield return new JsonFeature(null, null, geometry)
            {
                Columns = ToTags(row, columns),
                Layer = layer.Name,
                RowId = keyColumn < 0 ? null : $"{layer.Name}.{ToText(row.GetValue(keyColumn))}",
            };
        }
    }

    private static Tags ToTags(SqliteDataReader row, List<Column> columns)
    {
        var tags = new Tags();
        foreach (var (index, column) in columns.Index())
        {
            tags[column.Name] = row.GetValue(index) switch
            {
                long flag when column.Type.Equals("BOOLEAN", StringComparison.OrdinalIgnoreCase) => flag == 0
                    ? "no"
                    : "yes",
                var value => ToText(value),
            };
        }
        return tags;
    }

    private static string? ToText(object value) =>
        value is DBNull or byte[] ? null : Convert.ToString(value, CultureInfo.InvariantCulture);

    private sealed record Layer(string Name, string ShapeColumn, string? Crs);

    private sealed record Column(string Name, string Type, bool IsKey);
}
