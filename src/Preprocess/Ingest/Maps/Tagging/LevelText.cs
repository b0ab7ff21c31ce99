using System.Globalization;
using System.Text.RegularExpressions;
using Preprocess.Common;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Tagging;

/// <summary>Parses levels as mappers write them, such as "-1;0", "1-3", "-3--1", "0,-1" or "GF".</summary>
internal static partial class LevelText
{
    /// <summary>
    /// Returns the levels in ascending order, or null if any part is unreadable or beyond the limits.
    /// </summary>
    public static List<Level>? Parse(string text, out bool hasRange)
    {
        hasRange = false;
        // Nearly every value is one whole number, which needs none of the patterns.
        if (int.TryParse(text, CultureInfo.InvariantCulture, out int whole))
            return IsWithinLimits(whole) ? [Level.FromNumber(whole)] : null;

        var levels = new SortedSet<Level>();
        foreach (string part in SplitList(text))
        {
            if (ParseSingle(part) is { } number)
            {
                levels.Add(Level.FromNumber(number));
            }
            else if (ParseRange(part) is { } range)
            {
                levels.UnionWith(range);
                hasRange = true;
            }
            else
            {
                hasRange = false;
                return null;
            }
        }
        return levels.Count > 0 ? [.. levels] : null;
    }

    public static bool NamesSeveralLevels(string text) => Parse(text, out _)?.Count > 1;

    /// <summary>
    /// Returns the level that follows the word floor or level in a name, as in floor_1_v2. Otherwise it returns the
    /// level that the name ends in, as in library-2, E_-1 or hall_ground.
    /// </summary>
    public static Level FromFileName(string file)
    {
        string stem = FileExtensions().Replace(Path.GetFileName(file), "").ToLowerInvariant();
        stem = DateOrRevision().Replace(stem, "");
        var match = LevelAfterWord().Match(stem) is { Success: true } labelled
            ? labelled
            : LevelAtEndOfName().Match(stem);
        return match.Success ? Level.FromNumber(ParseSingle(match.Groups["level"].Value)) : Level.None;
    }

    private static IEnumerable<string> SplitList(string text)
    {
        const StringSplitOptions Trimmed = StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries;
        string normalized = NameMatching.Normalize(text).Replace('−', '-').Replace('–', '-');
        return normalized
            .Split(';', Trimmed)
            .SelectMany(part => DecimalCommaFraction().IsMatch(part) ? [part] : part.Split(',', Trimmed));
    }

    /// <summary>A range holds both its ends and every whole level between them.</summary>
    private static List<Level>? ParseRange(string text)
    {
        var match = Range().Match(text);
        if (!match.Success)
            return null;
        if (ParseSingle(match.Groups["from"].Value) is not { } from)
            return null;
        if (ParseSingle(match.Groups["to"].Value) is not { } to)
            return null;
        List<Level> levels = [Level.FromNumber(from), Level.FromNumber(to)];
        for (double number = Math.Ceiling(Math.Min(from, to)); number <= Math.Max(from, to); number++)
            levels.Add(Level.FromNumber(number));
        return levels;
    }

    private static double? ParseSingle(string text)
    {
        double? number = text switch
        {
            "g" or "gf" or "eg" or "ground" or "ground floor" => 0,
            "basement" => -1,
            ['b', >= '1' and <= '9' and var digit] => -(digit - '0'),
            _ => Measures.ParseNumber(WithoutLabel(text)),
        };
        return number is { } known && IsWithinLimits(known) ? known : null;
    }

    /// <summary>Takes the number out of text such as "level 2", "l2" or "2f".</summary>
    private static string WithoutLabel(string text)
    {
        var match = LabelledNumber().Match(text);
        return match.Success ? match.Groups["number"].Value : text;
    }

    private static bool IsWithinLimits(double number) => number is >= Limits.LowestLevel and <= Limits.HighestLevel;

    // "0,5" could list levels 0 and 5, but mappers who write it mean a half.
    [GeneratedRegex(@"^-?\d+,(5|25|75)$")]
    private static partial Regex DecimalCommaFraction();

    [GeneratedRegex(@"^(?<from>-?[\w.]+)\s*-\s*(?<to>-?[\w.]+)$")]
    private static partial Regex Range();

    [GeneratedRegex(@"^(?:level|floor|l|f)?\s*(?<number>-?\d+(?:\.\d+)?)\s*f?$")]
    private static partial Regex LabelledNumber();

    [GeneratedRegex(@"(\.[A-Za-z][A-Za-z0-9]*)+$")]
    private static partial Regex FileExtensions();

    [GeneratedRegex(@"(?<![a-z])(?:level|floor|lvl)[_ -]?(?<level>-?\d{1,2}(?:\.5)?|b[1-9]|gf|eg|ground)(?=[_ -])")]
    private static partial Regex LevelAfterWord();

    [GeneratedRegex(@"([_ -]((19|20)\d\d([_-]\d\d){1,2}|(rev|v)[_-]?\d+))+$")]
    private static partial Regex DateOrRevision();

    // A hyphen is a separator after a letter, and a minus sign after another separator.
    [GeneratedRegex(
        @"(?:^|[_ .-]|level|floor|lvl|(?<![a-z])[lf])"
            + @"(?<level>(?<![a-z])-\d{1,2}|\d{1,2}(?:\.5)?|b[1-9]|gf|eg|ground|basement)"
            + @"(?:f|[_ -]?floor)?$"
    )]
    private static partial Regex LevelAtEndOfName();
}
