using NetTopologySuite.Geometries.Utilities;
using Preprocess.Ingest.Maps.Formats.Dxf.Parsing;
using Preprocess.Ingest.Maps.Formats.Dxf.Plan;
using Preprocess.Ingest.Maps.Placing;
using Preprocess.Ingest.Maps.Tagging;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf;

/// <summary>
/// Reads a CAD floor plan. Parsing splits the file into entities, Shapes draws them as lines and texts, Layers works
/// out the unit and what each layer is, Plan makes walls, doors and labels, and Sheets gives those their levels.
/// </summary>
internal static class DxfReader
{
    public static bool Recognises(MapInput input) => GroupReader.StartsLikeDxf(input.Bytes);

    public static MapContent Read(MapInput input)
    {
        var proposal = DrawingProposal.For(input);
        var content = new MapContent { Frame = new LocalFrame(proposal.MetresPerUnit) };
        var source = new Source(input.File, Path.GetFileName(input.File));
        DrawingFindings.Add(content, source, proposal, input.Map);
        var parts = PlanParts.Of(proposal.InMetres, proposal.Layers);

        var toDrawingUnits = AffineTransformation.ScaleInstance(1 / proposal.MetresPerUnit, 1 / proposal.MetresPerUnit);
        foreach (var (index, part) in parts.Index())
        {
            var tags = new Tags
            {
                [part.Key] = part.Value,
                ["name"] = part.Name,
                ["cad_layer"] = part.Layer,
            };
            if (!part.Level.IsNone)
                tags["level"] = part.Level.ToString();
            content.Objects.Add(
                new MapObject(
                    source with
                    {
                        Id = $"{source.Id}#{index + 1}",
                    },
                    tags,
                    toDrawingUnits.Transform(part.Shape)
                )
            );
        }
        return content;
    }
}
