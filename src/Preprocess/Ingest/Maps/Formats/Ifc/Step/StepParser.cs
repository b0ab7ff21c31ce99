using System.Globalization;
using System.Text;
using Preprocess.Model;

namespace Preprocess.Ingest.Maps.Formats.Ifc.Step;

/// <summary>Reads the tokens of a STEP file from a given position.</summary>
internal sealed class StepParser(MapInput input, StepFile file, int start)
{
    private readonly byte[] bytes = input.Bytes;

    public int Offset { get; private set; } = start;

    public bool Takes(char expected)
    {
        if (Peek() != expected)
            return false;
        Offset++;
        return true;
    }

    public void Expect(char expected)
    {
        if (!Takes(expected))
            throw Error($"\"{expected}\" is missing.");
    }

    /// <summary>A second model after the first would otherwise be dropped silently.</summary>
    public void ExpectEnd()
    {
        if (bytes.AsSpan(Offset).IndexOf("ISO-10303-21"u8) >= 0)
            throw Error("another model follows the end of the first.", "Save each model in a file of its own.");
    }

    public string ReadWord() => Encoding.ASCII.GetString(ReadToken()).ToUpperInvariant();

    public long ReadId() =>
        long.TryParse(ReadToken(), NumberStyles.None, CultureInfo.InvariantCulture, out long id)
            ? id
            : throw Error("a record's number cannot be read.");

    public object?[] ReadList(int depth = 1)
    {
        if (depth > Limits.Nesting)
            throw Error($"its lists nest more than {Limits.Nesting} deep.");
        Expect('(');
        if (Takes(')'))
            return [];
        var values = new List<object?>();
        do values.Add(ReadValue(depth));
        while (Takes(','));
        Expect(')');
        return [.. values];
    }

    /// <summary>Moves past the next semicolon that is outside texts and comments.</summary>
    public void SkipStatement()
    {
        while (!Takes(';'))
        {
            // A record that lost its end would otherwise swallow the next one.
            if (Peek() == '=')
                throw Error("the record before this one has no end.");
            if (Takes('\''))
                SkipPast("'"u8);
            else
                Offset++;
        }
    }

    public InputException Error(string problem, string advice = "Export the model again.")
    {
        int line = bytes.AsSpan(0, Math.Min(Offset, bytes.Length)).Count((byte)'\n') + 1;
        return InputException.At(input.File, $"line {line}", problem, advice);
    }

    private object? ReadValue(int depth)
    {
        if (Takes('$') || Takes('*'))
            return null;
        if (Takes('#'))
            return file.Find(ReadId());
        if (Takes('\''))
            return ReadText();
        if (Takes('"'))
        {
            SkipPast("\""u8);
            return null;
        }
        if (Peek() == '(')
            return ReadList(depth + 1);
        var token = ReadToken();
        if (double.TryParse(token, NumberStyles.Float, CultureInfo.InvariantCulture, out double number))
            return number;
        string word = Encoding.ASCII.GetString(token).ToUpperInvariant();
        if (word is ['.', _, .., '.'])
            return word[1..^1];
        return Peek() == '('
            ? new TypedValue(word, ReadList(depth + 1).FirstOrDefault())
            : throw Error("a value cannot be read.");
    }

    private string ReadText()
    {
        int first = Offset;
        SkipPast("'"u8);
        while (Offset < bytes.Length && bytes[Offset] == '\'')
        {
            Offset++;
            SkipPast("'"u8);
        }
        return StepText.Decode(bytes.AsSpan(first, Offset - first - 1));
    }

    private ReadOnlySpan<byte> ReadToken()
    {
        Peek();
        int first = Offset;
        while (Offset < bytes.Length && IsInToken((char)bytes[Offset]))
            Offset++;
        return bytes.AsSpan(first, Offset - first);
    }

    private static bool IsInToken(char next) => char.IsAsciiLetterOrDigit(next) || next is '_' or '-' or '+' or '.';

    /// <summary>Skips white space and comments, and gives the next character.</summary>
    private char Peek()
    {
        while (Offset < bytes.Length)
        {
            if (bytes[Offset] <= ' ')
                Offset++;
            else if (bytes[Offset] == '/' && bytes.AsSpan(Offset).StartsWith("/*"u8))
                SkipPast("*/"u8);
            else
                return (char)bytes[Offset];
        }
        throw CutOff();
    }

    private void SkipPast(ReadOnlySpan<byte> end)
    {
        int distance = bytes.AsSpan(Offset).IndexOf(end);
        if (distance < 0)
            throw CutOff();
        Offset += distance + end.Length;
    }

    private InputException CutOff() =>
        Error("the file is cut off: it ends before END-ISO-10303-21.", "Copy or export the model again.");
}
