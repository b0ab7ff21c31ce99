using System.Globalization;
using System.Text.RegularExpressions;

namespace Preprocess.Model;

/// <summary>
/// A floor that an address mentions beside the room. Countries count floors differently, so it never chooses between
/// rooms. It can only contradict the room that the rest of the address names.
/// </summary>
/// <param name="Written">The words that mention it.</param>
/// <param name="Number">Its number, or null for the ground floor.</param>
/// <param name="Rest">The address without those words.</param>
internal sealed partial record FloorMention(string Written, int? Number, string Rest)
{
    private const string Pattern = """
        (?<![a-z0-9]|[0-9][.,-])(?:
            (?<number>[0-9]{1,2})(?:st|nd|rd|th|er|e|[eè]me|\.)\s*
                (?:floor|flr|fl|level|og|obergeschoss|stock|etage|étage|emelet)(?![a-z])
          | (?<ordinal>first|second|third|fourth|fifth|sixth|seventh|eighth|ninth|tenth)\s+(?:floor|flr|fl)(?![a-z])
          | (?:floor|flr|fl|level|lvl|etage|étage|ebene|niveau|этаж)[.:]?\s*
                (?<number>-?[0-9]{1,2})(?![a-z0-9]|[.-][0-9])
          | (?:ground\s+floor|erdgeschoss|rez-de-chauss[eé]e)(?![a-z])
          | (?<number>[0-9]{1,2})(?:[层層楼樓]|\s?этаж)
        )
        """;

    private static readonly string[] Ordinals =
        "first second third fourth fifth sixth seventh eighth ninth tenth".Split(' ');

    /// <summary>Returns null if the address mentions no floor.</summary>
    public static FloorMention? In(string address)
    {
        var match = Mention().Match(address);
        if (!match.Success)
            return null;
        int? number = null;
        if (match.Groups["number"] is { Success: true } digits)
            number = int.Parse(digits.Value, CultureInfo.InvariantCulture);
        if (match.Groups["ordinal"] is { Success: true } ordinal)
            number = Array.IndexOf(Ordinals, ordinal.Value.ToLowerInvariant()) + 1;
        string rest = $"{address[..match.Index]}, {address[(match.Index + match.Length)..]}";
        return new FloorMention(match.Value, number, rest);
    }

    /// <summary>Where no other building is named, 3楼 may mean building 3 as well as the third floor.</summary>
    public bool MayBeBuilding => Written[^1] is '楼' or '樓';

    public bool AgreesWith(Stop room)
    {
        double? level = room.Level.NumberOrNull;
        int? numbered = FloorInNumber(room);
        if (Number is not { } floor)
            return level is null ? numbered is null or <= 1 : level == 0;
        if (level is null)
            return numbered is null || numbered == floor;
        if (floor == level && Written.StartsWith("level", StringComparison.OrdinalIgnoreCase))
            return true;

        // Level 1 is the first floor in Europe and the second in America and China. The room's number may tell which.
        bool IsThatLevel(int? count) => count == level || (level >= 0 && count == level + 1);
        return IsThatLevel(numbered) ? floor == numbered : IsThatLevel(floor);
    }

    /// <summary>Gives 2 for the rooms 237, E295, 2085 and 2.31, and null for a room such as 12.</summary>
    private static int? FloorInNumber(Stop room)
    {
        var numbers = Phrase.Of(room.Name).Words.Where(word => char.IsAsciiDigit(word.Text[0])).ToList();
        return numbers switch
        {
            [{ Text.Length: 4 } first, ..] when room.Level.Number >= 9 => Leading(first, digits: 2),
            [{ Text.Length: 3 or 4 } first, ..] => Leading(first, digits: 1),
            [{ Text.Length: 1 } first, { Gap: "." }, ..] => Leading(first, digits: 1),
            _ => null,
        };
    }

    private static int? Leading(Word number, int digits) =>
        int.TryParse(number.Text.AsSpan(0, digits), CultureInfo.InvariantCulture, out int floor) ? floor : null;

    [GeneratedRegex(
        Pattern,
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Mention();
}
