using Preprocess.Common;
using Preprocess.Ingest.Orders.Times;
using Preprocess.Model;

namespace Preprocess.Ingest.Events;

/// <summary>Places the time of each event in the day that is being carried out.</summary>
internal sealed class EventTimes(EventFileOptions options)
{
    private static readonly Duration HalfDay = new(Shift.Day.Milliseconds / 2);

    // If the plan has no date, the first date in the file is taken for it.
    private DateCell? day = options.Date is { } date ? new DateCell(DateCell.Format(date), date, date) : null;

    /// <summary>Returns the end of a sentence about the cell if it cannot be used, and otherwise null.</summary>
    public string? Read(string cell, string dateCell, out TimeOfDay time)
    {
        time = default;
        if (TimeCell.Parse(cell) is not { } written)
            return "is not a time of day. Write local time with no zone, such as 9:05, 21:05:00 or 9:05 PM.";

        time = options.Shift.Place(written.Time);
        bool mayMeanPm = time < options.Shift.Start && time + HalfDay <= options.Now;
        if (mayMeanPm && !written.HalfOfDayIsKnown)
            return "could be morning or afternoon. Add AM or PM.";

        var date = written.Date ?? (dateCell.Length > 0 ? DateCell.Parse(dateCell) : null);
        if (date is not null && !IsOfTheDay(date, isNightAfter: time != written.Time))
        {
            return $"is dated {DisplayText.Quote(date.Text)}, but the day is {DisplayText.Quote(day!.Text)}. "
                + "Remove the events of other days.";
        }

        return time > options.Now
            ? $"is after --now, which is {options.Now}. Correct it, or give a later --now."
            : null;
    }

    private bool IsOfTheDay(DateCell date, bool isNightAfter)
    {
        day ??= isNightAfter ? date.DayBefore() : date;
        return date.DaysAfter(day) is { } days && (days == 0 || (days == 1 && isNightAfter));
    }
}
