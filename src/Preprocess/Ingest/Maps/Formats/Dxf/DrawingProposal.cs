using System.IO.Enumeration;
using Preprocess.Ingest.Maps.Formats.Dxf.Layers;
using Preprocess.Ingest.Maps.Formats.Dxf.Parsing;
using Preprocess.Ingest.Maps.Formats.Dxf.Shapes;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf;

/// <summary>How a drawing is read: by the keys of its entry in the pipeline file, and otherwise as proposed.</summary>
/// <param name="InMetres">The drawing, scaled by the unit that is used.</param>
/// <param name="MetresPerUnit">The unit that is used.</param>
/// <param name="Unit">The unit that fits best.</param>
/// <param name="Layers">The role of every layer that has something on it.</param>
internal sealed record DrawingProposal(
    Drawing InMetres,
    double MetresPerUnit,
    UnitChoice Unit,
    List<LayerChoice> Layers
)
{
    public static DrawingProposal For(MapInput input)
    {
        var file = DxfFile.Parse(input);
        var drawing = BlockExpansion.Expand(file);
        var rules = input.Map?.Layers ?? [];
        var roles = new Dictionary<string, LayerRole?>();
        LayerRole? RoleOf(string layer) =>
            roles.TryGetValue(layer, out var role)
                ? role
                : roles[layer] = StatedRole(rules, layer) ?? LayerNames.RoleOf(layer);

        var unit = UnitProposal.Choose(drawing, file.UnitCode, RoleOf);
        double metresPerUnit = input.Map?.MetresPerUnit ?? unit.Metres;
        var inMetres = drawing.Scaled(metresPerUnit);
        return new DrawingProposal(
            inMetres,
            metresPerUnit,
            unit,
            LayerProposal.Propose(inMetres, layer => StatedRole(rules, layer))
        );
    }

    /// <summary>A layer's own name counts before any pattern, and an earlier pattern before a later one.</summary>
    private static LayerRole? StatedRole(IReadOnlyList<LayerRule> rules, string layer)
    {
        string[] names = [layer, LayerNames.WithoutPrefix(layer)];
        var exact = names.SelectMany(name =>
            rules.Where(rule => rule.Pattern.Equals(name, StringComparison.OrdinalIgnoreCase))
        );
        var matching = rules.Where(rule =>
            names.Any(name => FileSystemName.MatchesSimpleExpression(rule.Pattern, name))
        );
        return exact.Concat(matching).FirstOrDefault()?.Role;
    }
}
