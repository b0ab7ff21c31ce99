using NetTopologySuite.Geometries;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps;

/// <summary>An object of a map file, before its tags are interpreted as a <see cref="Feature"/>.</summary>
/// <param name="Source">
/// Its id must be unique in its file. An id with # in it counts as a position in the file, which an edit may change, so
/// a reader makes one up as plan.geojson#4 where the file states none. An id such as way/123 marks OSM's own data.
/// </param>
/// <param name="Tags">
/// The rules understand only OSM's keys and values. A reader translates what its format defines, and passes on every
/// other property for the user's mapping. Later steps change the tags, so no two objects may share them.
/// </param>
/// <param name="Shape">
/// Points, lines or areas but no mixture, made by <see cref="PlaneGeometry.Factory"/> in the file's own coordinates
/// with east first. The tags decide whether a closed line is a loop or an area. An empty shape is counted as ignored.
/// </param>
internal sealed record MapObject(Source Source, Tags Tags, Geometry Shape) : ICacheable<MapObject>
{
    public static MapObject Read(CacheReader reader) => new(reader.Source(), Tags.Read(reader), reader.Shape());

    public void Write(CacheWriter writer)
    {
        writer.Source(Source);
        Tags.Write(writer);
        writer.Shape(Shape);
    }
}

/// <summary>
/// A finding that arose before the campus had a projection. Its position, if it has one, is in the same coordinates as
/// the map's objects.
/// </summary>
internal sealed record PendingFinding(Finding Finding, Coordinate? Position);

/// <summary>
/// What the reader of any format returns. It holds every object that has tags, even one that routing has no use for, so
/// that what was ignored can be counted. A broken object gets a finding, and a file that is unusable or only a part of
/// what was asked for is refused with an <see cref="InputException"/>.
/// </summary>
internal sealed record MapContent
{
    public List<MapObject> Objects { get; init; } = [];

    public List<PendingFinding> Findings { get; init; } = [];

    /// <summary>
    /// The coordinate system that the file declares, as a code such as EPSG:25833 or as WKT. Null stands for longitude
    /// and latitude.
    /// </summary>
    public string? Crs { get; init; }

    /// <summary>This is set instead of <see cref="Crs"/> if the file has coordinates of its own.</summary>
    public LocalFrame? Frame { get; init; }

    /// <summary>
    /// A file whose layers each declare a coordinate system has its objects here. <see cref="MapFile"/> joins them.
    /// </summary>
    public List<MapContent> Layers { get; init; } = [];

    /// <summary>Adds an object whose shape is not read, so that it is counted as ignored.</summary>
    public void AddWithoutShape(Source source, Tags tags) =>
        Objects.Add(new MapObject(source, tags, PlaneGeometry.Factory.CreatePoint()));

    public void AddWarning(Source source, FindingCode code, string message, string advice, Coordinate? position = null)
    {
        var finding = new Finding(Severity.Warning, code, message, advice) { Source = source };
        Findings.Add(new PendingFinding(finding, position));
    }

    public void AddInfo(Source source, FindingCode code, string message, string advice, Coordinate? position = null)
    {
        var finding = new Finding(Severity.Info, code, message, advice) { Source = source };
        Findings.Add(new PendingFinding(finding, position));
    }
}
