using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;
using YamlDotNet.RepresentationModel;

namespace Preprocess.Pipeline.Settings;

/// <summary>Changes one top-level key of a pipeline file, and leaves its comments and layout as they are.</summary>
internal static class PipelineRewrite
{
    /// <summary>The text must be a valid pipeline file. A null value removes the key.</summary>
    public static string Set(string text, string key, string? value)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(text.Replace('\u00A0', ' ')));
        var root = (YamlMappingNode)stream.Documents[0].RootNode;
        var (oldKey, oldValue) = root.FirstOrDefault(pair =>
            key.Equals($"{pair.Key}", StringComparison.OrdinalIgnoreCase)
        );
        // A file that is also valid JSON stays so.
        bool quotesKeys = root.Children[0].Key is YamlScalarNode { Style: ScalarStyle.DoubleQuoted };
        string? entry = value is null ? null : $"{(quotesKeys ? Quoted(key) : key)}: {Quoted(value)}";
        if (oldKey is null)
            return entry is null ? text : Add(text, root, entry);

        // An alias has the position of its anchor, and an empty value has no length.
        int start = (int)oldKey.Start.Index;
        int end =
            oldValue.End.Index > oldKey.End.Index
                ? (int)oldValue.End.Index
                : text.IndexOfAny(['\r', '\n', ',', '}'], start);
        end = end < 0 ? text.Length : start + text[start..end].TrimEnd().Length;
        string rest = text[end..];
        if (entry is not null)
            return text[..start] + entry + rest;
        string separator = root.Style == MappingStyle.Flow ? ", " : LineEndOf(text);
        return text[..start]
            + (rest.StartsWith(separator, StringComparison.Ordinal) ? rest[separator.Length..].TrimStart(' ') : rest);
    }

    /// <summary>A new key goes last, unless the file is in braces, is indented or has a mark at its end.</summary>
    private static string Add(string text, YamlMappingNode root, string entry)
    {
        string lineEnd = LineEndOf(text);
        Mark first = root.Children[0].Key.Start;
        if (root.Style == MappingStyle.Flow)
            return text.Insert((int)first.Index, $"{entry}, ");
        if (first.Column > 1 || text.Contains("\n...", StringComparison.Ordinal))
            return text.Insert((int)first.Index, entry + lineEnd + new string(' ', (int)first.Column - 1));
        return (text.EndsWith('\n') ? text : text + lineEnd) + entry + lineEnd;
    }

    private static string LineEndOf(string text) => text.Contains("\r\n", StringComparison.Ordinal) ? "\r\n" : "\n";

    /// <summary>JSON's escapes are YAML's too, except that YAML has no pairs of surrogates.</summary>
    private static string Quoted(string value)
    {
        string Escape(Rune letter) =>
            letter.IsBmp
                ? JsonEncodedText.Encode($"{letter}", JavaScriptEncoder.UnsafeRelaxedJsonEscaping).Value
                : $"{letter}";

        return $"\"{string.Concat(value.EnumerateRunes().Select(Escape))}\"";
    }
}
