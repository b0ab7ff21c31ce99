using Preprocess.Ingest.Maps.Formats.Dxf;
using Preprocess.Ingest.Maps.Mapping;

namespace Preprocess.Pipeline.Init;

/// <summary>One entry under maps in a proposed pipeline file.</summary>
/// <param name="Path">The file or pattern, as the pipeline file writes it.</param>
/// <param name="Building">The outline that a floor plan is fitted to.</param>
/// <param name="Drawing">The unit and the layers, if it is a CAD drawing.</param>
/// <param name="Mapping">The rules that translate its tags.</param>
internal sealed record ProposedMap(string Path, string? Building, ProposedKeys? Drawing, List<ProposedRule> Mapping)
{
    public IEnumerable<string> Doubts =>
        Mapping
            .Where(rule => rule.Doubt is not null)
            .Select(rule => $"{System.IO.Path.GetFileName(Path)}, {rule.From}: {rule.Doubt}")
            .Concat(DrawingLines.Doubts(Path, Drawing));
}
