namespace Preprocess.Common;

/// <summary>
/// Writes to a temporary file and then renames it, so that a failure leaves the previous file as it was. A command
/// first asks Pipeline's OutputGuard whether the previous file may be replaced.
/// </summary>
internal sealed class OutputFile(string path) : IDisposable
{
    private readonly string partial = $"{path}.{Environment.ProcessId}.partial";

    public static void Write(string path, Action<FileStream> write)
    {
        using var output = new OutputFile(path);
        output.Prepare(write);
        output.Commit();
    }

    public static void WriteText(string path, Action<TextWriter> write) => Write(path, file =>
        {
            using var text = new StreamWriter(file, leaveOpen: true) { NewLine = "\n" };
            write(text);
        });

    /// <summary>Turns a failure of the disk into an error that names the file.</summary>
    public static void ExplainFailure(string path, Action change)
    {
        try
        {
            change();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw InputException.At(
                path,
                null,
                $"it cannot be written: {error.Message}",
                "Check the folder, its free space, and that no program holds the file.",
                error
            );
        }
    }

    /// <summary>Writes the temporary file. Prepare all files of a set before committing any.</summary>
    public void Prepare(Action<FileStream> write) => ExplainFailure(path, () =>
        {
            CheckTarget();
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            using var file = new FileStream(partial, FileMode.Create, FileAccess.ReadWrite, FileShare.None, 1 << 16);
            write(file);
        });

    public void Commit() => ExplainFailure(path, () => File.Move(partial, path, overwrite: true));

    public void Dispose()
    {
        if (File.Exists(partial))
            File.Delete(partial);
    }

    private void CheckTarget()
    {
        if (Path.GetFileName(path).Length == 0 || Directory.Exists(path))
            throw InputException.At(path, null, "this is a folder.", "Name a file.");
        if (IsDatabase())
            throw InputException.At(
                path,
                null,
                "this is a database, which the output would replace.",
                "Choose another name."
            );
    }

    private bool IsDatabase()
    {
        if (!RealPath.HasContent(path))
            return false;
        var mark = "SQLite format 3\0"u8;
        using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
        Span<byte> start = stackalloc byte[mark.Length];
        int length = file.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start[..length].SequenceEqual(mark);
    }
}
