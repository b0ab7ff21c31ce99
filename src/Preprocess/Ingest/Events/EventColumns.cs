using Preprocess.Ingest.Orders;
using Preprocess.Ingest.Tables;

namespace Preprocess.Ingest.Events;

internal enum EventField
{
    Time,
    Event,
    Robot,
    Order,
    Tracking,
    Stop,
    Building,
    Minutes,
    Date,
}

/// <summary>The header of an events file, and the column that holds each field.</summary>
internal sealed class EventColumns(TableRow header, Dictionary<EventField, int> columns)
{
    // The first heading of each field is the usual one, which wins if a file has several.
    private static readonly (EventField Field, string Headings)[] Spellings =
    [
        (EventField.Time, "time, timestamp, event time, when, date time, date and time, time of day"),
        (EventField.Event, "event, event type, what, what happened, status, type, kind"),
        (EventField.Robot, "robot, robot id, robot no, robot number, vehicle, vehicle id"),
        (EventField.Order, "order, order id, order no, order number"),
        (EventField.Tracking, "tracking, tracking number, tracking no, tracking id, barcode, parcel"),
        (EventField.Stop, "stop, location, place, address, room, where"),
        (EventField.Building, "building"),
        (EventField.Minutes, "minutes, min, mins, delay min, delay mins, delay minutes, duration min, delay"),
        (EventField.Date, "date, day"),
    ];

    private static readonly Dictionary<string, (EventField Field, int Rank)> ByHeading = Spellings
        .SelectMany(entry =>
            entry.Headings.Split(',').Select((heading, rank) => (Headings.Compact(heading), (entry.Field, rank)))
        )
        .ToDictionary();

    public TableRow Header => header;

    /// <summary>The columns that no field reads, apart from those that are marked to be ignored.</summary>
    public IEnumerable<int> Unread =>
        Enumerable
            .Range(0, header.Width)
            .Except(columns.Values)
            .Where(column => !header[column].StartsWith(Headings.IgnoreMark));

    /// <summary>Is -1 if the file does not have the field, which gives an empty cell in every row.</summary>
    public int this[EventField field] => columns.GetValueOrDefault(field, -1);

    public static int Score(TableRow[] topRows) => topRows.Select(Score).DefaultIfEmpty().Max();

    public static EventColumns Find(TableRow[] topRows, TableErrors errors)
    {
        var header = topRows.MaxBy(Score)!;
        var columns = new Dictionary<EventField, int>();
        foreach (var rivals in Matches(header).OrderBy(match => match.Rank).GroupBy(match => match.Field))
        {
            var best = rivals.First();
            columns[best.Field] = best.Column;
            foreach (var rival in rivals.Skip(1).Where(rival => best.Rank > 0 || rival.Rank == 0))
            {
                errors.Add(
                    header,
                    rival.Column,
                    header[rival.Column],
                    $"This column means the same as {header[best.Column]}. Begin the heading of one of them with #."
                );
            }
        }

        return new EventColumns(header, columns);
    }

    private static int Score(TableRow row)
    {
        var fields = Matches(row).Select(match => match.Field).ToHashSet();
        return fields.Contains(EventField.Time) && fields.Contains(EventField.Event) ? fields.Count : 0;
    }

    private static IEnumerable<(EventField Field, int Rank, int Column)> Matches(TableRow row)
    {
        foreach (var (column, heading) in row.Cells.Index())
        {
            bool isIgnored = heading.StartsWith(Headings.IgnoreMark);
            if (!isIgnored && ByHeading.TryGetValue(Headings.Compact(heading), out var known))
                yield return (known.Field, known.Rank, column);
        }
    }
}
