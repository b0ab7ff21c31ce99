using NetTopologySuite.Geometries;
using NetTopologySuite.Geometries.Utilities;
using NetTopologySuite.Simplify;
using Preprocess.Ingest.Maps.Formats.Dxf.Parsing;
using Preprocess.Ingest.Maps.Formats.Dxf.Plan;
using Preprocess.Ingest.Maps.Formats.Dxf.Sheets;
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
    private const double CurveToleranceM = 0.01;
    private const int MaxPlainPoints = 8;

    public static bool Recognises(MapInput input) => GroupReader.StartsLikeDxf(input.Bytes);

    public static MapContent Read(MapInput input)
    {
        var proposal = DrawingProposal.For(input);
        var content = new MapContent { Frame = new LocalFrame(proposal.MetresPerUnit) };
        var source = Source.OfFile(input.File);
        DrawingFindings.Add(content, source, proposal, input.Map);
        var levels = new SheetLevels(content, source, input.Map?.Level ?? Level.None);
        var parts = levels.Assign(PlanParts.Of(proposal.InMetres, proposal.Layers), proposal.InMetres.Captions);
        DrawingFindings.AddAssumedParts(content, source, parts, proposal.MetresPerUnit);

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
                    toDrawingUnits.Transform(Simplified(part.Shape))
                )
            );
        }
        return content;
    }

    /// <summary>
    /// Curves were flattened finely enough for the largest radius, which is far too fine for a column.
    /// </summary>
    private static Geometry Simplified(Geometry shape) =>
        shape.NumPoints > MaxPlainPoints ? TopologyPreservingSimplifier.Simplify(shape, CurveToleranceM) : shape;
}
