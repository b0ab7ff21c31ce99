using System.Text;

namespace Preprocess.Common;

/// <summary>
/// Some systems save é as e followed by a combining mark. <see cref="string.Normalize()"/> does nothing in a program
/// that runs without culture data, so this class composes the lower-case letters of European languages itself.
/// </summary>
internal static class Accents
{
    private static readonly Dictionary<char, (string Plain, string Accented)> ByMark = new()
    {
        ['\u0300'] = ("aeiou", "àèìòù"),
        ['\u0301'] = ("aceilnorsuyz", "áćéíĺńóŕśúýź"),
        ['\u0302'] = ("aceghijosuwy", "âĉêĝĥîĵôŝûŵŷ"),
        ['\u0303'] = ("ainou", "ãĩñõũ"),
        ['\u0304'] = ("aeiou", "āēīōū"),
        ['\u0306'] = ("aegiouи", "ăĕğĭŏŭй"),
        ['\u0307'] = ("cegz", "ċėġż"),
        ['\u0308'] = ("aeiouyе", "äëïöüÿё"),
        ['\u030A'] = ("au", "åů"),
        ['\u030B'] = ("ou", "őű"),
        ['\u030C'] = ("cdelnrstz", "čďěľňřšťž"),
        ['\u0327'] = ("cgklnrst", "çģķļņŗşţ"),
        ['\u0328'] = ("aeiu", "ąęįų"),
    };

    private static readonly Dictionary<char, char> PlainByAccented = ByMark
        .Values.SelectMany(letters => letters.Accented.Zip(letters.Plain))
        .Concat("øłđıșț".Zip("oldist"))
        .ToDictionary();

    public static bool IsMark(char letter) => letter is >= '\u0300' and <= '\u036F';

    /// <summary>Gives a lower-case letter as it is typed on a keyboard that has no accents.</summary>
    public static string Remove(char lowerCase) =>
        lowerCase switch
        {
            'ß' => "ss",
            'æ' => "ae",
            'œ' => "oe",
            _ => PlainByAccented.GetValueOrDefault(lowerCase, lowerCase).ToString(),
        };

    public static string Compose(string lowerCase)
    {
        if (!lowerCase.AsSpan().ContainsAnyInRange('\u0300', '\u036F'))
            return lowerCase;
        var composed = new StringBuilder();
        foreach (char letter in lowerCase)
        {
            if (composed.Length > 0 && WithMark(composed[^1], letter) is { } accented)
                composed[^1] = accented;
            else
                composed.Append(letter);
        }
        return composed.ToString();
    }

    private static char? WithMark(char plain, char mark)
    {
        if (!ByMark.TryGetValue(mark, out var letters))
            return null;
        int index = letters.Plain.IndexOf(plain);
        return index < 0 ? null : letters.Accented[index];
    }
}
