using System.Text;
using System.Text.RegularExpressions;
using Preprocess.Common;

namespace Preprocess.Generate;

/// <summary>A file of a generated campus. Its name is relative to the campus's folder.</summary>
internal sealed record GeneratedFile(string Name, Action<TextWriter> Write)
{
    public string Text()
    {
        using var text = new Utf8StringWriter { NewLine = "\n" };
        Write(text);
        return text.ToString();
    }

    /// <summary>An XML document states the encoding of its writer, which would otherwise be UTF-16.</summary>
    private sealed class Utf8StringWriter() : StringWriter(System.Globalization.CultureInfo.InvariantCulture)
    {
        public override Encoding Encoding => Encoding.UTF8;
    }
}

/// <summary>
/// Writes a campus into a folder, whole or not at all. A hidden list holds the hash of each generated file, so the next
/// run can replace what is unchanged and refuse what the user has made or edited.
/// </summary>
internal static partial class GeneratedFolder
{
    private const string ListName = ".preprocess-generated";

    /// <param name="folder">The folder, which need not exist.</param>
    /// <param name="files">The files of the new campus.</param>
    /// <param name="checkReplaced">Receives the paths that will change or go, and may refuse them by throwing.</param>
    public static void Write(string folder, IReadOnlyList<GeneratedFile> files, Action<List<string>> checkReplaced)
    {
        string PathOf(string name) => Path.Combine(folder, name);
        bool IsUnchanged(Entry entry) => ContentHash.OfFile(PathOf(entry.Name)) == entry.Hash;

        var entries = InParallel.Map(files, Entry.Of, CancellationToken.None);
        var earlier = ReadList(PathOf(ListName)).FindAll(IsUnchanged);
        var earlierNames = earlier.Select(entry => entry.Name).ToHashSet();
        var changing = files.Where((_, index) => !IsUnchanged(entries[index])).ToList();
        if (changing.Find(file => File.Exists(PathOf(file.Name)) && !earlierNames.Contains(file.Name)) is { } foreign)
            throw InputException.At(
                PathOf(foreign.Name),
                null,
                "the campus would replace this file, which has been edited or is not known to have been generated.",
                "Nothing was written. Choose another folder with --out, or move or delete the file."
            );

        // A smaller campus must not leave the other halls of a larger one behind.
        var leftOver = earlierNames.Except(files.Select(file => file.Name)).Select(PathOf).ToList();
        checkReplaced([.. changing.Select(file => PathOf(file.Name)), .. leftOver]);

        var outputs = changing.ConvertAll(file => new OutputFile(PathOf(file.Name)));
        try
        {
            InParallel.Map(
                [.. changing.Zip(outputs)],
                pair => Prepare(pair.First, pair.Second),
                CancellationToken.None
            );
            // Until the last file is in place the list holds both campuses, so that a killed run can be repeated.
            WriteList(PathOf(ListName), earlier.Union(entries));
            outputs.ForEach(output => output.Commit());
        }
        finally
        {
            outputs.ForEach(output => output.Dispose());
        }
        foreach (string path in leftOver)
            OutputFile.ExplainFailure(path, () => File.Delete(path));
        WriteList(PathOf(ListName), entries);
    }

    private static OutputFile Prepare(GeneratedFile file, OutputFile output)
    {
        output.Prepare(stream => stream.Write(Encoding.UTF8.GetBytes(file.Text())));
        return output;
    }

    private static List<Entry> ReadList(string path)
    {
        string[] lines = [];
        if (RealPath.HasContent(path))
            OutputFile.ExplainFailure(path, () => lines = File.ReadAllLines(path));
        var matches = lines.Select(line => ListLine().Match(line)).Where(match => match.Success);
        return [.. matches.Select(match => new Entry(match.Groups["name"].Value, match.Groups["hash"].Value))];
    }

    private static void WriteList(string path, IEnumerable<Entry> entries) => OutputFile.WriteText(path, text =>
        {
            text.WriteLine("# preprocess generate campus may replace these files as long as they are unchanged.");
            foreach (var entry in entries)
                text.WriteLine($"{entry.Hash} {entry.Name}");
        });

    // No name can lead out of the folder, whatever has happened to the list.
    [GeneratedRegex(@"^(?<hash>[0-9a-f]{32}) (?<name>([a-z]+/)?[a-z-]+\.[a-z]+)$")]
    private static partial Regex ListLine();

    private sealed record Entry(string Name, string Hash)
    {
        public static Entry Of(GeneratedFile file) => new(file.Name, ContentHash.OfText(file.Text()));
    }
}
