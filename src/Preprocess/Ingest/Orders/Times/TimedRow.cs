using Preprocess.Common;
using Preprocess.Ingest.Orders.Rows;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders.Times;

/// <summary>An order's time window and ready time. Each is null if its cell is blank or invalid.</summary>
internal readonly record struct OrderTimes(TimeOfDay? Earliest, TimeOfDay? Latest, TimeOfDay? Ready);

/// <summary>A row whose times have been read and placed in the shift.</summary>
/// <param name="Row">The row, which holds any errors in its times.</param>
/// <param name="Day">The date on which its shift begins, if the row has one.</param>
/// <param name="Times">Its times, counted from the midnight that begins that day.</param>
internal sealed record TimedRow(OrderRow Row, DateCell? Day, OrderTimes Times)
{
    /// <summary>True if only its ready time has a date, so that it may also be planned on any later day.</summary>
    public bool IsDatedByReadyTime { get; init; }

    public static TimedRow Read(OrderRow row, Shift shift)
    {
        // If the cells are under the wrong headings, a date must not have the row left out without an error.
        if (!row.IsAligned)
            return new TimedRow(row, Day: null, default);

        var stated = StatedTimes.Read(row, shift);
        var day = ReadDay(row, stated, shift);

        var earliest = CountFrom(day, stated.Earliest, row, stated.FieldOf(FieldKind.Earliest));
        var latest = CountFrom(day, stated.Latest, row, stated.FieldOf(FieldKind.Latest));
        (earliest, latest) = PlaceWindow(earliest, latest, shift);
        if (latest < earliest)
        {
            row.AddValueError(
                stated.FieldOf(FieldKind.Latest),
                $"{(stated.IsOneCell ? "ends" : "is")} before the earliest time, {earliest}. "
                    + "Use the 24-hour clock, and write a time after midnight as 25:30 instead of 1:30."
            );
        }

        bool wasReadyEarlier = day is not null && stated.Ready?.Date?.DaysAfter(day) < 0;
        var ready = wasReadyEarlier ? null : CountFrom(day, stated.Ready, row, FieldKind.Ready);
        bool isReadyInTheNight = stated.Ready?.Date is null && ready is { } time && shift.Contains(shift.Place(time));
        return new TimedRow(
            row,
            day,
            new OrderTimes(earliest, latest, isReadyInTheNight ? shift.Place(ready!.Value) : ready)
        )
        {
            IsDatedByReadyTime = day is not null && row.IsBlank(FieldKind.Date) && !stated.HasDatedWindow,
        };
    }

    /// <summary>
    /// A plain heading Date may be the day of ordering, so a window that has its own date overrules it.
    /// </summary>
    private static DateCell? ReadDay(OrderRow row, StatedTimes stated, Shift shift)
    {
        if (row.IsBlank(FieldKind.Date))
            return DayOfTimes(stated, shift);

        var day = DateCell.Parse(row[FieldKind.Date]);
        if (stated is { Earliest: null, Latest: null } && TimeCell.Parse(row[FieldKind.Date]) is { Seconds: > 0 })
        {
            row.AddValueError(
                FieldKind.Date,
                "has a time of day, but a date column gives only the day. Give the column the heading earliest or "
                    + "latest. To have it ignored, begin its heading with #."
            );
        }

        if (!stated.HasDatedWindow)
            return day;

        var dayOfWindow = DayOfTimes(stated, shift)!;
        bool isPlainHeading = Headings.Compact(row.HeadingOf(FieldKind.Date)) is "date" or "day";
        if (isPlainHeading && !shift.PassesMidnight)
            return dayOfWindow;

        if (dayOfWindow.DaysAfter(day) > 0)
            row.AddValueError(FieldKind.Date, "differs from the date of the row's window. Correct one or the other.");

        return day;
    }

    /// <summary>
    /// In a shift that passes midnight, a time that is dated in the small hours belongs to the day before.
    /// </summary>
    private static DateCell? DayOfTimes(StatedTimes stated, Shift shift)
    {
        TimeCell?[] times = [stated.Earliest, stated.Latest, stated.Ready];
        if (Array.Find(times, time => time?.Date is not null) is not { Date: { } date } first)
            return null;

        bool isWindowStart = first == stated.Earliest && stated.Latest?.Seconds > first.Seconds;
        var end = isWindowStart ? stated.Latest!.Value : first;
        return shift.MeansNightAfter(first.Time, end.Time) ? date.DayBefore() : date;
    }

    /// <summary>A time that is dated the following day is counted on, so that 00:30 becomes 24:30.</summary>
    private static TimeOfDay? CountFrom(DateCell? day, TimeCell? cell, OrderRow row, FieldKind field)
    {
        if (cell is not { Date: { } date } dated || day is null)
            return cell?.Time;

        switch (date.DaysAfter(day))
        {
            case 0:
                return dated.Time;
            case 1:
                return dated.Time + Shift.Day;
            default:
                row.AddValueError(
                    field,
                    $"has a different date from the rest of the row, which is for {DisplayText.Quote(day.Text)}. "
                        + "Keep a row's times within one day and the night after."
                );
                return null;
        }
    }

    private static (TimeOfDay? Earliest, TimeOfDay? Latest) PlaceWindow(
        TimeOfDay? earliest,
        TimeOfDay? latest,
        Shift shift
    )
    {
        if (earliest is not { } start || latest is not { } end)
            return (earliest is { } from ? shift.Place(from) : null, latest is { } until ? shift.Place(until) : null);

        if (end < start)
            end = shift.Place(end);

        return shift.MeansNightAfter(start, end) ? (start + Shift.Day, end + Shift.Day) : (start, end);
    }
}
