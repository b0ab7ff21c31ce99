using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace Preprocess.Ingest.Maps.Formats.Dxf.Parsing;

/// <summary>A group code, and where in the file its value is. A value is decoded only if it is asked for.</summary>
internal readonly record struct Group(int Code, int Start, int Length);

/// <summary>Splits a text or binary DXF file into its pairs of a code and a value.</summary>
internal sealed class GroupReader(string file, byte[] bytes)
{
    public const string ExportAgain = "Save it as DXF again, or copy the whole file again.";

    private const int CommentCode = 999;
    private const int LongCodeMark = 255;
    private const double MaxNumber = 1e100;

    private readonly bool isBinary = bytes.AsSpan().StartsWith(BinarySignature);
    private int position = StartOf(bytes);

    /// <summary>This decodes the text that is not UTF-8.</summary>
    public Encoding CodePage { get; set; } = Encoding.Latin1;

    /// <summary>This is false if the code page has pairs of bytes that can be valid UTF-8 by chance.</summary>
    public bool PrefersUtf8 { get; set; } = true;

    private static ReadOnlySpan<byte> BinarySignature => "AutoCAD Binary DXF\r\n\u001A\0"u8;

    /// <summary>Tells whether the first group, apart from comments, opens a section.</summary>
    public static bool StartsLikeDxf(byte[] bytes)
    {
        if (bytes.AsSpan().StartsWith(BinarySignature))
            return true;
        var reader = new GroupReader("", bytes);
        while (reader.NextLine() is { } code && reader.NextLine() is { } value)
        {
            if (!int.TryParse(reader.Bytes(code), CultureInfo.InvariantCulture, out int number))
                return false;
            if (number != CommentCode)
                return number == 0 && reader.Keyword(value) == "SECTION";
        }
        return false;
    }

    /// <summary>Throws at the end of the file, because a whole file says EOF before that.</summary>
    public Group Next() => isBinary ? NextBinary() : NextText();

    public string Keyword(Group group) => Encoding.Latin1.GetString(Bytes(group)).Trim().ToUpperInvariant();

    public string Text(Group group)
    {
        var value = Bytes(group);
        bool isUtf8 = PrefersUtf8 && System.Text.Unicode.Utf8.IsValid(value);
        return (isUtf8 ? Encoding.UTF8 : CodePage).GetString(value);
    }

    public double Number(Group group)
    {
        double number = isBinary ? BinaryNumber(group) : TextNumber(group);
        return Math.Abs(number) <= MaxNumber ? number : throw Error(group.Start, "a number was expected.", ExportAgain);
    }

    public InputException Error(int offset, string problem, string advice)
    {
        string place = isBinary ? $"byte {offset}" : $"line {bytes.AsSpan(0, offset).Count((byte)'\n') + 1}";
        return InputException.At(file, place, problem, advice);
    }

    private static int StartOf(ReadOnlySpan<byte> bytes)
    {
        if (bytes.StartsWith(BinarySignature))
            return BinarySignature.Length;
        return bytes.StartsWith(Encoding.UTF8.Preamble) ? Encoding.UTF8.Preamble.Length : 0;
    }

    private static bool IsReal(int code) =>
        code
            is (>= 10 and <= 59)
                or (>= 110 and <= 149)
                or (>= 210 and <= 239)
                or (>= 460 and <= 469)
                or (>= 1010 and <= 1059);

    /// <summary>Returns zero for a code whose value is not a number.</summary>
    private static int NumberSize(int code) =>
        code switch
        {
            >= 290 and <= 299 => 1,
            (>= 60 and <= 79) or (>= 170 and <= 179) or (>= 270 and <= 289) => 2,
            (>= 370 and <= 389) or (>= 400 and <= 409) or (>= 1060 and <= 1070) => 2,
            (>= 90 and <= 99) or (>= 420 and <= 429) or (>= 440 and <= 459) or 1071 => 4,
            >= 160 and <= 169 => 8,
            _ => IsReal(code) ? 8 : 0,
        };

    private ReadOnlySpan<byte> Bytes(Group group) => bytes.AsSpan(group.Start, group.Length);

    private double TextNumber(Group group) =>
        double.TryParse(Bytes(group), NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
            ? number
            : double.NaN;

    private double BinaryNumber(Group group) =>
        NumberSize(group.Code) switch
        {
            1 => bytes[group.Start],
            2 => BinaryPrimitives.ReadInt16LittleEndian(Bytes(group)),
            4 => BinaryPrimitives.ReadInt32LittleEndian(Bytes(group)),
            8 when IsReal(group.Code) => BinaryPrimitives.ReadDoubleLittleEndian(Bytes(group)),
            _ => double.NaN,
        };

    private Group NextText()
    {
        var code = NextLine() ?? throw CutOff();
        var value = NextLine() ?? throw CutOff();
        if (!int.TryParse(Bytes(code), CultureInfo.InvariantCulture, out int number))
            throw Error(code.Start, "a DXF group code was expected.", ExportAgain);
        return value with { Code = number };
    }

    private Group? NextLine()
    {
        if (position >= bytes.Length)
            return null;
        int start = position;
        int length = bytes.AsSpan(start).IndexOf((byte)'\n');
        if (length < 0)
            length = bytes.Length - start;
        position += length + 1;
        return new Group(0, start, bytes.AsSpan(start, length).TrimEnd("\r\u001A"u8).Length);
    }

    private Group NextBinary()
    {
        // Up to release 12 a code has one byte, so the first value follows the first zero at once.
        int code = Take(1)[0];
        bool hasShortCodes = bytes.ElementAtOrDefault(BinarySignature.Length + 1) != 0;
        if (!hasShortCodes)
            code += Take(1)[0] << 8;
        else if (code == LongCodeMark)
            code = BinaryPrimitives.ReadUInt16LittleEndian(Take(2));

        bool isChunk = code is (>= 310 and <= 319) or 1004;
        int size = isChunk ? Take(1)[0] : NumberSize(code);
        int start = position;
        if (isChunk || size > 0)
            return new Group(code, start, Take(size).Length);
        int length = bytes.AsSpan(start).IndexOf((byte)0);
        if (length < 0)
            throw CutOff();
        position += length + 1;
        return new Group(code, start, length);
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        if (count > bytes.Length - position)
            throw CutOff();
        position += count;
        return bytes.AsSpan(position - count, count);
    }

    private InputException CutOff() => Error(bytes.Length, "the drawing is cut off before its end.", ExportAgain);
}
