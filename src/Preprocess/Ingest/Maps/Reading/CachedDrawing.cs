using MemoryPack;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Reading;

/// <summary>The <see cref="MapContent"/> of a drawing or a model, in the form that the cache holds.</summary>
[MemoryPackable]
internal sealed partial record CachedDrawing(
    List<MapObject> Objects,
    List<CachedFinding> Findings,
    string? Crs,
    LocalFrame? Frame
)
{
    public static CachedDrawing Of(MapContent content) =>
        new(content.Objects, content.Findings.ConvertAll(CachedFinding.Of), content.Crs, content.Frame);

    public MapContent ToContent() =>
        new()
        {
            Objects = Objects,
            Findings = Findings.ConvertAll(cached => new PendingFinding(cached.Finding, cached.Position?.Coordinate)),
            Crs = Crs,
            Frame = Frame,
        };
}

[MemoryPackable]
internal sealed partial record CachedFinding(Finding Finding, [property: PackedNullable<Point2D>] Point2D? Position)
{
    public static CachedFinding Of(PendingFinding pending) =>
        new(pending.Finding, pending.Position is { } position ? Point2D.Of(position) : null);
}
