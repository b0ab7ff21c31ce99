using System.Text.RegularExpressions;
using Preprocess.Common;
using Preprocess.Ingest.Maps;
using Preprocess.Ingest.Orders;
using Preprocess.Ingest.Orders.Header;
using Preprocess.Ingest.Tables;
using Preprocess.Model;
using Preprocess.Store.History;

namespace Preprocess.Pipeline.Inputs;

/// <summary>Tells from its content what a file is that an output would replace.</summary>
/// <param name="path">The file as the user named it.</param>
/// <param name="cells">The parcel sizes, after which the columns of an order file are named.</param>
internal sealed partial class ExistingFile(string path, CellLayout cells)
{
    private const int StartLength = 1 << 16;

    // An order needs a stop and something to carry.
    private const int MinOrderColumns = 2;

    private static readonly string[] ExportStarts =
    [
        """{"type":"FeatureCollection","revision":""",
        """{"type":"FeatureCollection","format":"preprocess-""",
        "# Revision ",
    ];

    private static readonly string[] SheetExportColumns = ["robot", "trip", "status", "order", "stop", "note"];

    public string Path => path;

    public string Name => field ??= System.IO.Path.GetFileName(RealPath.Of(path));

    /// <summary>This is empty if the file is empty or cannot be read.</summary>
    public string Hash => field ??= ContentHash.OfFile(path) ?? "";

    /// <summary>True for those exports that could be taken for a map or an order file.</summary>
    public bool IsEarlierExport =>
        ExportStarts.Any(start => Start.StartsWith(start, StringComparison.Ordinal))
        || IsMatrixExport
        || (OrderRows is [var header, ..] && SheetExportColumns.All(header.Cells.Contains));

    /// <summary>True if it has the columns that generate orders writes.</summary>
    public bool IsLikeGeneratedOrders => GeneratedHeader().IsMatch(Start);

    /// <summary>The first two cells of each row, which in generated orders are the id and the stop.</summary>
    public HashSet<(string Id, string Stop)> GeneratedOrders => [.. OrderRows.Select(row => (row[0], row[1]))];

    private string Start => field ??= ReadOr("", ReadStart);

    /// <summary>This is empty unless the file has the header of an order file.</summary>
    private TableRow[] OrderRows => AsOrders.Rows;

    private OrderReading AsOrders => field ??= ReadOrders();

    /// <summary>The first row of an exported matrix is for the stop of its first column.</summary>
    private bool IsMatrixExport =>
        Start.Split('\n', 3) is [var header, var row, ..]
        && row.Split(',')[0] is { Length: > 0 } stop
        && header.StartsWith($"stop,{stop}", StringComparison.Ordinal);

    /// <summary>A matrix is never recognised, because an imported one can be exactly like an exported one.</summary>
    public bool ReadsAs(InputKind kind) =>
        kind switch
        {
            InputKind.Map => ReadOr(false, () => MapFile.Read(new MapSource(path, path)).Objects.Count > 0),
            // Looking for its keys also finds a pipeline file that has a mistake in it.
            InputKind.Pipeline => PipelineKey().IsMatch(Start),
            InputKind.Orders => AsOrders.HasHeader,
            _ => false,
        };

    private OrderReading ReadOrders()
    {
        // The punctuation of JSON, XML or YAML could be taken for a row of headings.
        if (Start is ['{' or '<', ..] || ReadsAs(InputKind.Pipeline))
            return new OrderReading(HasHeader: false, Rows: []);
        var headings = Headings.For(cells);
        bool hasHeader = false;
        int Score(TableRow[] topRows)
        {
            int score = HeaderMatching.Score(topRows, headings);
            hasHeader |= score >= MinOrderColumns;
            return score >= MinOrderColumns ? score : 0;
        }
        var rows = ReadOr<TableRow[]>([], () => [.. TableReader.Read(path, Limits.ListBytes, Score)?.Rows ?? []]);
        return new OrderReading(hasHeader, rows);
    }

    private string ReadStart()
    {
        using var text = new StreamReader(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite));
        char[] start = new char[StartLength];
        return new string(start, 0, text.ReadBlock(start));
    }

    private T ReadOr<T>(T otherwise, Func<T> read)
    {
        try
        {
            return RealPath.HasContent(path) ? read() : otherwise;
        }
        catch (Exception error) when (error is InputException or IOException or UnauthorizedAccessException)
        {
            return otherwise;
        }
    }

    [GeneratedRegex(@"^\{? *""?(maps|matrix|orders|depot|robot|solve)""? *:", RegexOptions.Multiline)]
    private static partial Regex PipelineKey();

    [GeneratedRegex(@"\Aid,stop,(""?(deliver|pickup)_[^\n]+,)earliest,latest(,service_s)?\n")]
    private static partial Regex GeneratedHeader();

    /// <summary>A file may have the header although its rows cannot be read.</summary>
    private sealed record OrderReading(bool HasHeader, TableRow[] Rows);
}
