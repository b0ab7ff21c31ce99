using System.Globalization;
using System.IO.Compression;
using System.Text.RegularExpressions;
using MiniExcelLibs;
using MiniExcelLibs.OpenXml;

namespace Preprocess.Ingest.Tables;

/// <summary>Reads the visible sheets of an xlsx file as text, so that one set of rules serves CSV and xlsx.</summary>
internal static partial class Workbook
{
    private const int MostUnpackedMegabytes = 200;

    // Whether such a cell repeats its neighbour or shares it is anyone's guess, so it reads as no valid value.
    private const string Merged = "(merged cell)";

    public static IReadOnlyList<Table> Sheets(byte[] bytes, string path)
    {
        try
        {
            CheckParts(bytes, path);
            return [.. new MemoryStream(bytes).GetSheetInformations()
                .Where(sheet => sheet.State == SheetState.Visible)
                .Select(sheet => new Table(sheet.Name, Rows(bytes, sheet.Name)))];
        }
        // The library lets many kinds of exception out of a damaged file.
        catch (Exception error) when (error is not (InputException or OutOfMemoryException))
        {
            throw InputException.At(path, null, "This is a damaged workbook, or no xlsx file.", "Save it again as .xlsx or CSV.", error);
        }
    }

    private static void CheckParts(byte[] bytes, string path)
    {
        using var zip = new ZipArchive(new MemoryStream(bytes));
        if (zip.Entries.Sum(entry => entry.Length) > MostUnpackedMegabytes << 20)
            throw InputException.At(path, null, $"The workbook unpacks to over {MostUnpackedMegabytes} MB.", "Save the sheet as CSV.");
        foreach (var sheet in zip.Entries.Where(entry => entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal)))
        {
            using var xml = new StreamReader(sheet.Open());
            if (FormulaWithNoResult().Match(xml.ReadToEnd()) is { Success: true } formula)
            {
                throw InputException.At(
                    path, $"cell {formula.Groups[1]}", "The formula has no saved result.", "Open the file in a spreadsheet and save it.");
            }
        }
    }

    private static TableRow[] Rows(byte[] bytes, string sheet)
    {
        IEnumerable<string[]> Cells(bool fillMerged) => new MemoryStream(bytes)
            .Query(sheetName: sheet, excelType: ExcelType.XLSX, configuration: new OpenXmlConfiguration { FillMergedCells = fillMerged })
            .Cast<IDictionary<string, object?>>()
            .Select(row => row.Values.Select(Text).ToArray());
        return [.. Cells(fillMerged: false)
            .Zip(Cells(fillMerged: true), (plain, filled) => plain.Zip(filled, (own, shown) => own == shown ? own : Merged))
            .Select((cells, index) => new TableRow(index + 1, [.. cells]))
            .Where(row => row.Width > 0)];
    }

    private static string Text(object? value) => value switch
    {
        TimeSpan time => Model.Clock.Format(time.TotalSeconds),
        // A time with no date is stored as a moment in the first days of the spreadsheet's calendar.
        DateTime { Year: <= 1900 } time => Model.Clock.Format(time.ToOADate() * TimeSpan.SecondsPerDay),
        DateTime { TimeOfDay.Ticks: 0 } date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        DateTime moment => moment.AddSeconds(0.5).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
        _ => CellText.Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    [GeneratedRegex("""<c r="(\w+)"(?![^>]*t="str")[^>]*><f\b[^<]*(</f>)?(<v\s*/>|<v></v>)?</c>""")]
    private static partial Regex FormulaWithNoResult();
}
