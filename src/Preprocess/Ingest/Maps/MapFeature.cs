using NetTopologySuite.Geometries;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps;

/// <summary>An object as a file has it: tags, and a shape in the file's own coordinates.</summary>
internal sealed record MapFeature(Source Source, Tags Tags, Geometry Shape);

/// <summary>Something wrong with one object, noted before the campus has a frame to place it in.</summary>
internal sealed record Flaw(Source Source, FindingCode Code, string Message, string Mend, Coordinate? At = null);

/// <summary>What one reader got from one file.</summary>
internal sealed record MapContent(List<MapFeature> Features, List<Flaw> Flaws)
{
    /// <summary>The coordinate system that the file declares.</summary>
    public string? Crs { get; init; }
}
