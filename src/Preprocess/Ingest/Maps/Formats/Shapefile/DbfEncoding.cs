using System.Buffers;
using System.Text;
using System.Text.Unicode;
using Preprocess.Ingest.Text;
using Preprocess.Ingest.Text.CodePages;

namespace Preprocess.Ingest.Maps.Formats.Shapefile;

/// <summary>The encoding of a shapefile's attributes, and the guess that it rests on if nothing states it.</summary>
internal sealed record DbfEncoding(Encoding Encoding, CodePageGuess? Guess = null)
{
    public const string Advice =
        "Name its encoding in a .cpg file or in the pipeline file, as in \"maps: [{file: rooms.shp, "
        + "encoding: windows-1251}]\".";

    // The codes of Western Europe are left out, because many programs write them whatever the text is.
    private static readonly Dictionary<byte, string> CodePagesByDriver = new()
    {
        [0x01] = "437",
        [0x02] = "850",
        [0x13] = "932",
        [0x26] = "866",
        [0x4D] = "936",
        [0x4E] = "949",
        [0x4F] = "950",
        [0x50] = "874",
        [0x64] = "852",
        [0x65] = "866",
        [0xC8] = "1250",
        [0xC9] = "1251",
        [0xCA] = "1254",
        [0xCB] = "1253",
        [0xCC] = "1257",
    };

    public static DbfEncoding Of(DbfTable table, MapInput input)
    {
        if (input.Encoding is { } setting)
            return new DbfEncoding(Lenient(EncodingNames.Resolve(setting)));
        var texts = table.NonAsciiTexts.ToList();
        var declared = Declared(input) ?? OfDriver(table.LanguageDriver);
        if (declared is not (null or UTF8Encoding))
            return new DbfEncoding(Lenient(declared));
        if (texts.Count(IsUtf8) * 2 >= texts.Count)
            return new DbfEncoding(Encoding.UTF8);

        var guess = CodePageDetection.Guess([.. texts.SelectMany(text => text.Append((byte)'\n'))], []);
        if (guess.Doubt is { } doubt)
            throw InputException.At(input.File, null, doubt, Advice);
        return new DbfEncoding(Lenient(guess.CodePage.Encoding), guess);
    }

    /// <summary>ArcGIS writes names such as "ANSI 1251", "OEM 866" and "88591".</summary>
    private static Encoding? Declared(MapInput input)
    {
        if (input.Sidecar(".cpg") is not { } bytes)
            return null;
        string name = TextFile.Clean(Encoding.UTF8.GetString(bytes)).Split(' ')[^1];
        bool isIso = name.StartsWith("8859", StringComparison.Ordinal);
        return EncodingNames.Find(isIso ? $"iso-8859-{name[4..].TrimStart('-')}" : name);
    }

    private static Encoding? OfDriver(byte driver) =>
        CodePagesByDriver.TryGetValue(driver, out string? name) ? EncodingNames.Find(name) : null;

    /// <summary>A long text may be cut in the middle of a character, but a single last byte proves nothing.</summary>
    private static bool IsUtf8(byte[] text)
    {
        var status = Utf8.ToUtf16(text, new char[text.Length], out int read, out _, false, isFinalBlock: false);
        return status != OperationStatus.InvalidData && !Ascii.IsValid(text.AsSpan(0, read));
    }

    /// <summary>A column's width may cut a character in half, which is no reason to refuse the file.</summary>
    private static Encoding Lenient(Encoding strict)
    {
        var encoding = (Encoding)strict.Clone();
        encoding.DecoderFallback = new DecoderReplacementFallback($"{TextFile.ReplacementCharacter}");
        return encoding;
    }
}
