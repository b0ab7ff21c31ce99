using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using Preprocess.Common;
using Preprocess.Ingest.Maps.Formats;
using Preprocess.Ingest.Maps.Formats.GeoJson;
using Preprocess.Ingest.Text;
using Preprocess.Model;

namespace Preprocess.Ingest.Edits;

/// <summary>
/// The features of an edits file as they were written. Saving keeps everything that a person or a GIS has put in it.
/// </summary>
/// <param name="File">The file's name, for messages.</param>
/// <param name="Features">The edits, in the order in which they apply.</param>
/// <param name="OtherMembers">The members of the collection other than its type and its features.</param>
internal sealed record EditsDocument(
    string File,
    IReadOnlyList<JsonElement> Features,
    IReadOnlyList<JsonProperty> OtherMembers
)
{
    private static readonly JsonWriterOptions OnOneLine = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    private static readonly string[] LonLatSystems = ["CRS84", ":4326", "/4326"];

    /// <summary>A warning if the file is empty, or if its code page had to be guessed.</summary>
    public Finding? Doubt { get; private init; }

    public static EditsDocument Empty(string file) => new(file, [], []);

    public static EditsDocument Read(MapSource file) => Parse(ReadBytes(file), file.Name);

    public static byte[] ReadBytes(MapSource file) => InputFile.ReadBytes(file.Path, file.Name, Limits.ListBytes);

    public static EditsDocument Parse(byte[] bytes, string file)
    {
        if (bytes.AsSpan().Trim(" \t\r\n"u8).IsEmpty)
        {
            const string Advice =
                "If it has lost its edits, restore a copy. Otherwise make an edit, or stop naming it.";
            return Empty(file).WithDoubt(FindingCode.EditNotApplied, $"{file} is empty, so no edits apply.", Advice);
        }
        var (text, guess) = TextFile.Decode(bytes, file);
        try
        {
            var document = Of(JsonText.Parse(text, file, allowsComments: false), file);
            // This decodes every string, so a broken escape sequence is found now.
            document.ToText();
            return guess is null
                ? document
                : document.WithDoubt(FindingCode.DoubtfulReading, guess.Describe(file), "Save it as UTF-8.");
        }
        catch (InvalidOperationException error) when (JsonText.IsUndecodableString(error))
        {
            throw InputException.At(file, null, "a text in it has a broken \\u escape.", "Correct that text.", error);
        }
    }

    /// <summary>The result is as it would be read after saving, so it has no doubt.</summary>
    public EditsDocument With(List<JsonElement> features) => new(File, features, OtherMembers);

    /// <summary>Identifies an edit by its content, because lines may be added or deleted at any time.</summary>
    public static string KeyOf(JsonElement feature) => ContentHash.OfText(ToLine(feature));

    /// <summary>Each feature has a line of its own, so that a change to it is one line in a diff.</summary>
    public string ToText()
    {
        var text = new StringBuilder("{\"type\":\"FeatureCollection\",");
        if (!OtherMembers.Any(member => member.Name == "name"))
            text.Append($"\"name\":\"{GeoJsonReader.NameOfEdits}\",");
        foreach (var member in OtherMembers)
            text.Append('"').Append(JsonEncodedText.Encode(member.Name)).Append("\":" + ToLine(member.Value) + ",");
        text.Append("\"features\":[\n");
        text.AppendJoin(",\n", Features.Select(ToLine));
        return text.Append(Features.Count == 0 ? "]}\n" : "\n]}\n").ToString();
    }

    private EditsDocument WithDoubt(FindingCode code, string message, string advice)
    {
        var source = Source.OfFile(File);
        return this with { Doubt = new Finding(Severity.Warning, code, message, advice) { Source = source } };
    }

    private static EditsDocument Of(List<JsonElement> roots, string file)
    {
        if (roots is not [var only] || only.Member("features") is not { ValueKind: JsonValueKind.Array } features)
            return new EditsDocument(file, [.. roots.Flattened()], []);
        if (GeoJsonReader.DeclaredCrs(only) is { } crs && !Array.Exists(LonLatSystems, crs.EndsWith))
            throw InputException.At(file, null, $"its coordinates are in {crs}.", "Save it in EPSG:4326 (WGS 84).");
        var others = only.EnumerateObject().Where(member => member.Name is not ("type" or "features"));
        return new EditsDocument(file, [.. features.EnumerateArray()], [.. others]);
    }

    private static string ToLine(JsonElement value)
    {
        using var bytes = new MemoryStream();
        using (var writer = new Utf8JsonWriter(bytes, OnOneLine))
            value.WriteTo(writer);
        return Encoding.UTF8.GetString(bytes.ToArray());
    }
}
