using Preprocess.Ingest.Maps.Placing;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Reading;

/// <summary>The content of a drawing or a model. It has no layers, because they have been joined.</summary>
internal sealed record CachedDrawing(
    List<MapObject> Objects,
    List<PendingFinding> Findings,
    string? Crs,
    LocalFrame Frame
) : ICacheable<CachedDrawing>
{
    public MapContent ToContent() =>
        new()
        {
            Objects = Objects,
            Findings = Findings,
            Crs = Crs,
            Frame = Frame,
        };

    public static CachedDrawing Read(CacheReader reader) =>
        new(
            reader.List<MapObject>(),
            reader.List(static from => new PendingFinding(
                FeatureCodec.ReadFinding(from),
                from.Optional<Point2D>()?.Coordinate
            )),
            reader.TextOrNull(),
            new LocalFrame(reader.Value<double>()) { Georeference = reader.Optional(FileGeoreference.Read) }
        );

    public void Write(CacheWriter writer) =>
        writer
            .List(Objects)
            .List(Findings, Write)
            .Text(Crs)
            .Value(Frame.MetresPerUnit)
            .Optional(Frame.Georeference, claim => claim.Write(writer));

    private static void Write(CacheWriter writer, PendingFinding pending)
    {
        FeatureCodec.Write(writer, pending.Finding);
        writer.Optional<Point2D>(pending.Position is { } position ? Point2D.Of(position) : null);
    }
}
