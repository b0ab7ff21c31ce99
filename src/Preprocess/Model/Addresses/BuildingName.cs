using System.Text;

namespace Preprocess.Model;

/// <summary>A building's name, from a map or from an address, in the forms in which names are compared.</summary>
/// <param name="Words">Its words, without linking words such as "of".</param>
/// <param name="Core">Those words, also without words such as "building" and "hall".</param>
internal sealed record BuildingName(string[] Words, string[] Core)
{
    private const int ShortestDistinctiveWord = 3;

    /// <summary>Is equal for names that differ only in punctuation, spaces and linking words.</summary>
    public string WholeText { get; } = Join(Words);

    /// <summary>One or two letters, or a number, may as well belong to the room.</summary>
    public bool IsDistinctive =>
        Core.Any(word => word.Length >= ShortestDistinctiveWord && char.IsLetter(word[0]))
        || Core.Count(word => Word.IsIdeographic(word[0])) >= 2;

    /// <summary>Gives EMS and EMSB for Engineering and Mathematical Sciences Building.</summary>
    public IEnumerable<string> Initials =>
        new[] { Words, Core }
            .Where(words => words.Length >= ShortestDistinctiveWord)
            .Where(words => words.All(word => char.IsLetter(word[0]) && !Word.IsIdeographic(word[0])))
            .Select(words => string.Concat(words.Select(word => word[0])));

    public static BuildingName Of(Phrase phrase)
    {
        // The last word links nothing. It stays, because it may be a part of the name or the start of a room number.
        string[] words =
        [
            .. phrase
                .Words.Where((word, i) => i == phrase.Length - 1 || !AddressWords.Linking.Contains(word.Text))
                .Select(word => AddressWords.UsualSpelling(word.Text)),
        ];
        return new BuildingName(words, Array.FindAll(words, word => !AddressWords.ForBuilding.Contains(word)));
    }

    /// <summary>
    /// Finds the core words of a shorter name in this one, in the same order, and returns them as this name spells
    /// them. Returns null if one is missing.
    /// </summary>
    public List<string>? WordsMatching(BuildingName part)
    {
        // Chinese characters are not words by themselves, so none may be skipped between them.
        if (part.Core.Any(word => Word.IsIdeographic(word[0])))
            return Core.AsSpan().IndexOf(part.Core) >= 0 ? [.. part.Core] : null;

        var matched = new List<string>();
        foreach (string word in Core)
            if (matched.Count < part.Core.Length && AddressWords.AreSame(part.Core[matched.Count], word))
                matched.Add(word);
        return matched.Count == part.Core.Length ? matched : null;
    }

    private static string Join(string[] words)
    {
        var joined = new StringBuilder();
        foreach (string word in words)
        {
            if (joined.Length > 0 && char.IsDigit(joined[^1]) && char.IsDigit(word[0]))
                joined.Append(' ');
            joined.Append(word);
        }
        return joined.ToString();
    }
}
