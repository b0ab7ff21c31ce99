using System.Globalization;
using System.Text;
using Preprocess.Common;

namespace Preprocess.Model;

/// <summary>A run of letters, a run of digits, one Chinese character or one symbol.</summary>
/// <param name="Text">Its text, in lower case and without accents.</param>
/// <param name="Gap">The spaces and punctuation in front of it. It is empty for the 295 of E295.</param>
/// <param name="Place">Where it is in the text as it was written.</param>
internal readonly record struct Word(string Text, string Gap, Range Place)
{
    public bool IsNumber => char.IsDigit(Text[0]);

    public bool IsIdeograph => IsIdeographic(Text[0]);

    /// <summary>These scripts put no spaces between words, so each character counts as a word.</summary>
    public static bool IsIdeographic(char letter) => letter is >= '\u3040' and <= '\u9FFF';
}

/// <summary>An address or a name, or a part of one, split into words.</summary>
internal readonly struct Phrase(string source, ArraySegment<Word> words)
{
    private const string Punctuation = " ,;:./\\-_()[]\"·|";

    private enum Run
    {
        None,
        Letters,
        Digits,
        Single,
    }

    public ArraySegment<Word> Words => words;

    public int Length => words.Count;

    /// <summary>The text from the first word to the last, as it was written.</summary>
    public string Written => Length == 0 ? "" : source[words[0].Place.Start..words[^1].Place.End];

    public Word this[int index] => words[index];

    public static Phrase Of(string text)
    {
        var words = new List<Word>();
        var letters = new StringBuilder();
        var gap = new StringBuilder();
        var run = Run.None;
        int start = 0;

        void EndWord(int end)
        {
            if (letters.Length == 0)
                return;
            words.Add(new Word(letters.ToString(), gap.ToString(), start..end));
            letters.Clear();
            gap.Clear();
        }

        for (int i = 0; i < text.Length; i++)
        {
            char letter = Plain(text[i]);
            // An apostrophe after a digit is kept, because 101' and 101 may be two rooms.
            if (Accents.IsMark(letter) || (letter == '\'' && run == Run.Letters))
                continue;
            var next = RunOf(letter);
            if (next != run || next == Run.Single)
            {
                EndWord(i);
                start = i;
            }
            run = next;
            if (run == Run.None)
                gap.Append(letter);
            else
                letters.Append(Accents.Remove(letter));
        }
        EndWord(text.Length);
        return new Phrase(text, words.ToArray());
    }

    /// <summary>Gives the forms of a name: as it is, and with ae, oe and ue for its umlauts if it has any.</summary>
    public static IEnumerable<Phrase> SpellingsOf(string name)
    {
        yield return Of(name);
        if (Ascii.IsValid(name))
            yield break;
        string composed = Accents.Compose(name.ToLowerInvariant());
        string expanded = composed.Replace("ä", "ae").Replace("ö", "oe").Replace("ü", "ue");
        if (expanded != composed)
            yield return Of(expanded);
    }

    public Phrase Slice(int start, int length) => new(source, words.Slice(start, length));

    /// <summary>
    /// Joins the words, so that E-295, E 295 and e295 are equal. What separates two numbers is kept, because 1.10 and
    /// 110 are different rooms. So is a comma or a bracket, because "101, B" does not mean room 101B.
    /// </summary>
    public string Joined()
    {
        var joined = new StringBuilder();
        for (int i = 0; i < Length; i++)
        {
            var word = words[i];
            if (i > 0 && word.Gap.AsSpan().ContainsAny(",;("))
                joined.Append(',');
            else if (i > 0 && word.IsNumber && words[i - 1].IsNumber)
                joined.Append(word.Gap.Trim()).Append(' ');
            joined.Append(word.Text == "&" ? "and" : word.Text);
        }
        return joined.ToString();
    }

    private static char Plain(char letter) =>
        letter switch
        {
            (>= '\u2010' and <= '\u2015') or '−' => '-',
            '’' or '‘' => '\'',
            '“' or '”' or '„' or '«' or '»' => '"',
            '、' => ',',
            '。' => '.',
            _ when char.IsWhiteSpace(letter) => ' ',
            _ => char.ToLowerInvariant(NameMatching.ToHalfWidth(letter)),
        };

    private static Run RunOf(char letter)
    {
        if (Punctuation.Contains(letter))
            return Run.None;
        if (char.IsDigit(letter))
            return Run.Digits;
        bool isVowelSign =
            char.GetUnicodeCategory(letter) is UnicodeCategory.NonSpacingMark or UnicodeCategory.SpacingCombiningMark;
        bool isLetter = char.IsLetter(letter) || isVowelSign;
        return isLetter && !Word.IsIdeographic(letter) ? Run.Letters : Run.Single;
    }
}
