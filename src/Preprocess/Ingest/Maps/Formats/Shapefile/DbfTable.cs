using System.Buffers.Binary;
using System.Globalization;
using System.Text;
using Preprocess.Ingest.Maps.Formats.Gis;
using Preprocess.Ingest.Maps.Tagging;

namespace Preprocess.Ingest.Maps.Formats.Shapefile;

/// <summary>The attributes of a shapefile, which are a dBASE table with one row for each shape.</summary>
internal sealed class DbfTable(byte[] bytes, List<DbfTable.Column> columns, int firstRow, int rowBytes, int rowCount)
{
    private const int HeaderBytes = 32;
    private const int ColumnBytes = 32;
    private const int NameBytes = 11;
    private const int WidthOffset = 16;
    private const int LanguageOffset = 29;
    private const byte EndOfColumns = 0x0D;

    public int RowCount => rowCount;

    /// <summary>The code by which dBASE names the table's code page. It is often unset or wrong.</summary>
    public byte LanguageDriver => bytes[LanguageOffset];

    /// <summary>The names of the columns and the cells of text that are not plain ASCII.</summary>
    public IEnumerable<byte[]> NonAsciiTexts
    {
        get
        {
            var textColumns = columns.FindAll(column => column.Type == 'C');
            var cells = Enumerable
                .Range(0, rowCount)
                .SelectMany(row => textColumns.Select(column => Cell(row, column)));
            var texts = columns.Select(column => column.Name).Concat(cells);
            return texts.Where(text => !Ascii.IsValid(text.Span)).Select(text => text.ToArray());
        }
    }

    public static DbfTable Open(byte[] bytes, string file)
    {
        if (bytes.Length < HeaderBytes)
            throw GisErrors.Damaged(file, "the .dbf file ends within its header");
        long rowCount = BinaryPrimitives.ReadUInt32LittleEndian(bytes.AsSpan(4));
        int firstRow = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(8));
        int rowBytes = BinaryPrimitives.ReadUInt16LittleEndian(bytes.AsSpan(10));
        long length = firstRow + (rowCount * rowBytes);
        if (length > bytes.Length)
            throw GisErrors.Damaged(file, $"the .dbf file has {bytes.Length:N0} of its {length:N0} bytes");

        // Each row starts with a byte that marks it as deleted or not.
        int offset = 1;
        var columns = new List<Column>();
        for (int at = HeaderBytes; at + ColumnBytes <= firstRow && bytes[at] != EndOfColumns; at += ColumnBytes)
        {
            var name = Trimmed(bytes.AsMemory(at, NameBytes));
            columns.Add(new Column(name, (char)bytes[at + NameBytes], offset, bytes[at + WidthOffset]));
            offset += columns[^1].Width;
        }
        if (offset > rowBytes || firstRow < HeaderBytes)
            throw GisErrors.Damaged(file, "the columns of the .dbf file do not fit its rows");
        return new DbfTable(bytes, columns, firstRow, rowBytes, (int)rowCount);
    }

    /// <summary>Gives the tags of each row, or null for a row that has been deleted.</summary>
    public IEnumerable<Tags?> ReadRows(Encoding encoding)
    {
        var keys = DistinctNames(encoding);
        for (int row = 0; row < rowCount; row++)
        {
            var tags = new Tags();
            foreach (var (column, key) in columns.Zip(keys))
                tags[key] = ToValue(encoding.GetString(Cell(row, column).Span), column.Type);
            bool isDeleted = bytes[firstRow + (row * rowBytes)] == '*';
            yield return isDeleted ? null : tags;
        }
    }

    private static string? ToValue(string text, char type) =>
        (type, text) switch
        {
            ('C', _) => text,
            ('N' or 'F', _) => ToNumber(text),
            ('L', "T" or "t" or "Y" or "y") => "yes",
            ('L', "F" or "f" or "N" or "n") => "no",
            ('D', { Length: 8 } and not "00000000") => $"{text[..4]}-{text[4..6]}-{text[6..]}",
            _ => null,
        };

    /// <summary>
    /// Numbers are padded with zeros, so room 101 may be 101.000. A missing number is a row of stars.
    /// </summary>
    private static string? ToNumber(string text)
    {
        if (text.StartsWith('*'))
            return null;
        if (!text.AsSpan().ContainsAny('.', 'e', 'E'))
            return text;
        bool isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out double number);
        return isNumber ? number.ToString(CultureInfo.InvariantCulture) : text;
    }

    /// <summary>Text ends at a zero, and is padded with spaces.</summary>
    private static ReadOnlyMemory<byte> Trimmed(ReadOnlyMemory<byte> text)
    {
        int end = text.Span.IndexOf((byte)0);
        return (end < 0 ? text : text[..end]).Trim((byte)' ');
    }

    /// <summary>
    /// Two names can become equal when they are cut to ten letters. The later ones are then numbered.
    /// </summary>
    private List<string> DistinctNames(Encoding encoding)
    {
        var uses = new Dictionary<string, int>(StringComparer.OrdinalIgnoreCase);
        var names = new List<string>();
        foreach (string name in columns.Select(column => encoding.GetString(column.Name.Span)))
        {
            int earlier = uses.GetValueOrDefault(name);
            uses[name] = earlier + 1;
            names.Add(earlier == 0 ? name : $"{name}_{earlier}");
        }
        return names;
    }

    private ReadOnlyMemory<byte> Cell(int row, Column column) =>
        Trimmed(bytes.AsMemory(firstRow + (row * rowBytes) + column.Offset, column.Width));

    internal sealed record Column(ReadOnlyMemory<byte> Name, char Type, int Offset, int Width);
}
