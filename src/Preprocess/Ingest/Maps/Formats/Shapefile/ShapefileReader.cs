using System.Text;
using Preprocess.Ingest.Maps.Formats.GeoJson;
using Preprocess.Ingest.Maps.Formats.Gis;
using Preprocess.Ingest.Text;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Shapefile;

/// <summary>Reads a .shp file together with the files of the same name beside it.</summary>
internal static class ShapefileReader
{
    public static bool Recognises(MapInput input) => input.Bytes is [0, 0, 0x27, 0x0A, ..];

    public static MapContent Read(MapInput input)
    {
        var table = DbfTable.Open(input.Sidecar(".dbf") ?? throw NoAttributes(input.File), input.File);
        var records = ShpRecords.Split(input.Bytes, input.Sidecar(".shx"), input.File);
        if (records.Count != table.RowCount)
            throw GisErrors.Damaged(
                input.File,
                $"it has {records.Count:N0} shapes, but the .dbf file has {table.RowCount:N0} rows"
            );

        var (encoding, guess) = DbfEncoding.Of(table, input);
        var collector = new FeatureCollector(input.File);
        collector.Declare(DeclaredCrs(input));
        string layer = SourceLayer.OfFile(input.File);
        foreach (var (record, tags) in records.Zip(table.ReadRows(encoding)))
        {
            if (tags is not null)
                collector.Add(new JsonFeature(null, null, ShpGeometry.Read(record)) { Columns = tags, Layer = layer });
        }

        var content = collector.ToContent();
        if (guess is not null)
        {
            content.AddWarning(
                new Source(input.File, Id: input.File),
                FindingCode.DoubtfulReading,
                guess.Describe(input.File),
                $"Check that this is spelt correctly. {DbfEncoding.Advice}"
            );
        }
        return content;
    }

    private static string? DeclaredCrs(MapInput input)
    {
        string text = TextFile.Clean(Encoding.UTF8.GetString(input.Sidecar(".prj") ?? []));
        return text.Length > 0 ? text : null;
    }

    /// <summary>Without its attributes, a flight of stairs would look like any other path.</summary>
    private static InputException NoAttributes(string file) =>
        InputException.At(
            file,
            null,
            "this is a part of a shapefile, and the .dbf file with its attributes is missing.",
            "Name the .shp file, and keep the .dbf, .shx, .prj and .cpg files of the same name beside it."
        );
}
