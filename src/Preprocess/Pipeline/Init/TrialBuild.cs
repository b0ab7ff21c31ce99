using Preprocess.Graph;
using Preprocess.Ingest.Maps;
using Preprocess.Model;
using Preprocess.Pipeline.Build;
using Preprocess.Pipeline.Settings;

namespace Preprocess.Pipeline.Init;

/// <summary>The network that a proposed pipeline file gives, or why it gives none. Nothing is stored.</summary>
internal sealed record TrialBuild(Network? Network, List<string> Warnings, string? Error)
{
    public Coverage? Coverage => Network is null ? null : Coverage.Of(Network.Stops, Network.Findings);

    public static TrialBuild Run(string text, string file, CancellationToken cancel)
    {
        try
        {
            var settings = PipelineFile.Parse(text, file);
            var campus = CampusReader.Read(MapList.Expand(settings.Maps), settings.Network.Profile, cancel);
            var emptyCache = new MeshCache(new Dictionary<UInt128, byte[]>());
            var network = NetworkBuilder.Build(campus, settings.Network, emptyCache, cancel);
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
