using Preprocess.Common;
using Preprocess.Ingest.Tables;
using Preprocess.Ingest.Text;
using Preprocess.Model;

namespace Preprocess.Ingest.Events;

/// <summary>What an events file is read against.</summary>
/// <param name="Stops">The campus's stops.</param>
/// <param name="Shift">The shift, which says whether a clock time means the night after.</param>
/// <param name="Now">The time of the replan, which no event may follow.</param>
internal sealed record EventFileOptions(StopFinder Stops, Shift Shift, TimeOfDay Now)
{
    /// <summary>The day that is being carried out, if it is known.</summary>
    public DateOnly? Date { get; init; }

    public Setting? Encoding { get; init; }

    /// <summary>The ids and tracking numbers of the day, which help to recognise a code page.</summary>
    public IEnumerable<string> OrderLabels { get; init; } = [];
}

/// <summary>Reads what has happened during a day from CSV or xlsx. The error lists every bad row.</summary>
internal static class EventReader
{
    public static EventFile Read(string path, EventFileOptions options)
    {
        var table = ReadTable(path, options);
        var errors = new TableErrors(path, table.Sheet);
        var columns = EventColumns.Find(table.TopRows(), errors);
        var rowsBelow = table.Rows.Where(row => row.Number > columns.Header.Number);
        TableRow[] body = [.. rowsBelow.Take(Limits.RowsPerOrderFile + 1)];
        if (body.Length > Limits.RowsPerOrderFile)
            errors.Add(
                body[^1],
                $"The file has more than {Limits.RowsPerOrderFile:N0} rows. Remove those of past days."
            );
        errors.ThrowIfAny();

        var reader = new EventRowReader(columns, options, errors);
        EventRow[] rows = [.. body.Select(reader.Read).OfType<EventRow>()];
        errors.ThrowIfAny();

        var remarks = DescribeUnread(table, columns, body).Concat(reader.Remarks);
        return new EventFile(path, rows)
        {
            Addresses = [.. reader.Addresses.Distinct()],
            Warnings = [.. remarks.Select(remark => $"{path}: {remark}")],
        };
    }

    private static Table ReadTable(string path, EventFileOptions options)
    {
        var stopNames = options.Stops.Stops.SelectMany(stop => stop.Names.Concat(stop.BuildingNames).Append(stop.Key));

        // A garbled stop or order is refused like any unknown one, so a doubtful code page does no harm.
        var hints = new DecodingHints
        {
            Stated = options.Encoding,
            Advice = "Name its encoding with --encoding, or save it as UTF-8.",
            ExpectedNames = stopNames.Concat(options.OrderLabels),
            AllowsDoubt = true,
        };
        return TableReader.Read(path, Limits.ListBytes, EventColumns.Score, hints)
            ?? throw InputException.At(
                path,
                null,
                "No header row was found for the events.",
                "Start with a row that has the headings time and event, and as needed robot, order, stop and minutes."
            );
    }

    private static IEnumerable<string> DescribeUnread(Table table, EventColumns columns, TableRow[] body)
    {
        var filled = columns.Unread.Where(column => body.Any(row => row[column].Length > 0)).ToList();
        if (filled.Count > 0)
        {
            var headings = filled.Select(column => DisplayText.Quote(columns.Header[column]));
            yield return $"these columns are ignored: {string.Join(", ", headings)}.";
        }

        if (body.FirstOrDefault(row => row.IsHidden) is { } hidden)
            yield return $"some rows are hidden or filtered out, such as row {hidden.Number}, but they are read.";

        if (table.HiddenRivals is [var sheet, ..])
            yield return $"the hidden sheet {DisplayText.Quote(sheet)} also seems to hold events, and is not read.";
    }
}
