using Preprocess.Ingest.Tables;

namespace Preprocess.Ingest.Orders.Header;

/// <summary>Finds the header of an order file, and the column of each field.</summary>
internal static class HeaderMatching
{
    /// <summary>
    /// Gives the most known headings in one row. A row of one cell could be a title, so it scores nothing.
    /// </summary>
    public static int Score(TableRow[] topRows, Headings headings) =>
        Candidates(topRows).Where(row => row.Width > 1).Select(row => CountKnown(row, headings)).DefaultIfEmpty().Max();

    /// <summary>Also returns the headings that apply to this file, which depend on whether it counts parcels.</summary>
    public static (OrderTable Table, Headings Headings) Match(TableRow[] rows, Headings headings, TableErrors errors)
    {
        var header = Candidates(rows).MaxBy(row => CountKnown(row, headings))!;
        if (header.Cells.Any(cell => headings.FindField(cell)?.Kind is FieldKind.Deliver or FieldKind.Pickup))
            headings = headings.WithoutParcelFields();

        var table = new OrderTable(
            header,
            TopRows: Array.FindAll(rows, row => row.Number <= header.Number),
            Body: Array.FindAll(rows, row => row.Number > header.Number),
            MatchColumns(header, headings, errors)
        );
        return (table, headings);
    }

    /// <summary>
    /// Lists each top row, and then each pair joined, because the paper's Table 3 has two rows of headings.
    /// </summary>
    private static IEnumerable<TableRow> Candidates(TableRow[] rows)
    {
        var topRows = rows.Take(Table.HeaderSearchRows);
        return topRows.Concat(topRows.Zip(topRows.Skip(1), Join));
    }

    /// <summary>An upper heading that is merged across several columns belongs to each of them.</summary>
    private static TableRow Join(TableRow upper, TableRow lower) =>
        lower with
        {
            Cells = [.. lower.Cells.Select((cell, column) => $"{upper.Shown(column)} {cell}".Trim())],
        };

    /// <summary>
    /// Many tables have a date, a status or an address. Such headings count only if the row also has one that is
    /// particular to orders, or has both a place and a parcel.
    /// </summary>
    private static int CountKnown(TableRow row, Headings headings)
    {
        var known = row.Cells.Where(cell => headings.FindField(cell) is not null).ToList();
        var kinds = known.ConvertAll(cell => headings.FindField(cell)!.Value.Kind);
        bool hasPlace = kinds.Exists(kind => kind is FieldKind.Stop or FieldKind.Building);
        bool hasParcel = kinds.Exists(kind => kind == FieldKind.Tracking || OrderFields.DescribesParcel(kind));
        return known.Exists(headings.IsParticularToOrders) || (hasPlace && hasParcel) ? known.Count : 0;
    }

    private static Dictionary<OrderField, int> MatchColumns(TableRow header, Headings headings, TableErrors errors)
    {
        int RankOf(int column) => headings.RankOf(header[column]);

        var columns = new Dictionary<OrderField, int>();
        foreach (int column in Enumerable.Range(0, header.Cells.Length).OrderBy(RankOf))
        {
            if (headings.FindField(header[column]) is not { } field || columns.TryAdd(field, column))
                continue;

            // A "room" beside a "stop" is extra information, but two columns of counts or times are a conflict.
            int chosen = columns[field];
            bool mayGiveWay = field.Kind is FieldKind.Id or FieldKind.Stop || headings.IsFallback(header[column]);
            if (mayGiveWay && RankOf(chosen) < RankOf(column))
                continue;

            string letters = ColumnLetters.FromIndex(chosen);
            string meaning = headings.UsualHeadingOf(field);
            errors.Add(
                header,
                column,
                header[column],
                $"Column {letters} also means {meaning}. Rename or delete one of them."
            );
        }

        return columns;
    }
}
