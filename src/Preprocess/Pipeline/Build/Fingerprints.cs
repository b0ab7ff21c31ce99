using Preprocess.Ingest;
using Preprocess.Ingest.Edits;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Model;
using Preprocess.Pipeline.Settings;

namespace Preprocess.Pipeline.Build;

/// <summary>Hashes a build's inputs, to tell whether it has anything to do.</summary>
internal static class Fingerprints
{
    /// <summary>This changes with any change to the library's code, not only with its version number.</summary>
    public static string Product { get; } = typeof(Fingerprints).Module.ModuleVersionId.ToString("N");

    public static string OfInputs(PipelineSettings settings, IEnumerable<MapVersion> maps, EditsDocument? edits)
    {
        var key = CacheKey.For("inputs").Add(Product).Add(settings.Network.Profile.Name).Add(settings.NetworkKeys.Text);
        key.Add(edits?.ToText());
        // The depot decides which stops are reachable. No other alias is a reason to build again.
        if (settings.Network.Depot is { } depot)
        {
            foreach (var alias in settings.Aliases.Within(depot.Text))
                key.Add(alias.Name).Add(alias.Target.Text);
        }
        // This path depends on the working folder. The network keys already hold it as the user wrote it.
        if (settings.MatrixFile is { } file)
            key.AddBytes(InputFile.ReadBytes(file, file, Limits.MatrixBytes));
        return key.AddKeys([.. maps.Select(map => map.Fingerprint)]).Hex;
    }
}
