using Preprocess.Common;
using Preprocess.Ingest.Maps.Formats.Dxf.Layers;
using Preprocess.Ingest.Maps.Formats.Dxf.Plan;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf;

/// <summary>Reports what was assumed about a drawing, and what in it was not understood.</summary>
internal static class DrawingFindings
{
    private const int MaxNamesListed = 30;

    public static void Add(MapContent content, Source source, DrawingProposal proposal, MapSource? map)
    {
        AddUnit(content, source, proposal, isStated: map?.MetresPerUnit is not null);
        AddLayers(content, source, proposal);
        AddUnread(content, source, proposal);
    }

    public static void AddAssumedParts(MapContent content, Source source, List<PlanPart> parts, double metresPerUnit)
    {
        foreach (var part in parts.Where(part => part.Doubt is not null))
        {
            var centre = part.Shape.EnvelopeInternal.Centre;
            var position = new NetTopologySuite.Geometries.Coordinate(
                centre.X / metresPerUnit,
                centre.Y / metresPerUnit
            );
            const string Advice = "If that is wrong, move it to another layer, or close it in the pipeline file.";
            content.AddWarning(source, FindingCode.DoubtfulReading, part.Doubt!, Advice, position);
        }
    }

    private static string List(IEnumerable<string> names)
    {
        var all = names.ToList();
        string listed = string.Join(", ", all.Take(MaxNamesListed).Select(DisplayText.Quote));
        return all.Count > MaxNamesListed ? $"{listed} and {all.Count - MaxNamesListed} more" : listed;
    }

    private static void AddUnit(MapContent content, Source source, DrawingProposal proposal, bool isStated)
    {
        const string Advice = "Check the width of a door, and set units: in the map's entry in the pipeline file.";
        const double MaxRatio = 2;
        var unit = proposal.Unit;
        string best = DrawingUnits.NameOf(unit.Metres);
        if (isStated)
        {
            if (unit.IsSure && Math.Abs(Math.Log(proposal.MetresPerUnit / unit.Metres, MaxRatio)) > 1)
            {
                string message =
                    $"The unit of {source.File} is given as {DrawingUnits.NameOf(proposal.MetresPerUnit)}, "
                    + $"but the sizes in it suggest {best}.";
                content.AddWarning(source, FindingCode.DoubtfulReading, message, Advice);
            }
            return;
        }
        string header = unit.Declared is { } declared
            ? $"Its header says {DrawingUnits.NameOf(declared)}."
            : "Its header states no usable unit.";
        if (!unit.IsSure)
            content.AddWarning(
                source,
                FindingCode.DoubtfulReading,
                $"The unit of {source.File} is unclear, and is taken to be {best}. {header}",
                Advice
            );
        else if (unit.Declared is not null && unit.Declared != unit.Metres)
            content.AddWarning(
                source,
                FindingCode.DoubtfulReading,
                $"The sizes in {source.File} show that its unit is {best}. {header}",
                Advice
            );
        else
            content.AddInfo(
                source,
                FindingCode.DoubtfulReading,
                $"The unit of {source.File} is taken to be {best}. {header}",
                Advice
            );
    }

    private static void AddLayers(MapContent content, Source source, DrawingProposal proposal)
    {
        const string Advice = "Set the role of a layer under layers: in the map's entry in the pipeline file.";
        var proposed = proposal.Layers.FindAll(layer => !layer.IsStated);
        if (proposed.Count == 0)
            return;
        var roles = proposed
            .GroupBy(layer => layer.Role, layer => layer.Layer)
            .OrderBy(role => role.Key)
            .Select(role => $"{LayerRule.NameOf(role.Key)}: {List(role)}");
        content.AddInfo(
            source,
            FindingCode.DoubtfulReading,
            $"The layers of {source.File} are given these roles. {string.Join("; ", roles)}.",
            Advice
        );
        foreach (var layer in proposed.Where(layer => layer.Doubt is not null))
        {
            string outcome =
                layer.Role == LayerRole.Ignore
                    ? "It is ignored, so routes may cross them."
                    : $"It is given the role {LayerRule.NameOf(layer.Role)}.";
            string message = $"The layer {DisplayText.Quote(layer.Layer)} of {source.File} {layer.Doubt}. {outcome}";
            content.AddWarning(source, FindingCode.DoubtfulReading, message, Advice);
        }
    }

    private static void AddUnread(MapContent content, Source source, DrawingProposal proposal)
    {
        var drawing = proposal.InMetres;
        var unwanted = proposal
            .Layers.Where(layer =>
                layer.Role == LayerRole.Ignore && (layer.IsStated || LayerNames.RoleOf(layer.Layer) == LayerRole.Ignore)
            )
            .Select(layer => layer.Layer)
            .ToHashSet(StringComparer.OrdinalIgnoreCase);
        foreach (
            var type in drawing
                .Unread.Where(entity => !unwanted.Contains(entity.Layer))
                .GroupBy(entity => entity.Type, entity => entity.Layer)
        )
        {
            content.AddWarning(
                source,
                FindingCode.BrokenFeature,
                $"{source.File} has entities of the type {DisplayText.Quote(type.Key)} that cannot be read, "
                    + "so routes may cross them. "
                    + $"There are {type.Count()}, on {List(type.Distinct())}.",
                "If they are walls or doors, turn them into lines with EXPORTTOAUTOCAD, EXPLODE or FLATTEN."
            );
        }
        if (drawing.MissingBlocks.Count == 0)
            return;
        content.AddWarning(
            source,
            FindingCode.BrokenFeature,
            $"{source.File} uses blocks or external references that it does not contain, "
                + $"so walls may be missing: {List(drawing.MissingBlocks)}.",
            "Bind the external references with XREF, and save the drawing as DXF again."
        );
    }
}
