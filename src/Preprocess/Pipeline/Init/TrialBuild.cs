using Preprocess.Common;
using Preprocess.Graph;
using Preprocess.Graph.Meshing;
using Preprocess.Ingest.Maps;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Model;
using Preprocess.Pipeline.Build;
using Preprocess.Pipeline.Settings;

namespace Preprocess.Pipeline.Init;

/// <summary>The network that a proposed pipeline file gives, or why it gives none. Nothing is stored.</summary>
internal sealed record TrialBuild(Network? Network, List<string> Warnings, string? Error)
{
    public Coverage? Coverage => Network is null ? null : Coverage.Of(Network.Stops, Network.Findings);

    public static TrialBuild Run(string text, string file, BuildCache cache, CancellationToken cancel)
    {
        try
        {
            var settings = PipelineFile.Parse(text, file);
            var maps = InParallel.Map(MapList.Expand(settings.Maps), MapVersion.Of, cancel);
            var campus = CampusReader.Read(maps, settings.Network.Profile, cache, cancel);
            var network = NetworkBuilder.Build(campus, settings.Network, new MeshCache(cache), cancel);
            return new TrialBuild(network, MuchIgnored.Warnings(campus.Inventory), Error: null);
        }
        catch (InputException error)
        {
            // Every map has been read already, so this is something that the user can fix in the pipeline file, such as
            // coordinates that need control points or keys that need a mapping.
            return new TrialBuild(Network: null, Warnings: [], error.Message);
        }
    }
}
