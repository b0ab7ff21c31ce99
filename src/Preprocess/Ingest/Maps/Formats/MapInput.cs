using System.Text.Json;
using Preprocess.Ingest.Text;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats;

/// <summary>One unpacked map file. It is decoded and parsed at most once, however many formats look at it.</summary>
internal sealed class MapInput(string file, byte[] bytes, Setting? encoding = null)
{
    private const string EncodingAdvice =
        "Name its encoding in the pipeline file, as in \"maps: [{file: plan.geojson, encoding: windows-1251}]\", "
        + "or save it as UTF-8.";

    private DecodedText? decoded;

    /// <summary>The file's name as the user wrote it, for messages and sources.</summary>
    public string File => file;

    /// <summary>The entry of the pipeline file that it is read for, if there is one.</summary>
    public MapSource? Map { get; init; }

    public Setting? Encoding => encoding;

    public byte[] Bytes => bytes;

    /// <summary>The files beside it that <see cref="Sidecars"/> lists for its ending.</summary>
    public IReadOnlyList<BundledFile> Companions { get; init; } = [];

    /// <summary>The file's text. Asking for it throws an <see cref="InputException"/> if the file is binary.</summary>
    public string Text => (decoded ??= TextFile.Decode(bytes, file, Hints)).Text;

    public bool IsXml => Text.AsSpan().TrimStart() is ['<', ..];

    public bool IsJson => Text.AsSpan().TrimStart() is ['{' or '[' or JsonText.RecordSeparator, ..];

    /// <summary>The top-level values of a JSON file. There are several if it has one feature on each line.</summary>
    public IReadOnlyList<JsonElement> JsonRoots => field ??= JsonText.Parse(Text, file);

    private DecodingHints Hints => new() { Stated = encoding, Advice = EncodingAdvice };

    /// <summary>Returns the content of its sidecar with an ending such as .prj, or null if there is none.</summary>
    public byte[]? Sidecar(string extension) =>
        Companions.FirstOrDefault(companion => Sidecars.HasEnding(companion.Name, extension))?.Bytes;

    /// <summary>Adds a finding to what was read from the file, if its code page had to be guessed.</summary>
    public MapContent WithEncodingFinding(MapContent content)
    {
        if (decoded?.Guess is not { } guess)
            return content;
        content.AddWarning(
            new Source(file, Id: file),
            FindingCode.DoubtfulReading,
            guess.Describe(file),
            $"Check that this is spelt correctly. {EncodingAdvice}"
        );
        return content;
    }
}
