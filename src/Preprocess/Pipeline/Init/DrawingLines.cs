using Preprocess.Ingest.Maps.Formats.Dxf;
using Preprocess.Ingest.Maps.Formats.Dxf.Layers;
using Preprocess.Model;

namespace Preprocess.Pipeline.Init;

/// <summary>Writes the keys units and layers of a CAD drawing's entry in a proposed pipeline file.</summary>
internal static class DrawingLines
{
    public static IEnumerable<string> Of(ProposedKeys keys, Func<string, string> quote)
    {
        if (keys.Unit is { } unit)
            yield return $"    units: {DrawingUnits.NameOf(unit.Metres)}{Remark(unit)}";
        string roles = string.Join(", ", Enum.GetValues<LayerRole>().Select(LayerRule.NameOf));
        yield return $"    # The roles are {roles}.";
        yield return keys.Layers.TrueForAll(IsLeftOpen) ? "    # layers:" : "    layers:";
        foreach (var layer in keys.Layers)
        {
            string line = $"{quote(layer.Layer)}: {LayerRule.NameOf(layer.Role)}";
            string doubt = layer.Doubt is null ? "" : $"   # Unsure. It {layer.Doubt}.";
            yield return $"      {(IsLeftOpen(layer) ? "# " : "")}{line}{doubt}";
        }
    }

    /// <summary>Lists what is unsure, for the summary that init prints.</summary>
    public static IEnumerable<string> Doubts(string path, ProposedKeys? keys)
    {
        string file = Path.GetFileName(path);
        if (keys?.Unit is { IsSure: false })
            yield return $"{file}, units: The sizes in the drawing do not settle it.";
        foreach (var layer in keys?.Layers.Where(layer => layer.Doubt is not null) ?? [])
            yield return $"{file}, layer {layer.Layer}: It {layer.Doubt}.";
    }

    /// <summary>
    /// A layer that may hold ignored walls stays a comment, so that each build warns until the user decides.
    /// </summary>
    private static bool IsLeftOpen(LayerChoice layer) => layer is { Role: LayerRole.Ignore, Doubt: not null };

    private static string Remark(UnitChoice unit)
    {
        if (!unit.IsSure)
            return "   # Unsure. Check the width of a door.";
        return unit.Declared is { } declared && declared != unit.Metres
            ? $"   # The header says {DrawingUnits.NameOf(declared)}, which does not fit the sizes in the drawing."
            : "";
    }
}
