using System.Text.RegularExpressions;
using Preprocess.Ingest.Maps.Tagging;

namespace Preprocess.Ingest.Maps.Formats.Indoors;

/// <summary>
/// Translates the column USE_TYPE, which is free text such as "Elevator Shaft" or the name of a CAD layer such as
/// A-WALL-EXTR. The first row that has one of the text's words decides.
/// </summary>
/// <param name="rows">Words in lower case, and the tags that they stand for, each separated by spaces.</param>
internal sealed partial class UseTypes(params (string Words, string Tags)[] rows)
{
    public const string Key = "USE_TYPE";

    /// <summary>Returns false if no row has any of the words.</summary>
    public bool TryTranslate(Tags tags)
    {
        var words = Word().Matches(tags[Key] ?? "").Select(word => word.Value.ToLowerInvariant()).ToList();
        bool IsUsed(string word) => words.Contains(word) || words.Contains($"{word}s");
        int found = Array.FindIndex(rows, row => row.Words.Split(' ').Any(IsUsed));
        if (found < 0)
            return false;
        SetMissing(tags, rows[found].Tags);
        return true;
    }

    /// <summary>Adds tags such as "indoor=room room=stairs", and keeps any value that the object has already.</summary>
    public static void SetMissing(Tags tags, string results)
    {
        foreach (string tag in results.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            string[] parts = tag.Split('=');
            tags[parts[0]] ??= parts[1];
        }
    }

    [GeneratedRegex(@"\p{Lu}?\p{Ll}+|\p{Lu}+(?!\p{Ll})")]
    private static partial Regex Word();
}
