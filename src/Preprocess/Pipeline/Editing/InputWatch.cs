using Preprocess.Common;
using Preprocess.Ingest.Maps.Reading;
using Preprocess.Pipeline.Settings;

namespace Preprocess.Pipeline.Editing;

/// <summary>
/// Notices when a file that a build reads has changed. It compares sizes and times, because the operating system sends
/// no notices for network drives and some containers.
/// </summary>
internal sealed class InputWatch(string pipelineFile)
{
    private string? built;
    private string? lastSeen;

    /// <summary>Call this just before a build, so that a change during the build is still noticed.</summary>
    public void NoteBuild() => built = lastSeen = Describe();

    /// <summary>Makes the files count as changed, for a build that failed through no fault of theirs.</summary>
    public void ForgetBuild() => built = null;

    /// <summary>True once a change has stayed as it is for two calls, because a download takes a while.</summary>
    public bool HasSettledChange()
    {
        string now = Describe();
        bool hasSettled = now == lastSeen;
        lastSeen = now;
        return hasSettled && now != built;
    }

    public static string Stamp(string path) =>
        new FileInfo(RealPath.Of(path)) is { Exists: true } file
            ? $"{path} {file.Length} {file.LastWriteTimeUtc.Ticks}"
            : path;

    private string Describe()
    {
        try
        {
            var settings = PipelineFile.Read(pipelineFile);
            string?[] named = [pipelineFile, settings.EditsFile?.Path, settings.MatrixFile];
            var files = settings.ListMaps().SelectMany(MapVersion.FilesOf).Concat(named.OfType<string>());
            return string.Join('\n', files.Select(Stamp));
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            // The build will report the error, and any change to it is a reason to try again.
            return error.Message;
        }
    }
}
