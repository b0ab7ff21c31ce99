using Preprocess.Common;

namespace Preprocess.Ingest.Orders.Times;

/// <summary>The rows of the day that is to be planned. A row without a date belongs to every day.</summary>
/// <param name="Rows">The rows, in their order in the file.</param>
/// <param name="Date">The day, if it is known.</param>
/// <param name="Warnings">Each continues a sentence that starts with the file's name.</param>
internal sealed record DaySelection(IReadOnlyList<TimedRow> Rows, DateOnly? Date, IReadOnlyList<string> Warnings)
{
    private const int MaxDatesNamed = 10;

    private delegate DateOnly? Reading(DateCell cell);

    public static DaySelection Choose(string path, IReadOnlyList<TimedRow> rows, OrderFileOptions options)
    {
        DateCell[] dates = [.. rows.Select(row => row.Day).OfType<DateCell>().Distinct()];
        var readings = PossibleReadings(dates);
        if (options.Date is { } chosen)
            return Select(path, rows, chosen, dates, readings);

        // A text that is no date, such as Monday, does no harm as long as all rows agree on it.
        var daysByReading = readings.ConvertAll(reading => NamesOf(dates, reading));
        if (daysByReading.Exists(days => days.Count <= 1))
            return new DaySelection(rows, CertainDate(dates, readings), Warnings: []);

        if (options.EarlierDate is { } earlier && daysByReading.Exists(days => days.Contains(DateCell.Format(earlier))))
            return Select(path, rows, earlier, dates, readings);

        throw InputException.At(
            path,
            null,
            $"the orders are for several days: {List(dates, readings)}.",
            "Choose one with --date YYYY-MM-DD. If the dates are not the days of delivery, begin their heading with #."
        );
    }

    /// <summary>One date such as 21/12/2026 shows how all the others are written.</summary>
    private static List<Reading> PossibleReadings(DateCell[] dates)
    {
        List<Reading> readings = [cell => cell.DayFirst, cell => cell.MonthFirst];
        var possible = readings.FindAll(reading => dates.All(cell => !cell.IsUnderstood || reading(cell) is not null));
        return possible.Count > 0
            ? possible
            : [cell => cell.DayFirst ?? cell.MonthFirst, cell => cell.MonthFirst ?? cell.DayFirst];
    }

    private static DaySelection Select(
        string path,
        IReadOnlyList<TimedRow> rows,
        DateOnly date,
        DateCell[] dates,
        List<Reading> readings
    )
    {
        string day = DateCell.Format(date);
        if (dates.Length == 0)
            return new DaySelection(rows, date, [$"it has no dates, so all of its rows are planned for {day}."]);

        var matchesByReading = readings.ConvertAll(reading => dates.Where(cell => reading(cell) == date).ToHashSet());
        if (matchesByReading.Find(cells => cells.Count > 0) is not { } matches)
        {
            string problem = $"no order is for {day}. Its dates are {List(dates, readings)}.";
            throw InputException.At(
                path,
                null,
                problem,
                "Choose one of them with --date, and write dates as YYYY-MM-DD."
            );
        }

        var warnings = new List<string>();
        if (matchesByReading.Find(cells => !cells.SetEquals(matches)) is { } others)
        {
            string example = DisplayText.Quote(
                matches.Union(others).First(cell => cell.DayFirst != cell.MonthFirst).Text
            );
            string doubt = $"a date such as {example} may have the day or the month first";
            if (others.Count > 0)
                throw InputException.At(path, null, $"{doubt}.", "Write the dates as YYYY-MM-DD.");

            warnings.Add($"{doubt}. It is taken to mean {day}.");
        }

        foreach (var row in rows.Where(row => row.Day is { IsUnderstood: false }))
            row.Row.AddError($"{DisplayText.Quote(row.Day!.Text)} is not a date. Write it as YYYY-MM-DD.");

        int undated = rows.Count(row => row.Day is null);
        if (undated > 0)
            warnings.Add($"rows without a date are planned for {day}. There are {undated:N0}.");

        var chosenReading = readings[matchesByReading.IndexOf(matches)];
        bool WasReadyEarlier(TimedRow row) => row.IsDatedByReadyTime && chosenReading(row.Day!) < date;

        var selected = rows.Where(row =>
                row.Day is not { IsUnderstood: true } cell || matches.Contains(cell) || WasReadyEarlier(row)
            )
            .Select(row => WasReadyEarlier(row) ? row with { Times = row.Times with { Ready = null } } : row);
        return new DaySelection([.. selected], date, warnings);
    }

    private static DateOnly? CertainDate(DateCell[] dates, List<Reading> readings) =>
        readings.SelectMany(reading => dates.Select(cell => reading(cell))).Distinct().ToList() is [var only]
            ? only
            : null;

    private static List<string> NamesOf(DateCell[] dates, Reading reading) =>
        [
            .. dates
                .Select(cell => reading(cell) is { } date ? DateCell.Format(date) : DisplayText.Quote(cell.Text))
                .Distinct(StringComparer.OrdinalIgnoreCase),
        ];

    /// <summary>A date that could mean two days is named as it was written.</summary>
    private static string List(DateCell[] dates, List<Reading> readings)
    {
        var names = NamesOf(dates, cell => CertainDate([cell], readings));
        names.Sort(StringComparer.Ordinal);
        string listed = string.Join(", ", names.Take(MaxDatesNamed));
        return names.Count > MaxDatesNamed ? $"{listed} and {names.Count - MaxDatesNamed:N0} more" : listed;
    }
}
