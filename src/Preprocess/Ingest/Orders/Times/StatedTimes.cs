using Preprocess.Ingest.Orders.Rows;
using Preprocess.Model;

namespace Preprocess.Ingest.Orders.Times;

/// <summary>The times of a row as they were written. Each is null if its cell is blank or invalid.</summary>
/// <param name="Earliest">The start of the window.</param>
/// <param name="Latest">The end of the window.</param>
/// <param name="Ready">The ready time.</param>
/// <param name="IsOneCell">True if the window comes from the window column.</param>
internal sealed record StatedTimes(TimeCell? Earliest, TimeCell? Latest, TimeCell? Ready, bool IsOneCell = false)
{
    private const double HalfDayS = TimeSpan.SecondsPerDay / 2;
    private const string MissingHalfOfDay = "could be morning or afternoon. Add AM or PM.";

    public bool HasDatedWindow => Earliest?.Date is not null || Latest?.Date is not null;

    public static StatedTimes Read(OrderRow row, Shift shift)
    {
        var times = new StatedTimes(
            ReadTime(row, FieldKind.Earliest),
            ReadTime(row, FieldKind.Latest),
            ReadTime(row, FieldKind.Ready)
        );
        if (CouldAlsoBePm(times.Earliest, times.Latest))
            row.AddValueError(FieldKind.Earliest, MissingHalfOfDay);

        if (!row.IsBlank(FieldKind.Window))
            times = times.WithWindow(row, WindowCell.Parse(row[FieldKind.Window], shift));

        if (CouldAlsoBePm(times.Ready, times.Latest) || CouldAlsoBePm(times.Ready, times.Earliest))
            row.AddValueError(FieldKind.Ready, MissingHalfOfDay);

        return times;
    }

    /// <summary>Returns the column that an end of the window was read from.</summary>
    public FieldKind FieldOf(FieldKind end) => IsOneCell ? FieldKind.Window : end;

    private static TimeCell? ReadTime(OrderRow row, FieldKind kind)
    {
        var time = TimeCell.Parse(row[kind]);
        if (time is null && !row.IsBlank(kind))
        {
            row.AddValueError(
                kind,
                "is not a time of day. Write local time with no zone, such as 9:05, 21:05:00 or 9:05 PM, "
                    + "or leave it blank."
            );
        }

        return time;
    }

    /// <summary>In "1:00 to 2:00 PM", the writer may have meant the PM for both times.</summary>
    private static bool CouldAlsoBePm(TimeCell? time, TimeCell? later) =>
        time is { HalfOfDayIsKnown: false } bare
        && later is { HasAmOrPm: true } marked
        && bare.Seconds + HalfDayS <= marked.Seconds;

    /// <summary>
    /// Beside earliest and latest, a window may be a mere label such as Morning, but must not contradict them.
    /// </summary>
    private StatedTimes WithWindow(OrderRow row, WindowCell? window)
    {
        if (Earliest is not null || Latest is not null)
        {
            bool differs = window?.Earliest?.Seconds != Earliest?.Seconds || window?.Latest?.Seconds != Latest?.Seconds;
            if (window is not null && differs)
                row.AddValueError(FieldKind.Window, "differs from the row's earliest and latest. Keep one of them.");

            return this;
        }

        if (window is not null)
            return new StatedTimes(window.Earliest, window.Latest, Ready, IsOneCell: true);

        row.AddValueError(
            FieldKind.Window,
            $"is not a time window, or could mean two different ones. {WindowCell.Advice}"
        );
        return this;
    }
}
