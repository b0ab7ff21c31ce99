using System.Text;
using System.Text.RegularExpressions;
using System.Text.Unicode;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Step;

/// <summary>Decodes the escapes with which STEP writes characters outside ASCII.</summary>
internal static partial class StepText
{
    /// <summary>The standard allows only ASCII, but some programs write UTF-8 or Latin-1 without escapes.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes)
    {
        string text = Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Encoding.Latin1.GetString(bytes);
        var page = Encoding.Latin1;
        string Replace(Match match)
        {
            byte[] codes = Convert.FromHexString(match.Groups["hex"].Value);
            switch (match.Value)
            {
                case ['\\', 'P', var letter, _]:
                    int firstIsoPage = Encoding.Latin1.CodePage;
                    page = CodePagesEncodingProvider.Instance.GetEncoding(firstIsoPage + letter - 'A')
                        ?? Encoding.Latin1;
                    return "";
                case ['\\', 'S', _, var lowHalf]:
                    return page.GetString([(byte)(lowHalf | 0x80)]);
                case ['\\', 'X', '2', ..]:
                    return Encoding.BigEndianUnicode.GetString(codes);
                case ['\\', 'X', '4', ..]:
                    return new UTF32Encoding(bigEndian: true, byteOrderMark: false).GetString(codes);
                default:
                    return codes.Length > 0 ? Encoding.Latin1.GetString(codes) : "\\";
            }
        }
        return Escape().Replace(text.Replace("''", "'").ReplaceLineEndings(""), Replace);
    }

    [GeneratedRegex(@"\\X[24]\\(?<hex>(?:[0-9A-Fa-f]{4})+)\\X0\\|\\X\\(?<hex>[0-9A-Fa-f]{2})|\\S\\.|\\P[A-I]\\|\\\\")]
    private static partial Regex Escape();
}
