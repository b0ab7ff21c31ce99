using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats;

/// <summary>Parses JSON leniently, with comments, trailing commas, NaN and several top-level values.</summary>
internal static partial class JsonText
{
    /// <summary>This character starts each value of a JSON text sequence (RFC 7464).</summary>
    public const char RecordSeparator = '\u001e';

    public static List<JsonElement> Parse(string text, string file, bool allowsComments = true)
    {
        var options = new JsonReaderOptions
        {
            AllowMultipleValues = true,
            AllowTrailingCommas = true,
            CommentHandling = allowsComments ? JsonCommentHandling.Skip : JsonCommentHandling.Disallow,
            MaxDepth = Limits.Nesting,
        };
        string json = ReplaceNaN(text).Replace(RecordSeparator, ' ');
        byte[] bytes = Encoding.UTF8.GetBytes(json);
        if (ParseSingle(bytes) is { } only)
            return [only];
        var reader = new Utf8JsonReader(bytes, options);
        var roots = new List<JsonElement>();
        try
        {
            while (reader.Read())
                roots.Add(JsonElement.ParseValue(ref reader));
        }
        catch (JsonException error)
        {
            throw SyntaxError(error, file);
        }
        return roots;
    }

    /// <summary>
    /// The parser decodes a string only when it is read, so a bad escape sequence fails after parsing, and with an
    /// exception type that is not specific to JSON.
    /// </summary>
    public static bool IsUndecodableString(InvalidOperationException error) =>
        error.Source?.StartsWith("System.Text.Json", StringComparison.Ordinal) == true;

    /// <summary>
    /// Most files are one value of plain JSON, which takes half the time. Returns null for any other.
    /// </summary>
    private static JsonElement? ParseSingle(byte[] json)
    {
        try
        {
            return JsonDocument.Parse(json, new JsonDocumentOptions { MaxDepth = Limits.Nesting }).RootElement;
        }
        catch (JsonException)
        {
            return null;
        }
    }

    private static InputException SyntaxError(JsonException error, string file)
    {
        long? line = error.LineNumber + 1;
        long? column = error.BytePositionInLine + 1;
        // The library's message ends with the position counted from zero, which would contradict ours.
        string cause = error.Message.Split(" LineNumber:")[0];
        return InputException.At(
            file,
            $"line {line}, column {column}",
            $"the JSON is broken or cut off: {cause}",
            "Fix the JSON at that position, or get a whole copy of the file.",
            error
        );
    }

    /// <summary>Python writes an empty cell of a table as a bare NaN, which JSON does not allow.</summary>
    private static string ReplaceNaN(string text)
    {
        if (!text.Contains("NaN", StringComparison.Ordinal))
            return text;
        return StringOrNaN().Replace(text, match => match.Value == "NaN" ? "null" : match.Value);
    }

    [GeneratedRegex("""(?:"(?>[^"\\]+|\\.)*")|NaN""")]
    private static partial Regex StringOrNaN();
}
