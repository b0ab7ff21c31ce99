using Preprocess.Ingest.Maps.Formats.Dxf.Layers;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf;

/// <summary>The keys units and layers that init writes for one entry of the pipeline file.</summary>
/// <param name="Unit">This is null if the entry's drawings are in different units.</param>
/// <param name="Layers">The layers that have the same role in all of its drawings.</param>
internal sealed record ProposedKeys(UnitChoice? Unit, List<LayerChoice> Layers)
{
    /// <summary>Returns null if there is no drawing among the maps.</summary>
    public static ProposedKeys? For(IEnumerable<MapSource> maps)
    {
        var drawings = maps.SelectMany(DrawingsOf)
            .Select(DrawingProposal.For)
            .Select(drawing => (drawing.Unit, drawing.Layers))
            .ToList();
        if (drawings.Count == 0)
            return null;
        var units = drawings.ConvertAll(drawing => drawing.Unit);
        var unit = units.TrueForAll(other => other.Metres == units[0].Metres)
            ? units.MaxBy(other => other.IsSure)
            : null;
        var layers = drawings
            .SelectMany(drawing => drawing.Layers)
            .GroupBy(layer => layer.Layer, StringComparer.OrdinalIgnoreCase)
            .Where(choices => choices.DistinctBy(choice => choice.Role).Count() == 1)
            .Select(choices => choices.MaxBy(choice => choice.Doubt is not null)!)
            .OrderBy(layer => layer.Role);
        return new ProposedKeys(unit, [.. layers]);
    }

    private static IEnumerable<MapInput> DrawingsOf(MapSource map)
    {
        if (!File.Exists(map.Path))
            return [];
        byte[] bytes = InputFile.ReadBytes(map.Path, map.Name, Limits.MapBytes);
        IEnumerable<byte[]> files = Archives.Detect(bytes) switch
        {
            ArchiveKind.Zip => Archives.UnpackZip(bytes, map.Name, IsDrawingName).Select(file => file.Bytes),
            ArchiveKind.GZip when IsDrawingName(map.Name) => [Archives.UnpackGZip(bytes, map.Name)],
            ArchiveKind.BZip2 when IsDrawingName(map.Name) => [Archives.UnpackBZip2(bytes, map.Name)],
            _ => [bytes],
        };
        return files
            .Select(file => new MapInput(map.Name, file, map.Encoding) { Map = map })
            .Where(DxfReader.Recognises);
    }

    private static bool IsDrawingName(string name) =>
        Path.GetFileName(name).Contains(".dxf", StringComparison.OrdinalIgnoreCase);
}
