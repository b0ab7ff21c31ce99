using Preprocess.Ingest.Maps.Formats.Dxf;
using Preprocess.Ingest.Maps.Formats.Esri;
using Preprocess.Ingest.Maps.Formats.GeoJson;
using Preprocess.Ingest.Maps.Formats.GeoPackage;
using Preprocess.Ingest.Maps.Formats.Ifc;
using Preprocess.Ingest.Maps.Formats.Osm;
using Preprocess.Ingest.Maps.Formats.Osm.Pbf;
using Preprocess.Ingest.Maps.Formats.Shapefile;

namespace Preprocess.Ingest.Maps.Formats;

/// <summary>One file format that maps can have.</summary>
/// <param name="Name">Its name in messages.</param>
/// <param name="Extensions">The lower-case file name endings that are picked out of a folder or a zip.</param>
/// <param name="Recognises">
/// Tells from a file's content, never from its name, whether it has this format. It must not claim other XML or JSON.
/// </param>
/// <param name="Read">Reads a file that was recognised. <see cref="MapContent"/> says what it must return.</param>
internal sealed record MapFormat(
    string Name,
    string[] Extensions,
    Predicate<MapInput> Recognises,
    Func<MapInput, MapContent> Read
);

/// <summary>Lists the map formats. To add one, write its reader in a subfolder and add a line to a list.</summary>
internal static class MapFormats
{
    /// <summary>These are asked first, because asking for the text of a binary file throws.</summary>
    private static readonly MapFormat[] BinaryFormats =
    [
        new("OSM PBF", [".pbf"], OsmPbfReader.Recognises, OsmPbfReader.Read),
        new("DXF", [".dxf"], DxfReader.Recognises, DxfReader.Read),
        new("IFC", [".ifc", ".ifczip"], IfcReader.Recognises, IfcReader.Read),
        new("Shapefile", [".shp", ".shz"], ShapefileReader.Recognises, ShapefileReader.Read),
        new("GeoPackage", [".gpkg"], GeoPackageReader.Recognises, GeoPackageReader.Read),
    ];

    /// <summary>IMDF needs no line: it is a bundle of GeoJSON files, which MapFile joins.</summary>
    private static readonly MapFormat[] TextFormats =
    [
        new("OSM XML", [".osm", ".osh", ".xml"], OsmXmlReader.Recognises, OsmXmlReader.Read),
        new("Overpass JSON", [".json"], OverpassJsonReader.Recognises, OverpassJsonReader.Read),
        new(
            "GeoJSON",
            [".json", ".geojson", ".geojsonl", ".geojsons", ".geojsonseq"],
            GeoJsonReader.Recognises,
            GeoJsonReader.Read
        ),
        new("Esri JSON", [".json", ".esrijson"], EsriJsonReader.Recognises, EsriJsonReader.Read),
        new("GeoJSON inside other JSON", [".json"], WrappedGeoJsonReader.Recognises, WrappedGeoJsonReader.Read),
    ];

    /// <summary>
    /// An archive is told by its content and unpacked before any reader sees it. A format that is a zip under another
    /// name therefore needs only that ending in its own line.
    /// </summary>
    private static readonly string[] ArchiveExtensions = [".zip", ".gz", ".bz2"];

    /// <summary>Every file name ending that a map may have.</summary>
    public static IEnumerable<string> Extensions =>
        All.SelectMany(format => format.Extensions).Concat(ArchiveExtensions);

    /// <summary>The advice for a file that is not a map.</summary>
    public static string Advice
    {
        get
        {
            string names = string.Join(", ", All.Select(format => format.Name));
            return $"Use a map in one of these formats: {names} or IMDF.";
        }
    }

    private static IEnumerable<MapFormat> All => BinaryFormats.Concat(TextFormats);

    public static MapContent Read(MapInput input)
    {
        try
        {
            return input.WithEncodingFinding(FormatOf(input).Read(input));
        }
        catch (InvalidOperationException error) when (JsonText.IsUndecodableString(error))
        {
            throw InputException.At(
                input.File,
                null,
                $"the JSON holds text that cannot be read: {error.Message}",
                "Export the map again.",
                error
            );
        }
    }

    private static MapFormat FormatOf(MapInput input)
    {
        if (Array.Find(BinaryFormats, format => format.Recognises(input)) is { } binary)
            return binary;
        if (UnreadFormats.ExplainBinary(input) is { } refusal)
            throw refusal;
        return Array.Find(TextFormats, format => format.Recognises(input)) ?? throw UnreadFormats.ExplainText(input);
    }
}
