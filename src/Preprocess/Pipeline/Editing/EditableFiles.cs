using System.Text;
using Preprocess.Common;
using Preprocess.Ingest;
using Preprocess.Ingest.Edits;
using Preprocess.Model;
using Preprocess.Pipeline.Settings;

namespace Preprocess.Pipeline.Editing;

/// <summary>
/// The pipeline file and its edits file as they were at one moment. These two and the database are the only files that
/// the editor writes.
/// </summary>
internal sealed class EditableFiles(
    string pipelineFile,
    byte[] pipelineBytes,
    PipelineSettings settings,
    byte[]? editsBytes
)
{
    /// <summary>It throws if the file is broken, which is then never replaced.</summary>
    public EditsDocument? Edits =>
        field ??=
            settings.EditsFile is { } file && editsBytes is not null
                ? EditsDocument.Parse(editsBytes, file.Name)
                : null;

    public static EditableFiles Read(string pipelineFile)
    {
        // The bytes are read first, so a change between the two readings is noticed before anything is saved.
        byte[] pipelineBytes = ReadPipelineBytes(pipelineFile);
        var settings = PipelineFile.ForBuild([pipelineFile], profile: null);
        byte[]? editsBytes = settings.EditsFile is { } file ? EditsDocument.ReadBytes(file) : null;
        return new EditableFiles(pipelineFile, pipelineBytes, settings, editsBytes);
    }

    /// <summary>
    /// Creates the edits file if the pipeline file names one that does not exist. Returns its name if so.
    /// </summary>
    public static string? CreateMissingEdits(string pipelineFile)
    {
        if (PipelineFile.ForBuild([pipelineFile], profile: null).EditsFile is not { } file || Path.Exists(file.Path))
            return null;
        OutputFile.WriteText(file.Path, text => text.Write(EditsDocument.Empty(file.Name).ToText()));
        return file.Name;
    }

    /// <summary>Tells whether the files still hold what a step is to take out.</summary>
    public bool Fit(EditStep step)
    {
        var keys = (Edits?.Features ?? []).Select(EditsDocument.KeyOf).ToHashSet();
        return keys.IsSupersetOf(step.Deletions) && IsExpected(step.Depot);
    }

    /// <summary>Works out what both files would hold after a step, and the step that would undo it.</summary>
    public (PipelineSettings Settings, EditsDocument? Edits, EditStep Inverse) After(EditStep step)
    {
        string text = settings.Text;
        var edits = Edits;
        var inverse = new EditStep([], [], Depot: null);
        if (step.Insertions.Count + step.Deletions.Count > 0)
        {
            edits ??= EditsDocument.Empty(UnusedName());
            if (settings.EditsFile is null)
                text = PipelineRewrite.Set(text, "edits", edits.File);
            (edits, inverse) = step.ApplyTo(edits);
        }
        if (step.Depot is { } change)
        {
            string? before = settings.Network.Depot?.Text;
            if (!IsExpected(change))
                throw InputException.At(
                    pipelineFile,
                    null,
                    "its depot has been changed meanwhile.",
                    "Set the depot again."
                );
            text = PipelineRewrite.Set(text, "depot", change.Depot);
            inverse = inverse with { Depot = new DepotChange(before, Expected: change.Depot) };
        }
        return (PipelineFile.Parse(text, pipelineFile), edits, inverse);
    }

    /// <summary>Saves what differs. Returns false and saves nothing if a file has changed since it was read.</summary>
    public bool TryReplace(PipelineSettings newSettings, EditsDocument? newEdits)
    {
        var texts = new List<(string Path, string Text)>();
        if (newEdits is not null && !ReferenceEquals(newEdits, Edits))
            texts.Add((newSettings.EditsFile!.Path, newEdits.ToText()));
        // The pipeline file comes second, so that it never names an edits file that does not exist.
        if (newSettings.Text != settings.Text)
            texts.Add((pipelineFile, newSettings.Text));

        var outputs = texts.ConvertAll(file => new OutputFile(RealPath.Of(file.Path)));
        try
        {
            foreach (var (output, file) in outputs.Zip(texts))
                output.Prepare(stream => WriteInPlaceOf(file.Path, file.Text, stream));
            if (HasChanged(newSettings.EditsFile))
                return false;
            outputs.ForEach(output => output.Commit());
            return true;
        }
        finally
        {
            outputs.ForEach(output => output.Dispose());
        }
    }

    private static byte[] ReadPipelineBytes(string file) => InputFile.ReadBytes(file, file, Limits.ListBytes);

    /// <summary>The text reaches the disk before the rename, so that a power cut cannot leave an empty file.</summary>
    private static void WriteInPlaceOf(string path, string text, FileStream stream)
    {
        if (File.Exists(path) && new FileInfo(RealPath.Of(path)).IsReadOnly)
            throw InputException.At(path, null, "it is read-only.", "Make it writable, and try again.");
        if (File.Exists(path) && !OperatingSystem.IsWindows())
            File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(path));
        stream.Write(Encoding.UTF8.GetBytes(text));
        stream.Flush(flushToDisk: true);
    }

    private bool IsExpected(DepotChange? change) =>
        change?.Expected is not { } expected || expected == settings.Network.Depot?.Text;

    private bool HasChanged(MapSource? editsFile)
    {
        if (!ReadPipelineBytes(pipelineFile).SequenceEqual(pipelineBytes))
            return true;
        if (editsFile is null)
            return false;
        return editsBytes is null
            ? Path.Exists(editsFile.Path)
            : !EditsDocument.ReadBytes(editsFile).SequenceEqual(editsBytes);
    }

    /// <summary>A file that the pipeline file does not name belongs to something else.</summary>
    private string UnusedName()
    {
        string folder = Path.GetDirectoryName(pipelineFile) ?? "";
        var names = Enumerable
            .InfiniteSequence(1, 1)
            .Select(number => number == 1 ? "edits.geojson" : $"edits-{number}.geojson");
        return names.First(name => !Path.Exists(Path.Combine(folder, name)));
    }
}
