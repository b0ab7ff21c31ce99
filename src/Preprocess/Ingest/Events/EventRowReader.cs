using System.Text.RegularExpressions;
using Preprocess.Common;
using Preprocess.Ingest.Orders;
using Preprocess.Ingest.Tables;
using Preprocess.Model;

namespace Preprocess.Ingest.Events;

/// <summary>Reads the rows of an events file. Each kind of event reads only the cells that it needs.</summary>
internal sealed partial class EventRowReader(EventColumns columns, EventFileOptions options, TableErrors errors)
{
    private const int MaxMinutes = 24 * 60;

    private static readonly (EventKind Kind, string Words)[] Spellings =
    [
        (EventKind.Broken, "broken, broken down, broke down, breakdown, out of service"),
        (EventKind.Delayed, "delayed, delay, late, held, held up"),
        (EventKind.At, "at, is at, position"),
        (EventKind.Done, "done, delivered, completed, complete, collected, picked up"),
        (EventKind.Missed, "missed, no show, nobody there, no answer, not home"),
    ];

    private static readonly Dictionary<string, EventKind> KindsByWord = Spellings
        .SelectMany(entry => entry.Words.Split(',').Select(word => (Headings.Compact(word), entry.Kind)))
        .ToDictionary();

    private readonly EventTimes times = new(options);

    public List<InterpretedAddress> Addresses { get; } = [];

    /// <summary>Each remark continues a sentence that starts with the file's name.</summary>
    public List<string> Remarks { get; } = [];

    /// <summary>The result means nothing once an error has been added.</summary>
    public EventRow? Read(TableRow row)
    {
        if (!HasUsableCells(row))
            return null;

        if (times.Read(Cell(row, EventField.Time), Cell(row, EventField.Date), out var time) is { } problem)
            RefuseValue(row, EventField.Time, problem);

        string word = Cell(row, EventField.Event);
        if (word.Contains('?') || !KindsByWord.TryGetValue(Headings.Compact(word), out var kind))
        {
            RefuseValue(row, EventField.Event, "is not an event. Write broken, delayed, at, done or missed.");
            return null;
        }

        if (kind == EventKind.Delayed && !IsBlank(row, EventField.Stop))
            Remarks.Add($"the stop in row {row.Number} is ignored. To say where a robot is, add an at event.");
        if (kind != EventKind.Delayed && !IsBlank(row, EventField.Minutes))
            Remarks.Add($"the minutes in row {row.Number} are ignored. To hold a robot, add a delayed event.");

        bool isAboutOrder = kind is EventKind.Done or EventKind.Missed;
        var happened = new DayEvent(time, kind)
        {
            Robot = isAboutOrder && IsBlank(row, EventField.Robot) ? null : ReadRobot(row),
            OrderId = isAboutOrder ? ReadOrder(row) : null,
            Stop = kind is EventKind.At or EventKind.Broken ? ReadStop(row, isNeeded: kind == EventKind.At) : null,
            Delay = kind == EventKind.Delayed ? ReadDelay(row) : null,
        };
        return new EventRow(row.Number, happened);
    }

    [GeneratedRegex(@"^(robot|r)?[ #-]*(?<number>[0-9]{1,6})([.,]0{1,2})?$")]
    private static partial Regex RobotNumber();

    [GeneratedRegex(@" ?(minutes?|mins?\.?)$")]
    private static partial Regex MinuteUnit();

    private bool HasUsableCells(TableRow row)
    {
        if (row.Width > columns.Header.Cells.Length)
        {
            errors.Add(row, "The row has more cells than the header. Put quotation marks around a cell with a comma.");
            return false;
        }

        bool areUsable = true;
        foreach (var field in Enum.GetValues<EventField>().Where(field => columns[field] >= 0))
        {
            if (row.SheetCellAt(columns[field])?.Problem is not { } problem)
                continue;

            Refuse(row, field, problem);
            areUsable = false;
        }

        return areUsable;
    }

    private int? ReadRobot(TableRow row)
    {
        var digits = RobotNumber().Match(NameMatching.Normalize(Cell(row, EventField.Robot))).Groups["number"];
        if (int.TryParse(digits.Value, out int number) && number is >= 1 and <= Limits.Robots)
            return number;

        if (IsBlank(row, EventField.Robot))
            Refuse(row, EventField.Robot, "This event needs a robot. Give its number under the heading robot.");
        else
            RefuseValue(row, EventField.Robot, "is not a robot. Write its number in the plan, such as 2.");
        return null;
    }

    /// <summary>A tracking number says more than an id, since an order may have several visits.</summary>
    private string ReadOrder(TableRow row)
    {
        string label = Name(row, IsBlank(row, EventField.Tracking) ? EventField.Order : EventField.Tracking);
        if (label.Length == 0)
            Refuse(row, EventField.Order, "This event needs an id or a tracking number under the heading order.");
        return label;
    }

    private string? ReadStop(TableRow row, bool isNeeded)
    {
        string building = Name(row, EventField.Building);
        string room = Name(row, EventField.Stop);
        if (building.Length + room.Length == 0)
        {
            if (isNeeded)
                Refuse(row, EventField.Stop, "This event needs the robot's place. Give it under the heading stop.");
            return null;
        }

        var match = options.Stops.Find(building, room);
        if (!match.IsFound)
        {
            Refuse(row, EventField.Stop, match.Problem);
            return null;
        }

        string key = options.Stops.Stops[match.Index].Key;
        if (!match.IsExact)
            Addresses.Add(new InterpretedAddress($"{building} {room}".Trim(), key));
        return key;
    }

    private Duration? ReadDelay(TableRow row)
    {
        string text = MinuteUnit().Replace(NameMatching.Normalize(Cell(row, EventField.Minutes)), "");
        bool isStoredNumber =
            columns[EventField.Minutes] >= 0 && row.SheetCellAt(columns[EventField.Minutes]) is { IsNumber: true };
        bool isAmbiguous = !isStoredNumber && NumberCell.MayHaveThousandsSeparator(text);
        if (!isAmbiguous && NumberCell.TryParse(text, out double minutes) && minutes is >= 0 and <= MaxMinutes)
            return Duration.FromSeconds(minutes * TimeSpan.SecondsPerMinute);

        if (text.Length == 0)
            Refuse(row, EventField.Minutes, "A delay needs its length. Give it under the heading minutes.");
        else
            RefuseValue(row, EventField.Minutes, $"is not a delay. Write minutes from 0 to {MaxMinutes}, such as 15.");
        return null;
    }

    private string Cell(TableRow row, EventField field) => row[columns[field]];

    private string Name(TableRow row, EventField field) =>
        IsBlank(row, field) ? "" : CsvCell.NameIn(row.Shown(columns[field]));

    private bool IsBlank(TableRow row, EventField field) =>
        NameMatching.Normalize(Cell(row, field)) is "" or "-" or "–" or "—" or "n/a";

    private void RefuseValue(TableRow row, EventField field, string predicate) =>
        Refuse(row, field, $"{DisplayText.Quote(Cell(row, field))} {predicate}");

    private void Refuse(TableRow row, EventField field, string message)
    {
        if (columns[field] < 0)
            errors.Add(row, message);
        else
            errors.Add(row, columns[field], columns.Header[columns[field]], message);
    }
}
