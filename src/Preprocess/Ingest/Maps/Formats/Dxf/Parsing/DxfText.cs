using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using Preprocess.Ingest.Text;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Parsing;

/// <summary>Removes the escapes and the formatting codes from the text of a drawing.</summary>
internal static partial class DxfText
{
    /// <summary>The code pages that the digit in a \M+ escape stands for, starting at 1.</summary>
    private static readonly string[] AsianCodePages = ["932", "950", "949", "1361", "936"];

    /// <summary>Replaces the escapes for the characters that the file's code page lacks.</summary>
    public static string Unescape(string text) => text.Contains('\\') ? Escape().Replace(text, Character) : text;

    public static string FromText(string text) => Control().Replace(Unescape(text), ControlCharacter).Trim();

    /// <summary>Paragraphs are separated by line feeds.</summary>
    public static string FromMText(string text) => FromText(Formatting().Replace(text, Unformatted));

    private static string Character(Match escape)
    {
        byte[] code = Convert.FromHexString(escape.Groups["hex"].Value);
        if (!escape.Groups["page"].Success)
            return code[0] is >= 0xD8 and <= 0xDF ? "" : Encoding.BigEndianUnicode.GetString(code);
        try
        {
            return EncodingNames.Find(AsianCodePages[escape.Groups["page"].Value[0] - '1'])!.GetString(code);
        }
        catch (DecoderFallbackException)
        {
            return TextFile.ReplacementCharacter.ToString();
        }
    }

    private static string ControlCharacter(Match control) =>
        control.Value.ToLowerInvariant() switch
        {
            "%%d" => "°",
            "%%p" => "±",
            "%%c" => "Ø",
            "%%%" => "%",
            "^j" => "\n",
            "^i" => " ",
            "^ " => "^",
            ['%', '%', _, _, _] code => ((char)int.Parse(code.AsSpan(2), CultureInfo.InvariantCulture)).ToString(),
            _ => "",
        };

    private static string Unformatted(Match code) =>
        code.Value switch
        {
            @"\P" or @"\N" or @"\X" => "\n",
            @"\~" => " ",
            ['\\', '\\' or '{' or '}'] => code.Value[1..],
            ['\\', 'S', .. var stacked, ';'] => stacked.Replace('#', '/').Replace("^ ", "").Replace("^", ""),
            _ => "",
        };

    [GeneratedRegex(@"\\(?:U\+|M\+(?<page>[1-5]))(?<hex>[0-9A-Fa-f]{4})")]
    private static partial Regex Escape();

    [GeneratedRegex(@"%%(?:[0-9]{3}|[dpcuokDPCUOK%])|\^[IJM ]")]
    private static partial Regex Control();

    [GeneratedRegex(@"\\[PNX~\\{}LlOoKk]|\\[ACcFfHQSTWp][^;]{0,200};|[{}]")]
    private static partial Regex Formatting();
}
