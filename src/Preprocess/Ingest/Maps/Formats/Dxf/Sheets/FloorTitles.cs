using System.Globalization;
using System.Text.RegularExpressions;
using Preprocess.Ingest.Maps.Formats.Dxf.Layers;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Sheets;

/// <summary>Reads the titles of floor plans, such as "SECOND FLOOR PLAN", "Level 3" or "1. OG".</summary>
internal static partial class FloorTitles
{
    private const int MaxLength = 80;
    private const string FloorWord =
        "(?:floor|level|storey|story|og|obergeschoss|stock|etage|niveau|ebene|planta|piso|nivel|piano|этаж|f|层|楼|階|층)";

    private static readonly string[] Ordinals =
    [
        "first primera primer premier primo",
        "second segunda segundo deuxieme secondo",
        "third tercera tercer troisieme terzo",
        "fourth cuarta",
        "fifth quinta",
        "sixth",
        "seventh",
        "eighth",
        "ninth",
        "tenth",
    ];

    /// <summary>Returns no level unless a whole part of the text is a title, so "UP TO LEVEL 2" is none.</summary>
    public static Level LevelOf(string text) =>
        Parts(text).Select(Number).FirstOrDefault(number => number is >= Limits.LowestLevel and <= Limits.HighestLevel)
            is { } level
            ? Level.FromNumber(level)
            : Level.None;

    /// <summary>Tells whether it may be a title that has no number, such as "TOP FLOOR".</summary>
    public static bool IsUnnumbered(string text) => Parts(text).Any(Unnumbered().IsMatch);

    /// <summary>Reads the single letters that end the names of CAD files, as in hall_b and hall_g.</summary>
    public static Level FromLetterInName(string file) =>
        LetterAtEnd().Match(Path.GetFileName(file).ToLowerInvariant()).Groups["letter"].Value switch
        {
            "g" => Level.Zero,
            "b" or "ug" or "kg" => Level.FromNumber(-1),
            _ => Level.None,
        };

    private static IEnumerable<string> Parts(string text) =>
        text.Length > MaxLength
            ? []
            : Separator().Split(LayerNames.Fold(text)).Select(part => PlanWord().Replace(part, "").Trim());

    private static int? Number(string title)
    {
        if (Ground().IsMatch(title))
            return 0;
        if (Basement().Match(title) is { Success: true } basement)
            return basement.Groups["number"].Success ? -Parse(basement) : -1;
        if (Numbered().Match(title) is { Success: true } numbered)
            return Parse(numbered);
        string word = Worded().Match(title).Groups["word"].Value;
        int index = Array.FindIndex(Ordinals, words => words.Split(' ').Contains(word));
        return index < 0 ? null : index + 1;
    }

    private static int Parse(Match title) => int.Parse(title.Groups["number"].ValueSpan, CultureInfo.InvariantCulture);

    [GeneratedRegex(@"\n| [-–] |[:,(]")]
    private static partial Regex Separator();

    [GeneratedRegex(@"\b(?:floor plan(?= level)|plan(?: du| de)?|grundriss|plano|pianta|план)\b|平面图|平面図")]
    private static partial Regex PlanWord();

    [GeneratedRegex(
        "^(?:ground (?:floor|level)|eg|erdgescho(?:ss|ß)|rdc|rez.de.chaussee|planta "
            + "baja|planta baixa|piano terra|begane grond)$"
    )]
    private static partial Regex Ground();

    [GeneratedRegex(
        @"^(?:(?<number>[1-9])\.? ?)?(?:basement|ug|kg|untergeschoss|kellergeschoss|sous.sol"
            + @"|sotano|подвал)(?: floor| level)?(?: (?<number>[1-9]))?$"
    )]
    private static partial Regex Basement();

    [GeneratedRegex(
        @"^(?:(?<number>-?[0-9]{1,2})(?:st|nd|rd|th|er|e|eme|\.|º|ª|-.)? ?"
            + FloorWord
            + "а?|"
            + FloorWord
            + @" (?<number>-?[0-9]{1,2}))$"
    )]
    private static partial Regex Numbered();

    [GeneratedRegex(@"^(?:(?<word>\w+) " + FloorWord + "|" + FloorWord + @" (?<word>\w+))$")]
    private static partial Regex Worded();

    [GeneratedRegex(@"^(?:(?:\w+ ){1,3}(?:floor|level)|roof|attic|mezzanine|dg|dachgeschoss)$")]
    private static partial Regex Unnumbered();

    [GeneratedRegex(@"[_-](?<letter>[bg]|[uk]g)(?:\.[a-z][a-z0-9]*)+$")]
    private static partial Regex LetterAtEnd();
}
