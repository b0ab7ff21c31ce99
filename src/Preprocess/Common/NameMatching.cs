using System.Text;
using Fastenshtein;

namespace Preprocess.Common;

/// <summary>Compares names as people type them.</summary>
internal static class NameMatching
{
    /// <summary>Removes differences of letter case, full-width forms, and repeated or surrounding spaces.</summary>
    public static string Normalize(string name)
    {
        var normalized = new StringBuilder(name.Length);
        foreach (char letter in name)
        {
            if (!char.IsWhiteSpace(letter))
                normalized.Append(char.ToLowerInvariant(ToHalfWidth(letter)));
            else if (normalized.Length > 0 && normalized[^1] != ' ')
                normalized.Append(' ');
        }
        return normalized.ToString().TrimEnd();
    }

    /// <summary>Returns false only if a normalised text cannot end with a name, once that is normalised too.</summary>
    public static bool MayEndWith(string normalized, string name)
    {
        for (int back = 1; back <= name.Length && !char.IsWhiteSpace(name[^back]); back++)
        {
            if (back > normalized.Length || normalized[^back] != char.ToLowerInvariant(ToHalfWidth(name[^back])))
                return false;
        }
        return true;
    }

    /// <summary>Sorts the known names by their edit distance from a name, nearest first.</summary>
    public static IEnumerable<string> Nearest(string name, IEnumerable<string> known)
    {
        string normalized = Normalize(name);
        return known.OrderBy(candidate => EditDistance(normalized, Normalize(candidate)));
    }

    public static int EditDistance(string a, string b) => Levenshtein.Distance(a, b);

    public static char ToHalfWidth(char letter)
    {
        const int FullWidthOffset = 0xFEE0;
        return letter is >= '！' and <= '～' ? (char)(letter - FullWidthOffset) : letter;
    }
}
